from dataclasses import replace

import pytest

from pricing import (
    CIR,
    Bond,
    Compound,
    Dividend,
    DoubleBarrier,
    InputError,
    Lookback,
    MonteCarlo,
    UnsupportedError,
    Vanilla,
    Vasicek,
    price,
)
from pricing.contracts.bond import level_coupons
from pricing.methods.monte_carlo import bond as cir_simulation
from tests.cases import market

MODEL = market(vol=0.3, dividend_yield=0.02)
CORRIDOR = DoubleBarrier(kind="knock-out", right="call", strike=100, lower=80, upper=130, expiry=1)
PUT = Vanilla(right="put", strike=100, expiry=1)
OPTIONS = [
    Lookback(right="call", expiry=1, extreme=90),
    Lookback(right="put", expiry=1),
    Lookback(right="call", expiry=1, strike=105, extreme=110),
    Lookback(right="put", expiry=1, strike=80),
    CORRIDOR,
    replace(CORRIDOR, kind="knock-in", right="put"),
    replace(CORRIDOR, strike=60, lower=75),
    Compound(right="call", strike=5, expiry=0.5, underlying=PUT),
    Compound(right="put", strike=15, expiry=0.5, underlying=replace(PUT, right="call")),
]
COUPON_BOND = Bond(maturity=3, face=100, coupons=((0, 1), *level_coupons(3, 4, 2)))
VASICEK = Vasicek(rate=0.01, speed=0.4, level=0.05, vol=0.03, risk_price=-0.3)
COX = CIR(rate=0.03, speed=0.4, level=0.05, vol=0.1, risk_price=-0.5)
RATE_MODELS = [VASICEK, replace(VASICEK, speed=0), COX, replace(COX, vol=0.45)]
CASES = [(option, MODEL) for option in OPTIONS] + [(COUPON_BOND, model) for model in RATE_MODELS]


@pytest.mark.parametrize(("contract", "model"), CASES)
@pytest.mark.parametrize(
    "settings", [{}, {"sobol": True}, {"antithetic": False, "control": False, "steps": 12}]
)
def test_simulation_agrees_with_the_formula(contract, model, settings):
    found = price(contract, model, MonteCarlo(paths=20_000, seed=7, **settings))
    exact = price(contract, model).value
    assert abs(found.value - exact) < 3.5 * found.stderr
    assert found.stderr < 0.03 * exact


@pytest.mark.parametrize("option", [*OPTIONS[:4], OPTIONS[5], *OPTIONS[7:]])
def test_the_interval_still_holds_at_a_very_high_vol(option):
    model = replace(MODEL, vol=4.5)
    found, exact = (
        price(option, model, MonteCarlo(paths=20_000, steps=2)),
        price(option, model).value,
    )
    assert abs(found.value - exact) < 3.5 * found.stderr < 0.4 * exact


def test_one_long_step_is_unbiased_in_a_narrow_corridor():
    narrow = replace(CORRIDOR, strike=60, lower=85, upper=115)
    found = price(narrow, MODEL, MonteCarlo(steps=1, seed=2))
    exact = price(narrow, MODEL).value
    assert abs(found.value - exact) < 3.5 * found.stderr < 0.03 * exact


@pytest.mark.parametrize(("contract", "model"), CASES)
def test_zero_vol_gives_the_exact_value(contract, model):
    model = replace(model, vol=0)
    found = price(contract, model, MonteCarlo(paths=100))
    assert found.value == pytest.approx(price(contract, model).value, abs=1e-10)
    assert found.stderr < 1e-10


@pytest.mark.parametrize("option", OPTIONS)
def test_zero_expiry_gives_the_exact_value(option):
    option = replace(option, expiry=0)
    found = price(option, MODEL, MonteCarlo(paths=100)).value
    assert found == pytest.approx(price(option, MODEL).value, abs=1e-10)


def test_a_cir_zero_stays_below_its_face_on_one_wild_step():
    wild = CIR(rate=0.03, speed=1, level=2, vol=10)
    assert 0 <= price(Bond(maturity=100), wild, MonteCarlo(paths=1_000, steps=1)).value < 1


def test_a_cir_bonds_error_counts_the_bias_of_its_steps():
    bond, model = Bond(maturity=10), replace(COX, vol=0.45, speed=2)
    found = cir_simulation.tally(bond, model, MonteCarlo(paths=20_000, steps=2))
    miss = abs(found.price().value - price(bond, model).value)
    assert 3 * replace(found, bias=0).price().stderr < miss < 1.96 * found.price().stderr


def test_a_touched_corridor_is_settled():
    touched, method = replace(MODEL, spot=130), MonteCarlo(paths=1_000)
    assert price(CORRIDOR, touched, method).value == 0
    knock_in = price(replace(CORRIDOR, kind="knock-in"), touched, method).value
    assert knock_in == pytest.approx(price(CORRIDOR.vanilla, touched).value)


def test_without_the_bridge_only_the_steps_are_seen():
    once = MonteCarlo(paths=20_000, steps=1, bridge=False)
    assert price(OPTIONS[1], MODEL, once).value == pytest.approx(price(PUT, MODEL).value)
    assert price(CORRIDOR, MODEL, once).value > 2 * price(CORRIDOR, MODEL).value
    bond = Bond(maturity=10)
    trapezium = price(bond, VASICEK, once)
    assert trapezium.value - price(bond, VASICEK).value > 20 * trapezium.stderr


@pytest.mark.parametrize(("contract", "model"), [CASES[0], CASES[7], CASES[9], CASES[11]])
def test_the_seed_repeats_and_each_variance_reduction_helps(contract, model):
    plain = MonteCarlo(paths=8_000, antithetic=False, control=False)
    found = price(contract, model, plain)
    assert found == price(contract, model, plain) != price(contract, model, replace(plain, seed=1))
    for setting in ("antithetic", "control", "sobol"):
        assert price(contract, model, replace(plain, **{setting: True})).stderr < found.stderr


def test_what_cannot_be_simulated_is_refused():
    with pytest.raises(UnsupportedError, match="dividends"):
        price(OPTIONS[0], market(dividends=[Dividend(time=0.5, cash=1)]), MonteCarlo())
    with pytest.raises(UnsupportedError, match="risk_price"):
        price(Bond(maturity=100), replace(COX, vol=1, risk_price=-10), MonteCarlo())
    with pytest.raises(UnsupportedError, match=r"rare paths.*Formula"):
        price(OPTIONS[0], market(vol=7), MonteCarlo())
    with pytest.raises(UnsupportedError, match=r"rare paths.*Formula"):
        price(Bond(maturity=50), replace(VASICEK, speed=0), MonteCarlo())
    with pytest.raises(InputError, match="extreme"):
        price(Lookback(right="call", expiry=1, extreme=110), MODEL, MonteCarlo())
    with pytest.raises(InputError, match="paths × steps"):
        price(COUPON_BOND, COX, MonteCarlo(paths=10**9))
