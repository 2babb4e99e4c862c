"""Which column holds the closes, and which rows belong to the instrument wanted."""

from collections.abc import Sequence
from itertools import pairwise

from barrier_lab.price_files import vocabulary
from barrier_lab.price_files.cells import Row, shortened
from barrier_lab.price_files.headings import CLOSE, NOT_A_PRICE, OTHER_PRICE, UNKNOWN, rank
from barrier_lab.price_files.layout import Layout
from barrier_lab.price_files.numbers import holds_numbers
from barrier_lab.price_files.reading import Dialogue
from barrier_lab.price_files.vocabulary import words
from pricing import InputError

_SAMPLE = 20


def price_columns(layout: Layout, rows: Sequence[Row]) -> list[int]:
    """The columns that hold numbers, and any that is headed as the close whatever it holds."""
    return [
        at for at in layout.columns if rank(layout.headings[at]) == CLOSE or holds_numbers(rows, at)
    ]


def _counts_rows(rows: Sequence[Row], column: int) -> bool:
    cells = [row.cell(column) for row in rows[:_SAMPLE]]
    if not all(cell.isdecimal() and len(cell) < 9 for cell in cells):
        return False
    return {int(b) - int(a) for a, b in pairwise(cells)} in ({1}, {-1})


def choose_price_column(
    layout: Layout, rows: Sequence[Row], candidates: list[int], dialogue: Dialogue
) -> int:
    labels = layout.labels()
    ranks = {at: rank(layout.headings[at]) for at in candidates}
    for at in candidates:
        if at < layout.date_column and ranks[at] == UNKNOWN and _counts_rows(rows, at):
            ranks[at] = NOT_A_PRICE
    best = min(ranks.values(), default=NOT_A_PRICE)
    wanted = dialogue.answers.get("price_column")
    chosen = [at for at in candidates if labels[at] == wanted]
    leaders = [at for at in candidates if ranks[at] == best]
    if chosen and ((len(leaders) == 1 and best < OTHER_PRICE) or chosen[0] not in leaders):
        return chosen[0]
    if not candidates:
        raise InputError(
            "The file needs a column of prices, such as 101.25, beside its dates, but row "
            f"{rows[0].number} and those after it have none."
        )
    if len(leaders) == 1 and best < OTHER_PRICE:
        return leaders[0]
    text = (
        "The file has several price columns. Which one holds the closes you want?"
        if best < OTHER_PRICE
        else "No column is headed as a close or a price. Which column should stand for it?"
    )
    return leaders[dialogue.ask("price_column", text, [labels[at] for at in leaders])]


def rows_of_other_tickers(layout: Layout, rows: Sequence[Row], dialogue: Dialogue) -> set[int]:
    """In a file that stacks several instruments, the numbers of the rows not wanted."""
    for at in layout.columns:
        if " ".join(words(layout.headings[at])) in vocabulary.TICKER:
            names = {row.number: shortened(row.cell(at)).upper() for row in rows if row.cell(at)}
            tickers = list(dict.fromkeys(names.values()))
            if len(tickers) > 1:
                text = "The file has prices for several tickers. Which one do you want?"
                wanted = tickers[dialogue.ask("ticker", text, tickers)]
                return {row.number for row in rows if names.get(row.number) != wanted}
    return set()
