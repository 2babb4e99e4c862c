"""The 3-D view: its surface, the slice on it and beside it, and its wall."""

import numpy as np
import pytest

from pricing import price
from tests.cases import market, option
from tests.pages.harness import Visit


def named(chart, name):
    return next(trace for trace in chart.traces if trace["name"] == name)


@pytest.mark.parametrize("axes", ["x=spot&y=time", "x=spot&y=vol", "x=spot&y=barrier"])
def test_the_slice_on_the_surface_and_the_one_beside_it_are_todays_prices(axes):
    solid, beside = Visit(f"surfaces?{axes}&kind=up-and-in&spot=103").charts
    on, flat = named(solid, "The slice through today"), named(beside, "Price")
    contract = option(kind="up-and-in")
    assert flat["y"] == pytest.approx(price(contract, market(spot=flat["x"])).value, abs=1e-9)
    assert np.ptp(on["z"] - price(contract, market(spot=on["x"])).value) < 1e-9  # raised evenly
    assert {grip.name for grip in beside.grips} == {"barrier", "strike", "spot"}


def test_the_wall_stands_on_the_barrier_and_the_stand_in_has_the_surfaces_heights():
    solid, _ = Visit("surfaces?kind=down-and-in&barrier=85").charts
    assert set(named(solid, "Barrier")["x"]) == {85}
    surface, heat = solid.traces[0], solid.flat.traces[0]
    np.testing.assert_array_equal(surface["z"][1:, 1:], heat["z"])
    np.testing.assert_array_equal(surface["x"][1, 1:], heat["x"])
