"""Draws the cases that hold every Greek of every numerical engine to independent or finer prices.

Spots crowd where Greeks go wrong: at barriers, at exercise boundaries and just before dates. Each
case is drawn from its seed. `SWEEP=full` in the environment draws twelve times as many.
"""

import math
import os
from dataclasses import astuple, replace

import numpy as np
from scipy.optimize import brentq

from pricing import (
    Barrier,
    Binomial,
    FiniteDifference,
    Heston,
    LocalVol,
    Trinomial,
    Vanilla,
    price,
)
from tests.cases import EIGHT_TYPES, GREEKS, market

GRID = FiniteDifference()
DAY = 1 / 365


def flat_heston(model):
    variance = {"v0": model.vol**2, "theta": model.vol**2, "kappa": 1, "xi": 0, "rho": 0}
    return Heston(spot=model.spot, rate=model.rate, dividend_yield=model.dividend_yield, **variance)


# Each engine under a model that is Black-Scholes in disguise, and how its errors may compare.
ENGINES = {
    "grid": (lambda model: model, GRID, 1),
    "local vol": (LocalVol.from_model, GRID, 1),
    "heston": (flat_heston, GRID, 2),
    "trinomial": (lambda model: model, Trinomial(), 5),
    "binomial": (lambda model: model, Binomial(align=True), 15),
}


def seeds(count):
    """A count below one is drawn only in the full sweep."""
    return range(int(count * (12 if os.environ.get("SWEEP") == "full" else 1)))


def cases(**counts):
    return [
        (name.replace("_", " "), seed) for name, count in counts.items() for seed in seeds(count)
    ]


def drawn(*key):
    """A generator, a market and an expiry in whole days."""
    draw = np.random.default_rng([int.from_bytes(str(part).encode(), "big") for part in key])
    model = market(
        vol=draw.uniform(0.12, 0.5),
        rate=draw.uniform(0.01, 0.08),
        dividend_yield=draw.choice([0, draw.uniform(0, 0.06)]),
    )
    return draw, model, draw.choice([14, 91, 365, 730]) * DAY


def near_barrier(draw, model, expiry, *, nearest=0.003, types=EIGHT_TYPES, rebates=(0, 2)):
    """One of the eight types, and the market with spot a hair to a deviation from its barrier."""
    kind, right = types[draw.integers(len(types))]
    toward = (1 if kind.startswith("up") else -1) * model.vol * math.sqrt(expiry)
    barrier = 100 * math.exp(toward * draw.uniform(0.3, 1.2))
    terms = {"strike": 100, "barrier": barrier, "expiry": expiry, "rebate": draw.choice(rebates)}
    spot = barrier * math.exp(-toward * nearest ** draw.uniform())
    return Barrier(kind=kind, right=right, **terms), replace(model, spot=spot)


def near_boundary(draw, model, expiry, nearest=0.003):
    vanilla = Vanilla(
        right=draw.choice(["put", "call"]), strike=100, expiry=expiry, exercise="american"
    )
    if vanilla.right == "call":
        model = replace(model, rate=model.dividend_yield, dividend_yield=model.rate)

    def premium(depth):
        spot = 100 * math.exp(vanilla.sign * depth)
        return price(vanilla, replace(model, spot=spot)).value - vanilla.payoff(spot) - 1e-9

    depth = (
        brentq(premium, 0, 4, xtol=1e-5) - model.vol * math.sqrt(expiry) * nearest ** draw.uniform()
    )
    return vanilla, replace(model, spot=100 * math.exp(vanilla.sign * depth))


def assert_close(found, wanted, contract, model, share, volga=None):
    """Each Greek within `share` of its own size plus a typical size, for those that cross zero."""
    vol, expiry = getattr(model, "vol", 0.2), contract.expiry
    deviation = vol * math.sqrt(expiry)
    is_cash = getattr(contract, "pays", None) == "cash"
    size = 0.2 * (1 if is_cash else model.spot * (1 if hasattr(contract, "pays") else deviation))
    move = model.spot * deviation
    per = (move, move**2, vol, expiry, vol / math.sqrt(expiry), move * vol, vol**2)
    misses = {
        name: abs(mine - theirs) / (abs(theirs) + size / unit)
        for name, mine, theirs, unit in zip(
            GREEKS, astuple(found), astuple(wanted), per, strict=True
        )
    }
    limits = dict.fromkeys(GREEKS, share) | {"vanna": volga or share, "volga": volga or share}
    too_far = {name: miss for name, miss in misses.items() if not miss <= limits[name]}
    assert not too_far, f"{too_far} for {contract} under {model}"
