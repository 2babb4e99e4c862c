import math
from dataclasses import replace

import numpy as np
import pytest

from pricing import DoubleBarrier, InputError, Touch, price
from pricing.methods.formula.corridor_views import densities, knock_out_by_round
from pricing.methods.formula.double_touch import touch_values
from tests import exotic_oracles as oracles
from tests.cases import market
from tests.cases import option as single

CALL = DoubleBarrier(kind="knock-out", right="call", strike=100, lower=80, upper=130, expiry=1.0)
PUT = replace(CALL, right="put")


def test_a_figure_from_haugs_complete_guide():
    option = replace(CALL, lower=50, upper=150, expiry=0.25)
    found = price(option, market(vol=np.array([0.15, 0.25, 0.35]), rate=0.1)).value
    assert found == pytest.approx([4.3515, 6.1644, 7.0373], abs=1e-4)


@pytest.mark.parametrize(
    ("option", "vol", "rate", "terms"),
    [
        (CALL, 0.24, 0.05, 3),  # on each side of the change of series
        (CALL, 0.245, 0.05, 3),
        (replace(PUT, strike=150), 0.4, -0.02, 5),
        (replace(CALL, strike=60), 0.15, 0.0, 3),
        (replace(CALL, upper=105.2), 0.002, 0.05, 1),
    ],
)
def test_value_and_greeks_match_high_precision(option, vol, rate, terms):
    exact = oracles.value_and_greeks(oracles.double_knock_out(option, 0, terms), 100, vol, rate, 50)
    found = oracles.results(option, market(vol=vol, rate=rate))
    assert found == pytest.approx(exact, rel=1e-9, abs=1e-11)


@pytest.mark.parametrize(("lower", "upper", "expiry"), [(97, 103, 1), (80, 130, 60)])
def test_a_nearly_hopeless_knock_out_keeps_its_digits(lower, upper, expiry):
    option = replace(CALL, lower=lower, upper=upper, expiry=expiry)
    with oracles.mp.workdps(60):
        point = map(oracles.mp.mpf, (100, 0.2, 0.05, 0))
        exact = float(oracles.double_knock_out(option, 0, terms=30)(*point))
    assert 0 < exact < 1e-20
    assert price(option, market()).value == pytest.approx(exact, rel=1e-10, abs=0)


@pytest.mark.parametrize("right", ["call", "put"])
@pytest.mark.parametrize("knock", ["out", "in"])
def test_a_distant_barrier_leaves_the_single_barrier(right, knock):
    option = replace(CALL, kind=f"knock-{knock}", right=right)
    for changes, kind in [({"lower": 1e-3, "upper": 120}, "up"), ({"upper": 1e7}, "down")]:
        exact = oracles.results(single(f"{kind}-and-{knock}", right), market())
        assert oracles.results(replace(option, **changes), market()) == pytest.approx(exact)


def test_a_strike_beyond_the_corridor_leaves_the_knock_out_nothing():
    assert price(replace(CALL, strike=[130, 200]), market()).value.tolist() == [0, 0]
    assert price(replace(PUT, strike=70), market()).value == 0


@pytest.mark.parametrize(
    ("changes", "survives"),
    [
        ({"spot": 80}, False),
        ({"spot": 140}, False),
        ({"vol": 0}, True),
        ({"vol": 0, "rate": 0.3}, False),
        ({"vol": 0, "rate": -0.3}, False),
        ({"vol": 1e-9}, True),
    ],
)
@pytest.mark.parametrize("option", [CALL, replace(PUT, strike=110)])
def test_when_the_touch_is_certain_either_way(option, changes, survives):
    model = market(**changes)
    vanilla = price(option.vanilla, model).value
    assert price(option, model).value == pytest.approx(vanilla * survives)
    knock_in = price(replace(option, kind="knock-in"), model).value
    assert knock_in == pytest.approx(vanilla * (not survives))
    assert touch_values(option, model)[0] == pytest.approx(model.discount(1) * survives)


@pytest.mark.parametrize("option", [CALL, PUT])
def test_in_and_out_make_the_vanilla_across_arrays_of_awkward_inputs(option):
    rng = np.random.default_rng(2)

    def some(*values):
        return rng.choice(values, 600)

    model = market(
        spot=some(70, 100, 129.9999), vol=some(0, 1e-13, 1e-5, 0.2, 0.5, 10), rate=some(-0.1, 0, 1)
    )
    option = replace(
        option,
        strike=some(1, 80, 100, 130, 500),
        lower=some(1e-6, 80, 99.99),
        upper=some(100.01, 130, 1e9),
        expiry=some(0, 1e-9, 1, 30),
    )
    out, knocked_in = (
        oracles.results(replace(option, kind=kind), model) for kind in ("knock-out", "knock-in")
    )
    assert np.isfinite([*out.values(), *knocked_in.values()]).all()
    vanilla = price(option.vanilla, model).value
    assert out["value"] + knocked_in["value"] == pytest.approx(vanilla, rel=1e-11, abs=1e-10)
    assert sum(touch_values(option, model)) == pytest.approx(model.discount(option.expiry))


def test_a_double_no_touch_with_one_distant_barrier_is_the_single_one():
    no_touch = Touch(kind="no-touch", direction="up", barrier=130, expiry=1)
    found, _ = touch_values(replace(CALL, lower=1e-3), market())
    assert found == pytest.approx(price(no_touch, market()).value)


def test_rounds_of_reflection_close_in_on_the_value_from_each_side():
    option = replace(CALL, lower=90, upper=110)
    errors = knock_out_by_round(option, market(), 20) - price(option, market()).value
    assert np.sign(errors[:6]).tolist() == [1, -1, 1, -1, 1, -1]
    assert abs(errors[-1]) < 1e-12


def test_the_images_cancel_on_both_barriers_and_leave_the_survivors():
    spots = np.geomspace(80, 130, 2001)
    free, images = densities(CALL, market(), spots, 8)
    density = free + images.sum(axis=(0, 1))
    assert density[[0, -1]] == pytest.approx(0, abs=1e-12)
    survival = np.trapezoid(density, np.log(spots))
    assert survival * math.exp(-0.05) == pytest.approx(touch_values(CALL, market())[0], abs=1e-6)


def test_crossed_barriers_are_refused():
    with pytest.raises(InputError, match=r"lower must be below upper \(130\), not 135"):
        replace(CALL, lower=[80, 135])
