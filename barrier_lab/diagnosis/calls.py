"""Calls a reader's function: which keywords it takes, and what it gives back."""

import inspect
import math
import re
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from barrier_lab.diagnosis.cases import KEYWORDS
from pricing import InputError, workings

_QUIET_SECONDS = 2.0
_OUR_WORDS = (*workings.KINDS, "call", "put")
_USUAL_NAMES = {
    "S": "spot", "S0": "spot", "K": "strike", "X": "strike", "H": "barrier", "B": "barrier",
    "T": "expiry", "sigma": "vol", "r": "rate", "q": "dividend_yield",
    **{name: name for name in KEYWORDS},
}  # fmt: skip


@dataclass(frozen=True)
class Outcome:
    value: float = math.nan
    stderr: float | None = None
    failure: str | None = None  # why there is no value


class Caller:
    """`terms` are the contract's other fields, which the function gets if it asks for them."""

    def __init__(self, pricer: Callable[..., Any], terms: Mapping[str, object]) -> None:
        if not callable(pricer):
            raise InputError(
                f"pricer must be a function, not {pricer!r:.40}. Pass its name with no brackets."
            )
        every = inspect.signature(pricer).parameters.values()
        named = {p.name: p for p in every if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)}
        self.takes_any = any(p.kind is p.VAR_KEYWORD for p in every)
        self.named = [name for name in KEYWORDS if name in named]
        self.takes = list(KEYWORDS) if self.takes_any else self.named
        self.defaults = {name: p.default for name, p in named.items() if p.default is not p.empty}
        self._terms = {
            name: value
            for name, value in terms.items()
            if (self._wants(name, value) if name in named else self._forwards(name, value))
        }
        unknown = [
            p.name
            for p in every
            if p.default is p.empty
            and p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)
            and (p.name not in (*KEYWORDS, *terms) or p.kind is p.POSITIONAL_ONLY)
        ]
        if unknown or not self.takes:
            needs = f"needs {', '.join(unknown)}" if unknown else "takes none of them"
            raise InputError(
                f"check passes the keywords {', '.join(KEYWORDS)}, but this pricer {needs}. Wrap "
                f"it, as in: {_wrapper([*self.named, *unknown] or ['S', 'K', 'H'])}"
            )
        self._pricer, self._started, self._has_spoken = pricer, time.monotonic(), False
        self.count = 0

    def _wants(self, name: str, value: object) -> bool:
        """A default is kept if we have nothing to say, or if it is in the function's own words."""
        if name not in self.defaults:
            return True
        return self.defaults[name] in _OUR_WORDS if name in ("kind", "right") else bool(value)

    def _forwards(self, name: str, value: object) -> bool:
        return self.takes_any and name in ("fixings", "rebate") and bool(value)

    def drop_refused(self, inputs: Mapping[str, float]) -> None:
        """A wrapper with **kwargs may pass them to a function that takes only some."""
        while self.takes_any and (failure := self(inputs).failure):
            found = re.search(r"TypeError.*unexpected keyword argument '(\w+)'", failure)
            if not found or found[1] not in (*self.takes, *self._terms):
                return
            self.takes = [name for name in self.takes if name != found[1]]
            self._terms.pop(found[1], None)

    def __call__(self, inputs: Mapping[str, float]) -> Outcome:
        self.count += 1
        if time.monotonic() - self._started > _QUIET_SECONDS:
            print(f"\rChecking: call {self.count}", end="", file=sys.stderr, flush=True)
            self._has_spoken = True
        try:
            with np.errstate(all="ignore"):
                result = self._pricer(**{name: inputs[name] for name in self.takes}, **self._terms)
        except Exception as error:
            return Outcome(failure=f"raises {type(error).__name__}: {error!s:.200}".rstrip(": "))
        return _read(result)

    def finish(self) -> None:
        if self._has_spoken:
            print(file=sys.stderr)


def _wrapper(names: Sequence[str]) -> str:
    """It passes each input by name, since pricers differ in the order of rate and vol."""
    taken = ", ".join(name for name in KEYWORDS if name in map(_USUAL_NAMES.get, names))
    passed = ", ".join(f"{name}={_USUAL_NAMES.get(name, '...')}" for name in names)
    is_known = all(name in _USUAL_NAMES for name in names)
    return f"lambda {taken if is_known else ', '.join(KEYWORDS)}: my_pricer({passed})"


def _read(result: Any) -> Outcome:
    if hasattr(result, "stderr") and hasattr(result, "value"):
        result = (result.value, result.stderr or 0.0)
    try:
        numbers = [float(each) for each in np.ravel(result).tolist()]
    except (TypeError, ValueError):
        numbers = []
    if len(numbers) not in (1, 2):
        return Outcome(failure=f"returns {result!r:.40}, not a number or (value, stderr)")
    value, stderr = [*numbers, 0.0][:2]
    if not math.isfinite(value):
        return Outcome(failure=f"returns {'NaN' if math.isnan(value) else 'infinity'}")
    return Outcome(value, stderr if 0 < stderr < math.inf else None)
