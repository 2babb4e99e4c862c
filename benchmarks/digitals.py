"""Digital and double-touch surfaces, against a loop over QuantLib's analytic engines."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import QuantLib as ql

from benchmarks import peer
from benchmarks.formula import SPOTS, VOLS, peer_surface
from benchmarks.peer import MODEL, TODAY
from benchmarks.timing import Result, in_alternation, speed_up
from pricing import BlackScholes, Digital, DoubleTouch, price, varied

_DOUBLE = {
    "no-touch": ql.DoubleBarrier.KnockOut,
    "one-touch": ql.DoubleBarrier.KnockIn,
    "lower-first": ql.DoubleBarrier.KIKO,
    "upper-first": ql.DoubleBarrier.KOKI,
}


def peer_digital(option: Digital, model: BlackScholes, *quotes: ql.SimpleQuote) -> ql.Instrument:
    right, end = getattr(ql.Option, option.right.title()), TODAY + round(365 * option.expiry)
    if option.pays == "asset":
        payoff = ql.AssetOrNothingPayoff(right, option.strike)
    else:
        payoff = ql.CashOrNothingPayoff(right, option.strike, option.payout)
    process = peer.process(model, *quotes)
    if option.kind is None:
        instrument = ql.VanillaOption(payoff, ql.EuropeanExercise(end))
        instrument.setPricingEngine(ql.AnalyticEuropeanEngine(process))
        return instrument
    kind = getattr(ql.Barrier, option.kind.title().replace("-And-", ""))
    paid_at_expiry = ql.AmericanExercise(TODAY, end, True)
    instrument = ql.BarrierOption(kind, option.barrier, 0.0, payoff, paid_at_expiry)
    instrument.setPricingEngine(ql.AnalyticBinaryBarrierEngine(process))
    return instrument


def peer_double_touch(
    option: DoubleTouch, model: BlackScholes, *quotes: ql.SimpleQuote
) -> ql.Instrument:
    """QuantLib pays a first touch at the hit, and the other two kinds at expiry."""
    end = TODAY + round(365 * option.expiry)
    at_hit = option.pay_at == "hit"
    exercise = ql.AmericanExercise(TODAY, end) if at_hit else ql.EuropeanExercise(end)
    payoff = ql.CashOrNothingPayoff(ql.Option.Call, 0.0, option.payout)
    instrument = ql.DoubleBarrierOption(
        _DOUBLE[option.kind], option.lower, option.upper, 0.0, payoff, exercise
    )
    engine = ql.AnalyticDoubleBarrierBinaryEngine(peer.process(model, *quotes))
    instrument.setPricingEngine(engine)
    return instrument


def _row(
    work: str, option: Digital | DoubleTouch, build: Callable[..., ql.Instrument], tolerance: float
) -> Result:
    markets = varied(MODEL, spot=SPOTS, vol=VOLS[:, None])
    theirs = partial(peer_surface, partial(build, option, MODEL))
    np.testing.assert_allclose(price(option, markets).value, theirs(), atol=tolerance)
    times = in_alternation(lambda: price(option, markets), theirs, rounds=8)
    return speed_up(f"100×100 surface of {work}", ours=times[0], peer=times[1], target=30)


def run() -> list[Result]:
    digital = Digital(right="call", strike=100, expiry=1)
    knock_out = replace(digital, kind="up-and-out", barrier=120)
    no_touch = DoubleTouch(kind="no-touch", lower=75, upper=125, expiry=1)
    first = replace(no_touch, kind="upper-first", pay_at="hit")
    return [
        _row("a digital", digital, peer_digital, 1e-9),
        _row("a knock-out digital", knock_out, peer_digital, 1e-9),
        _row("a double no-touch", no_touch, peer_double_touch, 1e-7),
        _row("an upper-first touch paid at the hit", first, peer_double_touch, 1e-3),
    ]
