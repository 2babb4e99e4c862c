"""A student who reads the core course in order meets each term with its explanation."""

import re

from barrier_lab import course
from barrier_lab.kit.routes import LEARN, ROUTES
from tests.pages.harness import Visit

# Its own test holds the order of its words.
INTRODUCTION = "start"
TERMS = (
    "spot", "vanilla", "Greeks", "gamma", "vega", "theta", "premium", "P&L", "drift", "discount",
    "arbitrage", "live side", "Brownian motion", "static hedge", "legs", "put-call symmetry",
    "implied vol", "skew", "rebate",
)  # fmt: skip


def main_views():
    for path, route in ROUTES.items():
        if route.menu == LEARN and path != INTRODUCTION:
            views = course.lesson_at(path).views
            yield from (Visit(f"{path}?view={view.name}") for view in views if not view.is_advanced)


def test_each_term_is_defined_in_the_first_view_that_uses_it():
    unmet = set(TERMS)
    for visit in main_views():
        for term in [each for each in unmet if re.search(rf"\b{each}\b", visit.text, re.I)]:
            assert f"**{term}**".lower() in visit.text.lower(), f"{term} in {visit.link}"
            unmet.remove(term)
    assert "spot" not in unmet and "static hedge" not in unmet
