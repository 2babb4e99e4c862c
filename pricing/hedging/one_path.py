"""One path, date by date, with the hedge's P&L put down to its causes."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from pricing import fields
from pricing.contracts import Barrier
from pricing.errors import InputError
from pricing.fields import Array
from pricing.hedging.delta import positions, share_gain
from pricing.hedging.desk import Book, Desk, Option, owed_if_never_touched
from pricing.hedging.paths import Paths
from pricing.methods.formula import jet
from pricing.methods.formula.market import Market
from pricing.models import BlackScholes
from pricing.results import Greeks
from pricing.varying import varied

_MOST_HELD = 1e12  # shares


@dataclass(frozen=True)
class Replay:
    """What `replay` returns: an entry for each date, and one for a touch between two dates.

    times, spots, implied: years, prices and implied vols.
    values, deltas: the option's.
    positions: the shares held.
    touch: the index of the touch's entry, or None.
    pnl, unhedged_pnl: the seller's running totals, in money of the day of sale.
    explained: running totals that add up to `pnl`, under these names:

    - "delta": the move in spot times (shares held − delta), so zero for a fresh, uncapped hedge;
    - "gamma", "theta", "vega", "vanna", "volga": the short option's terms in Taylor's series;
    - "funding": interest and dividends;
    - "touch": the whole of the move that ends in the touch, which no series describes;
    - "costs";
    - "other": what the series leaves out.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> replay(option, model, observed(option, [100, 110, 121, 115])).touch
    2
    """

    times: Array
    spots: Array
    implied: Array
    values: Array
    deltas: Array
    positions: Array
    pnl: Array
    unhedged_pnl: Array
    explained: dict[str, Array]
    touch: int | None

    @property
    def premium(self) -> float:
        return float(self.values[0])

    @property
    def unwind(self) -> float:
        """Shares bought (or, if negative, sold) at the touch."""
        if not self.touch:
            return 0.0
        return float(self.positions[self.touch] - self.positions[self.touch - 1])


def replay(
    option: Option,
    model: BlackScholes,
    path: Paths,
    desk: Desk | None = None,
    *,
    held: object = None,
) -> Replay:
    """Sell an option and hedge it along one path, with the P&L explained. Returns a `Replay`.

    option: a European `Barrier` or `Vanilla`.
    model: the `BlackScholes` that the desk assumes.
    path: such as `paths.pick(3)` or `observed(...)`.
    desk: a `Desk`. None trades at every date, with no costs.
    held: the shares to hold over each step, in place of delta. They are closed out at a
        knock-out, and kept through a knock-in.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> replay(option, model, observed(option, [100, 104, 101, 108])).pnl.round(2)
    array([ 0.  , -0.51, -1.47, -5.71])
    """
    book = Book(option, model, Desk() if desk is None else desk)
    path = path.seen_by(option, model)
    if path.count != 1:
        raise InputError(f"path must hold one path, not {path.count:,}. Use paths.pick(index).")
    chosen = None if held is None else _chosen(book, path, held)
    path, rebalances = _with_touch_as_a_date(path, np.arange(path.steps) % book.desk.every == 0)
    times, spots = path.times, path.spots[:, 0]
    vols = np.full(times.size, model.vol) if path.implied is None else path.implied[:, 0]
    touch = int(path.touch_row[0])
    shares = positions(book, path, rebalances)[0][:, 0] if chosen is None else chosen
    values, greeks = _marks(book, times, spots, vols, touch)
    if book.has_fixings:
        values[0] = book.premium

    discount = model.discount(times)
    owed = values * discount
    if isinstance(option, Barrier) and option.knocks_out and touch <= path.steps:
        owed[touch:] = owed[touch]  # fixed from then on, whenever the rebate is paid
    hedge = shares[:-1] * share_gain(model, times[:-1], spots[:-1], times[1:], spots[1:])
    before_costs = hedge - np.diff(owed)

    move, vol_move = np.diff(spots), np.diff(vols)
    series = {
        "delta": (shares - greeks.delta)[:-1] * move,
        "gamma": -0.5 * greeks.gamma[:-1] * move**2,
        "theta": -greeks.theta[:-1] * np.diff(times),
        "vega": -greeks.vega[:-1] * vol_move,
        "vanna": -greeks.vanna[:-1] * move * vol_move,
        "volga": -0.5 * greeks.volga[:-1] * vol_move**2,
    }
    causes = {name: term * discount[1:] for name, term in series.items()}
    causes["funding"] = hedge - shares[:-1] * move * discount[1:] - values[:-1] * np.diff(discount)
    step = np.arange(1, times.size)
    is_over = (step > touch) & (isinstance(option, Barrier) and option.knocks_out)
    causes = {name: np.where((step == touch) | is_over, 0.0, x) for name, x in causes.items()}
    causes["touch"] = np.where(step == touch, before_costs, 0.0)
    other = before_costs - sum(causes.values())

    explained = {name: _running(term) for name, term in causes.items()}
    traded = np.abs(np.diff(shares, prepend=0.0)) * spots * discount
    explained |= {"costs": 0.0 - book.desk.cost * np.cumsum(traded), "other": _running(other)}
    return Replay(
        times=times,
        spots=spots,
        implied=vols,
        values=values,
        deltas=greeks.delta,
        positions=shares,
        pnl=_running(before_costs) + explained["costs"],
        unhedged_pnl=owed[0] - owed,
        explained=explained,
        touch=touch if touch <= path.steps else None,
    )


def _chosen(book: Book, path: Paths, held: object) -> Array:
    """The caller's positions, one for each entry of the replay."""
    given = fields.checked_number("held", held, at_least=-_MOST_HELD, at_most=_MOST_HELD)
    if np.shape(given) != (path.steps,):
        raise InputError(
            f"held must list the shares for each of the path's {path.steps:,} steps, "
            f"not shape {np.shape(given)}."
        )
    if book.desk.every != 1:
        raise InputError(f"every must be 1 when held is given, not {book.desk.every}.")
    shares, row = np.append(book.desk.limited(np.asarray(given)), 0.0), int(path.touch_row[0])
    if _touches_between_dates(path):
        shares = np.insert(shares, row, shares[row - 1])
    if isinstance(book.option, Barrier) and book.option.knocks_out:
        shares[row:] = 0.0
    return shares


def _touches_between_dates(path: Paths) -> bool:
    return bool(path.touched[0] and path.touch_time[0] != path.times[path.touch_row[0]])


def _running(steps: Array) -> Array:
    return np.concatenate([[0.0], np.cumsum(steps)]) + 0.0


def _with_touch_as_a_date(path: Paths, rebalances: Array) -> tuple[Paths, Array]:
    row = int(path.touch_row[0])
    if not _touches_between_dates(path):
        return path, rebalances
    implied = path.implied
    if implied is not None:
        implied = np.insert(implied, row, path.implied_at_touch(), axis=0)
    times = np.insert(path.times, row, path.touch_time[0])
    spots = np.insert(path.spots, row, path.touch_spot, axis=0)
    finer = replace(path, times=times, spots=spots, implied=implied)
    return finer, np.insert(rebalances, row, True)


def _marks(
    book: Book, times: Array, spots: Array, vols: Array, touch: int
) -> tuple[Array, Greeks[Array]]:
    option, rows = book.option, np.arange(times.size)
    model = varied(book.model, spot=spots, vol=vols)
    market = Market.with_derivatives(model, np.maximum(option.expiry - times, 0.0))
    marks = jet.where(rows >= touch, book.touched_value(market), book.live_value(market))
    values = np.maximum(jet.value_of(marks), np.zeros(times.size))
    if touch >= times.size:
        values[-1] = owed_if_never_touched(option, spots[-1])  # the real barrier decides
    elif isinstance(option, Barrier) and option.pays_rebate_at_hit:
        values[touch + 1 :] = 0.0
    greeks = {name: x + np.zeros(times.size) for name, x in vars(market.greeks(marks)).items()}
    return values, Greeks(**greeks)
