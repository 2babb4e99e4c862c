"""Greeks just before dividends, windows, exercise dates and fixings, against integrals."""

import math
from dataclasses import replace

import numpy as np
import pytest

from pricing import (
    Dividend,
    Quadrature,
    Vanilla,
    greeks,
    price,
)
from tests import one_date
from tests.sweep import (
    DAY,
    ENGINES,
    GRID,
    assert_close,
    cases,
    drawn,
    near_barrier,
    near_boundary,
    seeds,
)


@pytest.mark.parametrize("seed", seeds(6))
def test_just_before_a_dividend(seed):
    draw, model, expiry = drawn("dividend", seed)
    time = min(draw.choice([0.2, 1, 7]) * DAY, expiry / 2)
    paid = Dividend(time=time, cash=draw.uniform(1, 6), fraction=draw.choice([0, 0.01]))
    jitter = math.exp(model.vol * math.sqrt(time) * draw.uniform(-1.5, 1.5))
    if seed % 2:
        types = [("down-and-out", "put"), ("down-and-out", "call")]
        contract, _ = near_barrier(draw, model, expiry, types=types, rebates=[0])
        spot = max((contract.barrier + paid.cash) * jitter, contract.barrier + 0.1)
    else:
        contract = Vanilla(right="call", strike=100, expiry=expiry, exercise="american")
        model = replace(model, dividend_yield=model.rate / 4 * (seed % 4 == 2))
        held, spots = one_date.later(contract, model, time), np.arange(100.0, 300.0)
        spot = spots[np.argmax(spots - 100 > held(paid.price_after(spots)))] * jitter
    model = replace(model, spot=spot, dividends=[paid])
    wanted = one_date.differences(one_date.with_dividend, contract, model, move=4e-3, time=1e-6)
    assert_close(greeks(contract, model, GRID), wanted, contract, model, 4e-3, 1e-2)


@pytest.mark.parametrize(
    ("engine", "seed"), cases(grid=4, local_vol=0.5, heston=0.5, trinomial=1, binomial=0.5)
)
def test_in_a_window(engine, seed):
    draw, model, expiry = drawn("window", engine, seed)
    is_grid, opens_later = engine in ("grid", "local vol"), draw.uniform() < 0.6
    nearest = 0.02 if engine == "binomial" else 3e-3
    option, model = near_barrier(draw, model, expiry, nearest=nearest, rebates=[0, 2 * opens_later])
    date = expiry * draw.choice([0.004, 0.3, 0.99] if is_grid else [0.1, 0.5, 0.9])
    option = replace(option, window=(date, expiry) if opens_later else (0, date))
    if opens_later and draw.uniform() < 0.5:
        model = replace(model, spot=option.barrier**2 / model.spot)  # past the barrier, and alive
    wanted = one_date.differences(one_date.windowed, option, model, move=2e-3, time=1e-7)
    disguise, method, slack = ENGINES[engine]
    found = greeks(option, disguise(model), method)
    assert_close(found, wanted, option, model, 4e-3 * slack, 1e-2 * slack)


@pytest.mark.parametrize(
    ("engine", "seed"), cases(grid=4, local_vol=0.5, heston=0.5, trinomial=1, binomial=0.5)
)
def test_before_an_exercise_date(engine, seed):
    draw, model, expiry = drawn("bermudan", engine, seed)
    date = expiry * draw.choice(
        [0.004, 0.3, 0.9] if engine in ("grid", "local vol") else [0.1, 0.5]
    )
    contract, model = near_boundary(draw, model, expiry, nearest=0.1)
    if seed % 2:
        types = [("up-and-out", "call"), ("down-and-out", "put"), ("up-and-out", "put")]
        contract, model = near_barrier(draw, model, expiry, nearest=0.02, types=types, rebates=[0])
    contract = replace(contract, exercise="bermudan", exercise_dates=(date,))
    wanted = one_date.differences(one_date.bermudan, contract, model, move=4e-3, time=1e-7)
    disguise, method, slack = ENGINES[engine]
    found = greeks(contract, disguise(model), method)
    assert_close(found, wanted, contract, model, 4e-3 * slack, 1e-2 * slack)


@pytest.mark.parametrize("seed", seeds(4))
def test_just_before_a_fixing(seed):
    draw, model, expiry = drawn("fixing", seed)
    option, model = near_barrier(draw, model, expiry)
    times = np.cumsum([draw.choice([0.003, 0.1]), *draw.uniform(0.02, 0.2, 4)])
    option = replace(option, fixings=(*times * expiry, expiry)[: 5 + seed % 2])
    model = replace(model, spot=draw.choice([model.spot, option.barrier**2 / model.spot]))
    wanted = one_date.differences(
        lambda *trade: price(*trade).value, option, model, move=2e-3, time=1e-7
    )
    assert_close(greeks(option, model, Quadrature()), wanted, option, model, 1e-3)
    assert_close(greeks(option, model, GRID), wanted, option, model, 4e-3, 1e-2)
