import pytest

from barrier_lab.topics.black_scholes import hedge
from pricing import Vanilla, price
from tests.cases import market
from tests.pages.harness import Visit


@pytest.mark.parametrize("right", ["call", "put"])
def test_drift_moves_the_payoff_and_not_the_cost_of_the_hedge(right):
    option, model = Vanilla(right=right, strike=100, expiry=1), market(dividend_yield=0.03)
    value = price(option, model).value
    falling, rising = (hedge.run(option, model, drift, seed=1) for drift in (-0.3, 0.3))
    assert abs(rising.outcomes.payout.mean() - falling.outcomes.payout.mean()) > 2 * value
    for run in (falling, rising):
        assert run.costs.mean() == pytest.approx(value, rel=0.02)


def test_the_trade_turns_round_with_the_quote():
    visit = Visit("black-scholes?view=parity")
    assert "Sell the call" in visit.text
    assert "You keep 2.0901" in visit.readings[0]
    assert "Buy the call" in visit.set("misquote", -10.0).text
    assert "earns nothing" in visit.set("misquote", 0.0).readings[0]


def test_zero_vol_is_explained_and_mended():
    visit = Visit("black-scholes?view=area&vol=0")
    assert "almost certain" in visit.text
    assert "an area of **10.4506**" in visit.press("Use 20% vol").readings[0]


def test_a_hedge_too_slow_for_its_drift_is_not_said_to_cost_the_price():
    run = hedge.run(Vanilla(right="put", strike=100, expiry=1), market(vol=0.03), -0.5, seed=1)
    assert "ever more trades" in hedge.sentence(run)
