from dataclasses import replace

import numpy as np
import pytest

from pricing import (
    SSVI,
    Dividend,
    DoubleBarrier,
    DoubleTouch,
    FiniteDifference,
    LocalVol,
    UnsupportedError,
    greeks,
    price,
)
from tests.cases import market, option

GRID = FiniteDifference()
LEVELS = {"lower": 80, "upper": 120, "expiry": 1}
OUT = DoubleBarrier(kind="knock-out", right="call", strike=100, **LEVELS)
CORRIDORS = [
    OUT,
    replace(OUT, kind="knock-in", right="put", strike=70),
    replace(OUT, kind="knock-in", lower=99, upper=101),
    DoubleTouch(kind="no-touch", **LEVELS),
    DoubleTouch(kind="one-touch", **LEVELS),
    DoubleTouch(kind="lower-first", pay_at="hit", **LEVELS),
    DoubleTouch(kind="upper-first", **LEVELS | {"lower": 1}),
]
SMILE = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
PAYING = market(dividends=[Dividend(time=0.4, cash=4)])


@pytest.mark.parametrize("contract", CORRIDORS)
def test_the_grid_matches_the_formula_inside_and_on_both_sides(contract):
    model = market(spot=np.array([75, 80, 80.01, 100, 119.9, 120, 125]), dividend_yield=0.02)
    assert price(contract, model, GRID).value == pytest.approx(
        price(contract, model).value, abs=3e-5
    )
    found = greeks(contract, model, GRID)
    for name, wanted in vars(greeks(contract, model)).items():
        slack = 1e-3 * np.abs(wanted).max() + 1e-6
        assert getattr(found, name) == pytest.approx(wanted, abs=slack), name


@pytest.mark.parametrize("model", [SMILE, PAYING], ids=["smile", "dividend"])
def test_corridors_add_up_and_reduce_to_one_barrier(model):
    def value(contract):
        return price(contract, model).value

    bets = [DoubleTouch(kind=kind, **LEVELS) for kind in ("no-touch", "lower-first", "upper-first")]
    assert sum(map(value, bets)) == pytest.approx(model.discount(1), abs=1e-6)
    both = value(OUT) + value(replace(OUT, kind="knock-in"))
    assert both == pytest.approx(value(OUT.vanilla), abs=1e-4)
    assert value(replace(OUT, lower=8)) == pytest.approx(value(option()), abs=1e-4)


def test_a_drop_through_the_lower_barrier_is_a_touch_of_it():
    bet = DoubleTouch(kind="lower-first", **LEVELS)
    crash = market(dividends=[Dividend(time=1e-3, cash=30)])
    assert price(bet, crash).value == pytest.approx(crash.discount(1), abs=1e-6)


def test_a_corridor_too_narrow_for_cells_is_refused():
    with pytest.raises(UnsupportedError, match="corridor narrower than"):
        price(replace(OUT, lower=100 - 1e-9, upper=100 + 1e-9), market(), GRID)
