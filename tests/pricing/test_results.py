import copy
import pickle
from dataclasses import astuple, replace
from types import SimpleNamespace

import numpy as np
import pytest

from pricing import (
    Binomial,
    FiniteDifference,
    Formula,
    Greeks,
    Heston,
    MonteCarlo,
    Price,
    Quadrature,
    Touch,
    UnsupportedError,
    greeks,
    price,
)
from pricing.methods.engines import Engine
from pricing.methods.finite_difference import engine as grid
from pricing.methods.finite_difference.heston import refinement
from pricing.methods.formula import single_barrier
from pricing.methods.monte_carlo import engine as simulation
from tests.cases import market, option


def test_a_result_says_which_method_was_used():
    assert price(option(), market()).method == greeks(option(), market()).method == Formula()
    assert price(option(fixings=4), market(vol=[0.1, 0.2])).method == Quadrature()
    assert price(option(), market(), Binomial(steps=9)).method == Binomial(steps=9)


def test_a_price_rounds_as_its_value_does():
    assert (round(price(option(), market()), 2), round(price(option(), market()))) == (1.18, 1)
    assert round(price(option(), market(spot=[100, 120])), 2).tolist() == [1.18, 0]


def test_the_method_is_no_part_of_the_figures():
    found, slopes = price(option(), market()), greeks(option(), market())
    assert found == Price(value=found.value) and astuple(found) == (found.value, None)
    assert slopes == Greeks(**vars(slopes)) and len(astuple(slopes)) == 7
    simulated = Greeks(**vars(slopes), stderr=slopes, method=Formula())
    for twin in pickle.loads(pickle.dumps(simulated)), copy.deepcopy(simulated):
        assert (twin, twin.stderr, twin.method) == (slopes, slopes, Formula())


def test_a_method_that_gives_up_hands_on_to_the_next_unless_it_was_named(monkeypatch):
    def give_up(*_):
        raise UnsupportedError("The grid does not settle.")

    monkeypatch.setattr(grid, "price", give_up)
    windowed = option(window=(0.2, 0.6))
    assert price(windowed, market()).method == MonteCarlo()
    with pytest.raises(UnsupportedError, match="does not settle"):
        price(windowed, market(), FiniteDifference())
    with pytest.raises(UnsupportedError, match="if you name one: Trinomial, Binomial"):
        price(option(exercise="american"), market())


@pytest.fixture
def solves(monkeypatch):
    """Puts an engine that takes many spots at once in every method's place, and lists its calls."""
    calls = []

    def at_spots(contract, model, method, spots):
        calls.append(spots)
        found = single_barrier.greeks(contract, replace(model, spot=spots), Formula())
        return Greeks(**vars(found), stderr=found)

    engine = SimpleNamespace(
        greeks=lambda contract, model, method: at_spots(contract, model, method, model.spot),
        greeks_at_spots=at_spots,
        shares_a_solve=lambda contract, model, method: model.vol < 0.5,
    )
    monkeypatch.setattr(Engine, "module", property(lambda _: engine))
    return calls


def test_spots_share_a_solve_and_other_fields_do_not(solves):
    spots = np.array([110.0, 90, 100, 90])
    model = market(spot=spots[:, None], vol=[0.1, 0.3, 0.7])
    found = greeks(option(), model, Binomial())
    exact = single_barrier.greeks(option(), model, Formula())
    assert [np.size(each) for each in solves] == [3, 3, 1, 1, 1]
    assert found.gamma == pytest.approx(exact.gamma)
    assert found.stderr.vega == pytest.approx(exact.vega)


def test_the_limit_counts_solves(solves):
    spots = np.linspace(80, 119, 1_001)
    assert greeks(option(), market(spot=spots), Binomial()).delta.shape == (1_001,)
    with pytest.raises(UnsupportedError, match="1 to 1,000 solves, not these 1,001 elements"):
        greeks(option(), market(spot=spots, vol=0.7), Binomial())


def test_a_heston_touch_that_the_grid_cannot_settle_is_still_priced(monkeypatch):
    # Fewer grids and paths, only to save time.
    simulate = simulation.price
    monkeypatch.setattr(refinement, "LADDER", refinement.LADDER[:3])
    monkeypatch.setattr(
        simulation, "price", lambda *case: simulate(*case[:2], MonteCarlo(paths=10_000))
    )
    touch = Touch(kind="one-touch", direction="up", barrier=115, expiry=1)
    model = Heston(spot=100, rate=0.03, v0=0.04, theta=0.04, kappa=1.5, xi=1, rho=-0.9)
    found = price(touch, model)
    assert found.method == MonteCarlo()
    assert found.value == pytest.approx(0.145, abs=3 * found.stderr) and found.stderr < 0.004


def test_simulated_greeks_print_their_errors():
    exact = greeks(option(), market())
    simulated = Greeks(**vars(exact), stderr=exact)
    assert "stderr" not in repr(exact) and f"stderr={exact!r}" in repr(simulated)
    assert "±" not in f"{exact:.0f}" and f"{simulated:.0f}".endswith("volga 178 ± 178")
