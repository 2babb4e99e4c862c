"""What one cell of a table of quotes may hold, and what its headings may say."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from barrier_lab.kit.words import DAYS_A_YEAR
from barrier_lab.price_files.dates import spelling
from barrier_lab.price_files.numbers import meanings
from barrier_lab.price_files.vocabulary import words

YEARS_IN = {"days": 1 / DAYS_A_YEAR, "weeks": 7 / DAYS_A_YEAR, "months": 1 / 12, "years": 1.0}
UNITS = {
    word: unit
    for unit, spellings in {
        "days": "d day days dte",
        "weeks": "w wk wks week weeks",
        "months": "m mo mth mths month months",
        "years": "y yr yrs year years",
    }.items()
    for word in spellings.split()
}
# A heading takes the first role that fits, so that "ATM strike vol" is a vol.
_ROLES = {
    "vol": "vol vols volatility volatilities iv ivol impvol impliedvol sigma σ",
    "strike": "strike strikes k moneyness",
    "expiry": "expiry expiries expiration exp maturity maturities tenor term t ttm tau "
    + " ".join(word for word in UNITS if len(word) > 1),
    "date": "date asof",
}
_TENOR = re.compile(r"([\d.,]+) ?([a-z]+)")
_DELTA = re.compile(r"\d+ ?(?:d|δ|delta)? ?(?:c|p|call|put|rr|bf)|\d+ ?(?:δ|delta)", re.IGNORECASE)


class Cell(NamedTuple):
    row: int
    text: str

    @property
    def number(self) -> str:
        """Without its per cent sign or its unit of time."""
        if self.text.lower() == "atm":
            return "100"
        tenor = _TENOR.fullmatch(self.text.lower())
        if tenor and tenor[2] in UNITS:
            return tenor[1]
        return self.text[:-1].strip() if self.text.endswith("%") else self.text

    @property
    def unit(self) -> str | None:
        tenor = _TENOR.fullmatch(self.text.lower())
        return UNITS.get(tenor[2]) if tenor else None

    @property
    def is_per_cent(self) -> bool:
        return self.text.endswith("%") or self.text.lower() == "atm"

    @property
    def is_date(self) -> bool:
        return spelling(self.text) is not None

    @property
    def is_value(self) -> bool:
        return bool(meanings(self.number)) or self.is_date


def is_value(text: str) -> bool:
    return Cell(0, text).is_value


def is_delta(text: str) -> bool:
    return bool(_DELTA.fullmatch(text))


def count_values(cells: Sequence[str]) -> int:
    """How well a line has been split."""
    return sum(is_value(cell) - any(mark in cell for mark in ";|\t") for cell in cells[:20])


def role_of(heading: str) -> str | None:
    said = set(words(heading)) if not is_value(heading) else set()
    return next((role for role, names in _ROLES.items() if said & set(names.split())), None)
