from dataclasses import astuple, replace

import numpy as np
import pytest

from pricing import (
    Digital,
    DoubleBarrier,
    DoubleTouch,
    FiniteDifference,
    InputError,
    Merton,
    MonteCarlo,
    Quadrature,
    Touch,
    Vanilla,
    greeks,
    price,
)
from tests.cases import market, option

GRID = FiniteDifference()
MODEL = Merton(spot=100, vol=0.15, rate=0.05, intensity=0.5, jump_mean=-0.15, jump_vol=0.10)
LEVELS = {"lower": 80, "upper": 120, "expiry": 1}


def figures(contract, model=MODEL, method=None):
    return np.array(
        [price(contract, model, method).value, *astuple(greeks(contract, model, method))]
    )


@pytest.mark.parametrize(
    ("contract", "wanted"),
    [
        (
            option("down-and-out", barrier=95, rebate=2),
            (8.291929, 1.041847, -0.05659118, -6.386481, -2.808781, 41.89406, 1.184786, 24.4809),
        ),
        (
            option(),
            (1.798642, -0.03796017, -0.01037107, -21.5128, 1.994897, -0.369742, 0.0736935, 299.66),
        ),
        (
            DoubleBarrier(kind="knock-out", right="put", strike=100, **LEVELS),
            (1.351477, -0.06913585, -0.00228727, -3.543013, 1.306418, -10.09828, 0.886006, -185.86),
        ),
    ],
)
def test_knock_outs_match_a_spectral_solution(contract, wanted):
    """Those are from 170 Legendre polynomials in spot, and a matrix exponential in time."""
    found = figures(contract)
    assert found[0] == pytest.approx(wanted[0], abs=1e-5)
    assert found == pytest.approx(wanted, rel=1e-3)


@pytest.mark.parametrize("terms", [{}, {"window": (0.2, 0.7)}])
def test_in_and_out_make_the_series(terms):
    out, knock_in = (option(f"down-and-{end}", "put", **terms) for end in ("out", "in"))
    assert figures(out) + figures(knock_in) == pytest.approx(figures(out.vanilla), rel=2e-4)


@pytest.mark.parametrize("changes", [{}, {"jump_vol": 0}, {"jump_mean": 0.3, "jump_vol": 0.4}])
def test_the_grid_matches_the_series_and_the_quadrature(changes):
    model = replace(MODEL, **changes)
    fixed = option("down-and-in", "put", rebate=2, fixings=(0.3, 0.7))
    assert price(fixed, model).method == Quadrature()
    for contract in Digital(right="call", strike=103, expiry=1, payout=10), fixed:
        assert figures(contract, model, GRID) == pytest.approx(
            figures(contract, model), rel=3e-4, abs=1e-4
        )


def test_daily_fixings_are_near_the_shifted_continuous_barrier():
    daily = price(option("down-and-out", barrier=90, fixings=252), MODEL).value
    shifted = 90 * np.exp(-0.5826 * MODEL.vol / np.sqrt(252))
    assert daily == pytest.approx(
        price(option("down-and-out", barrier=shifted), MODEL).value, abs=0.01
    )


def test_what_a_jump_past_the_barrier_pays():
    """From simulations of three million paths."""
    first = DoubleTouch(kind="lower-first", pay_at="hit", **LEVELS)
    share = Touch(
        kind="one-touch", direction="down", barrier=90, expiry=1, pay_at="hit", pays="asset"
    )
    assert price(first, MODEL).value == pytest.approx(0.17852, abs=3 * 0.00016)
    assert price(share, MODEL).value == pytest.approx(37.256, abs=3 * 0.012)


def test_the_american_put_that_papers_use_as_a_benchmark():
    model = replace(MODEL, spot=[90, 100, 110], intensity=0.1, jump_mean=-0.9, jump_vol=0.45)
    put = Vanilla(right="put", strike=100, expiry=0.25, exercise="american")
    assert price(put, model).value == pytest.approx([10.00382, 3.24125, 1.41980], abs=1e-4)


@pytest.mark.parametrize(
    ("contract", "value"),
    [(option(barrier=130), 8.548528), (option("down-and-in", "put", barrier=85), 7.387398)],
)
def test_american_barriers_match_an_explicit_lattice(contract, value):
    """The call is exercised short of its barrier, since a jump past it leaves no time to."""
    model = replace(MODEL, vol=0.2, intensity=1, jump_mean=0.05, jump_vol=0.15)
    american = replace(contract, exercise="american")
    assert price(american, model).value == pytest.approx(value, abs=1e-4)


def test_jumps_that_never_come_change_nothing():
    calm = replace(MODEL, intensity=0)
    for contract in option(), option(fixings=12):
        assert figures(contract, calm) == pytest.approx(
            figures(contract, market(vol=0.15)), rel=1e-4
        )


def test_limits():
    assert price(option(), replace(MODEL, vol=0)).method == MonteCarlo()
    with pytest.raises(InputError, match="with jumps, nodes must be at most 3,000"):
        price(option(), MODEL, FiniteDifference(nodes=20_000, steps=10))
