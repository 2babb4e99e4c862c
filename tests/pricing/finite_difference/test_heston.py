from dataclasses import replace

import numpy as np
import pytest
import QuantLib as ql

from benchmarks import peer
from benchmarks.heston import peer_model
from pricing import (
    DoubleBarrier,
    DoubleTouch,
    FiniteDifference,
    Merton,
    MonteCarlo,
    Touch,
    UnsupportedError,
    Vanilla,
    greeks,
    price,
)
from pricing.methods.claim import Claim
from pricing.methods.finite_difference.heston import refinement
from pricing.methods.finite_difference.heston.dynamics import described
from pricing.methods.finite_difference.heston.plan import Plan
from pricing.valuation import applicable_methods
from tests.cases import EIGHT_TYPES, GREEKS, market, option
from tests.smile_cases import bates, heston
from tests.sweep import flat_heston

GRID = FiniteDifference()
NO_SMILE = heston(rate=0.05, xi=0)
WILD = heston(rate=0.05, kappa=1, xi=1)  # 2κθ/ξ² = 0.08
CORRIDOR = DoubleBarrier(kind="knock-out", right="call", strike=100, lower=80, upper=120, expiry=1)
NO_TOUCH = DoubleTouch(kind="no-touch", lower=80, upper=120, expiry=1)


def test_three_knock_outs_match_extrapolated_quantlib_grids():
    contracts = option("down-and-out", barrier=90), option(), option("down-and-out", "put")
    values = [price(contract, heston()).value for contract in contracts]
    assert values == pytest.approx([6.722, 2.978, 0.987], abs=0.003)


@pytest.mark.parametrize(
    "contract",
    [
        *(option(kind, right, rebate=3) for kind, right in EIGHT_TYPES),
        option(rebate=3, rebate_at="expiry"),
        option(exercise="american", rebate=1),
        option("down-and-out", "put", exercise="american"),
        Vanilla(right="put", strike=100, expiry=1.0, exercise="american"),
        Touch(kind="one-touch", direction="up", barrier=115, expiry=2.0, payout=10, pay_at="hit"),
        Touch(kind="one-touch", direction="down", barrier=85, expiry=2.0, payout=10),
        Touch(kind="no-touch", direction="down", barrier=99, expiry=0.02, payout=10),
    ],
)
def test_constant_variance_is_black_scholes(contract):
    expected = price(contract, market()).value
    assert price(contract, NO_SMILE, GRID).value == pytest.approx(expected, abs=0.002)


def test_vanillas_match_the_fourier_integral():
    draw = np.random.default_rng(5)
    for _ in range(10):
        model = heston(
            rate=draw.uniform(-0.02, 0.08),
            dividend_yield=draw.uniform(0, 0.05),
            v0=draw.choice([0, 0.02, 0.2]),
            kappa=draw.uniform(0.3, 5),
            xi=draw.uniform(0, 1.5),
            rho=draw.uniform(-1, 0.6),
        )
        right, expiry = str(draw.choice(["call", "put"])), draw.choice([0.1, 1, 5])
        vanilla = Vanilla(right=right, strike=draw.uniform(85, 120), expiry=expiry)
        expected = price(vanilla, model).value
        assert price(vanilla, model, GRID).value == pytest.approx(expected, abs=0.002)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_uncorrelated_barriers_obey_put_call_symmetry(kind, right):
    # With ρ = 0 and r = q, a barrier option is a vanilla's payoff less its mirror image. For these
    # strikes the identity needs only vanillas.
    model, is_up = replace(WILD, rho=0, dividend_yield=0.05), kind.startswith("up")
    contract = option(kind, right)
    if contract.is_reverse:
        contract = replace(contract, strike=contract.barrier * (1.05 if is_up else 0.95))
        knock_in = price(contract.vanilla, model).value
    else:
        other = "call" if is_up else "put"
        mirror = Vanilla(right=other, strike=contract.barrier**2 / 100, expiry=1.0)
        knock_in = 100 / contract.barrier * price(mirror, model).value
    expected = price(contract.vanilla, model).value - knock_in if contract.knocks_out else knock_in
    assert price(contract, model).value == pytest.approx(expected, abs=0.002)


@pytest.mark.parametrize(
    ("contract", "model"),
    [
        (option(rebate=2), WILD),
        (option("down-and-in", "put", rebate=2, fixings=12), WILD),
        (CORRIDOR, bates()),
    ],
)
def test_simulation_agrees_where_feller_fails(contract, model):
    simulated = price(contract, model, MonteCarlo(paths=20_000, seed=1))
    assert price(contract, model).value == pytest.approx(
        simulated.value, abs=3.5 * simulated.stderr
    )


def test_american_put_matches_quantlib():
    put = Vanilla(right="put", strike=100, expiry=1.0, exercise="american")
    theirs = ql.VanillaOption(*peer.terms(put))
    values = []
    for size in (60, 120):
        theirs.setPricingEngine(ql.FdHestonVanillaEngine(peer_model(heston()), size, size, 80))
        values.append(theirs.NPV())
    extrapolated = 2 * values[1] - values[0]  # its exercise is of first order
    assert price(put, heston()).value == pytest.approx(extrapolated, abs=0.005)


@pytest.mark.parametrize("barrier", [90, 100, 100.001, 130, 400, 1e9])
def test_in_and_out_add_up_to_the_vanilla_and_neither_is_negative(barrier):
    out, knock_in = (
        price(option(kind, barrier=barrier), heston()).value for kind in ("up-and-out", "up-and-in")
    )
    assert min(out, knock_in) >= 0
    assert out + knock_in == pytest.approx(price(option().vanilla, heston()).value, abs=1e-12)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_no_variance_no_time_and_a_touched_barrier_are_exact(kind, right):
    contract = option(kind, right, rebate=2, barrier=103 if kind.startswith("up") else 97)
    cases = [
        (contract, heston(rate=0.05, v0=0, theta=0), market(vol=0)),
        (replace(contract, expiry=0), NO_SMILE, market()),
        (replace(contract, barrier=100), NO_SMILE, market()),
    ]
    for terms, model, limit in cases:
        assert price(terms, model, GRID).value == pytest.approx(price(terms, limit).value, abs=1e-9)
        assert greeks(terms, model, GRID).rho == pytest.approx(greeks(terms, limit).rho, abs=1e-7)


@pytest.mark.parametrize(
    ("contract", "model", "reference"),
    [
        (option(rebate=1), NO_SMILE, market()),
        (option("down-and-in", "put", rebate=1), NO_SMILE, market()),
        (option("up-and-in", barrier=1e9, rebate=1), NO_SMILE, market()),
        (option().vanilla, heston(v0=0.06), heston(v0=0.06)),
    ],
)
def test_greeks(contract, model, reference):
    found, expected = greeks(contract, model, GRID), greeks(contract, reference)
    for name in GREEKS:
        # Volga passes through zero, so its error is measured against vega's size.
        slack = 1e-3 * abs(expected.vega) if name == "volga" else 1e-9
        assert getattr(found, name) == pytest.approx(getattr(expected, name), rel=5e-3, abs=slack)


def test_one_chosen_grid_converges_at_second_order():
    errors = [
        price(option(), heston(), FiniteDifference(nodes=n + 1, steps=n, variance_nodes=25)).value
        - 2.9771
        for n in (40, 80)
    ]
    assert errors[0] / errors[1] == pytest.approx(4, abs=1)


def test_the_smallest_grid_allowed_gives_a_number():
    value = price(option(), heston(), FiniteDifference(nodes=10, steps=1, variance_nodes=5)).value
    assert 0 <= value <= price(option().vanilla, heston()).value


@pytest.mark.parametrize(
    ("contract", "model", "method", "message"),
    [
        (option(fixings=2000), heston(), GRID, "1,300 fixings.*MonteCarlo"),
        (option(), bates(intensity=500, jump_mean=0), GRID, "100 expected jumps.*MonteCarlo"),
        (option(), bates(v0=0, theta=0), GRID, "jumps with no variance.*MonteCarlo"),
        (option("down-and-in", "put", exercise="american"), heston(), GRID, "American exercise"),
        (option(), heston(), FiniteDifference(scheme="explicit"), "scheme='explicit'"),
        (
            option(),
            heston(),
            FiniteDifference(nodes=10_000, steps=10_000),
            "variance_nodes × steps",
        ),
        (option(barrier=102), heston(v0=1e-6, theta=1e-6, xi=0), GRID, "drift.*MonteCarlo"),
    ],
)
def test_refusals_name_the_term(contract, model, method, message):
    with pytest.raises(UnsupportedError, match=message):
        price(contract, model, method)


def test_what_has_not_settled_is_refused(monkeypatch):
    assert applicable_methods(option(), WILD)[0] is FiniteDifference
    monkeypatch.setattr(refinement, "LADDER", refinement.LADDER[:3])
    for task in price, greeks:
        with pytest.raises(UnsupportedError, match=f"(?i)does not settle on the {task.__name__}"):
            task(option(), replace(WILD, rho=-1, xi=0.5), FiniteDifference())


@pytest.mark.parametrize(("rate", "rebate"), [(-0.04, 0), (-0.04, 9.5), (0.08, 11)])
def test_american_knock_out_gets_the_greater_of_payoff_and_rebate(rate, rebate):
    terms = option(barrier=110, expiry=3, rebate=rebate, rebate_at="expiry", exercise="american")
    flat = price(terms, market(rate=rate)).value
    assert price(terms, heston(rate=rate, xi=0)).value == pytest.approx(flat, abs=5e-4)


def test_american_greeks_half_a_per_cent_from_the_exercise_boundary():
    put = Vanilla(right="put", strike=123, expiry=1, exercise="american")
    found = greeks(put, replace(NO_SMILE, rho=0))
    assert found.theta == pytest.approx(-0.0883, abs=0.002)
    assert vars(found) == pytest.approx(vars(greeks(put, market())), rel=0.02)


def test_theta_in_a_short_window_beside_the_barrier():
    found = greeks(option(barrier=101, window=(0, 1 / 52)), heston(rate=0.05))
    assert found.theta == pytest.approx(75.3, abs=0.1)


def test_a_strong_correlation_gets_more_steps_and_not_more_nodes(monkeypatch):
    """The figures are from grids of 401 × 58 × 224."""
    monkeypatch.setattr(refinement, "LADDER", refinement.LADDER[:4])
    found = greeks(NO_TOUCH, heston(rate=0.05, rho=-0.9))
    assert (found.gamma, found.vega) == pytest.approx((-0.00083194, -5.0729), rel=2e-3)


def test_volga_with_two_exercise_dates_a_minute_apart():
    dates = (1 / 3, 1 / 3 + 2e-6)
    put = Vanilla(right="put", strike=102, expiry=1, exercise="bermudan", exercise_dates=dates)
    flat = market(vol=0.13)
    wanted = greeks(replace(put, exercise_dates=dates[:1]), flat).volga
    assert greeks(put, flat_heston(flat)).volga == pytest.approx(wanted, rel=0.01)


def test_a_corridor_matches_extrapolated_quantlib_grids():
    assert price(CORRIDOR, heston()).value == pytest.approx(2.832, abs=0.002)
    assert price(NO_TOUCH, heston()).value == pytest.approx(0.4636, abs=1e-4)


@pytest.mark.parametrize(
    "contract",
    [
        replace(CORRIDOR, kind="knock-in", right="put"),
        replace(NO_TOUCH, kind="lower-first", pay_at="hit", payout=10),
        replace(NO_TOUCH, kind="one-touch", upper=1e6, payout=10),
        option(fixings=12, rebate=2),
        option("down-and-in", "put", fixings=(0.1, 0.5, 0.5 + 1e-5), rebate=2),
        option(fixings=4, exercise="american"),
        option("down-and-out", "put", exercise="american", rebate=1),
        option("down-and-out", window=(0.5, 0.5 + 1e-9), barrier=95),
        Touch(kind="one-touch", direction="down", barrier=85, expiry=1, pay_at="hit", pays="asset"),
    ],
)
def test_constant_variance_is_black_scholes_or_merton(contract):
    jumps = {"intensity": 1, "jump_mean": -0.1, "jump_vol": 0.1}
    twins = (
        (NO_SMILE, market()),
        (bates(**vars(NO_SMILE), **jumps), Merton(spot=100, rate=0.05, vol=0.2, **jumps)),
    )
    for model, twin in twins:
        found = price(contract, model)
        assert found.method == GRID
        assert found.value == pytest.approx(price(contract, twin).value, abs=0.002)


@pytest.mark.parametrize("contract", [NO_TOUCH, option(fixings=12)])
def test_greeks_of_corridors_and_fixings(contract):
    found, wanted = greeks(contract, NO_SMILE), greeks(contract, market())
    assert vars(found) == pytest.approx(vars(wanted), rel=2e-3)


def test_the_steps_between_many_fixings_are_refined_too():
    claim, spots = Claim.written(option(fixings=1000)), np.array([100.0])
    plans = [Plan.pair(claim, described(heston()), spots, size) for size in refinement.LADDER[1:3]]
    assert plans[0].meshes[0].counts[-1] < plans[1].meshes[0].counts[-1]


def test_bates_on_the_grid_matches_its_fourier_integral():
    vanilla = option().vanilla
    assert price(vanilla, bates(), GRID).value == pytest.approx(price(vanilla, bates()).value)
    found, wanted = greeks(vanilla, bates(), GRID), greeks(vanilla, bates())
    assert vars(found) == pytest.approx(vars(wanted), rel=1e-3)


def test_a_strong_drift_away_from_the_barrier_is_stable_at_zero_variance():
    jumps = {"intensity": 5, "jump_mean": -0.12, "jump_vol": 0.05}
    contract = option("down-and-out", barrier=95, window=(1e-6, 1))
    found = price(contract, bates(xi=0, **jumps), FiniteDifference(nodes=61, variance_nodes=15))
    twin = Merton(spot=100, rate=0.02, vol=0.2, **jumps)
    assert found.value == pytest.approx(price(contract, twin).value, rel=0.02)


def test_an_unknown_model_is_refused():
    with pytest.raises(UnsupportedError, match="does not cover BlackScholes"):
        described(market())


def test_american_gamma_and_theta_do_not_ring_near_the_exercise_boundary():
    put = Vanilla(right="put", strike=100, expiry=1, exercise="american")
    flat = greeks(put, market(spot=85))
    found = greeks(put, heston(spot=85, rate=0.05, xi=0), FiniteDifference(nodes=161, steps=40))
    assert found.gamma == pytest.approx(flat.gamma, rel=0.02)
    assert found.theta == pytest.approx(flat.theta, abs=0.05)


def test_american_greeks_near_the_boundary_on_a_smile_match_quantlib():
    """Its grid of 400×80 nodes and 800 steps. The boundary is at 85.2."""
    put = Vanilla(right="put", strike=100, expiry=1, exercise="american")
    method = FiniteDifference(nodes=181, steps=60, variance_nodes=24)
    found = greeks(put, heston(spot=87.2, rate=0.05), method)
    wanted = -0.8791, 0.0680, -0.455
    assert (found.delta, found.gamma, found.theta) == pytest.approx(wanted, rel=0.02)
