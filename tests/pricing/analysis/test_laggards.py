from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import multivariate_normal

from pricing import Basket, MonteCarlo, Vanilla, WorstOf, basket_greeks, greeks
from pricing.analysis import worst_put_deltas
from tests.cases import market

MODEL = market(vol=0.3, dividend_yield=0.02)
PUT = Vanilla(right="put", strike=100, expiry=0.5)


@pytest.mark.parametrize("correlation", [0, 0.01, 0.5, 0.99])
@pytest.mark.parametrize("spots", [(78, 80), (110, 95), (100, 100)])
def test_two_shares_have_the_bivariate_normal_delta(correlation, spots):
    deviation = 0.3 * np.sqrt(0.5)
    apart, link = deviation * np.sqrt(2 - 2 * correlation), np.sqrt((1 - correlation) / 2)
    d1 = (np.log(spots[0] / 100) + 0.03 * 0.5) / deviation + deviation / 2
    lead = np.log(spots[1] / spots[0]) / apart - apart / 2
    chance = multivariate_normal(cov=[[1, link], [link, 1]]).cdf([-d1, lead])
    found = worst_put_deltas(np.array(spots, dtype=float), 100, 0.5, MODEL, correlation)
    assert found[0] == pytest.approx(-np.exp(-0.01) * chance, abs=1e-4)


def test_three_shares_agree_with_simulation():
    spots = np.array([88.0, 92.0, 105.0])
    basket = Basket(shares=[replace(MODEL, spot=spot) for spot in spots], correlation=0.4)
    simulated = basket_greeks(WorstOf(option=PUT), basket, MonteCarlo(paths=40_000))
    found = worst_put_deltas(spots, 100, 0.5, MODEL, 0.4)
    assert np.all(np.abs(found - simulated.delta) < 4 * simulated.stderr.delta)


def test_shares_that_move_as_one_leave_the_hedge_to_the_lowest_and_split_a_tie():
    alone = greeks(PUT, replace(MODEL, spot=80)).delta
    found = worst_put_deltas(np.array([[80.0, 81, 90], [80, 80, 90]]), 100, 0.5, MODEL, 1.0)
    assert found == pytest.approx(alone * np.array([[1, 0, 0], [0.5, 0.5, 0]]), abs=1e-4)
