"""Hedging a short barrier option: with shares, or once and for all with other options.

The examples assume `from pricing import *` and `from pricing.hedging import *`.

>>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1.0)
>>> model = BlackScholes(spot=100, vol=0.20, rate=0.05)
>>> paths = simulate(option, model, paths=1_000, steps=252, seed=1)
>>> delta_hedge(option, model, paths, Desk(every=5, cost=0.0005)).pnl.shape
(1000,)
>>> len(strip_hedge(option, model, maturities=12).legs)
13
"""

from pricing.hedging.delta import Outcomes, delta_hedge
from pricing.hedging.desk import Book as Book
from pricing.hedging.desk import Desk
from pricing.hedging.one_path import Replay, replay
from pricing.hedging.paths import Paths, observed
from pricing.hedging.portfolio import Leg, Portfolio, SmileMove
from pricing.hedging.simulation import MovingVol, simulate
from pricing.hedging.static import leak, static_pnl
from pricing.hedging.static import leak_by_leg as leak_by_leg
from pricing.hedging.strip import matched_dates as matched_dates
from pricing.hedging.strip import strip_cost, strip_hedge
from pricing.hedging.symmetry import symmetry_hedge
from pricing.hedging.symmetry import symmetry_is_exact as symmetry_is_exact
from pricing.namespace import public_names

__all__ = [
    "Desk",
    "Leg",
    "MovingVol",
    "Outcomes",
    "Paths",
    "Portfolio",
    "Replay",
    "SmileMove",
    "delta_hedge",
    "leak",
    "observed",
    "replay",
    "simulate",
    "static_pnl",
    "strip_cost",
    "strip_hedge",
    "symmetry_hedge",
]

__dir__ = public_names(globals())
