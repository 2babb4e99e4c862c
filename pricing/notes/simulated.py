"""Reverse convertibles and autocallables by simulation, on one share or the worst of several."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import cast

import numpy as np

from pricing.baskets import BasketGreeks
from pricing.contracts import Vanilla
from pricing.errors import InputError
from pricing.fields import Array, shown
from pricing.methods import MonteCarlo
from pricing.methods.monte_carlo.basket import sensitivities
from pricing.methods.monte_carlo.dynamics import dynamics_of
from pricing.methods.monte_carlo.estimator import Tally, paths_per_group
from pricing.models import Basket, BlackScholes
from pricing.notes import one_path, worst_of
from pricing.notes.coupon_terms import CouponTerms
from pricing.notes.endings import Endings
from pricing.notes.legs import FACE, Leg, Risk, SimulatedRisk
from pricing.notes.markets import Market, Share, is_basket, shares_of, with_spread
from pricing.notes.note import MAX_TERM
from pricing.notes.worst_of import START
from pricing.results import Price
from pricing.valuation import price

# The rows of a simulation. After these come the calls and then the coupons, date by date.
_LEGS, _CONTROL, _LOSS_CHANCE, _BY_DATE = slice(0, 3), 3, 4, 5


@dataclass(frozen=True, kw_only=True)
class SimulatedNote:
    """`fair_coupon` makes the note worth 100, and is None if no coupon does."""

    legs: tuple[Leg, ...]
    leg_stderrs: tuple[float, ...]
    tally: Tally  # of the value
    fair_coupon: Price | None
    endings: Endings
    method: MonteCarlo

    @property
    def price(self) -> Price:
        found = self.tally.price()
        return Price(value=found.value, stderr=found.stderr, method=self.method)


def note_by_paths(note: CouponTerms, model: Market, method: MonteCarlo) -> SimulatedNote:
    market = _rebased(note, model, method)
    rows, known, unmet = _groups(note.with_term(0.0), market, method)
    controls = rows[_CONTROL] if method.control else None

    def worth(terms: CouponTerms) -> Tally:
        values = _weights(terms) @ rows[_LEGS]
        return Tally(values, controls, known, paths_per_group(method), unmet=unmet)

    units = [Tally(row, controls, known).price() for row in rows[_LEGS]]
    face, annuity, loss = (unit.value for unit in units)
    fair, budget = None, 1 - face + loss / note.put_strike
    if -1e-13 < budget <= annuity * MAX_TERM and annuity > 0:
        coupon = max(budget, 0.0) / annuity
        stderr = worth(note.with_term(coupon)).price().stderr or 0.0
        fair = Price(value=coupon, stderr=stderr / (FACE * annuity), method=method)
    called, coupons = rows[_BY_DATE:].mean(axis=1).reshape(2, -1)
    mean_loss = max(loss, 0.0) / (note.put_strike * float(market.discount(note.time_left)))
    endings = Endings(called, float(rows[_LOSS_CHANCE].mean()), mean_loss, coupons)
    errors = np.abs(_weights(note)) * np.array([unit.stderr for unit in units])
    return SimulatedNote(
        legs=note.worst_of_legs(face, annuity, loss),
        leg_stderrs=tuple(errors.tolist()),
        tally=worth(note),
        fair_coupon=fair,
        endings=endings.after(len(note.dates) - len(called)),
        method=method,
    )


def risks(note: CouponTerms, model: Market, method: MonteCarlo) -> tuple[Risk, ...]:
    """Of each leg, and last of the whole note."""
    market = _rebased(note, model, method)
    parts = [*np.diag(_weights(note)), _weights(note)]
    if is_basket(market):
        found = worst_of.greeks(note, cast("Basket", market), method, parts)
    else:
        per_unit = START / note.discounted(model)[1]
        found = one_path.greeks(note, cast("Share", market), method, parts, per_unit)
    return tuple(map(SimulatedRisk.of, found))


def share_risks(note: CouponTerms, basket: Basket, method: MonteCarlo) -> BasketGreeks:
    market = _rebased(note, basket, method)
    if not is_basket(market):
        raise InputError(f"basket must be Basket(...), not {shown(basket)}.")
    trade = worst_of.trade(note, cast("Basket", market), method)
    return BasketGreeks.of(sensitivities.one_by_one(trade, method, _weights(note)))


def _weights(note: CouponTerms) -> Array:
    """Of the face, the annuity and the loss in the note's value."""
    return FACE * np.array([1.0, note.coupon, -1 / note.put_strike])


def _rebased(note: CouponTerms, model: Market, method: MonteCarlo) -> Market:
    """Every share starts at `START`, and the issuer's spread is in the discounting.

    One share at constant vol becomes a basket, whose search for a touch needs few steps.
    """
    if not isinstance(method, MonteCarlo):
        raise InputError(f"method must be MonteCarlo(...), not {shown(method)}.")
    given = shares_of(note, model)
    shares = [
        with_spread(replace(share, spot=START * (share.spot / start)), note.issuer_spread)
        for share, start in zip(given, note.starts(given), strict=True)
    ]
    if not dynamics_of(shares[0]).is_exact:
        return shares[0]
    flat = cast("list[BlackScholes]", shares)
    return Basket(shares=flat, correlation=getattr(model, "correlation", 1.0))


@lru_cache(maxsize=8)
def _groups(note: CouponTerms, market: Market, method: MonteCarlo) -> tuple[Array, float, float]:
    """The rows by group, the control's mean, and `unmet`. The control is the shares' mean put."""
    put = Vanilla(right="put", strike=START * note.put_strike, expiry=note.time_left)
    known = float(np.mean([price(put, share).value for share in shares_of(note, market)])) / START
    if not is_basket(market):
        share = cast("Share", market)
        return one_path.means(note, share, method), known, one_path.unmet(note, method)
    trade = worst_of.trade(note, cast("Basket", market), method)
    trade.check_work(method)
    return trade.means(method), known, trade.unmet(method)
