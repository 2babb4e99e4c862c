"""The default price and Greeks of every entry of docs/coverage.md, small and large.

Times are in units of U: QuantLib's Heston double barrier on a grid of 400×400×100, in the same run.
`python -m benchmarks.coverage [WORD ...]` lists them slowest first, or those with every word.
"""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from benchmarks import peer
from benchmarks.coverage_cases import LARGE, SMALL, cases
from benchmarks.heston import unit
from benchmarks.timing import Result, cpu_seconds
from pricing import DoubleTouch, UnsupportedError, greeks, price

_QUICK = 0.05  # seconds; quicker work is timed again, since the first run pays for imports


class Timing(NamedTuple):
    seconds: float
    work: str
    method: str


def timings(words: Sequence[str] = ()) -> Iterator[Timing]:
    for size_name, size in ("small", SMALL), ("large", LARGE):
        for case in cases(size):
            for task in price, greeks:
                work = f"{case.model_name}, {case.contract_name}, {size_name}, {task.__name__}"
                if all(word in work for word in words):
                    yield from _timed(work, partial(task, case.contract, case.model))


def run() -> list[Result]:
    seconds, found = unit(), sorted(timings(), reverse=True)
    models = {case.model_name: case.model for case in cases()}
    no_touch = DoubleTouch(kind="no-touch", lower=80, upper=120, expiry=1)
    daily = replace(peer.OPTION, fixings=252)

    def row(work: str, taken: float, target: float) -> Result:
        return Result(
            work, f"{taken / seconds:.3f} U", f"{target:.3g} U", taken <= target * seconds
        )

    def greeks_time(contract: Any, model: str) -> float:
        return cpu_seconds(lambda: greeks(contract, models[model]), repeats=3)

    slowest = (
        next(timing for timing in found if timing.work.endswith(task))
        for task in ("price", "greeks")
    )
    return [
        row("Greeks of a double no-touch, local vol", greeks_time(no_touch, "LocalVol"), 1 / 15),
        row("Greeks with 252 fixings, Merton", greeks_time(daily, "Merton"), 1 / 5),
        *(
            row(f"The slowest of its kind: {timing.work}", timing.seconds, target)
            for timing, target in zip(slowest, (1, 3), strict=True)
        ),
    ]


def main() -> None:
    seconds = unit()
    print(f"U = {seconds:.2f} s\n\n| Work | Method | Time in U |\n|---|---|---|")
    for timing in sorted(timings(sys.argv[1:]), reverse=True):
        print(f"| {timing.work} | {timing.method} | {timing.seconds / seconds:.4f} |")


def _timed(work: str, task: Any) -> Iterator[Timing]:
    """Nothing, if no method applies."""
    results = []
    try:
        seconds = cpu_seconds(lambda: results.append(task()), repeats=1)
    except UnsupportedError:
        return
    if seconds < _QUICK:
        seconds = cpu_seconds(task, repeats=2)
    yield Timing(seconds, work, type(results[0].method).__name__)


if __name__ == "__main__":
    main()
