"""The work that `barrier_lab.check` does around a reader's function. It has no peer."""

from collections.abc import Callable

from barrier_lab import check
from benchmarks.timing import Result, cpu_seconds, within
from pricing import Barrier, BlackScholes, price


def _pricer(error: float) -> Callable[..., float]:
    def pricer(spot: float, strike: float, barrier: float, expiry: float, vol: float) -> float:
        option = Barrier(
            kind="down-and-out", right="put", strike=strike, barrier=barrier, expiry=expiry
        )
        return price(option, BlackScholes(spot=spot, vol=vol, rate=0.05)).value + error

    return pricer


def _seconds(error: float) -> float:
    return cpu_seconds(
        lambda: check(_pricer(error), kind="down-and-out", right="put", rate=0.05), 3
    )


def run() -> list[Result]:
    return [
        within("`check` on a right formula", seconds=_seconds(0.0), limit=1.0),
        within("`check` when no known mistake fits", seconds=_seconds(1.0), limit=1.0),
    ]
