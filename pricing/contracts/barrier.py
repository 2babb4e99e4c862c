"""The eight single-barrier options."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import field
from functools import cached_property
from typing import cast

import numpy as np

from pricing import fields
from pricing.contracts import dates
from pricing.contracts.dates import NOT_BROADCAST
from pricing.contracts.vanilla import EXERCISES, RIGHTS, Vanilla, checked_exercise_dates
from pricing.errors import InputError
from pricing.fields import Numeric
from pricing.numeric import (
    Field,
    Flags,
    HasNumbers,
    N,
    default,
    derived,
    elementwise,
    record,
)

KINDS = ("up-and-out", "up-and-in", "down-and-out", "down-and-in")
MAX_FIXINGS = dates.MAX_DATES


@record
class Barrier(HasNumbers[N]):
    """A call or put that ends (knocks out) or begins (knocks in) when spot touches the barrier.

    kind: "up-and-out", "up-and-in", "down-and-out" or "down-and-in".
    right: "call" or "put".
    strike, barrier: prices.
    expiry: in years.
    rebate: cash that is paid if a knock-out is touched, or if a knock-in never is.
    rebate_at: "hit" or "expiry". None is the hit for a knock-out, and expiry for a knock-in.
    fixings: None watches the barrier continuously. A count n checks it at expiry·i/n for
        i = 1…n, so today is not a fixing. A list gives the times, in years.
    window: (start, end) in years, ends included. The barrier is watched only then: spot past it
        when the window opens is a touch, and fixings outside the window do not count.
    exercise: "european", "american" or "bermudan".
    exercise_dates: a Bermudan's dates, in years.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> round(price(option, BlackScholes(spot=100, vol=0.2, rate=0.05)), 4)
    1.1761
    """

    kind: str
    right: str
    strike: Field[N]
    barrier: Field[N]
    expiry: Field[N]
    rebate: Field[N] = default(0.0)
    rebate_at: str | None = None
    fixings: int | Sequence[float] | None = field(default=None, metadata=NOT_BROADCAST)
    exercise: str = "european"
    exercise_dates: Sequence[float] | None = field(default=None, metadata=NOT_BROADCAST)
    window: tuple[float, float] | None = field(default=None, metadata=NOT_BROADCAST)

    def __post_init__(self) -> None:
        fields.choice(self, "kind", KINDS)
        fields.choice(self, "right", RIGHTS)
        fields.choice(self, "rebate_at", (None, "hit", "expiry"))
        fields.choice(self, "exercise", EXERCISES)
        fields.positive(self, "strike", "barrier")
        fields.years(self, "expiry")
        fields.number(self, "rebate", at_least=0)
        listed = checked_exercise_dates(self.exercise, self.exercise_dates, self.expiry)
        object.__setattr__(self, "exercise_dates", listed)
        self._check_monitoring()
        if self.rebate_at == "hit" and not self.knocks_out:
            raise InputError(
                "rebate_at must be None or 'expiry' for a knock-in, not 'hit': "
                "its rebate is paid only if the barrier is never hit."
            )

    def _check_monitoring(self) -> None:
        if hasattr(self.fixings, "__len__") and not isinstance(self.fixings, str):
            listed = dates.checked_dates("fixings", self.fixings, self.expiry)
            object.__setattr__(self, "fixings", listed)
        elif self.fixings is not None:
            fields.whole_number(self, "fixings", at_least=1, at_most=MAX_FIXINGS)
        if self.window is None:
            return
        object.__setattr__(self, "window", dates.checked_window(self.window, self.expiry))
        if self.fixings is not None and np.ndim(self.expiry) == 0 and not self.fixing_times:
            raise InputError(
                f"window must hold at least one of the fixings, not {fields.shown(self.window)}: "
                "the barrier would never be checked."
            )

    @property
    def fixing_times(self) -> tuple[float, ...]:
        """The fixings that count, for a scalar expiry. There are none if it is watched always."""
        times, expiry = self.fixings or (), float(self.expiry)
        if isinstance(times, int):
            times = [*(expiry / times * number for number in range(1, times)), expiry]
        return dates.within(times, self.window, expiry) if self.window else tuple(times)

    @property
    def fixing_count(self) -> int:
        """How many fixings there are, in the window or not; 0 if it is watched always."""
        return self.fixings if isinstance(self.fixings, int) else len(self.fixings or ())

    @property
    def is_up(self) -> bool:
        return self.kind.startswith("up")

    @property
    def knocks_out(self) -> bool:
        return self.kind.endswith("out")

    @property
    def pays_rebate_at_hit(self) -> bool:
        return self.knocks_out and self.rebate_at != "expiry"

    @cached_property
    def vanilla(self) -> Vanilla[N]:
        """The same option without the barrier."""
        vanilla = Vanilla(
            right=self.right,
            strike=self.strike,
            expiry=self.expiry,
            exercise=self.exercise,
            exercise_dates=self.exercise_dates,
        )
        return cast("Vanilla[N]", vanilla)

    @derived
    def is_reverse(self) -> Flags:
        """Whether the option is in the money at its barrier."""
        return self.vanilla.payoff(self.barrier) > 0

    @elementwise
    def is_breached(self, spot: Numeric) -> Flags:
        """Whether `spot` is on or past the barrier."""
        return spot >= self.barrier if self.is_up else spot <= self.barrier
