"""An array of spots is one solve, and gives what each spot gives alone."""

from dataclasses import replace

import numpy as np
import pytest

from pricing import Dividend, FiniteDifference, Quadrature, Vanilla, greeks, price
from pricing.methods.finite_difference.solver import Solver
from tests.cases import market, option
from tests.smile_cases import heston, skewed
from tests.sweep import assert_close

GRID = FiniteDifference()
PUT = Vanilla(right="put", strike=100, expiry=1, exercise="american")
SPOTS = np.array([130, 60, 80, 80.9, 100, 119.9, 100, 120])


@pytest.mark.parametrize(
    ("contract", "model", "method", "tolerance"),
    [
        (option(rebate=2), market(), GRID, 1e-5),
        (option("down-and-in", "put", expiry=0.02), market(), GRID, 1e-5),
        (option(window=(0.01, 0.5)), market(), GRID, 5e-5),
        (option("down-and-out"), market(dividends=[Dividend(time=0.003, cash=2)]), GRID, 5e-5),
        (option(rebate=1), market(vol=0), GRID, 1e-12),
        (option(), skewed(), GRID, 1e-12),
        (PUT, market(), GRID, 5e-5),
        (PUT, market(), Quadrature(), 1e-12),
        (option(fixings=12, rebate=1), market(), Quadrature(), 1e-10),
        (option(fixings=12), market(vol=1e-3), Quadrature(), 1e-10),
        (option("down-and-in", "put"), heston(), GRID, 1e-3),
    ],
)
def test_each_spot_agrees_with_its_own_solve(contract, model, method, tolerance):
    together = price(contract, replace(model, spot=SPOTS), method).value
    alone = [price(contract, replace(model, spot=spot), method).value for spot in SPOTS[:6]]
    assert together[:6] == pytest.approx(alone, abs=tolerance)


@pytest.mark.parametrize(
    ("contract", "method"),
    [(option(rebate=2), GRID), (PUT, GRID), (PUT, None), (option(fixings=12), None)],
)
def test_and_so_do_its_greeks(contract, method):
    together = greeks(contract, market(spot=SPOTS), method)
    for index in 0, 3, 5:
        model = market(spot=SPOTS[index])
        found = replace(together, **{name: row[index] for name, row in vars(together).items()})
        assert_close(found, greeks(contract, model, method), contract, model, 2e-3, 1e-2)


def test_thousands_of_spots_take_one_pair_of_grids(monkeypatch):
    solves, solve = [], Solver.solve
    monkeypatch.setattr(Solver, "solve", lambda self: solves.append(self) or solve(self))
    model = market(spot=np.linspace(50, 150, 3_000))
    assert price(option(), model, GRID).value == pytest.approx(
        price(option(), model).value, abs=2e-5
    )
    assert len(solves) == 2


def test_spots_of_every_size():
    model = market(spot=np.geomspace(1e-6, 1e9, 16))
    vanilla = option().vanilla
    exact = price(vanilla, model).value
    assert price(vanilla, model, GRID).value == pytest.approx(exact, rel=1e-6, abs=1e-5)
