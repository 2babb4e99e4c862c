"""When the library refuses, the page names the reader's own inputs and offers a way on."""

import re

import pytest

from tests.pages.harness import Visit


@pytest.mark.parametrize(
    ("link", "named"),
    [
        ("smile?view=vols&vol=100&skew=-36", "vol 100% and curvature 20%, a skew of −36%"),
        ("smile?view=vols&curvature=3000", "a curvature of 3,000%"),
        ("smile?view=vols&term_slope=-50", "a term slope of −50%"),
        ("smile?view=vols&term_slope=-50&curvature=3000", "curvature 3,000% and term slope −50%"),
        ("digitals?view=skew&curvature=3000&vol=100", "a curvature of 3,000%"),
        ("fx?view=smile&risk_reversal=10&atm=2", "risk reversal 10%"),
        ("fx?view=smile&risk_reversal=2&butterfly=-1", "butterfly −1%"),
        ("fx?view=smile&delta=spot-adjusted&atm=4&months=60&euro_rate=15", "5 years"),
        ("static-hedge?vol=0.01&rate=-10", "vol 0.01%"),
        ("tree?view=nodes&vol=500&dividend_yield=-10&expiry=50", "*Vol (%)* at 500"),
    ],
)
def test_a_refusal_names_what_the_reader_set(link, named):
    visit = Visit(link)
    (offer,) = visit.offers
    assert named in offer.why and not visit.charts
    assert not re.search(r"exp\(|\de[+-]\d|\w_\w|forward|log price", offer.why)
    assert visit.press(offer.button).charts
