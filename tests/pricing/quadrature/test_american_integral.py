import math
from dataclasses import replace

import numpy as np
import pytest
import QuantLib as ql

from benchmarks import peer
from pricing import Dividend, FiniteDifference, Quadrature, UnsupportedError, Vanilla, greeks, price
from pricing.methods.quadrature import boundary
from pricing.valuation import applicable_methods
from tests.cases import GREEKS, market

PUT = Vanilla(right="put", strike=100, expiry=1, exercise="american")


def test_worked_example():
    found = price(PUT, market())
    assert (found.value, found.method) == (pytest.approx(6.090371, abs=1e-6), Quadrature())


@pytest.mark.parametrize("seed", range(20))
def test_matches_quantlib(seed):
    draw = np.random.default_rng(seed)
    rate = draw.choice([1e-4, draw.uniform(0, 0.15)])
    rates = rate, draw.choice([0, -0.03, rate, 1.05 * rate, draw.uniform(0, 0.2)])
    right = ("put", "call")[seed % 2]
    vanilla = replace(PUT, right=right, expiry=draw.choice([1, 30, 365, 3650]) / 365)
    model = market(spot=draw.uniform(80, 120), vol=draw.uniform(0.08, 1))
    model = replace(model, rate=rates[seed % 2], dividend_yield=rates[1 - seed % 2])
    theirs = ql.VanillaOption(*peer.terms(vanilla))
    scheme = ql.QdFpAmericanEngine.highPrecisionScheme()
    theirs.setPricingEngine(ql.QdFpAmericanEngine(peer.process(model), scheme))
    assert price(vanilla, model, Quadrature()).value == pytest.approx(theirs.NPV(), abs=1e-5)


def test_past_the_boundary_it_is_the_payoff():
    assert price(PUT, market(spot=80.8)).value == 100 - 80.8
    assert vars(greeks(PUT, market(spot=80.8))) == dict.fromkeys(GREEKS, 0) | {"delta": -1}


@pytest.mark.parametrize(
    ("contract", "model", "message"),
    [
        (PUT, market(rate=-0.01, dividend_yield=-0.05), "two exercise boundaries"),
        (PUT, market(dividends=[Dividend(time=0.5, cash=1)]), "discrete dividends"),
        (PUT, market(vol=0), "no vol"),
        (PUT, market(vol=0.002), "so strong a drift"),
        (replace(PUT, exercise="european"), market(), "no exercise boundary"),
        (replace(PUT, expiry=math.inf), market(), "perpetual"),
    ],
)
def test_refusals_name_the_term_and_another_method_applies(contract, model, message):
    with pytest.raises(UnsupportedError, match=message):
        price(contract, model, Quadrature())
    assert applicable_methods(contract, model)


def test_the_grid_answers_if_no_boundary_is_found(monkeypatch):
    monkeypatch.setattr(boundary, "_MAX_ROUNDS", 1)
    assert price(PUT, market()).method == FiniteDifference()
