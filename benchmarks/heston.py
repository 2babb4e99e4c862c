"""Heston and Bates against QuantLib's two-dimensional grid, and a local-vol barrier."""

from dataclasses import replace
from functools import partial
from typing import Any

import QuantLib as ql

from benchmarks import peer
from benchmarks.timing import Result, cpu_seconds, speed_up, within
from pricing import SSVI, Bates, DoubleBarrier, DoubleTouch, Heston, LocalVol, greeks, price
from pricing.methods.finite_difference.heston.engine import quick_value
from pricing.methods.finite_difference.heston.refinement import LADDER

HESTON = Heston(spot=100, rate=0.02, v0=0.04, theta=0.04, kappa=1.5, xi=0.4, rho=-0.7)
BATES = Bates(**vars(HESTON), intensity=0.5, jump_mean=-0.15, jump_vol=0.1)
CORRIDOR = DoubleBarrier(kind="knock-out", right="call", strike=100, lower=80, upper=120, expiry=1)
_WEEKDAYS = tuple(day / 365 for day in range(1, 366) if day % 7 < 5)


def peer_model(model: Heston | Bates) -> Any:
    rates = peer.curve(model.rate), peer.curve(model.dividend_yield)
    spot = ql.QuoteHandle(ql.SimpleQuote(model.spot))
    variance = model.v0, model.kappa, model.theta, model.xi, model.rho
    if isinstance(model, Heston):
        return ql.HestonModel(ql.HestonProcess(*rates, spot, *variance))
    jumps = model.intensity, model.jump_mean, model.jump_vol
    return ql.BatesModel(ql.BatesProcess(*rates, spot, *variance, *jumps))


def unit() -> float:
    """U, in seconds: QuantLib's Heston double barrier on a grid of 400×400×100."""
    option = ql.DoubleBarrierOption(ql.DoubleBarrier.KnockOut, 80, 120, 0, *peer.terms(peer.OPTION))
    option.setPricingEngine(ql.FdHestonDoubleBarrierEngine(peer_model(HESTON), 400, 400, 100))
    return cpu_seconds(option.NPV, repeats=1)


def run() -> list[Result]:
    option = peer.OPTION
    converged = quick_value(option, HESTON, LADDER[-2])
    theirs = peer.barrier_option(
        option, ql.FdHestonBarrierEngine(peer_model(HESTON), 200, 400, 100)
    )
    peer_seconds = cpu_seconds(theirs.NPV, repeats=1)
    markets = {
        "an SSVI surface": LocalVol(spot=100, rate=0.02, surface=SSVI(level=0.2, skew=-0.2)),
        "Heston's surface": LocalVol.from_model(HESTON),
    }
    return [
        speed_up(
            "Heston up-and-out call, against QuantLib at 200×400×100",
            ours=cpu_seconds(lambda: price(option, HESTON)),
            peer=peer_seconds,
            target=5,
            note=f"QuantLib is {abs(theirs.NPV() - converged):.3f} off",
        ),
        _error_row("Heston up-and-out call", option, 0.005),
        _error_row("Heston double knock-out call", CORRIDOR, 0.002),
        *_rows_in_units(),
        *(_local_vol_row(name, market) for name, market in markets.items()),
    ]


def _error_row(name: str, option: Any, limit: float) -> Result:
    error = abs(price(option, HESTON).value - quick_value(option, HESTON, LADDER[-2]))
    return Result(f"{name}, error", f"{error:.5f}", f"{limit:g}", error <= limit)


def _rows_in_units() -> list[Result]:
    no_touch = DoubleTouch(kind="no-touch", lower=80, upper=120, expiry=1)
    daily, listed = (replace(peer.OPTION, fixings=each) for each in (252, _WEEKDAYS))
    windows = [replace(peer.OPTION, window=each) for each in ((0, 0.5), (0.25, 0.75), (0.5, 1))]
    steep = replace(HESTON, rho=-0.9)
    cases: list[tuple[str, Any, list[Any], Heston | Bates, float]] = [
        ("Heston double knock-out call", price, [CORRIDOR], HESTON, 1 / 20),
        ("Heston, price in the slowest of three windows", price, windows, HESTON, 1 / 5),
        ("Heston, Greeks of a double no-touch", greeks, [no_touch], HESTON, 1 / 3),
        ("Heston, those Greeks at a correlation of −0.9", greeks, [no_touch], steep, 1),
        ("Heston, Greeks with 252 fixings", greeks, [daily], HESTON, 1),
        ("Heston, Greeks with a year's weekdays listed", greeks, [listed], HESTON, 1),
        ("Bates, Greeks of a barrier or a corridor", greeks, [peer.OPTION, no_touch], BATES, 2 / 3),
        ("Bates, Greeks with 252 fixings", greeks, [daily], BATES, 7 / 3),
    ]
    seconds, rows = unit(), []
    for work, task, options, model, target in cases:
        times = [cpu_seconds(partial(task, each, model), repeats=3) for each in options]
        taken = max(times) / seconds
        rows.append(Result(work, f"{taken:.3f} U", f"{target:.3g} U", taken <= target))
    return rows


def _local_vol_row(name: str, market: LocalVol) -> Result:
    seconds = cpu_seconds(lambda: price(peer.OPTION, market))
    return within(f"Local-vol barrier on {name}, once built", seconds=seconds, limit=0.03)
