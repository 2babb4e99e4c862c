"""Greeks next to barriers and exercise boundaries, against formulas and QuantLib."""

import pytest
import QuantLib as ql

from benchmarks import peer
from pricing import (
    Digital,
    Quadrature,
    Touch,
    greeks,
)
from tests import one_date
from tests.sweep import (
    DAY,
    ENGINES,
    assert_close,
    cases,
    drawn,
    near_barrier,
    near_boundary,
    seeds,
)


@pytest.mark.parametrize(
    ("engine", "seed"), cases(grid=8, local_vol=2, heston=2, trinomial=4, binomial=3)
)
def test_near_a_barrier(engine, seed):
    draw, model, expiry = drawn("barrier", engine, seed)
    # An aligned binomial cannot fit a layer between spot and a barrier that is closer than this.
    contract, model = near_barrier(
        draw, model, expiry, nearest=0.02 if engine == "binomial" else 1e-3
    )
    pays, level = draw.choice(["cash", "asset"]), {"barrier": contract.barrier, "expiry": expiry}
    if seed % 3 == 1:
        contract = Digital(right=contract.right, strike=100, kind=contract.kind, pays=pays, **level)
    elif seed % 3 == 2:
        kind, pay_at = [("no-touch", "expiry"), ("one-touch", "expiry"), ("one-touch", "hit")][
            draw.integers(3)
        ]
        direction = "up" if contract.is_up else "down"
        contract = Touch(kind=kind, direction=direction, pay_at=pay_at, pays=pays, **level)
    disguise, method, slack = ENGINES[engine]
    found = greeks(contract, disguise(model), method)
    assert_close(found, greeks(contract, model), contract, model, 1e-3 * slack, 4e-3 * slack)


@pytest.mark.parametrize("seed", seeds(1))
def test_the_american_integral_against_quantlib(seed):
    draw, model, _ = drawn("integral", seed)
    vanilla, model = near_boundary(draw, model, draw.choice([1.0, 2.0]), nearest=0.03)
    scheme = ql.QdFpAmericanEngine.highPrecisionScheme()

    def theirs(contract, model):
        instrument = ql.VanillaOption(*peer.terms(contract))
        instrument.setPricingEngine(ql.QdFpAmericanEngine(peer.process(model), scheme))
        return instrument.NPV()

    wanted = one_date.differences(theirs, vanilla, model, move=0.05, vol=3e-4, time=DAY)
    assert_close(greeks(vanilla, model, Quadrature()), wanted, vanilla, model, 5e-4, 5e-3)


@pytest.mark.parametrize(
    ("engine", "seed"), cases(grid=5, local_vol=0.5, heston=0.5, trinomial=1, binomial=1)
)
def test_near_an_exercise_boundary(engine, seed):
    vanilla, model = near_boundary(*drawn("boundary", engine, seed))
    disguise, method, slack = ENGINES[engine]
    found = greeks(vanilla, disguise(model), method)
    assert_close(found, greeks(vanilla, model), vanilla, model, 6e-3 * slack, 2e-2 * slack)
