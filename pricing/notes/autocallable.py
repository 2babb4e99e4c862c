"""A note that ends early, with its coupons, if the share is high enough on a set date."""

import math
from dataclasses import dataclass, replace

import numpy as np

from pricing import fields
from pricing.errors import InputError
from pricing.models import Basket, BlackScholes
from pricing.notes.autocall_law import LEAST_DEVIATION, Terms, calls_and_coupons, endings
from pricing.notes.coupon_note import CouponNote
from pricing.notes.endings import Endings, Payments
from pricing.notes.legs import FACE, Leg, Risk
from pricing.notes.markets import is_simulated, require_plain_market, require_single
from pricing.notes.worst_of import START
from pricing.numeric import Array, Flags, Floats, Numeric

MAX_OBSERVATIONS = 120
_BUMP = 1e-3  # as a share of vol, and of the standard deviation from one date to the next
_LEAST_BUMP = 1e-7


@dataclass(frozen=True, kw_only=True)
class Autocallable(CouponNote):
    """A note that is repaid at 100 on the first review date with the share at or above a trigger.

    If it never is, it repays 100 at expiry less, if the put has knocked in, the share's fall. The
    model may be a `Basket`, whose worst share then counts.

    expiry: in years.
    barrier: a multiple of the starting price: 70% is 0.7.
    coupon: a yearly decimal: 6% is 0.06.
    knock_in: when the barrier is watched: "always", "daily" or "maturity".
    trigger: a multiple of the starting price.
    observations: how many equally spaced reviews. The last is the expiry.
    coupon_barrier: a review pays its part of the coupon with the share at or above this multiple.
        None is the trigger, so that coupons come only with a call.
    memory: a review that pays also pays the coupons missed before it.

    >>> note = Autocallable(expiry=2, barrier=0.6, observations=8)
    >>> round(note.fair(BlackScholes(spot=100, vol=0.2, rate=0.05)).coupon, 3)
    0.119
    """

    trigger: float = 1.0
    observations: int = 4
    coupon_barrier: float | None = None
    memory: bool = True

    def _check_terms(self) -> None:
        self._check_levels("trigger")
        fields.whole_number(self, "observations", at_least=1, at_most=MAX_OBSERVATIONS)
        fields.flag(self, "memory")
        if self.coupon_barrier is not None:
            self._check_levels("coupon_barrier")
        require_single(self)
        if self.coupon_level > self.trigger:
            raise InputError(
                f"coupon_barrier must be at most the trigger ({self.trigger:g}), "
                f"not {self.coupon_level:g}: a note that is called pays its coupon."
            )

    @property
    def coupon_level(self) -> float:
        return self.trigger if self.coupon_barrier is None else self.coupon_barrier

    @property
    def period(self) -> float:
        return self.expiry / self.observations

    @property
    def dates(self) -> Array:
        return self.expiry * np.arange(1, self.observations + 1) / self.observations

    def paid_if_called(self, date: Numeric) -> Numeric:
        """If no coupon was paid before."""
        return FACE * (1 + self.coupon * (date if self.memory else self.period + 0 * date))

    def payoff(self, final: Numeric, *, touched: Flags) -> Floats:
        """What is paid at expiry if there was no call and no coupon before."""
        loses = self._knocked_in(final, touched) & (final < self.trigger)
        coupons = (self.paid_if_called(self.expiry) - FACE) * (final >= self.coupon_level)
        return FACE * np.where(loses, np.minimum(final, 1.0), 1.0) + coupons

    def payments_on(self, path: Array, rate: float, times: Array) -> Payments:
        reached, earns = path >= self.trigger, path >= self.coupon_level
        called, coupons = calls_and_coupons(reached, earns, memory=self.memory)
        discounts = np.exp(-rate * times)
        if_not_called = discounts[-1] * ~reached.any(axis=0)
        loss = if_not_called * np.maximum(1 - path[-1], 0.0)
        face, annuity = discounts @ called + if_not_called, self.period * (discounts @ coupons)
        return Payments(face, annuity, loss, called, coupons)

    def worst_of_legs(self, face: float, annuity: float, loss: float) -> tuple[Leg, ...]:
        return self._named_legs(face, annuity, loss, START)

    def endings(self, model: BlackScholes | Basket, spot: float = 1.0) -> Endings:
        """The risk-neutral chance of each ending; for one share, from `spot` times its start."""
        if is_simulated(model):
            if spot != 1:
                raise InputError(f"spot must be 1 under a Basket, not {fields.shown(spot)}.")
            return self.simulate(model).endings
        model = require_plain_market(self, model)
        levels = self.trigger, self.barrier
        terms = Terms(
            self.expiry, self.observations, *levels, self.fixings, self.coupon_level, self.memory
        )
        return endings(terms, model.carry, model.vol, spot)

    def _leg_risks(self, model: BlackScholes) -> tuple[Risk, ...]:
        """By central differences. With no noise, they are those of the one certain ending."""

        def values(spot: float = 1.0, vol: float = model.vol) -> Array:
            return np.array([leg.value for leg in self._legs(replace(model, vol=vol), spot)])

        deviation = model.vol * math.sqrt(self.period)
        room = 1 - self.barrier if self.barrier < 1 else 1.0
        bump = max(min(_BUMP * deviation, room / 2), _LEAST_BUMP)
        if deviation < LEAST_DEVIATION:
            # Upwards only, since a share that sits on the trigger is called.
            slopes = (values(1 + bump) - values()) / (bump * model.spot)
            return tuple(Risk(delta=float(slope)) for slope in slopes)
        down, level, up = values(1 - bump), values(), values(1 + bump)
        low, high = model.vol * (1 - _BUMP), min(model.vol * (1 + _BUMP), fields.MAX_VOL)
        move = bump * model.spot
        columns = (
            (up - down) / (2 * move),
            (up - 2 * level + down) / move**2,
            (values(vol=high) - values(vol=low)) / (high - low),
        )
        return tuple(Risk(*row) for row in np.transpose(columns).tolist())

    def expected_life(self, model: BlackScholes | Basket) -> float:
        found = self.endings(model)
        return float(found.called @ self.dates + found.never_called * self.expiry)

    def _legs(self, model: BlackScholes, spot: float = 1.0) -> tuple[Leg, ...]:
        found, discounts = self.endings(model, spot), model.discount(self.dates)
        repayment = found.called @ discounts + found.never_called * discounts[-1]
        annuity = self.period * (found.coupons @ discounts)
        loss = found.mean_loss * discounts[-1]
        return self._named_legs(float(repayment), float(annuity), float(loss), model.spot)

    def _named_legs(
        self, face: float, annuity: float, loss: float, start: float
    ) -> tuple[Leg, ...]:
        when = "called" if self.coupon_level == self.trigger else "high enough"
        return (
            Leg("Face, repaid at call or expiry", FACE, face),
            Leg(f"Coupons, paid if {when}", FACE * self.coupon, annuity),
            Leg("Down-and-in put, void if called", -FACE / start, start * loss),
        )
