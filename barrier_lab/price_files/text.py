"""From the bytes of a text file to rows of cells."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

import charset_normalizer

from barrier_lab.price_files import limits
from barrier_lab.price_files.cells import Row, tidy, tidy_row
from barrier_lab.price_files.dates import spelling
from barrier_lab.price_files.numbers import meanings
from pricing import InputError

# A file of digits gives a guess little to go on, so the rare encodings are left out.
# kz1048 has the Russian letters of cp1251, which would win its ties with cp1252 and spoil "€".
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252", "kz1048", "gbk"]
_LINE_END = re.compile(r"\r{0,2}\n|\r")
_WIDE_GAP, _SPACE = "  ", " "
_SEPARATORS = (",", ";", "\t", "|", _WIDE_GAP, _SPACE)
_SAMPLE_LINES, _SAMPLE_CELLS = 120, 20

Score = Callable[[Sequence[str]], int]  # of a line's cells: how much they look like data


def decode(data: bytes) -> str:
    matches = charset_normalizer.from_bytes(data, cp_isolation=_ENCODINGS, threshold=0.5)
    # They come best first, but a "€" on every row counts against UTF-8.
    found = min(matches, key=lambda match: match.encoding != "utf_8", default=None)
    if found is None:
        raise InputError(
            "The file must be text, such as CSV, or an xlsx workbook. If it is text, its "
            "encoding was not recognised: save it as UTF-8."
        )
    return str(found)


def split_lines(text: str) -> list[str]:
    text = text.rstrip("\0\x1a \t\r\n")
    if "\0" in text:
        raise InputError("The file must be text, such as CSV, or an xlsx workbook, but is neither.")
    lines = _LINE_END.split(text, limits.MAX_ROWS)
    limits.check_counts(rows=len(lines))
    return lines


def split_cells(lines: Sequence[str], score: Score | None = None) -> tuple[list[Row], str]:
    """The rows, and the separator that scores most: by default, for a date beside a number."""
    score = score or _is_dated_price
    sample = [line[:2_000] for line in islice(filter(str.strip, lines), _SAMPLE_LINES)]
    scores = {
        separator: sum(score(_alone(line, separator)) for line in sample if separator in line)
        for separator in _SEPARATORS
    }
    separator = max(scores, key=scores.__getitem__)
    if not scores[separator]:
        separator = max(_SEPARATORS[:4], key="".join(sample).count)
    if separator.strip(" "):
        limits.check_counts(cells=sum(line.count(separator) for line in lines))
    return list(_rows(lines, separator)), separator


def _is_dated_price(cells: Sequence[str]) -> bool:
    cells = cells[:_SAMPLE_CELLS]
    at = next((i for i, cell in enumerate(cells) if spelling(cell, counts=True)), None)
    return at is not None and any(meanings(cell) for i, cell in enumerate(cells) if i != at)


def _alone(line: str, separator: str) -> list[str]:
    """The cells of one line, whatever quotes the lines around it leave open."""
    return [tidy(cell) for cell in next(_records([line], separator), [])]


def _records(lines: Sequence[str], separator: str) -> Iterator[list[str]]:
    if separator == _WIDE_GAP:
        return (re.split(r"\s{2,}", line.strip()) for line in lines)
    ended = ((line.strip() if separator == _SPACE else line) + "\n" for line in lines)
    return csv.reader(ended, delimiter=separator, skipinitialspace=True)


def _rows(lines: Sequence[str], separator: str) -> Iterator[Row]:
    records = _records(lines, separator)
    done = cells = 0
    try:
        for record in records:
            number, done = done + 1, getattr(records, "line_num", done + 1)
            # A quoted cell may run over several lines, but must not swallow prices.
            if any(_is_dated_price(_alone(line, separator)) for line in lines[number:done]):
                raise InputError(f"Row {number} opens a quotation mark that it does not close.")
            cells += len(record)
            limits.check_counts(columns=len(record), cells=cells)
            yield tidy_row(number, [tidy(cell) for cell in record])
    except csv.Error:
        raise InputError(
            f"Row {done + 1} has a cell too long to read, or a quotation mark that is not closed."
        ) from None
