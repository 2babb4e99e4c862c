from dataclasses import replace

import numpy as np
import pytest

from pricing import LocalVol, Touch, UnsupportedError, Vanilla, greeks, price
from pricing.smile import vanna_volga
from pricing.smile.pillars import pillar_strikes
from pricing.smile.vanna_volga import adjustment
from tests.cases import EIGHT_TYPES, market, option
from tests.smile_cases import skewed


def at_the_money_market():
    vol = skewed().implied_vol(pillar_strikes(skewed(), 1.0)[1], 1.0)
    return market(vol=vol, dividend_yield=0.01)


def test_the_three_pillars_have_their_deltas_and_their_market_prices():
    calls = Vanilla(right="call", strike=pillar_strikes(skewed(), 1.0), expiry=1.0)
    deltas = greeks(calls, market(dividend_yield=0.01)).delta * np.exp(0.01)
    assert deltas == pytest.approx([0.75, 0.5, 0.25])
    assert vanna_volga(calls, skewed()).value == pytest.approx(price(calls, skewed()).value)


def test_a_vanilla_gets_castagna_and_mercurios_closed_form_weights():
    flat, pillars, strike = at_the_money_market(), pillar_strikes(skewed(), 1.0), 110.0
    call, calls = (Vanilla(right="call", strike=k, expiry=1.0) for k in (strike, pillars))
    others = [np.delete(pillars, i) for i in range(3)]
    lagrange = np.prod(
        np.log(strike / np.array(others)) / np.log(pillars[:, None] / others), axis=1
    )
    weights = greeks(call, flat).vega / greeks(calls, flat).vega * lagrange
    charge = weights @ (price(calls, skewed()).value - price(calls, flat).value)
    assert vanna_volga(call, skewed()).value == pytest.approx(price(call, flat).value + charge)


def test_a_knock_out_pays_for_its_hedge_while_it_survives():
    flat, h = at_the_money_market(), 1e-3
    calls = Vanilla(right="call", strike=pillar_strikes(skewed(), 1.0), expiry=1.0)

    def risks(contract):
        (a, b, c), (d, e, f) = (
            [price(contract, replace(flat, spot=s, vol=flat.vol + v)).value for v in (-h, 0, h)]
            for s in (99.99, 100.01)
        )
        return np.array([c + f - a - d, f - d - c + a, a + d + c + f - 2 * (b + e)])

    amounts = np.linalg.solve(risks(calls), risks(option()))
    charge = amounts @ (price(calls, skewed()).value - price(calls, flat).value)
    no_touch = Touch(kind="no-touch", direction="up", barrier=120, expiry=1.0)
    survival = price(no_touch, flat).value * np.exp(0.05)
    expected = price(option(), flat).value + survival * charge
    assert vanna_volga(option(), skewed()).value == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
@pytest.mark.parametrize(("vol", "expiry"), [(0.2, 1), (0, 1), (0.2, 0)])
def test_no_smile_means_no_adjustment(kind, right, vol, expiry):
    contract, flat = option(kind, right, rebate=1, expiry=expiry), market(vol=vol)
    adjusted = vanna_volga(contract, LocalVol.from_model(flat)).value
    assert adjusted == pytest.approx(price(contract, flat).value)


@pytest.mark.parametrize("side", ["up", "down"])
@pytest.mark.parametrize("right", ["call", "put"])
def test_in_and_out_add_up_at_every_barrier(side, right):
    steep, levels = skewed(skew=-0.5), np.geomspace(30, 300, 41)
    rules = [
        adjustment(option(f"{side}-and-{way}", right, barrier=levels), steep)
        for way in ("out", "in")
    ]
    assert np.array_equal(rules[0].fails, rules[1].fails)
    out, knock_in = (rule.unchecked.value for rule in rules)
    assert min(out.min(), knock_in.min()) >= 0
    assert out + knock_in == pytest.approx(vanna_volga(option(right=right).vanilla, steep).value)


def test_the_two_touches_add_up_to_cash():
    touch = Touch(kind="one-touch", direction="down", barrier=np.array([50, 85, 101]), expiry=1.0)
    both = (vanna_volga(each, skewed()).value for each in (touch, replace(touch, kind="no-touch")))
    assert sum(both) == pytest.approx(np.exp(-0.05))


@pytest.mark.parametrize("terms", [{"fixings": 12}, {"exercise": "american"}])
def test_terms_it_cannot_honour_are_refused(terms):
    with pytest.raises(UnsupportedError, match=next(iter(terms))):
        vanna_volga(option(**terms), skewed())


def test_a_price_that_no_model_allows_is_refused():
    """Here the knock-in would cost less than nothing, and the knock-out more than the vanilla."""
    for kind, side in ("up-and-in", "below"), ("up-and-out", "above"):
        with pytest.raises(UnsupportedError, match=f"position 1: its price is {side} what any"):
            vanna_volga(option(kind, barrier=[120, 170]), skewed())
