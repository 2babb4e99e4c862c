import numpy as np
import pytest

from pricing import price
from pricing.analysis import crowd, touch_probability
from tests.cases import market, option


@pytest.mark.parametrize(("barrier", "vol"), [(104, 0.2), (120, 0.2), (150, 0.4)])
def test_a_crowd_on_few_dates_prices_a_continuous_barrier(barrier, vol):
    out, model, paths = option(barrier=barrier), market(vol=vol), 40_000
    spots = crowd(model, 1, steps=4, paths=paths, seed=1).spots
    touched = spots.max(axis=1) >= barrier
    pays = model.discount(1) * out.vanilla.payoff(spots[:, -1])
    assert np.all(spots[:, 0] == 100)
    assert pays.mean() == pytest.approx(price(out.vanilla, model).value, rel=1e-4)
    for sample, exact in (
        (touched, touch_probability(out, model)),
        (pays * ~touched, price(out, model).value),
    ):
        assert abs(sample.mean() - exact) < 3 * sample.std() / np.sqrt(paths)
