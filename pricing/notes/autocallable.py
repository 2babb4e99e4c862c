"""A note that ends early, with its coupons, if the share is high enough on a set date."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pricing import fields
from pricing.errors import InputError, UnsupportedError
from pricing.notes.autocall import solution
from pricing.notes.autocall.dynamics import SOLVERS
from pricing.notes.autocall.schedule import Schedule
from pricing.notes.autocall.solution import Holding
from pricing.notes.coupon_note import CouponNote
from pricing.notes.endings import Endings, Payments
from pricing.notes.legs import FACE, Leg, Risk
from pricing.notes.markets import Market, Share, is_basket, require_single
from pricing.notes.note import LEVEL_HINT, MAX_LEVEL
from pricing.notes.worst_of import START
from pricing.numeric import Array, Flags, Floats, Numeric

MAX_OBSERVATIONS = 120
MAX_SPOTS = 1_000


class Profile(NamedTuple):
    """What `note.profile(model, spots)` returns: arrays like `spots`. Chances are risk-neutral.

    value: of the payments still to come.
    delta, gamma, vega: as in `Risk`. Vega is None unless it was asked for.
    next_call_chance: of a call at the next review.
    call_chance: of a call at any review, the last included.
    loss_chance: of getting back less than the face value.
    """

    value: Array
    delta: Array
    gamma: Array
    vega: Array | None
    next_call_chance: Array
    call_chance: Array
    loss_chance: Array


@dataclass(frozen=True, kw_only=True)
class Autocallable(CouponNote):
    """A note that is repaid at 100 on the first review date with the share at or above a trigger.

    If it never is, it repays 100 at expiry less, if the put has knocked in, the share's fall. The
    model may be a `Basket`, whose worst share then counts.

    expiry: in years.
    barrier: a multiple of the starting price: 70% is 0.7.
    coupon: a yearly decimal: 6% is 0.06.
    knock_in: when the barrier is watched: "always", "daily" or "maturity".
    trigger: a multiple of the starting price, or one for each review, with `math.inf` for no call.
    observations: how many equally spaced reviews. The last is the expiry.
    coupon_barrier: a review pays its part of the coupon with the share at or above this multiple.
        None is the trigger, so that coupons come only with a call.
    memory: a review that pays also pays the coupons missed before it.
    start: the starting price, or None for spot. Under a `Basket`, it may list one for each share.
    age: the years since issue. `expiry` stays the whole life, and a date that falls today is past.
    touched: the barrier has been touched since issue.
    issuer_spread: the issuer's credit spread, a decimal. It discounts every payment.
    missed: how many coupons memory owes today. None is the fewest that are possible.

    >>> note = Autocallable(expiry=2, barrier=0.6, observations=8)
    >>> round(note.fair(BlackScholes(spot=100, vol=0.2, rate=0.05)).coupon, 3)
    0.119
    """

    trigger: float | Sequence[float] = 1.0
    observations: int = 4
    coupon_barrier: float | None = None
    memory: bool = True
    missed: int | None = None

    def _check_terms(self) -> None:
        fields.whole_number(self, "observations", at_least=1, at_most=MAX_OBSERVATIONS)
        self._check_triggers()
        fields.flag(self, "memory")
        if self.coupon_barrier is not None:
            self._check_levels("coupon_barrier")
        require_single(self)
        if (self.coupon_barrier or 0) > (lowest := self.triggers.min()):
            which = "lowest trigger" if np.ndim(self.trigger) else "trigger"
            raise InputError(
                f"coupon_barrier must be at most the {which} ({lowest:g}), "
                f"not {self.coupon_barrier:g}: a note that is called pays its coupon."
            )
        if self.missed is not None:
            self._check_missed()

    def _check_triggers(self) -> None:
        def checked(level: object) -> float:
            if isinstance(level, float) and level == math.inf:
                return math.inf
            return fields.checked_float(
                "trigger", level, above=0, at_most=MAX_LEVEL, hint=LEVEL_HINT
            )

        given = np.asarray(self.trigger, dtype=object)
        if given.ndim and given.shape != (self.observations,):
            raise InputError(
                f"trigger must be one level, or list one for each of the {self.observations} "
                f"observations, not {fields.shown(self.trigger)}."
            )
        levels = tuple(map(checked, given.tolist())) if given.ndim else checked(given.item())
        object.__setattr__(self, "trigger", levels)

    def _check_missed(self) -> None:
        fields.whole_number(self, "missed", at_least=0, at_most=MAX_OBSERVATIONS)
        if self.missed in (possible := self.possible_missed):
            return
        if not self.memory:
            why = "with no memory, a missed coupon is never owed"
        elif (self.missed or 0) < possible[0]:
            why = (
                "a review whose coupon barrier is the trigger pays nothing unless it calls the note"
            )
        else:
            why = "that is how many reviews are past"
        wanted = f"from {possible[0]} to {possible[-1]}" if len(possible) > 1 else possible[0]
        raise InputError(f"missed must be {wanted}, not {self.missed}: {why}.")

    @property
    def triggers(self) -> Array:
        """One for each of `dates`."""
        return np.broadcast_to(self.trigger, self.observations)

    @property
    def coupon_levels(self) -> Array:
        """One for each of `dates`."""
        return np.minimum(self.triggers, self.coupon_barrier or math.inf)

    @property
    def coupon_level(self) -> float:
        """At expiry."""
        return float(self.coupon_levels[-1])

    @property
    def reviews_past(self) -> int:
        return self.observations - len(self.reviews_left)

    @property
    def possible_missed(self) -> range:
        """The numbers of coupons that memory can owe today, given that there has been no call."""
        if not self.memory:
            return range(1)
        past = self.reviews_past
        could_pay = np.flatnonzero((self.coupon_levels < self.triggers)[:past])
        return range(past - 1 - int(could_pay.max(initial=-1)), past + 1)

    @property
    def coupons_owed(self) -> int:
        return self.possible_missed[0] if self.missed is None else self.missed

    @property
    def period(self) -> float:
        return self.expiry / self.observations

    @property
    def dates(self) -> Array:
        return self.expiry * np.arange(1, self.observations + 1) / self.observations

    def paid_if_called(self, date: Numeric) -> Numeric:
        """On a date in years since issue, if no coupon is paid between today and then."""
        paid = (self.reviews_past - self.coupons_owed) * self.period
        return FACE * (1 + self.coupon * (date - paid if self.memory else self.period + 0 * date))

    def payoff(self, final: Numeric, *, touched: Flags) -> Floats:
        """What is paid at expiry if there is no call and no coupon between today and then."""
        loses = self._knocked_in(final, touched) & (final < self.triggers[-1])
        coupons = (self.paid_if_called(self.expiry) - FACE) * (final >= self.coupon_level)
        return FACE * np.where(loses, np.minimum(final, 1.0), 1.0) + coupons

    def payments_on(self, path: Array, rate: float, times: Array) -> Payments:
        past = self.reviews_past
        reached, earns = (path >= at[past:, None] for at in (self.triggers, self.coupon_levels))
        called, coupons = np.zeros_like(reached), np.zeros(reached.shape)
        alive, due = np.ones_like(reached[0]), np.full(reached.shape[1:], 1.0 + self.coupons_owed)
        for date in range(len(reached)):
            called[date], coupons[date] = alive & reached[date], due * (alive & earns[date])
            alive = alive & ~reached[date]
            if self.memory:
                due = due - coupons[date] + 1
        discounts = np.exp(-rate * times)
        if_not_called = discounts[-1] * alive
        loss = if_not_called * np.maximum(1 - path[-1], 0.0)
        face, annuity = discounts @ called + if_not_called, self.period * (discounts @ coupons)
        return Payments(face, annuity, loss, called, coupons)

    def worst_of_legs(self, face: float, annuity: float, loss: float) -> tuple[Leg, ...]:
        return self._named_legs(face, annuity, loss, START)

    def is_simulated(self, model: Market) -> bool:
        return is_basket(model) or type(model) not in SOLVERS

    def endings(self, model: Market) -> Endings:
        """The risk-neutral chance of each ending. Reviews that are past have none."""
        if self.is_simulated(model):
            return self.simulate(model).endings
        return _endings(self.with_term(0.0), *self.discounted(model))

    def expected_life(self, model: Market) -> float:
        """In years from today."""
        found = self.endings(model)
        return float(found.called @ self.dates + found.never_called * self.expiry) - self.age

    def profile(self, model: Market, spots: ArrayLike, *, vega: bool = True) -> Profile:
        """Value, Greeks and chances if spot were at each of `spots`, from one solve.

        The starting price stays, and so does a local vol as a function of price and time. Vega
        takes up to two more solves.
        """
        if self.is_simulated(model):
            raise UnsupportedError("profile needs one share, under BlackScholes or LocalVol.")
        given = np.asarray(fields.checked_number("spots", spots, above=0))
        if not 0 < given.size <= MAX_SPOTS:
            raise InputError(f"spots must hold from 1 to {MAX_SPOTS:,} prices, not {given.size:,}.")
        holding = self._holding(*self.discounted(model))
        level, delta, gamma, slope = solution.with_greeks(holding, given.ravel(), vega=vega)

        def whole(rows: Array) -> Array:
            return (self._quantities @ rows[:3]).reshape(given.shape)

        chances = np.clip(level[3:], 0.0, 1.0).reshape(3, *given.shape)
        greeks = whole(delta), whole(gamma), whole(slope) if vega else None
        return Profile(whole(level), *greeks, *chances)

    @property
    def _quantities(self) -> Array:
        """Of the face, the annuity and the loss."""
        return FACE * np.array([1.0, self.coupon, -1.0])

    def _leg_risks(self, model: Market) -> tuple[Risk, ...]:
        share, start = self.discounted(model)
        _, *greeks = solution.with_greeks(self._holding(share, start), np.array([share.spot]))
        rows = np.array(greeks)[:, :3, 0] * self._quantities + 0.0
        return tuple(Risk(*row) for row in rows.T.tolist())

    def _legs(self, model: Share, start: float) -> tuple[Leg, ...]:
        face, annuity, loss = _units(self.with_term(0.0), model, start)
        return self._named_legs(face, annuity, loss, start)

    def _holding(self, model: Share, start: float) -> Holding:
        triggers, levels = np.log([self.triggers, self.coupon_levels])[:, self.reviews_past :]
        barrier, fixings = math.log(self.barrier), self.fixings_left
        schedule = Schedule(self.reviews_left, triggers, levels, self.memory, barrier, fixings)
        return Holding(schedule, model, start, self.period, self.coupons_owed, self.touched)

    def _named_legs(
        self, face: float, annuity: float, loss: float, start: float
    ) -> tuple[Leg, ...]:
        when = "called" if (self.coupon_levels == self.triggers).all() else "high enough"
        put = "Vanilla" if self.touched else "Down-and-in"
        return (
            Leg("Face, repaid at call or expiry", FACE, face),
            Leg(f"Coupons, paid if {when}", FACE * self.coupon, annuity),
            Leg(f"{put} put, void if called", -FACE / start, start * loss),
        )


# These do not depend on the coupon, so `fair` and the legs of its result share one solve.
@lru_cache(maxsize=64)
def _units(note: Autocallable, model: Share, start: float) -> list[float]:
    return solution.today(note._holding(model, start))[:3].tolist()


@lru_cache(maxsize=32)
def _endings(note: Autocallable, model: Share, start: float) -> Endings:
    return solution.endings(note._holding(model, start)).after(note.reviews_past)
