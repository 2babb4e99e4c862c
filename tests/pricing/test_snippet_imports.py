"""Readers have copied these imports from the pages' Python snippets, so they keep working."""

from importlib import import_module

import pytest

COPIED = [
    "analysis.chance_upper_first",
    "analysis.expected_exit_time",
    "analysis.realised.log10_years_between",
    "analysis.realised.realised_vol",
    "foundations.assembly.assemble",
    "foundations.lognormal.Lognormal",
    "foundations.mirror.Mirror",
    "foundations.replication.Parity",
    "foundations.replication.pde_terms",
    "foundations.textbook.work_out",
    "foundations.walks.brownian_walk",
    "methods.formula.rate_law.chance_below",
    "methods.monte_carlo.landings.landings",
]


@pytest.mark.parametrize("address", COPIED)
def test_an_import_from_a_snippet_still_works(address):
    module, _, name = f"pricing.{address}".rpartition(".")
    assert callable(getattr(import_module(module), name))
