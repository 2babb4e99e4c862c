from urllib.parse import urlencode

import numpy as np
import pytest

from barrier_lab.kit.links import as_texts
from barrier_lab.topics.explorer.examples import ELSEWHERE, EXAMPLES
from tests.cases import EIGHT_TYPES
from tests.pages.harness import Visit

HERE = {
    "Default: up-and-out call": "1.1761",
    "Default: up-and-in call": "9.2745",
    "Textbook: up-and-in call": "12.4795",
    "Textbook: up-and-out call": "3.0231",
    "Zero rates: down-and-out": "7.8766",
    "Zero rates: down-and-in": "0.0890",
    "Zero rates: vol 25%": "9.5794",
    "Index: up-and-in call": "1,174.5639",
    "Index: up-and-in put": "469.2702",
    "Index: down-and-out call": "93.4722",
    "Index: down-and-out put": "0.000401",
}
ON_OTHER_PAGES = {
    "50 fixings: barrier 85": "6.3222",
    "50 fixings: barrier 95": "4.9068",
    "50 fixings: barrier 99": "2.3364",
    "American put": "6.090",
    "Perpetual put": "12.3200",
    "American up-and-out call": "9.2293",
    "One dividend of 3%": "8.6267",
    "Lookback: floating call": "23.7455",
    "Lookback: floating put": "25.2429",
    "Lookback: fixed call": "23.3837",
    "Lookback: fixed put": "5.5850",
    "Compound: call on call": "9.1435",
    "Compound: call on put": "6.2235",
    "Compound: put on call": "0.9998",
    "Compound: put on put": "0.9767",
    "5-year zero: Vasicek": "81.5147",
    "5-year zero: CIR": "81.5036",
}


def test_each_worked_example_replaces_the_contract_and_shows_its_price():
    visit = Visit("explorer?rebate=2")
    for name in EXAMPLES:
        loaded = visit.press(name)
        assert HERE[name] in loaded.readings[0]
        assert loaded.query == as_texts(EXAMPLES[name])  # which is how the menu shows it as chosen


@pytest.mark.parametrize("name", ELSEWHERE)
def test_a_worked_example_on_another_page_shows_its_price(name):
    path, inputs = ELSEWHERE[name]
    visit = Visit(f"{path}?{urlencode(as_texts(inputs))}")
    assert ON_OTHER_PAGES[name] in visit.text and not visit.notices
    assert visit.query == as_texts(inputs)


def test_a_pinned_curve_stays_while_the_inputs_move_and_is_in_the_link():
    visit = Visit("explorer?barrier=130").press("Pin this curve").set("barrier", 140.0)
    shared = Visit(f"explorer?barrier=140&pin={visit.query['pin']}")
    pinned, current = shared.charts[0].traces[:2]
    assert pinned["name"] == "Pinned: barrier 130"
    assert np.all(pinned["y"] <= current["y"]) and pinned["y"].max() > 3
    (reading,) = shared.set("vol", 25.0).readings
    assert "As pinned (barrier 130, vol 20%), the price is **3.3329**" in reading


@pytest.mark.parametrize(
    ("query", "claim"),
    [
        ("kind=up-and-in&spot=200&strike=205&barrier=250&rate=2", "12.4795"),
        ("view=parity&rebate=3", "1.1761 + 9.2745 = 10.4506**. "),
        ("kind=down-and-out&barrier=95", "it goes from 0 with spot"),  # a chart's edge is no peak
        ("vol=0&rate=0", "20.0000 with spot just under 120"),
        # This call is worth spot − 90 exactly, so its gamma is zero and not rounding noise.
        ("kind=down-and-out&strike=90&barrier=90&rate=0&quantity=gamma", "Gamma is **0**"),
    ],
)
def test_claim(query, claim):
    assert claim in Visit(f"explorer?{query}").readings[0]


def test_the_hump_is_explained_only_where_there_is_one():
    humped = {("up-and-out", "call"), ("down-and-out", "put")}
    for kind, right in EIGHT_TYPES:
        link = f"explorer?kind={kind}&right={right}&barrier={120 if 'up' in kind else 80}"
        assert ("hump" in Visit(link).readings[0]) == ((kind, right) in humped)
    for query in ("rebate=3", "vol=0", "expiry=0", "against=vol", "quantity=gamma", "strike=125"):
        assert "hump" not in Visit(f"explorer?{query}").text


def test_the_slope_is_given_as_shares_bought_or_sold_short():
    assert "selling 0.0237 shares short" in Visit("explorer").text
    assert "buying 0.661 shares" in Visit("explorer?kind=up-and-in").text
    assert "holds no shares" in Visit("explorer?spot=121").text


def test_a_price_of_zero_comes_with_its_reason():
    hopeless, dead = Visit("explorer?strike=123"), Visit("explorer?barrier=95&view=payoff")
    assert hopeless.readings[0].startswith("Spot cannot pass the strike without a touch")
    assert "1.1761" in hopeless.press("Show one that can pay").readings[0]
    assert dead.readings == ["**The barrier is already touched**, so the option pays nothing."]
    assert not Visit("explorer?strike=123&rebate=1").offers
