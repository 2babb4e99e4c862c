from dataclasses import replace

import numpy as np
import pytest

from benchmarks import intervals
from pricing import (
    SSVI,
    Bates,
    Digital,
    Dividend,
    Heston,
    LocalVol,
    Lookback,
    Merton,
    MonteCarlo,
    greeks,
    price,
)
from tests.cases import EIGHT_TYPES, market, option
from tests.pricing.monte_carlo.agreement import assert_agrees, assert_greeks_agree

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


@pytest.mark.parametrize(
    ("contract", "model"),
    [
        (option("down-and-out", barrier=97, expiry=5), market(vol=0.05, rate=0.1)),
        (option("down-and-out", barrier=90, fixings=(1 / 52,)), market()),
        (option("down-and-out", barrier=99, window=(0, 1 / 365)), market()),
        (Digital(right="call", strike=100.02, expiry=1e-6), market()),
    ],
    ids=["the drift's layer", "an early fixing", "a short window", "half a minute left"],
)
def test_bumps_are_narrower_than_the_bend_that_they_measure(contract, model):
    still = Merton(spot=100, vol=model.vol, rate=model.rate, **JUMPS | {"intensity": 0})
    found = assert_greeks_agree(contract, still, MonteCarlo(), greeks(contract, model))
    assert found.stderr.delta < 0.015 * found.delta


@pytest.mark.parametrize(
    ("window", "time"), [((0.5, 0.5 + 1e-9), 0.5), ((0, 1 / 3), 0.333333), ((0.333333, 1), 1 / 3)]
)
def test_dates_that_nearly_coincide_keep_their_order(window, time):
    put = option("down-and-in", "put", strike=110, barrier=98, window=window)
    model = market(rate=0.04, dividends=[Dividend(time=time, cash=6)])
    assert_agrees(put, model, FEW, 12.6757 if time == 0.5 else None, within=0.1)
    assert_greeks_agree(put, model, FEW)


def test_an_outcome_that_no_path_meets_is_within_the_error():
    put = option("down-and-in", "put", barrier=35, fixings=1)
    assert price(put, market(), FEW).value < 1e-9 < price(put, market()).value
    assert_agrees(put, market(), FEW, within=0.01)
    assert_greeks_agree(put, market(), FEW)
    far = Lookback(right="put", strike=35, expiry=1)
    assert_agrees(far, market(), FEW, within=0.01)
    assert_greeks_agree(far, market(), FEW)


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
    found = greeks(contract, model, MonteCarlo(paths=100, steps=3, sobol=True))
    assert vars(found) == pytest.approx(vars(greeks(contract, model)), abs=1e-4)


def test_intervals_hold_the_truth_across_contracts():
    """A small draw from the sweep of `python -m benchmarks intervals`."""
    counts = {"Black-Scholes": 45, "fixings and windows": 8, "two shares": 8}
    found = [intervals.scores(family, range(count), 3_000) for family, count in counts.items()]
    scores = np.abs([row for family in found for row in family.values()])
    assert len(scores) > 55 and np.mean(scores < 1.96) > 0.93 and scores.max() < 5
    assert np.all(np.mean(scores < 1.96, axis=0) > 0.88)
    assert np.all(np.median(scores, axis=0) > 0.3)  # so the errors are not merely wide
