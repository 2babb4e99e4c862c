"""`barrier_lab.check`: tests a reader's pricing function, and names its mistake."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import numpy as np

from barrier_lab.diagnosis.calls import Caller, Outcome
from barrier_lab.diagnosis.cases import KEYWORDS, cases
from barrier_lab.diagnosis.catalogue import NO_YIELD, PAST_THE_BARRIER
from barrier_lab.diagnosis.evidence import Evidence, Fit
from barrier_lab.diagnosis.report import Report, Row, cause_of
from barrier_lab.diagnosis.trade import Trade
from pricing import Barrier, Binomial, BlackScholes, InputError

# For a keyword that the function does not take, and whose value is not given.
_ASSUMED = {
    "spot": 100.0, "strike": 100.0, "expiry": 1.0, "vol": 0.2, "rate": 0.05, "dividend_yield": 0.0,
}  # fmt: skip
_LEAST_TO_NAME_A_CAUSE = 4  # contracts with a price
_REPEATS_ARE_FEW = 1.3  # so the error that they show may be too small by this factor


def check(
    pricer: Callable[..., Any],
    *,
    kind: str,
    right: str,
    fixings: int | None = None,
    rebate: float | None = None,
    rebate_at: str | None = None,
    steps: int | None = None,
    **held: float,
) -> Report:
    """Tests a function that prices a European barrier option under Black-Scholes.

    It is called on 14 contracts, with strikes on both sides of spot and of the barrier. It gets
    those of the keywords `spot`, `strike`, `barrier`, `expiry` (years), `vol`, `rate` and
    `dividend_yield` (decimals a year) that it names. It may return a number or (value, stderr).
    Sampling error and the error of a sound tree or grid are allowed for.

    pricer: The function. If it raises or returns NaN, the report says where.
    kind: "up-and-out", "up-and-in", "down-and-out" or "down-and-in".
    right: "call" or "put".
    fixings: The number of equally spaced dates on which the barrier is checked, the last at
        expiry. None means that it is monitored continuously.
    rebate: The cash that is paid if the option is knocked out, or never knocks in.
    rebate_at: "expiry" if a knock-out's rebate is not paid at the touch.
    steps: The function's number of time steps. It is never needed, but sharpens the diagnosis.
    held: Any of the seven keywords to keep at one value, such as `rate=0.03` for a function that
        has this rate written into it.

    It returns a report to print. Its `passed` is the verdict, and its `cause` is a short phrase,
    or None if the function passed or no known mistake fits.

    >>> def pricer(spot, strike, barrier, expiry, vol, rate):
    ...     option = Vanilla(right="call", strike=strike, expiry=expiry)
    ...     return price(option, BlackScholes(spot=spot, vol=vol, rate=rate)).value
    >>> check(pricer, kind="down-and-out", right="call").cause
    "the barrier has no effect, so the price is the vanilla's"
    """
    terms = {"kind": kind, "right": right, "fixings": fixings, "rebate_at": rebate_at}
    caller = Caller(pricer, terms | {"rebate": rebate or 0.0})
    if rebate is None:
        rebate = caller.defaults.get("rebate") or 0.0
    option = Barrier(
        kind=kind, right=right, strike=1, barrier=1, expiry=1, rebate=rebate, rebate_at=rebate_at,
        fixings=fixings,
    )  # fmt: skip
    _require_valid(option, steps, held)
    caller.drop_refused(cases(option.is_up, held)[0])
    if "barrier" not in (*caller.takes, *held):
        raise InputError("This pricer takes no barrier, so give its level: check(..., barrier=90).")
    assumed = {name: _ASSUMED[name] for name in KEYWORDS if name not in (*caller.takes, *held)}
    try:
        report = _Trial(caller, option, steps, held, assumed).report()
        # Leaving out a rate or a yield that it was never meant to have is no mistake.
        if not report and "rate" in assumed:
            return _Trial(caller, option, steps, held, assumed | {"rate": 0.0}).report() or report
        is_swallowed = caller.named and "dividend_yield" not in (*caller.named, *held, *assumed)
        if is_swallowed and not report and report.cause in (NO_YIELD.cause, None):
            return _Trial(caller, option, steps, held, assumed | {"dividend_yield": 0.0}).report()
        return report
    finally:
        caller.finish()


def _require_valid(option: Barrier, steps: int | None, held: Mapping[str, float]) -> None:
    for name, value in held.items():
        if name not in KEYWORDS:
            raise InputError(f"check has no argument {name}. It can hold {', '.join(KEYWORDS)}.")
        must_be_positive = name not in ("rate", "dividend_yield")
        if not isinstance(value, Real) or (must_be_positive and not value > 0):
            raise InputError(
                f"{name} must be a number{' above 0' * must_be_positive}, not {value!r}."
            )
    if isinstance(option.fixings, tuple):
        raise InputError("fixings must be a count, since the contracts have different expiries.")
    if steps is not None:
        Binomial(steps=steps)


@dataclass(frozen=True)
class _Trial:
    caller: Caller
    option: Barrier
    steps: int | None
    held: Mapping[str, float]
    assumed: Mapping[str, float]

    def report(self) -> Report:
        every = cases(self.option.is_up, {**self.assumed, **self.held})
        tried = [(inputs, self._trade(inputs)) for inputs in every]
        live = [pair for pair in tried if not _is_past(pair[1])]
        if not live:
            raise InputError("spot is past the barrier in every contract. Check kind and barrier.")
        # With fixings, pricers differ on whether today is one.
        past = [pair for pair in tried if _is_past(pair[1]) and not self.option.fixings]
        outcomes = self._outcomes(live)
        priced = [place for place, each in enumerate(outcomes) if not each.failure]
        evidence = self._evidence([live[i][1] for i in priced], [outcomes[i] for i in priced])
        judged = zip(evidence.right, evidence.is_off, strict=True) if priced else iter(())
        rows = [
            Row(inputs, outcome, *((trade.value(), True) if outcome.failure else next(judged)))
            for (inputs, trade), outcome in zip(live, outcomes, strict=True)
        ]
        failure = next((each.failure for each in outcomes if each.failure), None)
        can_name = not failure or len(priced) >= _LEAST_TO_NAME_A_CAUSE
        fits = evidence.fits if can_name else []
        passed = not failure and evidence.is_right
        rows += [self._past_the_barrier(*pair) for pair in past]
        if passed and any(row.is_off for row in rows):
            passed, fits = False, [Fit(PAST_THE_BARRIER, np.empty(0), 0.0)]
        cause = ", or ".join(map(cause_of, fits[:3])) or (failure and f"the pricer {failure}")
        name = f"{self.option.kind} {self.option.right}"
        notes = self._notes(evidence if passed else None, rows)
        return Report(passed, cause, self.caller.count, name, rows, fits, notes)

    def _trade(self, inputs: Mapping[str, float]) -> Trade:
        terms: dict[str, Any] = {name: inputs[name] for name in ("strike", "barrier", "expiry")}
        market: dict[str, Any] = {name: inputs[name] for name in inputs if name not in terms}
        return Trade(replace(self.option, **terms), BlackScholes(**market))

    def _outcomes(self, live: Sequence[tuple[Mapping[str, float], Trade]]) -> list[Outcome]:
        """If it is random and states no error, a second round of calls measures that error."""
        first = [self.caller(inputs) for inputs, _ in live]
        if any(each.stderr for each in first) or any(each.failure for each in first):
            return first
        # The first contracts always have a chance to pay, so a random result must differ.
        repeat = self.caller(live[0][0])
        if repeat == first[0]:
            return first
        second = [repeat, *(self.caller(inputs) for inputs, _ in live[1:])]
        if any(each.failure for each in second):
            return second
        pairs = np.array([[each.value for each in round_] for round_ in (first, second)])
        scales = np.array([trade.error_scale for _, trade in live])
        share = _REPEATS_ARE_FEW * math.sqrt(np.mean(((pairs[0] - pairs[1]) / 2 / scales) ** 2))
        return [Outcome(*each) for each in zip(pairs.mean(axis=0), share * scales, strict=True)]

    def _evidence(self, trades: Sequence[Trade], outcomes: Sequence[Outcome]) -> Evidence:
        stderrs = np.array([each.stderr or 0.0 for each in outcomes])
        values = np.array([each.value for each in outcomes])
        return Evidence(trades, values, stderrs if stderrs.any() else None, self.steps)

    def _past_the_barrier(self, inputs: Mapping[str, float], trade: Trade) -> Row:
        """To refuse such a contract is as good as to price it."""
        outcome = self.caller(inputs)
        if outcome.failure:
            return Row(inputs, outcome, trade.value(), False)
        vanilla = trade.with_terms(kind=self.option.kind.replace("out", "in"), rebate_at=None)
        allowed = 0.05 * vanilla.error_scale + 4 * (outcome.stderr or 0.0)
        return Row(inputs, outcome, trade.value(), abs(outcome.value - trade.value()) > allowed)

    def _notes(self, passing: Evidence | None, rows: Sequence[Row]) -> list[str]:
        notes = []
        if self.assumed:
            values = ", ".join(f"{name}={value:g}" for name, value in self.assumed.items())
            notes.append(
                f"For what the pricer does not name, {values} was assumed. "
                "If it uses another value, pass that to check."
            )
        if passing and any(row.outcome.failure for row in rows):
            notes.append("It gives no price when spot is past the barrier, which is acceptable.")
        if passing and (steps := passing.steps_that_hide):
            notes.append(
                "Sampling error could hide a small mistake, such as missed crossings with more "
                f"than about {float(f'{max(steps, 1):.1g}'):,.0f} steps. More paths make "
                "the test sharper."
            )
        return notes


def _is_past(trade: Trade) -> bool:
    return bool(trade.option.is_breached(trade.model.spot))
