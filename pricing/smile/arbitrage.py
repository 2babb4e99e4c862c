"""Trades in quoted calls that pay today and can never lose. No fitted surface is involved."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Literal, NamedTuple

import numpy as np

from pricing.contracts import Vanilla
from pricing.fields import Array
from pricing.models import BlackScholes
from pricing.valuation import price

_ROUNDING = 1e-9  # of the forward


@dataclass(frozen=True, kw_only=True)
class Arbitrage:
    """A quote that is too high beside its neighbours, as listed by `QuoteFit.arbitrage`.

    kind: "call spread", "put spread", "butterfly" or "calendar spread".
    sell: the position of that quote among those given, counted from 0.
    buy: the positions of the quotes that cover it.
    profit: what the trade pays today, for one option sold, before any bid-ask spread.

    >>> fit = fit_quotes(spot=100, strikes=[95, 100, 105], expiries=1, vols=[0.2, 0.22, 0.2])
    >>> [(each.kind, each.sell, each.buy) for each in fit.arbitrage]
    [('butterfly', 1, (0, 2))]
    """

    kind: Literal["call spread", "put spread", "butterfly", "calendar spread"]
    sell: int
    buy: tuple[int, ...]
    profit: float


class _Smile(NamedTuple):
    """One expiry's calls by rising strike. Both are shares of the forward."""

    positions: list[int]
    strikes: Array
    calls: Array
    unit: float  # today's value of the forward


def find_arbitrage(
    moneyness: Array, expiries: Array, vols: Array, units: Array
) -> tuple[Arbitrage, ...]:
    """The most profitable first. Of quotes with one strike and expiry, the first is used."""
    strikes = np.exp(moneyness)
    option = Vanilla(right="call", strike=strikes, expiry=expiries)
    calls = price(option, BlackScholes(spot=1.0, vol=vols)).value
    smiles = []
    for expiry in np.unique(expiries):
        at = np.flatnonzero(expiries == expiry)
        at = at[np.unique(strikes[at], return_index=True)[1]]
        smiles.append(_Smile(at.tolist(), strikes[at], calls[at], float(units[at[0]])))
    found = [each for smile in smiles for each in _across_strikes(smile)]
    found += [each for pair in combinations(smiles, 2) for each in _across_time(*pair)]
    best = {(each.kind, each.sell): each for each in sorted(found, key=lambda each: each.profit)}
    return tuple(sorted(best.values(), key=lambda each: -each.profit))


def _across_strikes(smile: _Smile) -> Iterator[Arbitrage]:
    at, strikes, calls, unit = smile
    rises, gaps = np.diff(calls), np.diff(strikes)
    for i in np.flatnonzero(rises > _ROUNDING):
        profit = float(unit * rises[i])
        yield Arbitrage(kind="call spread", sell=at[i + 1], buy=(at[i],), profit=profit)
    for i in np.flatnonzero(-rises - gaps > _ROUNDING):
        profit = float(unit * (-rises[i] - gaps[i]))
        yield Arbitrage(kind="put spread", sell=at[i], buy=(at[i + 1],), profit=profit)
    above_chord = rises[:-1] - (rises[:-1] + rises[1:]) * gaps[:-1] / (gaps[:-1] + gaps[1:])
    for i in np.flatnonzero(above_chord > _ROUNDING):
        profit = float(unit * above_chord[i])
        yield Arbitrage(kind="butterfly", sell=at[i + 1], buy=(at[i], at[i + 2]), profit=profit)


def _across_time(early: _Smile, late: _Smile) -> Iterator[Arbitrage]:
    """Two later calls cover one whose strike, against the forward, lies between theirs."""
    excess = early.calls - np.interp(early.strikes, late.strikes, late.calls, left=np.inf)
    for i in np.flatnonzero(excess > _ROUNDING):
        below = int(np.searchsorted(late.strikes, early.strikes[i], side="right")) - 1
        count = 1 if late.strikes[below] == early.strikes[i] else 2
        yield Arbitrage(
            kind="calendar spread",
            sell=early.positions[i],
            buy=tuple(late.positions[below : below + count]),
            profit=float(early.unit * excess[i]),
        )
