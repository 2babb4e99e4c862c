"""Prices with one date between today and expiry, by integrating formulas over that date's spot.

Nothing here uses a grid or a tree, and every price is smooth enough to difference twice.
"""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from pricing import Barrier, Greeks, price

_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(48)
_REACH = 9


def mean(model, time, value, breaks=(), wall=None):
    """The discounted mean of value(spot at `time`), over the paths that never touch `wall`."""
    deviation, drift = model.vol * math.sqrt(time), (model.carry - model.vol**2 / 2) * time
    cuts = [(math.log(level / model.spot) - drift) / deviation for level in (*breaks, wall or 1)]
    cuts = sorted({-_REACH, 0, _REACH, *(cut for cut in cuts if abs(cut) < _REACH)})
    z = np.concatenate([a + (b - a) * (_ROOTS + 1) / 2 for a, b in pairwise(cuts)])
    weights = (
        np.outer(np.diff(cuts), _WEIGHTS).ravel() * np.exp(-z * z / 2) / math.sqrt(8 * math.pi)
    )
    x = drift + deviation * z
    if wall:
        height = math.log(wall / model.spot)
        weights *= -np.expm1(-2 * np.maximum(height * (height - x), 0) / deviation**2)
    return model.discount(time) * weights @ value(model.spot * np.exp(x))


def later(contract, model, time):
    """The value at `time` as a function of spot, with no date left before expiry."""
    rest = replace(contract, expiry=contract.expiry - time)
    return lambda spots: price(rest, replace(model, spot=spots, dividends=())).value


def with_dividend(contract, model):
    """One dividend: a vanilla, or a European knock-out, touch or digital that pays no rebate."""
    (paid,) = model.dividends
    after = later(contract, model, paid.time)

    def held(spots):
        return after(np.maximum(paid.price_after(spots), 1e-9))

    if getattr(contract, "exercise", None) == "american":
        return _with_choice(contract, model, paid.time, held)
    wall = getattr(contract, "barrier", None)
    breaks = [(wall + paid.cash) / (1 - paid.fraction)] if wall else []
    return mean(model, paid.time, held, breaks, wall)


def bermudan(contract, model):
    """One exercise date before expiry: a vanilla, or a knock-out with no rebate."""
    (time,) = contract.exercise_dates
    held = later(replace(contract, exercise="european", exercise_dates=None), model, time)
    return _with_choice(contract, model, time, held)


def windowed(option, model):
    """A European barrier whose window starts today or ends at expiry. The first needs no rebate."""
    (start, end), always = option.window, replace(option, window=None)
    if end == option.expiry:
        return mean(model, start, later(always, model, start), [option.barrier, option.strike])
    out = mean(model, end, later(option.vanilla, model, end), [option.strike], option.barrier)
    return out if option.knocks_out else price(option.vanilla, model).value - out


def _with_choice(contract, model, time, held):
    vanilla, wall = (
        (contract.vanilla, contract.barrier) if isinstance(contract, Barrier) else (contract, None)
    )

    def gain(spot):
        return vanilla.sign * (spot - vanilla.strike) - held(spot)

    spots = model.spot * np.exp(model.vol * math.sqrt(time) * np.linspace(-_REACH, _REACH, 60))
    turns = np.flatnonzero(np.diff(gain(spots) > 0))
    breaks = [brentq(gain, spots[turn], spots[turn + 1], xtol=1e-8) for turn in turns]
    return mean(model, time, lambda at: np.maximum(held(at), vanilla.payoff(at)), breaks, wall)


def aged(contract, model, time):
    """The same trade `time` years on, with every date held on the calendar."""
    changes = {"expiry": contract.expiry - time}
    for name in ("window", "exercise_dates", "fixings"):
        if isinstance(dates := getattr(contract, name, None), tuple):
            changes[name] = tuple(date and date - time for date in dates)
    if getattr(model, "dividends", ()):
        paid = [replace(each, time=each.time - time) for each in model.dividends]
        model = replace(model, dividends=paid)
    return replace(contract, **changes), model


def differences(value, contract, model, *, move=1e-2, vol=2e-4, time=1e-5, rate=1e-5):
    """All seven Greeks as central differences of value(contract, model)."""

    def at(moves=0, vols=0, rates=0):
        shifted = {"spot": model.spot + moves * move, "rate": model.rate + rates * rate}
        if hasattr(model, "vol"):
            shifted["vol"] = model.vol + vols * vol
        else:
            shifted |= {
                name: (getattr(model, name) ** 0.5 + vols * vol) ** 2 for name in ("v0", "theta")
            }
        return value(contract, replace(model, **shifted))

    base, up, down, higher, lower = at(), at(1), at(-1), at(0, 1), at(0, -1)
    older, younger = (value(*aged(contract, model, side * time)) for side in (1, -1))
    both = at(1, 1) + at(-1, -1) - up - down - higher - lower + 2 * base
    return Greeks(
        delta=(up - down) / (2 * move),
        gamma=(up - 2 * base + down) / move**2,
        vega=(higher - lower) / (2 * vol),
        theta=(older - younger) / (2 * time),
        rho=(at(rates=1) - at(rates=-1)) / (2 * rate),
        vanna=both / (2 * move * vol),
        volga=(higher - 2 * base + lower) / vol**2,
    )
