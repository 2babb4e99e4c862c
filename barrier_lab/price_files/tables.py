"""Tables side by side, each with its own dates: which columns belong to which."""

from collections.abc import Sequence
from itertools import islice, pairwise

from barrier_lab.price_files.cells import Row
from barrier_lab.price_files.date_columns import names_dates
from barrier_lab.price_files.dates import spelling
from barrier_lab.price_files.headings import CLOSE, OTHER_PRICE, UNKNOWN, rank
from barrier_lab.price_files.numbers import holds_numbers

_SAMPLE, _SAMPLE_CELLS = 200, 10_000


def side_by_side(rows: Sequence[Row], headings: list[str], dated: list[int]) -> dict[int, range]:
    """The columns of each table, by its column of dates. Empty unless there are several tables.

    A second column of dates starts a table only if it has prices of its own and does not keep
    repeating itself, as an expiry date does.
    """
    dated = [at for at in dated if at < len(headings)]
    if len(dated) < 2:
        return {}
    sample = min(_SAMPLE, _SAMPLE_CELLS // len(dated))
    variety = {at: _variety(rows, at, sample) for at in dated}
    most = max(variety.values())
    starts = [at for at in dated if 2 * variety[at] > most]
    others = [at for at in range(len(headings)) if at not in variety]
    numeric = {at for at in others if holds_numbers(rows, at)}
    # Under dates that are all headed as such, even a column headed "LOW" makes a table.
    least = OTHER_PRICE if all(names_dates(headings[at]) for at in starts) else UNKNOWN
    prices = {at for at in others if rank(headings[at]) <= (least if at in numeric else CLOSE)}
    dates_lead = not prices or max(prices) > starts[-1] or min(prices) > starts[0]
    # Of two columns of dates with no price between them, the first stands for both.
    starts = starts[:1] + [b for a, b in pairwise(starts) if prices & set(range(a, b))]
    edges = [0]
    for left, right in pairwise(starts):
        edge = right if dates_lead else left + 1
        # A ticker or a row number may come before the dates, as it does in the first table.
        while dates_lead and right - edge < starts[0] and edge - 1 not in prices:
            edge -= 1
        edges.append(edge)
    spans = [range(*ends) for ends in pairwise([*edges, len(headings)])]
    tables = {at: span for at, span in zip(starts, spans, strict=True) if prices & set(span)}
    return tables if len(tables) > 1 else {}


def _variety(rows: Sequence[Row], column: int, sample: int) -> float:
    cells = list(islice(filter(None, (row.cell(column) for row in rows)), sample))
    dates = [cell for cell in cells if spelling(cell, counts=True)]
    return len(set(dates)) / max(len(dates), 1)
