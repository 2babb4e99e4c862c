"""What `barrier_lab.check` returns, and how it prints."""

import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from barrier_lab.diagnosis.calls import Outcome
from barrier_lab.diagnosis.evidence import Fit

_WIDTH = 88
_HEADS = ("spot", "strike", "barrier", "expiry", "vol", "rate", "yield")


@dataclass(frozen=True)
class Row:
    inputs: Mapping[str, float]
    outcome: Outcome
    right: float
    is_off: bool


@dataclass(frozen=True, repr=False)
class Report:
    """`passed` is the verdict. `cause` is a short phrase, or None if it passed or none fits."""

    passed: bool
    cause: str | None
    calls: int
    contract: str
    rows: Sequence[Row]
    fits: Sequence[Fit]
    notes: Sequence[str]

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        paragraphs = [_wrapped(self._verdict()), *map(_advice, self.fits[:3])]
        if not self.passed:
            paragraphs.append(self._table())
        return "\n\n".join([*paragraphs, *map(_wrapped, self.notes)])

    def _verdict(self) -> str:
        tried = f"{self.contract}, {len(self.rows)} contracts, {self.calls} calls"
        if self.passed:
            errors = (abs(r.outcome.value - r.right) for r in self.rows if not r.outcome.failure)
            return f"PASSED ({tried}). The largest error is {max(errors):.2g}."
        if self.cause is None:
            return f"FAILED ({tried}). No known mistake gives these prices. There may be two."
        return f"FAILED ({tried}). Likely cause: {self.cause}."

    def _table(self) -> str:
        lines = ["".join(f"{head:>8}" for head in _HEADS) + f"{'right':>11}{'yours':>11}"]
        for row in self.rows:
            given = row.outcome.failure or f"{row.outcome.value:10.5g}{' *' if row.is_off else ''}"
            inputs = "".join(f"{value:8.5g}" for value in row.inputs.values())
            lines.append(f"{inputs}{row.right:11.5g} {given}")
        if any(row.is_off and not row.outcome.failure for row in self.rows):
            lines.append("* is further from the right price than the method's own error explains.")
        return "\n".join(lines)


def cause_of(fit: Fit) -> str:
    also = ", and crossings between the time steps are missed" if fit.also_missed else ""
    return fit.mistake.cause + also


def _advice(fit: Fit) -> str:
    mistake, steps = fit.mistake, ""
    if fit.steps and not fit.also_missed and mistake.shows_steps:
        yearly = " a year" if fit.is_yearly else ""
        steps = f" Your prices are those of about {float(f'{fit.steps:.2g}'):,.0f} steps{yearly}."
    text = _wrapped(f"{mistake.name}.{steps} {mistake.advice}")
    return f"{text}\n    {mistake.cure}\nThe app explains this at /{mistake.link}"


def _wrapped(text: str) -> str:
    return textwrap.fill(text, _WIDTH)
