"""Our contracts and markets as QuantLib objects."""

from collections.abc import Callable
from typing import Any

import QuantLib as ql

from pricing import Barrier, Basket, BlackScholes, Vanilla

TODAY = ql.Date(1, 1, 2030)
OPTION = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1.0)
MODEL = BlackScholes(spot=100, vol=0.2, rate=0.05)

ql.Settings.instance().evaluationDate = TODAY


def curve(rate: float) -> Any:
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, ql.Actual365Fixed()))


def process(model: BlackScholes, spot: Any = None, vol: Any = None) -> Any:
    """Pass quotes as `spot` and `vol` to move them afterwards."""
    vol_handle = ql.QuoteHandle(vol or ql.SimpleQuote(model.vol))
    flat_vol = ql.BlackConstantVol(TODAY, ql.NullCalendar(), vol_handle, ql.Actual365Fixed())
    return ql.BlackScholesMertonProcess(
        ql.QuoteHandle(spot or ql.SimpleQuote(model.spot)),
        curve(model.dividend_yield),
        curve(model.rate),
        ql.BlackVolTermStructureHandle(flat_vol),
    )


def terms(option: Any) -> tuple[Any, Any]:
    """The payoff and the exercise. The expiry must be a whole number of days."""
    end = TODAY + round(365 * option.expiry)
    is_american = option.exercise == "american"
    exercise = ql.AmericanExercise(TODAY, end) if is_american else ql.EuropeanExercise(end)
    return ql.PlainVanillaPayoff(getattr(ql.Option, option.right.title()), option.strike), exercise


def barrier_option(option: Barrier, engine: Any) -> Any:
    kind = getattr(ql.Barrier, option.kind.title().replace("-And-", ""))
    instrument = ql.BarrierOption(kind, option.barrier, option.rebate, *terms(option))
    instrument.setPricingEngine(engine)
    return instrument


def worst_of_two(option: Vanilla, basket: Basket, engine: Callable[..., Any]) -> Any:
    """`engine` is made from the two processes and their correlation."""
    payoff, exercise = terms(option)
    instrument = ql.BasketOption(ql.MinBasketPayoff(payoff), exercise)
    instrument.setPricingEngine(engine(*map(process, basket.shares), basket.matrix[0, 1]))
    return instrument
