"""Products and trades as books, each struck with spot at 100 in the lessons' usual market."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from barrier_lab.kit import shared
from barrier_lab.topics.book.legs import SHARES, Leg, Legs
from barrier_lab.topics.book.risk import Holding
from pricing import Barrier, BlackScholes
from pricing.hedging import strip_hedge

MARKET = BlackScholes(
    spot=shared.SPOT.default, vol=shared.VOL.default / 100, rate=shared.RATE.default / 100
)


class Example(NamedTuple):
    label: str
    about: str
    build: Callable[[], Legs]


def _at_no_cost(legs_at: Callable[[float], Legs], low: float, high: float) -> Legs:
    """With the strike, to the cent, at which the legs together are worth nothing."""
    from scipy.optimize import brentq  # slow to import, and few readers open these examples

    return legs_at(round(brentq(lambda k: Holding(legs_at(k), MARKET).value, low, high), 2))


def _desk() -> Legs:
    return (
        Leg("up-and-out-call", -100.0, 0.5, 100.0, 115.0),
        Leg("down-and-in-put", 40.0, 0.5, 100.0, 85.0),
        Leg("call", 30.0, 0.5, 107.0),
    )


def _accumulator() -> Legs:
    def legs_at(strike: float) -> Legs:
        return tuple(
            Leg(f"up-and-out-{right}", quantity, round(month / 12, 6), strike, 105.0)
            for month in range(1, 13)
            for right, quantity in (("call", 10.0), ("put", -20.0))
        )

    return _at_no_cost(legs_at, 70, 100)


def _knock_in_forward() -> Legs:
    def legs_at(strike: float) -> Legs:
        return Leg("call", 100.0, 1.0, strike), Leg("down-and-in-put", -100.0, 1.0, strike, 85.0)

    return _at_no_cost(legs_at, 100, 120)


def _bonus_certificate() -> Legs:
    return Leg(SHARES, 100.0), Leg("down-and-out-put", 100.0, 1.0, 115.0, 80.0)


def _static_hedge() -> Legs:
    option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    hedge = (
        Leg(leg.instrument, round(100 * leg.quantity, 2), round(leg.expiry, 6), leg.strike)
        for leg in strip_hedge(option, MARKET, 12).legs
    )
    return Leg("up-and-out-call", -100.0, 1.0, 100.0, 120.0), *hedge


EXAMPLES = {
    "desk": Example(
        "A small desk's book",
        "The desk has sold up-and-out calls to one client, bought down-and-in puts from another, "
        "and bought some vanilla calls.",
        _desk,
    ),
    "accumulator": Example(
        "Accumulator",
        "Each month you buy 10 shares at the strike, or 20 if spot is below it. A touch of the "
        "barrier cancels the months that are left. The strike is set so that the trade costs "
        "almost nothing today. Here each purchase is sold again at once, so only its gain or loss "
        "is kept.",
        _accumulator,
    ),
    "knock-in-forward": Example(
        "Knock-in forward",
        "You own calls, and pay for them by selling down-and-in puts with the same strike. After a "
        "touch you must buy at the strike, as with a forward.",
        _knock_in_forward,
    ),
    "bonus-certificate": Example(
        "Bonus certificate",
        "You hold shares and down-and-out puts. At expiry you have at least the strike, which is "
        "the bonus level, unless the barrier was touched.",
        _bonus_certificate,
    ),
    "static-hedge": Example(
        "Reverse knock-out, hedged",
        "You have sold up-and-out calls, and hold vanillas that together are worth nothing on the "
        "barrier at the start of each month. You must close them at the touch: past the barrier, "
        "the chart shows what happens if you do not.",
        _static_hedge,
    ),
}


@cache
def example_legs(name: str) -> Legs:
    return EXAMPLES[name].build()
