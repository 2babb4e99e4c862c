import math
import random
from dataclasses import replace

import mpmath as mp
import numpy as np
import pytest

from benchmarks.digitals import peer_digital
from pricing import (
    SSVI,
    Barrier,
    Bates,
    Digital,
    Dividend,
    Formula,
    Heston,
    LocalVol,
    Merton,
    Touch,
    UnsupportedError,
    Vanilla,
    greeks,
    price,
)
from tests.cases import EIGHT_TYPES, GREEKS, market
from tests.exotic_oracles import results, value_and_greeks

BOTH = ("cash", "asset")
VARIANCE = {"v0": 0.04, "kappa": 1.5, "theta": 0.05, "xi": 0.6, "rho": -0.7}
JUMPS = {"intensity": 0.8, "jump_mean": -0.1, "jump_vol": 0.15}
RATES = {"spot": 100, "rate": 0.05, "dividend_yield": 0.02}
SMILE = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))


def digital(kind=None, right="call", **changes):
    barrier = kind and (120 if kind.startswith("up") else 80)
    return replace(
        Digital(right=right, strike=100, expiry=1, kind=kind, barrier=barrier), **changes
    )


def oracle(option, dividend_yield):
    """The plain claim on the live side, less its reflection at H²/S."""

    def value(spot, vol, rate, elapsed):
        time, in_shares = option.expiry - elapsed, option.pays == "asset"

        def band(start, low, high):
            def above(level):
                if level in (0, mp.inf):
                    return int(level == 0)
                growth = (rate - dividend_yield + (in_shares - 0.5) * vol**2) * time
                return mp.ncdf((mp.log(start / level) + growth) / (vol * mp.sqrt(time)))

            unit = start * mp.exp(-dividend_yield * time) if in_shares else mp.exp(-rate * time)
            return unit * (above(low) - above(high)) if low < high else 0

        low, high = (option.strike, mp.inf) if option.right == "call" else (0, option.strike)
        level = mp.mpf(option.barrier)
        live = (low, min(high, level)) if option.is_up else (max(low, level), high)
        weight = (level / spot) ** (2 * (rate - dividend_yield) / vol**2 - 1)
        out = band(spot, *live) - weight * band(level**2 / spot, *live)
        return option.payout * (out if option.knocks_out else band(spot, low, high) - out)

    return value


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
@pytest.mark.parametrize("pays", BOTH)
def test_barrier_digitals_match_quantlib_and_high_precision(kind, right, pays):
    draw = random.Random(f"{kind}{right}{pays}")
    for strike in (100, 130 if kind.startswith("up") else 70):
        option = digital(kind, right, pays=pays, strike=strike, expiry=draw.choice([0.2, 1, 5]))
        model = market(
            spot=draw.uniform(81, 119),
            vol=draw.uniform(0.05, 0.8),
            rate=draw.uniform(-0.05, 0.1),
            dividend_yield=draw.uniform(0, 0.1),
        )
        exact = oracle(option, model.dividend_yield)
        expected = value_and_greeks(exact, model.spot, model.vol, model.rate, digits=60)
        assert results(option, model) == pytest.approx(expected, rel=1e-8, abs=1e-11)
        assert expected["value"] == pytest.approx(peer_digital(option, model).NPV(), abs=1e-9)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_identities_hold_at_the_limits_too(kind, right):
    spot, vol, rate, expiry = np.ix_(
        [70, 80, 80 + 1e-9, 100, 119, 120, 130],
        [0, 1e-8, 0.2, 10],
        [-0.3, 0, 0.3],
        [0, 1e-9, 1, 50],
    )
    model = market(spot=spot, vol=vol, rate=rate)
    cash, asset = (digital(kind, right, pays=pays, expiry=expiry) for pays in BOTH)
    twin = kind.replace("out", "in") if cash.knocks_out else kind.replace("in", "out")
    same = Barrier(kind=kind, right=right, strike=100, barrier=cash.barrier, expiry=expiry)
    size = 1e-12 * (spot + 100 * model.discount(expiry))
    spread = cash.sign * (price(asset, model).value - 100 * price(cash, model).value)
    assert np.all(np.abs(spread - price(same, model).value) <= size)
    for option in cash, asset:
        both = price(option, model).value + price(replace(option, kind=twin), model).value
        assert np.all(np.abs(both - price(option.plain, model).value) <= size)
        assert np.isfinite(list(vars(greeks(option, model)).values())).all()


def test_on_the_strike_with_no_time_left_it_pays_half():
    found = price(digital(expiry=0, payout=4), market(spot=[99, 100, 101])).value
    assert list(found) == list(digital(payout=4).payoff(np.array([99, 100, 101]))) == [0, 2, 4]


@pytest.mark.parametrize("direction", ["up", "down"])
def test_a_touch_that_pays_shares(direction):
    level = 120 if direction == "up" else 80
    touch = Touch(kind="one-touch", direction=direction, barrier=level, expiry=1, pays="asset")
    model = market(spot=np.array([70, 100, 130]), dividend_yield=0.03)
    for kind, knock in ("one-touch", "in"), ("no-touch", "out"):
        any_price = digital(f"{direction}-and-{knock}", pays="asset", strike=1e-9)
        for name, found in results(replace(touch, kind=kind), model).items():
            assert found == pytest.approx(results(any_price, model)[name], abs=1e-9)
    at_hit = replace(touch, pay_at="hit")
    worth = np.where(touch.is_breached(model.spot), model.spot, level)
    in_cash = price(replace(at_hit, pays="cash"), model).value
    assert price(at_hit, model).value == pytest.approx(worth * in_cash)
    # With no yield, a share is worth the same whenever it is delivered.
    free = replace(model, dividend_yield=0)
    assert greeks(at_hit, free).delta == pytest.approx(greeks(touch, free).delta)


def test_a_one_touch_in_each_currency():
    model = market(spot=1.0825, vol=0.07, rate=-0.005, dividend_yield=0.025)
    touch = Touch(kind="one-touch", direction="up", barrier=1.12, expiry=1)
    assert price(touch, model).value == pytest.approx(0.4861, abs=5e-5)
    foreign = price(replace(touch, pays="asset"), model).value / model.spot
    assert foreign == pytest.approx(0.4926, abs=5e-5)


@pytest.mark.parametrize("right", ["call", "put"])
@pytest.mark.parametrize(
    "model",
    [
        market(dividends=[Dividend(time=0.1, fraction=0.03)]),
        Heston(**RATES, **VARIANCE),
        Merton(**RATES, vol=0.15, **JUMPS),
        Bates(**RATES, **VARIANCE, **JUMPS),
        Bates(**RATES, **VARIANCE | {"v0": 0, "theta": 0}, **JUMPS),
        SMILE,
        LocalVol.from_model(Heston(**RATES, **VARIANCE)),
    ],
)
def test_a_plain_digital_is_the_limit_of_a_spread_in_every_model(model, right):
    strike, expiry, step = np.array([[75.0], [98], [125]]), np.array([0.25, 2]), 1e-3

    def figures(option):
        found = {"value": price(option, model, Formula()).value}
        return found if isinstance(model, LocalVol) else found | vars(greeks(option, model))

    low, middle, high = (
        figures(Vanilla(right=right, strike=strike + side * step, expiry=expiry))
        for side in (-1, 0, 1)
    )
    cash = digital(None, right, strike=strike, expiry=expiry, payout=3)
    found, in_shares = figures(cash), figures(replace(cash, pays="asset"))
    for name in found:
        spread = cash.sign * (low[name] - high[name]) / (2 * step)
        assert found[name] / 3 == pytest.approx(spread, rel=1e-5, abs=1e-6), name
        rest = in_shares[name] - strike * found[name]
        assert rest / 3 == pytest.approx(cash.sign * middle[name], rel=1e-8, abs=1e-7), name
    assert set(found) in ({"value"}, {"value", *GREEKS})


def test_the_skew_lifts_a_digital_call():
    assert price(digital(), SMILE).value == pytest.approx(0.6036, abs=5e-5)
    assert price(digital(expiry=0, strike=99), SMILE).value == 1
    both = sum(price(digital(None, right), SMILE).value for right in ("call", "put"))
    assert both == pytest.approx(math.exp(-0.05))


def test_a_transform_does_not_price_a_barrier():
    for model in Heston(**RATES, **VARIANCE), Merton(**RATES, vol=0.15, **JUMPS), SMILE:
        with pytest.raises(UnsupportedError, match="a digital with a barrier"):
            price(digital("up-and-out"), model, Formula())


def test_strikes_on_both_sides_of_the_barrier_at_a_tiny_vol():
    model = market(vol=1e-3, rate=math.log(1.5))
    terms = {
        "kind": "up-and-out",
        "right": "call",
        "strike": [100, 150],
        "barrier": 120,
        "expiry": 1,
    }
    for option in Digital(**terms), Barrier(**terms):
        assert list(price(option, model).value) == [0, 0]
