"""Closes by date: the shipped euro rates, or a reader's own."""

import csv
from dataclasses import dataclass
from datetime import date
from functools import cache

import numpy as np

from barrier_lab.kit.files import asset_text
from pricing import Array
from pricing.analysis import TRADING_DAYS

CREDIT = "Source: European Central Bank, daily euro reference rates, 2014 to 2020."
PAIRS = {"gbp": "EUR/GBP", "chf": "EUR/CHF", "usd": "EUR/USD"}


@dataclass(frozen=True, eq=False)
class Series:
    dates: Array  # whole days, oldest first
    closes: Array
    axis: str = "Close"
    unit: str = "units"  # of the hedge
    money: str = "currency"  # that prices are in

    @property
    def per_year(self) -> int:
        """Closes in a year: 252 for weekdays, 365 with weekends, 52 for weekly data and so on."""
        gap = float(np.median(np.diff(self.dates).astype(int)))
        if gap < 2:
            is_open = self.dates.size / (int((self.dates[-1] - self.dates[0]).astype(int)) + 1)
            return 365 if is_open > 0.9 else TRADING_DAYS
        return max(round(365.25 / gap), 1)

    def day(self, row: int) -> date:
        return self.dates[row].item()

    def row_from(self, day: date) -> int:
        """The first close on or after `day`."""
        return int(np.searchsorted(self.dates, np.datetime64(day)))

    def written(self, row: int) -> str:
        day = self.day(row)
        return f"{day.day} {day:%B %Y}"


@cache
def euro_rate(pair: str) -> Series:
    """`pair` is a key of `PAIRS`."""
    rows = list(csv.DictReader(asset_text("prices/ecb_euro_rates_2014_2020.csv").splitlines()))
    currency = pair.upper()
    return Series(
        np.array([row["Date"] for row in rows], dtype="datetime64[D]"),
        np.array([float(row[currency]) for row in rows]),
        axis=f"{currency} per euro",
        unit="euros",
        money=currency,
    )
