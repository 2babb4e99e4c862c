import math
from dataclasses import replace

import numpy as np
import pytest

from pricing import (
    SSVI,
    Bates,
    Dividend,
    DoubleBarrier,
    Heston,
    InputError,
    LocalVol,
    Merton,
    MonteCarlo,
    Touch,
    UnsupportedError,
    greeks,
    price,
)
from pricing.methods.monte_carlo import engine
from pricing.methods.monte_carlo.landings import landings
from pricing.methods.monte_carlo.paths import sample_paths
from tests.cases import EIGHT_TYPES, market, option
from tests.pricing.monte_carlo.agreement import assert_agrees

MARKET = {"spot": 100, "rate": 0.05}
JUMPS = {"intensity": 0.5, "jump_mean": -0.15, "jump_vol": 0.1}
NULL_JUMPS = {"intensity": 3, "jump_mean": 0, "jump_vol": 0}
VARIANCE = {"v0": 0.04, "theta": 0.04, "kappa": 1.5, "xi": 0.4, "rho": -0.7}
STILL = VARIANCE | {"xi": 0}

MERTON = Merton(**MARKET, **JUMPS, vol=0.15)
HESTON = Heston(spot=100, rate=0.02, **VARIANCE)
BATES = Bates(**MARKET, **VARIANCE, **JUMPS)
LOCAL = LocalVol(**MARKET, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
FLAT = [
    Merton(**MARKET, **JUMPS | {"intensity": 0}, vol=0.2),
    Merton(**MARKET, **NULL_JUMPS, vol=0.2),
    Heston(**MARKET, **STILL),
    Heston(**MARKET, **STILL | {"kappa": 0, "rho": 1}),
    Bates(**MARKET, **STILL, **NULL_JUMPS),
    LocalVol(**MARKET, surface=SSVI(level=0.2)),
]
every_model = pytest.mark.parametrize(
    "model", [market(), MERTON, HESTON, BATES, LOCAL], ids=lambda model: type(model).__name__
)


def one_touch(barrier, **terms):
    direction = "up" if barrier > 100 else "down"
    return Touch(kind="one-touch", direction=direction, barrier=barrier, expiry=1, **terms)


@pytest.mark.parametrize("model", FLAT, ids=lambda model: type(model).__name__)
def test_each_model_collapses_to_black_scholes(model):
    method = MonteCarlo(paths=16_384, steps=2, sobol=True)
    for kind, right in EIGHT_TYPES:
        contract = option(kind, right, rebate=3)
        assert_agrees(contract, model, method, price(contract, market()).value, within=0.04)


@every_model
@pytest.mark.parametrize("fixings", [None, 3])
def test_in_and_out_add_up_to_the_vanilla(model, fixings):
    contracts = [option(kind, "put", fixings=fixings) for kind in ("down-and-in", "down-and-out")]
    method = MonteCarlo(paths=2_000, steps=6)
    total = sum(price(contract, model, method).value for contract in contracts)
    assert total == pytest.approx(price(contracts[0].vanilla, model).value, abs=1e-9)

    raw = replace(method, control=False)
    total = sum(price(contract, model, raw).value for contract in contracts)
    assert total == pytest.approx(price(contracts[0].vanilla, model, raw).value, abs=1e-9)


@every_model
def test_vanillas_match_their_formulas(model):
    put = option(right="put", strike=90).vanilla
    assert_agrees(put, model, MonteCarlo(paths=32_768, sobol=True), within=0.03)


@every_model
def test_zero_expiry_is_the_payoff(model):
    for sobol in (False, True):
        found = price(option(strike=90, expiry=0), model, MonteCarlo(paths=100, sobol=sobol))
        assert (found.value, found.stderr) == (10, 0)


@pytest.mark.parametrize(
    ("contract", "converged"),
    [
        (option(), 2.978),
        (option("down-and-out", barrier=90), 6.722),
        (option("down-and-out", "put"), 0.987),
    ],
)
def test_heston_barriers_match_converged_grids(contract, converged):
    assert_agrees(contract, HESTON, MonteCarlo(paths=32_768, sobol=True), converged, within=0.025)


def test_heston_far_from_the_feller_condition():
    model = replace(HESTON, kappa=0.5, xi=1, rho=-0.9)  # 2κθ is 4% of ξ²
    method = MonteCarlo(paths=32_768, sobol=True)
    on_the_grid = 5.6402  # by FiniteDifference(), refined until it settles
    assert_agrees(option(), model, method, on_the_grid, within=0.02)
    assert_agrees(option(expiry=5).vanilla, model, replace(method, steps=40), within=0.05)


@pytest.mark.parametrize("changes", [{"xi": 2}, {"v0": 0}, {"theta": 0}, {"kappa": 1_000}])
def test_one_long_heston_step_keeps_the_forward(changes):
    share = option(strike=1e-9).vanilla
    method = MonteCarlo(paths=65_536, steps=1, control=False, sobol=True)
    assert_agrees(share, replace(HESTON, **changes), method, 100, within=0.03)


@pytest.mark.parametrize(("kind", "right"), [("up-and-out", "call"), ("down-and-in", "put")])
def test_local_vol_matches_finite_differences(kind, right):
    method = MonteCarlo(paths=32_768, sobol=True)
    assert_agrees(option(kind, right, rebate=1), LOCAL, method, within=0.02)


@pytest.mark.parametrize("steps", [1, 6])
@pytest.mark.parametrize(("barrier", "chance"), [(95, 0.659), (60, 0.0177)])
def test_merton_touch_chances_do_not_depend_on_the_steps(steps, barrier, chance):
    bet = one_touch(barrier, payout=math.exp(0.05))
    assert_agrees(bet, MERTON, MonteCarlo(steps=steps), chance, within=chance / 30)


@pytest.mark.parametrize("steps", [1, 4])
def test_a_jump_that_always_breaches_pays_at_its_own_time(steps):
    model = Merton(spot=100, rate=0.3, vol=0, intensity=2, jump_mean=-5, jump_vol=0)
    exact = 2 / 2.3 * -math.expm1(-2.3)
    method = MonteCarlo(paths=20_000, steps=steps, control=False)
    assert_agrees(one_touch(50, pay_at="hit"), model, method, exact, within=0.004)


def test_bates_with_still_variance_is_merton():
    merton = price(option("down-and-in", "put"), replace(MERTON, vol=0.2), MonteCarlo())
    bates = price(option("down-and-in", "put"), replace(BATES, xi=0), MonteCarlo(steps=3))
    assert abs(merton.value - bates.value) < 4 * math.hypot(merton.stderr, bates.stderr) < 0.05


def test_a_call_keeps_its_value_under_huge_jumps():
    model = Merton(**MARKET, vol=0.2, intensity=1, jump_mean=1, jump_vol=1)
    assert_agrees(option().vanilla, model, MonteCarlo(paths=20_000, control=False), within=0.5)


def test_landings_of_a_jump_of_one_size():
    # The yield cancels the drift, so spot rests at 100 until it drops to 70.
    model = Merton(
        spot=100, dividend_yield=0.3, vol=0, intensity=1, jump_mean=math.log(0.7), jump_vol=0
    )
    found = landings(one_touch(80), model, paths=20_000, seed=1)
    assert found.touch_chance == pytest.approx(1 - math.exp(-1), abs=0.012)
    assert found.share_by_jump == pytest.approx(1)
    assert found.mean_overshoot == pytest.approx(0.125) == found.overshoot_quantile(0.95)


def test_landings_agree_with_finely_drawn_paths():
    bet = one_touch(80)
    found = landings(bet, MERTON, paths=50_000, seed=1)
    paths = sample_paths(MERTON, 1, steps=250, paths=8_000, seed=2)
    first = paths.first_breach(bet)
    who = np.flatnonzero(first > 0)
    jumped = who[paths.jumps[who, first[who] - 1] != 0]
    assert len(jumped) / len(who) == pytest.approx(found.share_by_jump, abs=0.05)
    overshoot = 1 - paths.spots[jumped, first[jumped]].mean() / 80
    assert overshoot == pytest.approx(found.mean_overshoot, abs=0.008)


@every_model
def test_sample_paths_start_at_spot_and_keep_the_forward(model):
    paths = sample_paths(model, 2, steps=8, paths=20_000, seed=1)
    assert paths.spots.shape == (20_000, 9) and np.all(paths.spots[:, 0] == 100)
    ends = paths.spots[:, -1]
    assert abs(ends.mean() - 100 * math.exp(2 * model.rate)) < 4 * ends.std() / 20_000**0.5


def test_sample_paths_drop_on_the_dividend_date():
    model = market(vol=0, rate=0, dividends=[Dividend(time=0.3, cash=5)])
    paths = sample_paths(model, 1, steps=2, paths=1, seed=0)
    assert paths.times.tolist() == [0, 0.3, 0.5, 1]
    assert paths.spots[0] == pytest.approx([100, 95, 95, 95])


def test_sample_paths_refuse_what_would_not_fit_in_memory():
    with pytest.raises(InputError, match="paths"):
        sample_paths(market(), 1, steps=1_000, paths=1_000_000, seed=0)


@pytest.mark.parametrize("local", [False, True])
def test_default_steps_bridge_a_near_barrier_under_a_steep_skew(local):
    """With no drift, a down-and-out call struck at its barrier is S − H in any diffusion."""
    model = Heston(spot=100, v0=0.04, theta=0.09, kappa=0.5, xi=1, rho=-0.9)
    model = LocalVol.from_model(model) if local else model
    call = option("down-and-out", strike=98, barrier=98, expiry=2)
    assert_agrees(call, model, MonteCarlo(paths=262_144 if local else 65_536, sobol=True), 2, 0.02)


WILD = {"spot": 100, "rate": 0.03, "v0": 0.04, "theta": 0.04, "kappa": 1.5, "xi": 1, "rho": -0.9}
NO_JUMPS = {"intensity": 0, "jump_mean": 0, "jump_vol": 0}


@pytest.mark.parametrize(
    ("contract", "changes", "converged", "within"),
    [
        (option("down-and-out", barrier=97, expiry=0.5), {}, 2.6093, 0.015),
        (one_touch(115), {}, 0.1452, 0.002),
        (replace(one_touch(103), expiry=0.25), {"xi": 2}, 0.5398, 0.003),
    ],
)
def test_bates_with_no_jumps_matches_the_heston_grid(contract, changes, converged, within):
    """The prices are from a grid of 400 × 80 nodes and 150 steps."""
    model = Bates(**WILD | changes, **NO_JUMPS)
    assert_agrees(contract, model, MonteCarlo(paths=32_768, sobol=True), converged, within)


@pytest.mark.parametrize(
    ("contract", "model", "steps", "exact"),
    [
        (option("down-and-out", barrier=97, expiry=2), Heston(**WILD | {"kappa": 0.5}), 24, 4.2387),
        (option(strike=110).vanilla, Heston(**WILD), 2, None),
        (option(strike=110).vanilla, Bates(**WILD, **JUMPS), 1, None),
        (option(strike=110).vanilla, LOCAL, 1, None),
    ],
)
def test_the_error_counts_the_bias_of_too_few_steps(contract, model, steps, exact):
    """Each price is out by several times its noise."""
    found = engine.tally(contract, model, MonteCarlo(paths=32_768, steps=steps, sobol=True))
    miss = abs(found.price().value - (exact or price(contract, model).value))
    assert (
        3 * replace(found, bias=0).price().stderr < miss < 1.96 * found.price().stderr < 10 * miss
    )


def test_a_model_that_is_not_described_is_refused():
    class Rough(Heston):
        pass

    with pytest.raises(UnsupportedError, match="under Rough, which it cannot simulate"):
        price(option(), Rough(**WILD), MonteCarlo())
    with pytest.raises(UnsupportedError, match="does not simulate Rough"):
        sample_paths(Rough(**WILD), 1, steps=2, paths=2, seed=0)


@pytest.mark.parametrize("model", FLAT, ids=lambda model: type(model).__name__)
@pytest.mark.parametrize("kind", ["knock-out", "knock-in"])
def test_a_double_barrier_is_simulated_under_every_model(model, kind):
    call = DoubleBarrier(kind=kind, right="call", strike=100, lower=80, upper=120, expiry=1)
    assert_agrees(call, model, MonteCarlo(paths=8_000, steps=8), price(call, market()).value, 0.05)


def test_a_double_barrier_under_heston_matches_quantlibs_grids():
    call = DoubleBarrier(kind="knock-out", right="call", strike=100, lower=80, upper=120, expiry=1)
    assert_agrees(call, HESTON, MonteCarlo(paths=20_000), 2.832, within=0.04)


def test_a_call_whose_value_is_in_rare_paths_is_refused_where_paths_are_not_tilted():
    model, few = replace(HESTON, v0=9, theta=9), MonteCarlo(paths=2_000)
    with pytest.raises(UnsupportedError, match="rare paths"):
        price(option().vanilla, model, few)
    exploding = replace(HESTON, kappa=0.5, xi=1, rho=0.7)  # its variance is infinite from 1.6 years
    with pytest.raises(UnsupportedError, match="rare paths"):
        greeks(option(expiry=1.7).vanilla, exploding, few)
    assert_agrees(option(expiry=1.3).vanilla, exploding, few, within=0.5)
    assert_agrees(option(right="put").vanilla, model, few, within=1)
