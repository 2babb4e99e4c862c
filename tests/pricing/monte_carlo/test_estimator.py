import itertools
import tracemalloc

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import binom

from pricing import InputError, MonteCarlo, UnsupportedError, price
from pricing.methods.monte_carlo import engine
from pricing.methods.monte_carlo.bridge import discount_to_touch, touch_chance
from pricing.methods.monte_carlo.estimator import Z95, estimate, tally
from tests.cases import market, option

SWITCHES = [
    dict(zip(("antithetic", "control", "sobol"), on, strict=True))
    for on in itertools.product((False, True), repeat=3)
]


def covered(run, truth, seeds):
    return sum(abs(p.value - truth) <= Z95 * p.stderr for p in map(run, seeds))


def assert_95_percent(hits, runs):
    low, high = binom.interval(0.999, runs, 0.95)
    assert low <= hits <= high, f"{hits} of {runs}"


@pytest.mark.parametrize("index", range(len(SWITCHES)), ids=[str(s) for s in SWITCHES])
def test_the_interval_covers_95_percent_with_and_without_the_bridge(index):
    model, hits = market(), 0
    cases = [
        (option(rebate=2), option(rebate=2), True),
        # Plain stepping is unbiased for the barrier that it really watches: one fixing a step.
        (option("down-and-in", "put"), option("down-and-in", "put", fixings=2), False),
    ]
    for simulated, exact, bridge in cases:

        def run(seed, simulated=simulated, bridge=bridge):
            method = MonteCarlo(paths=1_024, steps=2, seed=seed, bridge=bridge, **SWITCHES[index])
            return engine.price(simulated, model, method)

        seeds = range(1_000 * index + 500 * bridge, 1_000 * index + 500 * bridge + 150)
        hits += covered(run, price(exact, model).value, seeds)
    assert_95_percent(hits, 300)


def test_the_interval_covers_with_very_few_paths():
    def sampler(noise):
        z = noise.normal()
        return z + noise.normal(), z

    def run(seed):
        return estimate(sampler, MonteCarlo(paths=12, seed=seed, antithetic=False), control_mean=0)

    assert covered(run, 0.0, range(1_000)) >= 930


def test_the_interval_covers_when_about_five_paths_pay():
    def run(seed):
        method = MonteCarlo(paths=1_000, seed=seed, antithetic=False)
        return estimate(lambda noise: (noise.uniform() < 0.005, None), method)

    assert covered(run, 0.005, range(1_000)) >= 930  # the textbook interval covers 87%


def test_a_control_that_is_constant_but_for_rounding_is_left_out():
    def sampler(noise):
        z = noise.normal()
        return z * z, 2 / (1 + np.exp(5 * z))  # each antithetic pair averages 1

    controlled = estimate(sampler, MonteCarlo(paths=4_000), control_mean=1.0)
    assert controlled == estimate(sampler, MonteCarlo(paths=4_000, control=False))


@pytest.mark.parametrize(("switch", "gain"), [("antithetic", 1.2), ("control", 5), ("sobol", 5)])
def test_each_switch_cuts_the_error(switch, gain):
    plain = {"paths": 16_384, "steps": 4, "antithetic": False, "control": False}
    before, after = (
        price(option("down-and-out"), market(), MonteCarlo(**plain | on)).stderr
        for on in ({}, {switch: True})
    )
    assert after < before / gain


def test_sobol_increments_are_independent_unit_normals_beyond_the_knots():
    times, seen = np.linspace(0, 1, 51) ** 2, []

    def sampler(noise):
        seen.append(np.array(list(noise.increments(times))))
        return 0.0, None

    estimate(sampler, MonteCarlo(paths=16_384, sobol=True, antithetic=False))
    assert np.abs(np.cov(np.hstack(seen)) - np.eye(50)).max() < 0.05


@pytest.mark.parametrize("sobol", [False, True])
def test_groups_larger_than_a_block_count_each_path_once(sobol):
    paths, shares = 2**20 if sobol else 5_000_123, []
    method = MonteCarlo(paths=paths, sobol=sobol, antithetic=False)
    found = tally(lambda noise: (3.0, None), method, progress=shares.append)
    assert np.all(found.payoffs == 3.0)
    assert paths <= found.paths_per_group * len(found.payoffs) <= 1.001 * paths
    assert shares[-1] == 1.0


@pytest.mark.parametrize("sobol", [False, True])
def test_memory_does_not_grow_with_paths(sobol):
    price(option(), market(), MonteCarlo(paths=100, sobol=sobol))  # imports
    tracemalloc.start()
    price(option(), market(), MonteCarlo(paths=2_000_000, sobol=sobol))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 6e6  # one float a path would be 16e6


def test_the_seed_decides_the_result():
    first, again, other = (price(option(), market(), MonteCarlo(seed=s)) for s in (7, 7, 8))
    assert first == again != other


@pytest.mark.parametrize("end", [0.15, -0.1])
def test_the_discount_to_a_touch_matches_the_first_passage_density(end):
    start, variance, rate_time = 0.2, 0.09, 1.5

    def bell(x, t):
        return np.exp(-x * x / (2 * variance * t)) / np.sqrt(2 * np.pi * variance * t)

    def density(t):  # of first touching at t, given the end point
        return start / t * bell(start, t) * bell(end, 1 - t) / bell(end - start, 1)

    def drawn(z):
        bell_z = np.exp(-z * z / 2) / np.sqrt(2 * np.pi)
        return 2 * bell_z * discount_to_touch(start, end, variance, rate_time, z)

    chance = touch_chance(start, end, variance)
    assert chance == pytest.approx(quad(density, 0, 1)[0], rel=1e-8)
    exact = quad(lambda t: np.exp(-rate_time * t) * density(t), 0, 1)[0]
    assert chance * quad(drawn, 0, 10)[0] == pytest.approx(exact, rel=1e-8)


@pytest.mark.parametrize(
    ("field", "value"),
    [("paths", 9), ("paths", 2e9), ("paths", 100.5), ("steps", 0), ("seed", -1), ("sobol", 1)],
)
def test_bad_settings_are_named(field, value):
    with pytest.raises(InputError, match=field):
        MonteCarlo(**{field: value})


def test_too_much_work_is_refused_at_once():
    with pytest.raises(InputError, match="paths × steps"):
        price(option(fixings=100_000), market(), MonteCarlo())


def test_american_exercise_is_refused_by_name():
    with pytest.raises(UnsupportedError, match=r"American exercise.*FiniteDifference"):
        price(option(exercise="american"), market(), MonteCarlo())


def test_the_small_spread_of_sobol_points_is_not_taken_for_a_rare_outcome():
    found = [price(option(), market(), MonteCarlo(paths=2**17, sobol=True, seed=s)) for s in (0, 1)]
    assert max(each.stderr for each in found) < 1e-5


@pytest.mark.parametrize("sobol", [False, True])
@pytest.mark.parametrize("barrier", [35, 45, 50])
def test_the_interval_covers_a_knock_in_that_few_paths_reach(barrier, sobol):
    put = option("down-and-in", "put", barrier=barrier)
    exact = price(put, market()).value
    runs = [price(put, market(), MonteCarlo(paths=4_096, sobol=sobol, seed=s)) for s in range(20)]
    assert sum(abs(each.value - exact) < Z95 * each.stderr for each in runs) >= 18
