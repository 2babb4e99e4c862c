"""Worst-of options by simulation: against the clock, against QuantLib, and as shares are added."""

import QuantLib as ql

from benchmarks.peer import worst_of_two
from benchmarks.timing import Result, cpu_seconds, within
from pricing import Barrier, Basket, BlackScholes, MonteCarlo, WorstOf, basket_greeks, greeks, price
from pricing.notes import Autocallable

SHARE = BlackScholes(spot=100, vol=0.25, rate=0.05)
PUT = Barrier(kind="down-and-in", right="put", strike=100, barrier=70, expiry=1.0, fixings=252)
_PEER_PAIRS = 50_000


def run() -> list[Result]:
    return [_to_half_a_per_cent(), _efficiency(), _ten_against_three(), *_greeks_in_prices()]


def _basket(count: int) -> Basket:
    return Basket(shares=[SHARE] * count, correlation=0.5)


def _timed(contract: WorstOf, count: int) -> tuple[float, float, float]:
    """Seconds, value and standard error with the default settings."""
    found = price(contract, _basket(count))
    assert found.stderr is not None
    return cpu_seconds(lambda: price(contract, _basket(count))), found.value, found.stderr


def _to_half_a_per_cent() -> Result:
    seconds, value, stderr = _timed(WorstOf(option=PUT), 3)
    work = "Worst of three, knock-in put with 252 fixings, to a standard error of 0.5%"
    note = f"{MonteCarlo.paths:,} paths give {stderr / value:.2%}"
    needed = max(stderr / value / 0.005, 1) ** 2
    return within(work, seconds=seconds * needed, limit=0.3, note=note)


def _efficiency() -> Result:
    seconds, _, stderr = _timed(WorstOf(option=PUT.vanilla), 2)
    ratio = cpu_seconds(_peer_stderr, repeats=3) * _peer_stderr() ** 2 / (seconds * stderr**2)
    return Result(
        "Worst of two, European put, 1/(time × variance), against MCEuropeanBasketEngine",
        f"{ratio:,.1f}× (standard error {stderr:.2g} in {seconds * 1e3:.1f} ms)",
        "30×",
        ratio >= 30,
    )


def _peer_stderr() -> float:
    """At one step, with antithetic paths."""

    def engine(first: object, second: object, correlation: float) -> object:
        matrix = ql.Matrix([[1.0, correlation], [correlation, 1.0]])
        return ql.MCEuropeanBasketEngine(
            ql.StochasticProcessArray([first, second], matrix),
            "pseudorandom",
            timeSteps=1,
            antitheticVariate=True,
            requiredSamples=_PEER_PAIRS,
            seed=1,
        )

    return float(worst_of_two(PUT.vanilla, _basket(2), engine).errorEstimate())


def _ten_against_three() -> Result:
    contracts = WorstOf(option=PUT), WorstOf(option=PUT.vanilla)
    knock_in, plain = (_timed(each, 10)[0] / _timed(each, 3)[0] for each in contracts)
    measured = f"{knock_in:.1f}× for the knock-in put, {plain:.1f}× for the European put"
    return Result(
        "Time for ten shares over three", measured, "at most 5×", max(knock_in, plain) <= 5
    )


def _greeks_in_prices() -> list[Result]:
    put, three, ten = WorstOf(option=PUT), _basket(3), _basket(10)
    note = Autocallable(expiry=3, barrier=0.6, observations=12, knock_in="daily")
    seeds = iter(range(1, 100))  # a note's simulation is cached
    cases = [
        (
            "Worst of three, all seven Greeks",
            lambda: greeks(put, three),
            lambda: price(put, three),
            18,
        ),
        (
            "Worst of ten, each share's Greeks",
            lambda: basket_greeks(put, ten),
            lambda: price(put, ten),
            25,
        ),
        (
            "Autocallable on three shares, risk",
            lambda: note.risk(three),
            lambda: note.simulate(three, MonteCarlo(seed=next(seeds))),
            8,
        ),
    ]
    rows = []
    for work, risk, value, most in cases:
        seconds = cpu_seconds(risk, repeats=2)
        ratio = seconds / cpu_seconds(value, repeats=3)
        measured = f"{ratio:.1f} prices ({seconds:.2f} s)"
        rows.append(Result(work, measured, f"at most {most} prices", ratio <= most))
    return rows
