"""The accounts of a round as far as it has been played. Nothing later than today leaves here."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from barrier_lab.topics.delta_hedge.play.markets import DAYS, EXPIRY, SOLD, Market
from pricing import Array, Barrier, price, varied
from pricing.hedging import replay


@dataclass(frozen=True)
class Game:
    """Arrays run from the sale to today, or to the touch. Amounts are for all the options sold."""

    market: Market
    days: Array
    spots: Array
    owed: Array
    deltas: Array  # to the nearest unit: the model hedge
    held: Array  # one for each day played
    pnl: Array
    model_pnl: Array
    unhedged_pnl: Array
    is_over: bool
    is_knocked_out: bool

    @property
    def played(self) -> int:
        return self.held.size

    @property
    def bets(self) -> Array:
        """What each day's departure from the model hedge made."""
        return (self.held - self.deltas[:-1]) * np.diff(self.spots) * self.market.lot

    @property
    def daily_move(self) -> float:
        """One standard deviation of spot over a day, by the model."""
        return float(self.spots[-1] * self.market.model.vol * np.sqrt(EXPIRY / DAYS))

    def tomorrow(self, spots: Array) -> tuple[Array, Array]:
        """For each next close: the day's P&L with no hedge, and that of each unit held."""
        market = self.market
        option = replace(market.option, expiry=EXPIRY * (DAYS - self.played - 1) / DAYS)
        values = price(option, varied(market.model, spot=spots)).value
        if isinstance(option, Barrier) and not market.gap:  # the hedge is closed on the barrier
            spots = np.where(option.is_breached(spots), option.barrier, spots)
        return self.owed[-1] - SOLD * market.lot * values, market.lot * (spots - self.spots[-1])


def play(market: Market, held: Sequence[int]) -> Game:
    """Decisions that come after the end of the round are ignored."""
    size, sale = SOLD * market.lot, (market.option, market.model, market.path)

    def pnl_with(units: Sequence[int] | Array) -> Array:
        padded = np.pad(np.asarray(units, dtype=float), (0, DAYS - len(units)))
        return size * replay(*sale, held=padded / SOLD).pnl[known]

    whole = replay(*sale)
    last = whole.touch or DAYS
    played = min(len(held), last)
    known = slice(played + 1)
    deltas = np.rint(SOLD * whole.deltas[known]) + 0.0
    return Game(
        market=market,
        days=whole.times[known] * DAYS / EXPIRY,
        spots=whole.spots[known],
        owed=size * whole.values[known],
        deltas=deltas,
        held=np.array(held[:played], dtype=float),
        pnl=pnl_with(held[:played]),
        model_pnl=pnl_with(deltas[:played]),
        unhedged_pnl=size * whole.unhedged_pnl[known],
        is_over=played == last,
        is_knocked_out=played == whole.touch,
    )


def coin_tosses(bets: Array) -> Array:
    """Every total that the bets could make if each were as likely won as lost."""
    totals = np.zeros(1)
    for bet in bets[bets != 0]:
        totals = np.concatenate([totals + bet, totals - bet])
    return totals
