import math
import re

import pytest

from barrier_lab.kit.files import ROOT
from barrier_lab.kit.routes import ROUTES
from pricing import MonteCarlo, price
from pricing.valuation import applicable_methods
from tests import doc_tables

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@every_page
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    "page", [page for page in PAGES if b"from pricing" in page.read_bytes()], ids=lambda p: p.name
)
def test_library_examples_run(page):
    blocks = re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.S)
    assert blocks
    exec("\n".join(blocks), {})


def test_the_coverage_table_is_true():
    assert doc_tables.table_in("coverage.md") == doc_tables.coverage_table()


def test_every_method_in_the_coverage_table_agrees_with_the_best():
    quick = {MonteCarlo: MonteCarlo(paths=4_000)}
    for name, model, label, contract in doc_tables.coverage_cases():
        found = [
            price(contract, model, quick.get(method) or method())
            for method in applicable_methods(contract, model)
        ]
        # The shifted barrier is an approximation, and the plain tree has its sawtooth.
        for method, other in zip(applicable_methods(contract, model), found, strict=True):
            is_rough = method.__name__ == "Binomial" or (
                method.__name__ == "Formula" and "fixings" in label
            )
            allowed = (0.15 if is_rough else 0.005) + 4 * (other.stderr or 0)
            assert math.isclose(other.value, found[0].value, abs_tol=allowed), (name, label, method)


@pytest.mark.parametrize("path", ROUTES, ids=lambda path: path or "home")
def test_link_names_and_defaults_are_as_published(path):
    assert doc_tables.links_row(path) in doc_tables.table_in("links.md").splitlines()
