"""A download holds the library's numbers, wherever the drawing caps, scales or moves them."""

from dataclasses import replace

import numpy as np
import pytest

from barrier_lab.quantities import QUANTITIES
from barrier_lab.topics.common.contract import barrier_of
from pricing import Binomial, MonteCarlo, price, varied
from pricing.workings import Z95
from tests.cases import market, option
from tests.pages.checks import downloaded
from tests.pages.harness import Visit

MINE = "kind=down-and-in&right=put&spot=50&strike=48&barrier=40&expiry=0.5&vol=35"


def rows(link, series):
    table = downloaded(Visit(link))
    found = table[table.series == series]
    assert len(found)
    return found


@pytest.mark.parametrize("name", ["price", "gamma"])
@pytest.mark.parametrize("contract", [MINE, "barrier=120"])
def test_a_surface_is_neither_capped_nor_lifted_and_has_no_wall(contract, name):
    visit, quantity = Visit(f"surfaces?quantity={name}&{contract}"), QUANTITIES[name]
    (sold, model), table = barrier_of(visit.inputs), downloaded(visit)
    grid = table[table.z.notna()]
    assert set(grid.series) == {quantity.axis, "Today"}
    true = quantity.of(varied(sold, expiry=grid.y.values), varied(model, spot=grid.x.values))
    assert grid.z.values == pytest.approx(true, abs=1e-8)
    assert f"{sold.kind} {sold.right}, strike {sold.strike:g}" in table.contract[0].lower()


@pytest.mark.parametrize(
    ("link", "series", "name"),
    [
        ("explorer?quantity=vega", "Down-and-in put", "vega"),
        ("explorer?view=parity", "Down-and-in put", "price"),
        ("vega-flip?view=spot", "Down-and-in put", "vega"),
        ("delta-spike?view=spike", "6 months left", "delta"),
    ],
)
def test_a_curve_against_spot(link, series, name):
    link, quantity = f"{link}&{MINE}", QUANTITIES[name]
    (sold, model), found = barrier_of(Visit(link).inputs), rows(link, series)
    found = found[found.y_axis == quantity.axis]
    true = quantity.of(sold, varied(model, spot=found.x.values))
    assert found.y.values == pytest.approx(true, abs=1e-8)


@pytest.mark.parametrize("view", ["work", "time"])
def test_compare_has_each_methods_price(view):
    table = downloaded(Visit(f"compare?view={view}&steps=50&paths=1000&seed=3"))
    prices = table[table.y_axis == "Price (currency)"].set_index("series")
    simulated = price(option(), market(), MonteCarlo(paths=1000, seed=3))
    assert len(prices) == 7 and prices.y["Formula"] == pytest.approx(1.176065)
    assert prices.y["Binomial"] == pytest.approx(
        price(option(), market(), Binomial(steps=50)).value
    )
    assert prices.high["Monte Carlo"] == pytest.approx(simulated.value + Z95 * simulated.stderr)


def test_a_tree_has_its_nodes_values():
    root = rows("tree?view=nodes", "Alive").query("x == 0")
    assert list(root.z) == pytest.approx([price(option(), market(), Binomial(steps=6)).value])


def test_a_blow_up_is_not_clipped():
    link = "finite-differences?view=stability"
    assert rows(link, "Explicit").y.abs().max() == pytest.approx(
        rows(link, "Largest error").y.max(), rel=1e-6
    )


def test_an_exercise_region_with_no_top_has_none():
    found = rows("early-exercise?american=call&dividend_yield=8", "Exercise here")
    assert np.isinf(found.high).all() and found.low.between(100, 200).all()


def test_a_histogram_keeps_the_tail_that_its_last_bar_gathers():
    link = "jumps?view=overshoot"
    found = rows(link, "Landings")
    assert found.y.sum() == pytest.approx(100)
    assert found.x.max() > 1.1 * Visit(link).charts[0].traces[0]["x"].max()


def test_the_first_lesson_s_side_panel_is_in_currency():
    link = "start?view=cliff&guess=1"
    found = rows(link, "Price today")
    true = price(replace(option(), expiry=1 / 52), market(spot=found.y.values)).value
    assert found.x.values == pytest.approx(true)
    assert rows(link, "Never touched").x.max() == pytest.approx(12 / 52)


def test_stacked_holdings_are_each_shares_own():
    assert rows("worst-of?view=hedge", "C").y.iloc[0] == pytest.approx(0.16, abs=0.01)
