"""What the bank, drills, tours and glossary say of all barrier options, over all eight types.

Each test draws a spread of contracts and markets. Where a statement has a condition, the test also
shows that it fails without it.
"""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from scipy.special import ndtr

from pricing import Barrier, BlackScholes, Touch, Vanilla, greeks, price
from pricing.contracts.barrier import KINDS

COUNT = 400
TYPES = list(product(KINDS, ("call", "put")))
every_type = pytest.mark.parametrize(("kind", "right"), TYPES)
knock_outs = pytest.mark.parametrize(("kind", "right"), [t for t in TYPES if "out" in t[0]])
regular_types = pytest.mark.parametrize(("side", "right"), [("down", "call"), ("up", "put")])


def spread(kind, right, count=COUNT):
    """Live options with no rebate, struck on both sides of the barrier, and their markets."""
    draw = np.random.default_rng(TYPES.index((kind, right)))
    barrier = 100 * np.exp(outward(kind) * draw.uniform(0.005, 0.4, count))
    terms = {"strike": draw.uniform(60, 150, count), "expiry": draw.uniform(0.05, 3, count)}
    rate, dividend_yield = draw.uniform(-0.02, 0.1, (2, count))
    vol = draw.uniform(0.08, 0.6, count)
    return (
        Barrier(kind=kind, right=right, barrier=barrier, **terms),
        BlackScholes(spot=100, vol=vol, rate=rate, dividend_yield=dividend_yield),
    )


def regular(kind, right):
    """With the strike on the live side, and zero rate and yield."""
    option, model = spread(kind, right)
    strike = option.barrier * np.exp(-outward(kind) * np.linspace(0.002, 0.4, COUNT))
    return replace(option, strike=strike), replace(model, rate=0, dividend_yield=0)


def outward(kind):
    return 1 if kind.startswith("up") else -1


def beside_the_barrier(option, model):
    return replace(model, spot=option.barrier * (1 - 1e-9 * outward(option.kind)))


def value(contract, model):
    return price(contract, model).value


def touch(option, kind="one-touch"):
    direction = option.kind.split("-")[0]
    return Touch(kind=kind, direction=direction, barrier=option.barrier, expiry=option.expiry)


def close(found, expected, within=1e-8):
    return np.allclose(found, expected, rtol=1e-7, atol=within)


@every_type
def test_with_no_rebate_the_price_lies_between_zero_and_the_vanillas(kind, right):
    option, model = spread(kind, right)
    vanilla = value(option.vanilla, model)
    assert np.all((value(option, model) >= 0) & (value(option, model) <= vanilla + 1e-9))
    assert np.any(value(replace(option, rebate=3), model) > vanilla)


@knock_outs
def test_parity_holds_for_every_greek_and_two_rebates_make_a_bond(kind, right):
    out, model = spread(kind, right)
    both = out, replace(out, kind=kind.replace("out", "in"))
    parts, whole = [greeks(each, model) for each in both], greeks(out.vanilla, model)
    for name in ("delta", "gamma", "vega", "theta", "rho", "vanna", "volga"):
        assert close(sum(getattr(part, name) for part in parts), getattr(whole, name), 1e-6)
    total = sum(value(replace(each, rebate=5, rebate_at="expiry"), model) for each in both)
    assert close(total, value(out.vanilla, model) + 5 * np.exp(-model.rate * out.expiry))


@every_type
def test_a_live_option_obeys_the_vanillas_equation(kind, right):
    option, model = spread(kind, right)
    found, carry = greeks(option, model), model.rate - model.dividend_yield
    change = found.theta + carry * 100 * found.delta + (100 * model.vol) ** 2 / 2 * found.gamma
    assert close(change, model.rate * value(option, model), 1e-6)


@every_type
def test_a_rebate_is_a_touch_bet_whatever_the_strike(kind, right):
    option, model = spread(kind, right)
    late = value(replace(option, rebate=1, rebate_at="expiry"), model)
    bet = touch(option, "one-touch" if option.knocks_out else "no-touch")
    assert close(late - value(option, model), value(bet, model))
    if option.knocks_out:
        early = value(replace(option, rebate=1, rebate_at="hit"), model)
        assert np.all((early - late) * model.rate >= -1e-12)


@every_type
def test_a_barrier_shift_is_a_cushion_only_with_no_rebate(kind, right):
    def cushion(rebate):
        away = outward(kind) * (1 if option.knocks_out else -1)
        real = replace(option, rebate=rebate)
        shifted = replace(real, barrier=option.barrier * (1 + 0.004 * away))
        return value(shifted, model) - value(real, model)

    option, model = spread(kind, right)
    assert cushion(0).min() > -1e-9 and cushion(3).min() < -1e-3


@every_type
def test_dropping_fixings_removes_touches(kind, right):
    options, models = spread(kind, right, count=3)
    for at in range(3):
        terms = {name: getattr(options, name)[at] for name in ("strike", "barrier", "expiry")}
        market = {name: getattr(models, name)[at] for name in ("vol", "rate", "dividend_yield")}
        option, model = replace(options, **terms), replace(models, **market)
        prices = [value(replace(option, fixings=count), model) for count in (None, 12, 3, 1)]
        assert np.all(np.diff(prices) * (1 if option.knocks_out else -1) > -1e-6)


@pytest.mark.parametrize(("side", "right"), [("up", "call"), ("down", "put")])
def test_a_knock_in_struck_beyond_its_barrier_is_the_vanilla(side, right):
    option, model = spread(f"{side}-and-in", right)
    option = replace(
        option, strike=option.barrier * (1 + outward(side) * np.linspace(0, 0.3, COUNT))
    )
    assert close(value(option, model), value(option.vanilla, model))


@knock_outs
def test_on_the_barrier_delta_points_inward_and_gamma_comes_only_from_carry(kind, right):
    option, model = spread(kind, right)
    found = greeks(option, beside_the_barrier(option, model))
    assert np.all(found.delta * outward(kind) <= 1e-9)
    carry = model.rate - model.dividend_yield
    assert close(found.gamma, -2 * carry * found.delta / (model.vol**2 * option.barrier), 1e-6)


@knock_outs
def test_delta_spikes_exactly_where_there_is_a_cliff_and_doubles_as_time_quarters(kind, right):
    def delta(contract, expiry):
        return greeks(replace(contract, expiry=expiry), beside_the_barrier(option, model)).delta

    option, model = spread(kind, right)
    intrinsic = option.vanilla.payoff(option.barrier)
    assert np.abs(delta(option, 1e-6)[intrinsic == 0]).max() < 1.01
    for contract, is_cliff in (
        (option, intrinsic > 3),
        (replace(option, rebate=3), intrinsic == 0),
    ):
        ratios = delta(contract, 1e-7)[is_cliff] / delta(contract, 4e-7)[is_cliff]
        assert ratios == pytest.approx(2, abs=0.05)


@every_type
def test_vega_follows_from_gamma_only_with_no_carry(kind, right):
    def follows(market):
        found = greeks(option, market)
        return close(found.vega, model.vol * 100**2 * option.expiry * found.gamma, 1e-6)

    option, model = spread(kind, right)
    assert follows(replace(model, dividend_yield=model.rate)) and not follows(model)


@regular_types
def test_a_regular_knock_out_is_long_vol_only_with_no_carry(side, right):
    option, model = regular(f"{side}-and-out", right)
    assert greeks(option, model).vega.min() > -1e-9
    assert greeks(option, replace(model, rate=-0.05 * outward(side))).vega.min() < 0


@regular_types
def test_a_regular_knock_in_is_its_mirror_option_only_with_no_carry(side, right):
    option, model = regular(f"{side}-and-in", right)
    opposite, strike = "put" if right == "call" else "call", option.barrier**2 / option.strike
    mirror = Vanilla(right=opposite, strike=strike, expiry=option.expiry)
    for dividend_yield in (0.04, 0.0):
        market = replace(model, rate=0.04, dividend_yield=dividend_yield)
        hedge = option.strike / option.barrier * value(mirror, market)
        assert close(value(option, market), hedge) == bool(dividend_yield)
    assert np.all(greeks(option, model).delta * outward(side) >= -1e-12)


@regular_types
def test_with_zero_rate_and_yield_call_less_put_is_a_forward_closed_at_the_touch(side, right):
    option, model = regular(f"{side}-and-out", right)
    call, put = (value(replace(option, right=each), model) for each in ("call", "put"))
    let_off = (option.strike - option.barrier) * value(touch(option), model)
    assert close(call - put, 100 - option.strike + let_off)
    assert close(value(replace(option, strike=option.barrier), model), abs(100 - option.barrier))


@pytest.mark.parametrize("kind", ["up-and-in", "down-and-in"])
def test_touching_is_twice_finishing_only_with_no_drift_and_less_with_drift_towards_it(kind):
    option, model = spread(kind, "call")
    distance, root = np.abs(np.log(option.barrier / 100)), model.vol * np.sqrt(option.expiry)
    for towards in (-0.05, 0.0, 0.05):
        market = replace(
            model, rate=0, dividend_yield=-(outward(kind) * towards + model.vol**2 / 2)
        )
        finish = ndtr((towards * option.expiry - distance) / root)
        ratios = (value(touch(option), market) / finish)[finish > 1e-6]
        assert np.all(np.sign(np.round(2 - ratios, 6)) == np.sign(towards))
