"""Every route, opened cold by a new reader."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from barrier_lab.kit.routes import ROUTES
from tests.browser.driver import settle

OUR_MARKUP = ".lab-charts, .lab-figures, .lab-table, .lab-terms, .st-key-types, h1, blockquote"
PLOT_BOTTOM = "document.querySelector('.lab-plot')?.getBoundingClientRect().bottom ?? 0"
OVERFLOW = """() => { const main = document.querySelector('[data-testid=stMainBlockContainer]');
    return main.scrollWidth - innerWidth; }"""


@pytest.mark.parametrize("path", ROUTES, ids=lambda path: path or "home")
def test_route_opens_cold_fits_the_screen_and_is_accessible(page, address, path):
    page.goto(f"{address}/{path}")
    settle(page)
    assert page.title().startswith(ROUTES[path].title if path else "Barrier Lab")
    assert page.locator("[data-testid=stException], .katex-error").count() == 0
    assert page.evaluate(PLOT_BOTTOM) <= 768
    found = Axe().run(page, context={"include": [OUR_MARKUP], "exclude": [".lab-plot > *"]})
    serious = [v for v in found.response["violations"] if v["impact"] in ("serious", "critical")]
    assert not [(v["id"], v["nodes"][0]["html"]) for v in serious]

    page.set_viewport_size({"width": 390, "height": 844})
    settle(page)
    assert page.evaluate(OVERFLOW) <= 0
