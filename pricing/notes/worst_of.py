"""Reverse convertibles and autocallables on the worst of several shares, by simulation."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from pricing.baskets import BasketGreeks
from pricing.contracts import Vanilla
from pricing.errors import InputError
from pricing.fields import Array, shown
from pricing.methods import MonteCarlo
from pricing.methods.formula.european import european_price
from pricing.methods.monte_carlo.basket import sensitivities
from pricing.methods.monte_carlo.basket.block import Block, Market
from pricing.methods.monte_carlo.basket.motion import Motion
from pricing.methods.monte_carlo.basket.search import Search
from pricing.methods.monte_carlo.basket.timeline import Timeline
from pricing.methods.monte_carlo.basket.trade import Trade
from pricing.methods.monte_carlo.estimator import Tally, paths_per_group
from pricing.models import Basket, BlackScholes
from pricing.notes.coupon_terms import CouponTerms
from pricing.notes.endings import Endings
from pricing.notes.legs import FACE, Leg, Risk, SimulatedRisk
from pricing.notes.markets import as_basket
from pricing.notes.note import MAX_TERM
from pricing.results import Price

START = 100.0  # at which every share is quoted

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


def simulated(note: CouponTerms, model: BlackScholes | Basket, method: MonteCarlo) -> SimulatedNote:
    basket = _rebased(note, model, method)
    rows, known, unmet = _groups(note.with_term(0.0), basket, method)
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
    mean_loss = max(loss, 0.0) / (note.put_strike * float(basket.discount(note.expiry)))
    errors = np.abs(_weights(note)) * np.array([unit.stderr for unit in units])
    return SimulatedNote(
        legs=note.worst_of_legs(face, annuity, loss),
        leg_stderrs=tuple(errors.tolist()),
        tally=worth(note),
        fair_coupon=fair,
        endings=Endings(called, float(rows[_LOSS_CHANCE].mean()), mean_loss, coupons),
        method=method,
    )


def risks(note: CouponTerms, model: BlackScholes | Basket, method: MonteCarlo) -> tuple[Risk, ...]:
    """Of each leg, and last of the whole note."""
    trade = _trade(note, _rebased(note, model, method), method)
    stencils, found = sensitivities.in_parallel(trade, method, Risk._fields)

    def risk(weights: Array) -> Risk:
        unmet = trade.unmet(method) * bool(weights[-1])  # of the put
        tallies = ((name, Tally(weights @ found[name], unmet=unmet)) for name in Risk._fields)
        return SimulatedRisk.of([stencils.price(name, tally) for name, tally in tallies])

    return tuple(map(risk, [*np.diag(_weights(note)), _weights(note)]))


def share_risks(note: CouponTerms, basket: Basket, method: MonteCarlo) -> BasketGreeks:
    trade = _trade(note, _rebased(note, basket, method), method)
    return BasketGreeks.of(sensitivities.one_by_one(trade, method, _weights(note)))


def _weights(note: CouponTerms) -> Array:
    """Of the face, the annuity and the loss in the note's value."""
    return FACE * np.array([1.0, note.coupon, -1 / note.put_strike])


def _rebased(note: CouponTerms, model: BlackScholes | Basket, method: MonteCarlo) -> Basket:
    if not isinstance(method, MonteCarlo):
        raise InputError(f"method must be MonteCarlo(...), not {shown(method)}.")
    basket = as_basket(note, model)
    return replace(basket, shares=[replace(share, spot=START) for share in basket.shares])


@lru_cache(maxsize=8)
def _groups(note: CouponTerms, basket: Basket, method: MonteCarlo) -> tuple[Array, float, float]:
    """The rows by group, the control's mean, and `unmet`. The control is the shares' mean put."""
    trade = _trade(note, basket, method)
    trade.check_work(method)
    put = Vanilla(right="put", strike=START * note.put_strike, expiry=note.expiry)
    known = np.mean([european_price(put, share) for share in basket.shares]) / START
    return trade.means(method), float(known), trade.unmet(method)


def _trade(note: CouponTerms, basket: Basket, method: MonteCarlo) -> Trade:
    search, count = Search(START * note.barrier), len(note.dates)
    fixings = np.linspace(0.0, note.expiry, (note.fixings or 0) + 1)[1:]
    # Dates are taken from the fixings, or made like them, so that rounding cannot part the two.
    dates = np.linspace(0.0, note.expiry, count + 1)[1:]
    if note.knock_in == "daily":
        dates = fixings.reshape(count, -1)[:, -1]
    today = Timeline.of(dates, method, fixings=fixings, window=(0.0, note.expiry))
    reviews = np.maximum(np.searchsorted(today.times[today.knots], dates), 1)

    def paid(block: Block, market: Market, is_full: bool) -> Array:
        times, logs, rate = block.times(market), block.log_prices(market), market.motion.rate
        levels = np.exp(np.minimum(logs.min(axis=1)[reviews] - math.log(START), 100.0))
        found = note.payments_on(levels, rate, times[reviews])
        loses = np.isfinite(block.touches(market, logs, found.loss > 0))
        legs = found.face, found.annuity, found.loss * loses
        if not is_full:
            return np.array(legs)
        finals = np.exp(np.minimum(logs[-1] - math.log(START), math.log(note.put_strike)))
        control = (note.put_strike - finals.mean(axis=0)) * math.exp(-rate * times[-1])
        return np.vstack((*legs, control, loses, found.called, found.coupons))

    size = FACE * abs(1 - note.barrier / note.put_strike)
    return Trade(Motion.of(basket), today, search, paid, float(dates[0]), size)
