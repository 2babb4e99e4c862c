"""The from-scratch pricers against the library, their views, and their notebook."""

import json
import random
import re

import numpy as np
import pytest

from barrier_lab.kit import Source, Table
from barrier_lab.listings.formula import formula_price
from barrier_lab.listings.grid import grid_prices
from barrier_lab.listings.monte_carlo import simulated_price
from barrier_lab.listings.tree import tree_price
from barrier_lab.topics.listings.case import KnockOut
from barrier_lab.topics.listings.files import notebook
from pricing import Barrier, BlackScholes, price
from tests.pages.checks import check_sound
from tests.pages.harness import Visit

LESSONS = ("reflection", "tree", "monte-carlo", "finite-differences")


def knock_out(kind, right, strike, barrier, *, spot=100, fixings=None):
    option = Barrier(
        kind=kind, right=right, strike=strike, barrier=barrier, expiry=0.75, fixings=fixings
    )
    model = BlackScholes(spot=spot, vol=0.3, rate=0.04, dividend_yield=0.07)
    return KnockOut(option, model, price(option, model).value)


@pytest.mark.parametrize("strike", [75, 102, 130])
@pytest.mark.parametrize("right", ["call", "put"])
@pytest.mark.parametrize(("kind", "barrier"), [("up-and-out", 122), ("down-and-out", 84)])
def test_each_listing_agrees_with_the_library(kind, barrier, right, strike):
    case = knock_out(kind, right, strike, barrier)
    assert formula_price(**case.arguments) == pytest.approx(case.exact, abs=1e-11)
    assert tree_price(**case.arguments, steps=800) == pytest.approx(case.exact, abs=0.02)
    assert np.interp(100, *grid_prices(**case.arguments)) == pytest.approx(case.exact, abs=0.001)
    for fixings in (None, 4):
        exact = knock_out(kind, right, strike, barrier, fixings=fixings).exact
        value, stderr = simulated_price(**case.arguments, steps=4, paths=40_000, bridge=not fixings)
        assert abs(value - exact) <= 3.5 * stderr + 1e-12


@pytest.mark.parametrize("spot", [84, 70])
def test_an_option_that_is_knocked_out_is_worth_nothing(spot):
    arguments = knock_out("down-and-out", "call", 60, 84, spot=spot).arguments
    assert formula_price(**arguments) == tree_price(**arguments) == 0
    assert simulated_price(**arguments, paths=100) == (0, 0)


def column(visit, name):
    (table,) = visit.scene.all(Table)
    return np.array([float(row[name].replace("−", "-")) for row in table.rows])


def test_the_marked_lines_cure_each_naive_form():
    formula, tree, simulation, grid = (Visit(f"{path}?view=code") for path in LESSONS)
    exact = column(formula, "Library")
    assert list(column(formula, "Weighted")) == list(exact)
    assert list(column(formula, "No weight") == exact) == [False, False, True, False, False]
    assert abs(column(tree, "Aligned error")).max() < column(tree, "Plain error")[-1] / 3
    stderr = column(simulation, "Its standard error")
    assert all(abs(column(simulation, "Bridge error")) < 2 * stderr)
    assert all(column(simulation, "Plain error") > 8 * stderr)
    cured = column(grid, "Rannacher, largest error")
    assert cured[:-1] / cured[1:] == pytest.approx(4, rel=0.2)
    assert column(grid, "Plain, largest error").min() > 1


@pytest.mark.parametrize("path", LESSONS)
def test_a_listing_is_short_stands_alone_and_marks_as_many_lines_as_its_headline_says(path):
    visit = Visit(f"{path}?view=code")
    (source,) = visit.scene.all(Source)
    lines = source.text.splitlines()
    assert sum(map(bool, lines)) <= 30 and max(map(len, lines)) <= 80
    assert set(re.findall(r"(?m)^(?:import|from) (\w+)", source.text)) <= {"numpy", "scipy"}
    assert lines[source.marked[0]].lstrip().startswith("if ")
    if counted := re.match(r"(\w+) more lines", visit.opened.heading[0]):
        assert len(source.marked) == {"Two": 2, "Three": 3}[counted[1]]


@pytest.mark.parametrize("path", LESSONS)
def test_any_contract_is_priced_or_has_a_way_on(path):
    draw = random.Random(path)
    for _ in range(12):
        kind, barriers = draw.choice([("up", [100.2, 101, 130, 900]), ("down", [99, 80, 5])])
        visit = Visit(
            f"{path}?view=code&kind={kind}-and-out&barrier={draw.choice(barriers)}"
            f"&right={draw.choice(['call', 'put'])}&vol={draw.choice([1, 20, 60, 140])}"
            f"&rate={draw.choice([-10, 3, 50])}&expiry={draw.choice([0.01, 1, 5])}"
        )
        check_sound(visit)
        assert visit.scene.all(Source) or visit.offers
    knock_in = Visit(f"{path}?view=code&kind=down-and-in&barrier=90")
    assert "8.6655" in knock_in.press("Show the knock-out").readings[0]


def test_the_notebook_runs_from_top_to_bottom(capsys):
    cells, names = json.loads(notebook().text)["cells"], {}
    for cell in cells:
        if cell["cell_type"] == "code":
            assert "barrier_lab" not in cell["source"]
            exec(cell["source"], names)
    assert names["exact"] == pytest.approx(1.176065, abs=1e-6)
    printed = capsys.readouterr().out
    assert printed.count("plain error") == 3 and float(printed.split()[-1]) < 0.001
