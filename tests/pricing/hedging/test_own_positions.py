"""`replay(held=...)`, against a bank account kept step by step."""

import math

import numpy as np
import pytest

from pricing import InputError
from pricing.hedging import Desk, replay, simulate
from tests.cases import EIGHT_TYPES, market, option

MODEL = market(dividend_yield=0.02)
STEPS = 6


def bank_account(sold, path, held, premium, cost):
    """The seller's cash at expiry, discounted. Dividends buy more shares."""
    times, spots, touch = path.times, path.spots[:, 0], path.touch_time[0]
    trades = list(zip(times, spots, [*held, 0.0], strict=True))
    is_dead = path.touched[0] and sold.knocks_out
    if is_dead:
        trades = [*(each for each in trades if each[0] < touch), (touch, path.touch_spot[0], 0.0)]
    elif path.touched[0]:
        kept = held[np.searchsorted(times, touch) - 1]
        trades = sorted([*trades, (touch, path.touch_spot[0], kept)])
    cash, position, then = premium, 0.0, 0.0
    for now, spot, wanted in trades:
        cash *= math.exp(MODEL.rate * (now - then))
        grown = position * math.exp(MODEL.dividend_yield * (now - then))
        cash -= (wanted - grown) * spot + cost * abs(wanted - position) * spot
        position, then = wanted, now
    pays = path.touched[0] != sold.knocks_out
    cash -= sold.vanilla.payoff(spots[-1]) if pays else sold.rebate
    return cash * math.exp(-MODEL.rate * then)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_any_positions_make_what_the_bank_account_says(kind, right):
    sold, draw = option(kind, right, rebate=3.0), np.random.default_rng(1)
    paths = simulate(sold, MODEL, paths=40, steps=STEPS, seed=2)
    for index in (*np.flatnonzero(paths.touched)[:2], *np.flatnonzero(~paths.touched)[:2]):
        path, held = paths.pick(index), draw.uniform(-3, 3, STEPS)
        found = replay(sold, MODEL, path, Desk(cost=0.002, cap=2), held=held)
        expected = bank_account(sold, path, held.clip(-2, 2), found.premium, 0.002)
        assert found.pnl[-1] == pytest.approx(expected, abs=1e-10)
        assert sum(found.explained.values()) == pytest.approx(found.pnl, abs=1e-10)


@pytest.mark.parametrize(
    ("held", "desk", "message"),
    [
        ([1, 2], Desk(), "each of the path's 6 steps"),
        (0.5, Desk(), "each of the path's 6 steps"),
        ([math.nan] * STEPS, Desk(), "held must be a finite number"),
        ([0] * STEPS, Desk(every=2), "every must be 1"),
    ],
)
def test_positions_that_do_not_fit_are_refused(held, desk, message):
    path = simulate(option(), MODEL, paths=1, steps=STEPS)
    with pytest.raises(InputError, match=message):
        replay(option(), MODEL, path, desk, held=held)
