"""The three rounds: what was sold, and the prices that followed."""

from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache

import numpy as np

from barrier_lab.topics.history.series import euro_rate
from pricing import Barrier, BlackScholes, Vanilla
from pricing.analysis import TRADING_DAYS, realised_vol
from pricing.hedging import Paths, observed, simulate

DAYS = 10
SOLD = 100  # options, so that a position is a whole number of shares
EXPIRY = DAYS / TRADING_DAYS
VOL_WINDOW = 63  # closes before a real sale, from which its vol is measured

_FIRST_GAP_DAY = 4


@dataclass(frozen=True)
class Gap:
    """A day on which a euro rate jumped through this barrier, untouched in the days before."""

    pair: str
    day: date
    strike: float
    barrier: float
    cause: str


GAPS = (
    Gap("usd", date(2015, 1, 23), 1.15, 1.14, "the ECB had announced that it would buy bonds"),
    Gap("gbp", date(2016, 6, 24), 0.79, 0.8, "Britain had voted to leave the European Union"),
    Gap(
        "chf",
        date(2015, 1, 15),
        1.2,
        1.195,
        "Switzerland had stopped holding the euro above 1.20 francs",
    ),
)


@dataclass(frozen=True, eq=False)
class Market:
    option: Barrier | Vanilla
    model: BlackScholes
    path: Paths
    gap: Gap | None = None  # if the prices are real
    draw: int = 0  # the seed of the simulation, if they are not

    @property
    def lot(self) -> int:
        """Units of the underlying in one option, and in one unit of the reader's position."""
        return 1_000 if self.gap else 1

    @property
    def unit(self) -> str:
        return "thousand euros" if self.gap else "shares"

    @property
    def money(self) -> str:
        return self.gap.pair.upper() if self.gap else "currency"


@lru_cache(maxsize=64)
def market_of(round_name: str, seed: int) -> Market:
    if round_name == "gap":
        return _real(seed)
    # No path is picked for its drama, which would tilt the odds. No two rounds share a draw.
    option: Barrier | Vanilla
    if round_name == "vanilla":
        option, spot, draw = Vanilla(right="call", strike=100, expiry=EXPIRY), 100, 2 * seed + 3
    else:
        option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=EXPIRY)
        spot, draw = 116, 2 * seed
    model = BlackScholes(spot=spot, vol=0.2, rate=0.0)
    return Market(option, model, simulate(option, model, paths=1, steps=DAYS, seed=draw), draw=draw)


def _real(seed: int) -> Market:
    """The seed picks the event, and how long before it the option is sold."""
    gap = GAPS[seed % len(GAPS)]
    series = euro_rate(gap.pair)
    start = series.row_from(gap.day) - int(
        np.random.default_rng(seed).integers(_FIRST_GAP_DAY, DAYS)
    )
    closes = series.closes[start : start + DAYS + 1]
    vol = round(realised_vol(series.closes[start - VOL_WINDOW : start + 1]), 3)
    option = Barrier(
        kind="down-and-out", right="call", strike=gap.strike, barrier=gap.barrier, expiry=EXPIRY
    )
    if gap.barrier > closes[0]:
        option = replace(option, kind="up-and-out", right="put")
    model = BlackScholes(spot=float(closes[0]), vol=vol, rate=0.0)
    return Market(option, model, observed(option, closes), gap)
