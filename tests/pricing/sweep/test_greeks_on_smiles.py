"""Greeks with no formula: against an identity, or differences of finer prices."""

import math
from dataclasses import replace

import numpy as np
import pytest

from pricing import (
    SSVI,
    LocalVol,
    Vanilla,
    greeks,
)
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.methods.finite_difference.heston.engine import quick_value
from pricing.methods.finite_difference.heston.refinement import LADDER
from pricing.methods.finite_difference.plan import plans
from pricing.methods.finite_difference.reading import extrapolated
from pricing.methods.finite_difference.scouting import layouts, scouted
from tests import one_date
from tests.sweep import (
    GRID,
    assert_close,
    drawn,
    flat_heston,
    near_barrier,
    seeds,
)


@pytest.mark.parametrize("seed", seeds(1))
def test_heston_near_a_barrier_against_put_call_symmetry(seed):
    """With ρ = 0 and r = q, a regular knock-in is a multiple of the mirrored vanilla."""
    draw, flat, expiry = drawn("symmetry", seed)
    types = [("down-and-in", "call"), ("up-and-in", "put")]
    option, flat = near_barrier(draw, flat, expiry, nearest=1e-3, types=types, rebates=[0])
    model = replace(flat_heston(flat), dividend_yield=flat.rate, kappa=2, xi=draw.uniform(0.2, 0.7))
    other = "call" if option.is_up else "put"
    mirror = greeks(Vanilla(right=other, strike=option.barrier**2 / 100, expiry=expiry), model)
    wanted = {name: 100 / option.barrier * greek for name, greek in vars(mirror).items()}
    found = greeks(option, model, GRID)
    wanted["rho"] = found.rho  # a shift of the rate alone breaks the symmetry
    assert_close(found, replace(found, **wanted), option, flat, 1e-3, 4e-3)


@pytest.mark.parametrize("seed", seeds(1))
def test_skewed_heston_near_a_barrier_against_finer_prices(seed):
    draw, flat, expiry = drawn("skew", seed)
    option, flat = near_barrier(draw, flat, expiry, nearest=0.01)
    model = replace(
        flat_heston(flat), kappa=2, xi=draw.uniform(0.2, 0.6), rho=draw.uniform(-0.9, 0)
    )
    move = flat.spot * flat.vol * math.sqrt(expiry) / 200
    wanted = one_date.differences(
        lambda *trade: quick_value(*trade, LADDER[2]), option, model,
        move=move, vol=flat.vol / 50, time=expiry / 100, rate=1e-3,
    )  # fmt: skip
    assert_close(greeks(option, model, GRID), wanted, option, flat, 3e-3, 1e-2)


@pytest.mark.parametrize("seed", seeds(3))
def test_heston_whose_variance_hardly_diffuses_against_the_integral(seed):
    draw, flat, _ = drawn("drift", seed)
    option = Vanilla(right="call", strike=draw.uniform(85, 115), expiry=draw.uniform(2, 5))
    variance = {"theta": draw.uniform(0.15, 0.35) ** 2, "kappa": draw.uniform(1.5, 6)}
    model = replace(flat_heston(flat), xi=(0, 0.02, 0.1)[seed % 3], rho=-0.8, **variance)
    assert_close(greeks(option, model, GRID), greeks(option, model), option, flat, 1e-3, 2e-3)


@pytest.mark.parametrize("seed", seeds(2))
def test_smiles_and_american_barriers_against_a_finer_grid(seed):
    """No public price holds a local vol as it is, so the grid is driven directly."""
    draw, flat, expiry = drawn("finer", seed)
    option, model = near_barrier(draw, flat, expiry, nearest=0.01)
    if seed % 3:
        option = replace(option, exercise="american")
    if seed % 3 != 1:
        surface = SSVI(level=flat.vol, skew=-0.2, curvature=0.2)
        model = replace(LocalVol.from_model(model), surface=surface)
    move = model.spot * flat.vol * math.sqrt(expiry) / 200
    spots = model.spot + move * np.array([-1, 0, 1])
    ((layout, _),) = layouts(option, model, spots[1:2])
    finer = [(weight, plan.halved()) for weight, plan in plans(scouted(layout), GRID)]

    def value(vol=0.0, rate=0.0):
        held, _, _, depth, _ = extrapolated(layout.claim, Dynamics(model, vol, rate), finer, spots)
        return np.where(depth > 0, held, layout.claim.payoff(spots))

    step = flat.vol / 100
    base, higher, lower = value(), value(step), value(-step)
    delta, gamma = (base[2] - base[0]) / (2 * move), np.diff(base, 2)[0] / move**2
    vegas, vol_now = (higher - lower) / (2 * step), Dynamics(model).vol(model.spot, 0.0)
    change = model.spot * (model.carry * delta + vol_now**2 * model.spot * gamma / 2)
    found = greeks(option, model, GRID)
    wanted = replace(
        found,
        delta=delta,
        gamma=gamma,
        vega=vegas[1],
        theta=(model.rate * base[1] - change) * (base[1] != layout.claim.payoff(model.spot)),
        rho=(value(rate=2e-4) - value(rate=-2e-4))[1] / 4e-4,
        vanna=(vegas[2] - vegas[0]) / (2 * move),
        volga=(higher - 2 * base + lower)[1] / step**2,
    )
    assert_close(found, wanted, option, replace(flat, spot=model.spot), 3e-3, 1e-2)
