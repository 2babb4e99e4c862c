"""Delta hedging a short option, on every path at once.

The desk sells one option, holds delta shares, and borrows or lends the rest. All amounts are in
money of the day of sale, so with no costs and no gaps a path's P&L is

    premium + Σ shares × (discounted gain of one share) − discounted payout.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from pricing.contracts import Barrier
from pricing.fields import Array, Numeric
from pricing.hedging.deltas import deltas_where, exact_deltas
from pricing.hedging.desk import Book, Desk, Option, owed_if_never_touched, owed_once_touched
from pricing.hedging.paths import Paths
from pricing.models import BlackScholes


@dataclass(frozen=True)
class Outcomes:
    """What `delta_hedge` returns. Arrays have an entry for each path, in money of the day of sale.

    premium: the price at which the option was sold.
    pnl: the seller's profit, after costs.
    costs, payout: what the seller paid to trade, and to the holder.
    largest_position: in shares, long or short.
    touched: whether the barrier was touched.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> paths = simulate(option, model, paths=100, steps=50)
    >>> found = delta_hedge(option, model, paths)
    >>> round(found.premium, 4), found.pnl.shape
    (1.1761, (100,))
    """

    premium: float
    pnl: Array
    costs: Array
    payout: Array
    largest_position: Array
    touched: Array

    @property
    def unhedged_pnl(self) -> Array:
        return self.premium - self.payout


def delta_hedge(
    option: Option, model: BlackScholes, paths: Paths, desk: Desk | None = None
) -> Outcomes:
    """Sell an option at its model value and hedge it along each path. Returns `Outcomes`.

    option: a European `Barrier` or `Vanilla`.
    model: the `BlackScholes` that the desk assumes.
    paths: from `simulate` or `observed`.
    desk: a `Desk`. None trades at every date, with no costs.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> paths = simulate(option, model, paths=100, steps=50)
    >>> delta_hedge(option, model, paths, Desk(cost=0.0005)).pnl.shape
    (100,)
    """
    book = Book(option, model, Desk() if desk is None else desk)
    paths = paths.seen_by(option, model)
    times, spots = paths.times, paths.spots
    held, held_at_touch = positions(book, paths, np.arange(paths.steps) % book.desk.every == 0)

    gains = held[:-1] * share_gain(model, times[:-1, None], spots[:-1], times[1:, None], spots[1:])
    trades = np.diff(held, axis=0, prepend=0.0)

    # The touch cuts one step in two, with a trade in the middle.
    hit = np.flatnonzero(paths.touched & (paths.touch_row > 0))
    row, when, fill = paths.touch_row[hit], paths.touch_time[hit], paths.touch_spot[hit]
    before, after = held[row - 1, hit], held_at_touch[hit]
    gains[row - 1, hit] = before * share_gain(
        model, times[row - 1], spots[row - 1, hit], when, fill
    ) + after * share_gain(model, when, fill, times[row], spots[row, hit])
    trades[row, hit] = held[row, hit] - after
    turnover = model.discount(times) @ (np.abs(trades) * spots)
    turnover[hit] += np.abs(after - before) * fill * model.discount(when)

    costs, payout = book.desk.cost * turnover, _payout(book, paths)
    return Outcomes(
        premium=book.premium,
        pnl=book.premium + gains.sum(axis=0) - payout - costs,
        costs=costs,
        payout=payout,
        largest_position=np.maximum(np.abs(held).max(axis=0), np.abs(held_at_touch)),
        touched=paths.touched,
    )


def share_gain(
    model: BlackScholes, start: Numeric, bought: Numeric, end: Numeric, sold: Numeric
) -> Numeric:
    """The discounted gain from one share bought with borrowed money, with its dividends."""
    kept = model.discount(end) * np.exp(model.dividend_yield * (end - start))
    return sold * kept - bought * model.discount(start)


def positions(book: Book, paths: Paths, rebalances: Array) -> tuple[Array, Array]:
    """Shares held after trading at each date, and after trading at the touch.

    `rebalances` marks the dates before expiry at which the desk trades. It closes out at expiry.
    """
    rows = np.flatnonzero(rebalances & (paths.times[:-1] < book.option.expiry))
    held, at_touch = np.zeros(paths.spots.shape), np.zeros(paths.count)
    if not rows.size:
        return held, at_touch
    spots, times = paths.spots[rows], paths.times[rows]
    vols = book.model.vol if paths.implied is None else paths.implied[rows]
    done = (rows[:, None] >= paths.touch_row) | book.is_past_booked_barrier(spots, vols)
    target = deltas_where(~done, book, book.live_value, spots, vols, times)

    if isinstance(book.option, Barrier) and not book.option.knocks_out:
        target += deltas_where(done, book, book.touched_value, spots, vols, times)
        hit = np.flatnonzero(paths.touched & (paths.touch_time < book.option.expiry))
        vol = book.model.vol if paths.implied is None else paths.implied_at_touch()[hit]
        at_touch[hit] = book.desk.limited(
            exact_deltas(
                book, book.touched_value, paths.touch_spot[hit], vol, paths.touch_time[hit]
            )
        )

    dates = np.arange(paths.steps)
    latest = np.searchsorted(rows, dates, side="right") - 1
    held[:-1] = book.desk.limited(target)[latest]
    if rows.size < paths.steps:
        since_touch = (dates[:, None] >= paths.touch_row) & (rows[latest, None] < paths.touch_row)
        np.copyto(held[:-1], at_touch, where=since_touch)
    return held, at_touch


def _payout(book: Book, paths: Paths) -> Array:
    option, model, final = book.option, book.model, paths.spots[-1]
    paid = owed_if_never_touched(option, final) * model.discount(option.expiry)
    if not isinstance(option, Barrier):
        return paid
    when = paths.touch_time if option.pays_rebate_at_hit else option.expiry
    owed = owed_once_touched(option, book.market(final, model.vol, when))
    return np.where(paths.touched, owed * model.discount(when), paid)
