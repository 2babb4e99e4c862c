from dataclasses import replace

import numpy as np
import pytest

from pricing import SSVI, Digital, InputError, LocalVol, Merton, MonteCarlo, analysis, greeks, price
from tests.cases import EIGHT_TYPES, market, option

CALL = Digital(right="call", strike=100, expiry=1)
REVERSE = [option(), option("down-and-out", "put")]


def test_a_digital_on_the_smile_is_the_limit_of_its_spread():
    smile = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
    wide, narrow = analysis.spread_value(CALL, np.array([2, 1e-4]), smile)
    assert wide == pytest.approx(0.6197, abs=5e-5)
    assert narrow == pytest.approx(price(CALL, smile).value, abs=1e-5)


@pytest.mark.parametrize("right", ["call", "put"])
@pytest.mark.parametrize("income", [0.03, 0, -0.1])
def test_the_spread_covers_the_digital_and_its_delta_has_the_stated_limit(right, income):
    digital, widths = replace(CALL, right=right, expiry=3), np.array([1.0, 25.0])
    spots = np.linspace(40, 150, 2201)
    times = np.append(np.geomspace(1e-6, 0.5, 12), np.linspace(1, 3, 9))[:, None]
    model = market(vol=0.04, dividend_yield=income)
    later, markets = replace(digital, expiry=times), replace(model, spot=spots)
    limits = analysis.largest_spread_delta(digital, widths, model)
    for width, limit in zip(widths, limits, strict=True):
        surplus = analysis.spread_value(later, width, markets) - price(later, markets).value
        assert surplus.min() > -1e-12
        seen = np.abs(analysis.spread_delta(later, width, markets)).max(axis=1)
        assert limit * 0.99 < seen.max() <= limit * (1 + 1e-6)
        assert seen[-9] == pytest.approx(
            analysis.peak_spread_delta(digital, width, model, times[-9, 0]), rel=1e-3
        )
    assert (limits[1] > 1 / 25) == (income < 0)
    own = np.abs(greeks(replace(digital, expiry=0.5), markets).delta).max()
    assert own == pytest.approx(analysis.peak_digital_delta(digital, model, 0.5), rel=1e-3)


@pytest.mark.parametrize("sold", REVERSE)
def test_the_largest_unwind_is_found_whatever_the_market(sold):
    draw, shifts = np.random.default_rng(3), np.array([0.001, 0.02, 0.2])
    for _ in range(12):
        model = market(vol=draw.uniform(0.02, 0.8), rate=draw.uniform(-0.05, 0.2))
        contract = replace(sold, expiry=10 ** draw.uniform(-2, 0.5))
        times = np.geomspace(1e-10, contract.expiry, 1200)
        booked = replace(analysis.pushed_out(contract, shifts[:, None]), expiry=times)
        seen = np.abs(greeks(booked, replace(model, spot=sold.barrier)).delta).max(axis=1)
        assert analysis.largest_unwind(contract, shifts, model) == pytest.approx(seen, rel=2e-3)


@pytest.mark.parametrize("sold", REVERSE)
def test_a_small_shift_caps_delta_near_half_the_cliff_over_the_shift(sold):
    found = analysis.largest_unwind(sold, np.array([0.0005]), market())[0]
    assert found == pytest.approx(0.48394 * 20 / (0.0005 * sold.barrier), rel=0.01)


@pytest.mark.parametrize("sold", REVERSE)
def test_the_parts_always_add_up_and_the_recipe_only_without_carry(sold):
    spots = np.linspace(81, 119, 9)
    for rate, income in (0.05, 0.05), (0, 0), (0.05, 0), (-0.02, 0.04):
        model = market(spot=spots, rate=rate, dividend_yield=income)
        parts, value = analysis.reverse_parts(sold, model), price(sold, model).value
        assert parts.exact == pytest.approx(value, abs=1e-11)
        for ours, true in (parts.touches, parts.forward), (parts.mirror, parts.knock_in):
            assert np.allclose(ours, true, atol=1e-11) == (rate == income)


def test_with_jumps_the_parts_add_up_but_the_touches_fall_short():
    sold, method = REVERSE[1], MonteCarlo(paths=60_000)
    model = Merton(spot=100, vol=0.15, intensity=1, jump_mean=-0.2, jump_vol=0.1)
    bet = analysis.touch_bet(sold)
    contracts = sold, replace(sold, kind="down-and-in", right="call"), bet
    out, other, cash, share = (
        price(each, model, method).value for each in (*contracts, replace(bet, pays="asset"))
    )
    forward = 100 * cash - share
    assert price(sold.vanilla, model).value - other - forward == pytest.approx(out, abs=0.15)
    assert forward > 20 * cash + 1


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_only_reverse_knock_outs_are_taken_apart(kind, right):
    for strike in 70, 100, 130:
        sold = option(kind, right, strike=strike)
        if analysis.is_reverse_knock_out(sold):
            parts = analysis.reverse_parts(sold, market(rate=0))
            assert parts.estimate == pytest.approx(price(sold, market(rate=0)).value)
        else:
            with pytest.raises(InputError, match="in the money at its barrier"):
                analysis.reverse_parts(sold, market())
