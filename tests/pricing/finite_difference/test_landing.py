import numpy as np
import pytest

from pricing.methods.finite_difference.landing import Landing
from pricing.methods.jumps import Jumps

NODES = 100 * np.exp(0.1 * np.sinh(np.linspace(-3.5, 3.5, 201)))


@pytest.mark.parametrize(
    "jumps", [Jumps(1, -0.15, 0.1), Jumps(1, 0.1, 0.3), Jumps(1, 0.07, 0), Jumps(1, 0, 1e-3)]
)
def test_a_jump_averages_lines_exactly_and_curves_to_fourth_order(jumps):
    landing = Landing.quickest(NODES, jumps)
    line = landing.mean(3 + 2 * NODES, np.array([3, 2, 3, 2]))
    assert line == pytest.approx(3 + 2 * NODES * (1 + jumps.growth), rel=1e-9)

    def bell(mean, variance):
        return np.exp(-((np.log(NODES / 100) + mean) ** 2) / (2 * variance)) / np.sqrt(variance)

    smoothed = landing.mean(bell(0, 0.04), np.zeros(4))
    assert smoothed == pytest.approx(bell(jumps.mean, 0.04 + jumps.vol**2), abs=5e-5)
