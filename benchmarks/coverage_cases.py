"""One contract and model for each entry of docs/coverage.md, at a small or a large size."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import pricing as p

_VARIANCE: dict[str, Any] = {"v0": 0.04, "kappa": 1.5, "theta": 0.04, "xi": 0.4, "rho": -0.7}
_JUMPS: dict[str, Any] = {"intensity": 0.5, "jump_mean": -0.1, "jump_vol": 0.1}
_MARKET = p.BlackScholes(spot=100, vol=0.2, rate=0.05)


class Size(NamedTuple):
    expiry: float
    fixings: int
    dates: int  # listed fixings, or exercise dates
    dividends: int
    shares: int


SMALL = Size(expiry=1.0, fixings=12, dates=3, dividends=1, shares=2)
LARGE = Size(expiry=3.0, fixings=252, dates=36, dividends=12, shares=5)


class Case(NamedTuple):
    model_name: str
    model: Any
    contract_name: str
    contract: Any


def cases(size: Size = SMALL) -> Iterator[Case]:
    claims = _claims(size)
    for name, model in _models(size).items():
        contracts = claims | _flat_only(claims["Vanilla"]) if model is _MARKET else claims
        yield from (Case(name, model, *named) for named in contracts.items())
    shares = [replace(_MARKET, vol=0.2 + 0.1 * (number % 2)) for number in range(size.shares)]
    basket = p.Basket(shares=shares, correlation=0.5)
    for label in "Vanilla", "Barrier", "Barrier with fixings", "American vanilla":
        yield Case("Basket", basket, f"WorstOf {label}", p.WorstOf(option=claims[label]))
    rates: dict[str, Any] = {"rate": 0.03, "speed": 0.4, "level": 0.05, "vol": 0.02}
    curve = p.RateCurve(times=(0, 5), rates=(0.03, 0.04))
    for short_rate in p.Vasicek(**rates), p.CIR(**rates), curve:
        yield Case(type(short_rate).__name__, short_rate, "Bond", p.Bond(maturity=5 * size.expiry))


def _claims(size: Size) -> dict[str, Any]:
    expiry = size.expiry
    out = p.Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=expiry)
    knock_in = replace(out, kind="down-and-in", right="put", barrier=80)
    touch = p.Touch(kind="one-touch", direction="up", barrier=120, expiry=expiry)
    digital = p.Digital(right="call", strike=100, expiry=expiry)
    corridor: dict[str, Any] = {"lower": 80, "upper": 120, "expiry": expiry}
    dates = tuple(expiry * (number + 1) / (size.dates + 1) for number in range(size.dates))
    bermudan: dict[str, Any] = {"exercise": "bermudan", "exercise_dates": dates}
    return {
        "Vanilla": out.vanilla,
        "Barrier": replace(out, rebate=1),
        "Touch": touch,
        "Touch paying shares": replace(touch, payout=0.01, pays="asset"),
        "Digital": digital,
        "Digital with a barrier": replace(digital, kind="up-and-out", barrier=120),
        "DoubleTouch": p.DoubleTouch(kind="upper-first", **corridor),
        "DoubleBarrier": p.DoubleBarrier(kind="knock-out", right="call", strike=100, **corridor),
        "Barrier with fixings": replace(out, fixings=size.fixings),
        "Barrier with listed fixings": replace(out, fixings=dates),
        "Barrier in a window": replace(out, window=(expiry / 4, 3 * expiry / 4)),
        "Bermudan vanilla": replace(knock_in.vanilla, **bermudan),
        "Bermudan knock-out": replace(out, **bermudan),
        "Bermudan knock-in": replace(knock_in, **bermudan),
        "American vanilla": replace(knock_in.vanilla, exercise="american"),
        "American knock-out": replace(out, exercise="american"),
        "American knock-in": replace(knock_in, exercise="american"),
        "American barrier with fixings": replace(out, exercise="american", fixings=size.fixings),
    }


def _flat_only(call: p.Vanilla) -> dict[str, Any]:
    return {
        "Perpetual": replace(call, right="put", exercise="american", expiry=math.inf),
        "Lookback": p.Lookback(right="call", expiry=call.expiry),
        "Compound": p.Compound(right="call", strike=5, expiry=call.expiry / 2, underlying=call),
    }


def _models(size: Size) -> dict[str, Any]:
    gap = size.expiry / size.dividends

    def paying(**yearly: float) -> p.BlackScholes:
        each: dict[str, Any] = {name: amount * gap for name, amount in yearly.items()}
        times = (gap * (number + 0.4) for number in range(size.dividends))
        return replace(_MARKET, dividends=[p.Dividend(time=time, **each) for time in times])

    surface = p.SSVI(level=0.2, skew=-0.2, curvature=0.2)
    smile = p.LocalVol(spot=100, rate=0.05, surface=surface)
    heston = p.Heston(spot=100, rate=0.05, **_VARIANCE)
    return {
        "BlackScholes": _MARKET,
        "BlackScholes with proportional dividends": paying(fraction=0.03),
        "BlackScholes with cash dividends": paying(cash=3),
        "LocalVol": smile,
        "Heston": heston,
        "LocalStochastic": p.LocalStochastic(smile=smile, heston=heston, mixing=0.5),
        "Merton": p.Merton(spot=100, rate=0.05, vol=0.2, **_JUMPS),
        "Bates": p.Bates(spot=100, rate=0.05, **_VARIANCE, **_JUMPS),
    }
