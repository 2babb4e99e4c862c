from dataclasses import replace

import numpy as np
import pytest

from pricing import SSVI, Bates, Dividend, Heston, LocalVol, Merton, MonteCarlo, greeks, price
from tests.cases import EIGHT_TYPES, GREEKS, market, option
from tests.pricing.monte_carlo.agreement import assert_greeks_agree, misses

JUMPS = {"intensity": 1, "jump_mean": -0.15, "jump_vol": 0.1}
VARIANCE = {"v0": 0.04, "theta": 0.04, "kappa": 1.5, "xi": 0.7, "rho": -0.9}
MERTON = Merton(spot=100, rate=0.05, vol=0.15, **JUMPS)
FEW = MonteCarlo(paths=10_000)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
@pytest.mark.parametrize("gap", [0.15, 1e-3, 1e-8])
def test_greeks_match_the_formula_up_to_the_barrier(kind, right, gap):
    contract = option(kind, right, rebate=2)
    spot = contract.barrier * (1 - gap if contract.is_up else 1 + gap)
    found = assert_greeks_agree(contract, market(spot=spot), FEW)
    assert found.stderr.delta < 0.02 and found.stderr.gamma < 0.02 and found.stderr.vega < 1


def test_a_knock_in_with_no_control_keeps_its_gamma_at_the_barrier():
    method = MonteCarlo(paths=40_000, control=False)
    assert_greeks_agree(option("down-and-in", "put"), market(spot=80.0001), method)


@pytest.mark.parametrize(
    ("contract", "model"),
    [
        (option(fixings=12), market()),
        (option(fixings=26), market(spot=119.5)),
        (option("down-and-in", "put", fixings=4), market(spot=79)),
        (option("down-and-out", barrier=90), market(dividends=[Dividend(time=0.3, cash=3)])),
        (option("down-and-out"), market(vol=1.2)),
        (option().vanilla, MERTON),
        (option().vanilla, replace(MERTON, vol=1.1)),
        (option().vanilla, Bates(spot=100, rate=0.05, **VARIANCE, **JUMPS)),
        (option(), LocalVol(spot=100, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))),
    ],
)
def test_greeks_match_other_methods(contract, model):
    assert assert_greeks_agree(contract, model, FEW).stderr.delta < 0.025


@pytest.mark.parametrize("fixings", [None, 12])
def test_theta_counts_the_jumps_that_more_time_brings(fixings):
    unreachable = option("down-and-out", barrier=1e-3, fixings=fixings)
    method = MonteCarlo(paths=20_000, control=False)
    found = assert_greeks_agree(unreachable, MERTON, method, greeks(unreachable.vanilla, MERTON))
    assert found.stderr.theta < 0.4


def test_greeks_under_jumps_match_differences_of_separate_prices():
    put, method = option("down-and-out", "put"), MonteCarlo(paths=2**17, sobol=True, seed=9)

    def slope(moved, step):
        low, high = (price(*moved(side * step), method).value for side in (-1, 1))
        return (high - low) / (2 * step)

    found = greeks(put, MERTON, MonteCarlo(paths=40_000))
    assert found.method == MonteCarlo(paths=40_000)
    delta = slope(lambda h: (put, replace(MERTON, spot=100 + h)), 2)
    theta = slope(lambda h: (replace(put, expiry=1 - h), MERTON), 0.1)
    assert (found.delta, found.theta) == pytest.approx((delta, theta), rel=0.12, abs=0.003)


def test_heston_theta_fades_at_the_barrier():
    """The value is from differences of prices on a fine grid."""
    model = Bates(spot=119.9, rate=0.03, **VARIANCE, **JUMPS | {"intensity": 0})
    found = greeks(option(expiry=182 / 365), model, FEW)
    assert abs(found.theta - 0.02586) < 3 * found.stderr.theta < 0.06


def test_heston_with_fixings_has_greeks_and_reduces_to_black_scholes():
    contract, still = option(fixings=4), Heston(spot=100, rate=0.05, **VARIANCE | {"xi": 0})
    assert_greeks_agree(contract, still, replace(FEW, steps=4), greeks(contract, market()))


@pytest.mark.parametrize(
    ("contract", "model"),
    [
        (option(rebate=2, rebate_at="expiry"), market(spot=120)),
        (option(expiry=0), market(spot=110)),
        (option(), market(vol=0)),
    ],
)
def test_certain_outcomes_have_their_certain_greeks(contract, model):
    found = greeks(contract, model, MonteCarlo(paths=100))
    assert vars(found) == pytest.approx(vars(greeks(contract, model)), abs=1e-4)


@pytest.mark.parametrize("contract", [option(rebate=1), option(fixings=4)])
def test_the_errors_of_greeks_cover(contract):
    exact = greeks(contract, market(spot=112))
    runs = [greeks(contract, market(spot=112), MonteCarlo(paths=2_000, seed=s)) for s in range(50)]
    scores = np.array([misses(found, exact) for found in runs])
    assert np.mean(np.abs(scores) < 1.96) > 0.92
    assert dict(zip(GREEKS, scores.std(axis=0), strict=True)) == pytest.approx(
        dict.fromkeys(GREEKS, 1), abs=0.3
    )
