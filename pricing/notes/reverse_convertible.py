"""A bond with a high coupon, paid for by selling a down-and-in put."""

import math
from dataclasses import dataclass

import numpy as np

from pricing import fields
from pricing.contracts import Barrier, Vanilla, WorstOf
from pricing.notes.coupon_note import CouponNote
from pricing.notes.endings import Payments
from pricing.notes.legs import FACE, Leg, bond_leg, option_leg
from pricing.notes.markets import Share
from pricing.notes.worst_of import START
from pricing.numeric import Array, Flags, Floats, Numeric

MAX_PAYMENTS = 3_600


@dataclass(frozen=True, kw_only=True)
class ReverseConvertible(CouponNote):
    """Pays its coupons whatever happens, and repays 100 unless a put has knocked in.

    If it has, and the share ends under the strike, the note delivers the shares that 100 would buy
    at the strike. The model may be a `Basket`, whose worst share then counts.

    expiry: in years.
    barrier: a multiple of the starting price: 70% is 0.7.
    coupon: a yearly decimal: 6% is 0.06.
    knock_in: when the barrier is watched: "always", "daily" or "maturity".
    strike: a multiple of the starting price.
    payments: how many equal instalments of the coupon.
    start: the starting price, or None for spot. Under a `Basket`, it may list one for each share.
    age: the years since issue. `expiry` stays the whole life, and a date that falls today is past.
    touched: the barrier has been touched since issue.
    issuer_spread: the issuer's credit spread, a decimal. It discounts every payment.

    >>> note = ReverseConvertible(expiry=1, barrier=0.7, payments=4)
    >>> round(note.fair(BlackScholes(spot=100, vol=0.2, rate=0.05)).coupon, 4)
    0.0664
    """

    strike: float = 1.0
    payments: int = 1

    def _check_terms(self) -> None:
        self._check_levels("strike")
        fields.whole_number(self, "payments", at_least=1, at_most=MAX_PAYMENTS)

    @property
    def put_strike(self) -> float:
        return self.strike

    def payoff(self, final: Numeric, *, touched: Flags) -> Floats:
        delivered = np.minimum(final / self.strike, 1.0)
        repaid = np.where(self._knocked_in(final, touched), delivered, 1.0)
        return FACE * (repaid + self.coupon * self._years_unpaid)

    def payments_on(self, path: Array, rate: float, times: Array) -> Payments:
        discount, sure = np.exp(-rate * times[-1]), np.ones_like(path[-1])
        annuity = self._years_unpaid * self._mean_discount(rate)
        annuity *= np.exp(-rate * (times[-1] - self.time_left))
        loss = discount * np.maximum(self.strike - path[-1], 0.0)
        called, coupons = np.outer([0, len(self.times_left(self.payments))], sure)[:, None]
        return Payments(discount * sure, annuity * sure, loss, called, coupons)

    def worst_of_legs(self, face: float, annuity: float, loss: float) -> tuple[Leg, ...]:
        put = self._put(START)
        name = f"{'Vanilla' if self.touched else 'Down-and-in'} put, on the worst share"
        years = self._years_unpaid
        return (
            Leg("Zero-coupon bond", FACE, face),
            Leg("Coupons", FACE * self.coupon * years, annuity / (years or 1.0)),
            Leg(name, -FACE / put.strike, START * loss, WorstOf(option=put)),
        )

    @property
    def _years_unpaid(self) -> float:
        return self.expiry * (len(self.times_left(self.payments)) / self.payments)

    def _mean_discount(self, rate: float) -> float:
        return float(np.exp(-rate * self.times_left(self.payments)).mean())

    def _put(self, start: float) -> Barrier | Vanilla:
        strike, left = self.strike * start, self.fixings_left
        if self.touched:
            return Vanilla(right="put", strike=strike, expiry=self.time_left)
        fixings: int | tuple[float, ...] | None = None
        if left is not None:
            is_even = math.isclose(left[0] * len(left), left[-1], rel_tol=1e-9)
            fixings = len(left) if is_even else tuple(left.tolist())
        return Barrier(
            kind="down-and-in",
            right="put",
            strike=strike,
            barrier=self.barrier * start,
            expiry=self.time_left,
            fixings=fixings,
        )

    def _legs(self, model: Share, start: float) -> tuple[Leg, ...]:
        put, coupons = self._put(start), FACE * self.coupon * self._years_unpaid
        return (
            bond_leg(FACE, self.time_left, model),
            Leg("Coupons", coupons, self._mean_discount(model.rate)),
            option_leg(-FACE / put.strike, put, model),
        )
