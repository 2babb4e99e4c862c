import math
import random

import pytest

from barrier_lab.kit import Cases, links
from barrier_lab.kit.typed_numbers import last_digit
from pricing import Barrier, Binomial, BlackScholes, price
from tests.pages.checks import check_download, check_sound
from tests.pages.harness import Visit
from tests.pages.test_every_page import contract_cases

CALL = "check?kind=down-and-out&barrier=90"


def right_price(rate=0.05, method=None, **terms):
    option = Barrier(kind="down-and-out", right="call", strike=100, barrier=90, expiry=1, **terms)
    return price(option, BlackScholes(spot=100, vol=0.2, rate=rate), method).value


@pytest.mark.parametrize(
    ("second", "cause"),
    [
        (right_price(0.1) * math.exp(0.1), "not discounted"),
        (right_price(0.1, fixings=71), "missed"),
    ],
)
def test_a_simulation_that_gives_9_11_is_traced_to_one_mistake(second, cause):
    first = Visit(f"{CALL}&yours=9.11&method=simulation&stderr=0.02")
    assert "**Missed crossings** and **No discounting**" in first.readings[0]
    assert "about 71 time steps" in first.text
    asked = first.press("with the rate at 10%")
    done = asked.set("second", f"{second + 0.03:.2f}")
    assert done.opened.heading[0] == "One known mistake gives both your prices"
    assert cause in done.readings[0]
    for visit in first, asked, done:
        check_sound(visit)
        check_download(visit)
    assert done.press("Remove").query == first.query


@pytest.mark.parametrize(
    ("link", "headline", "said"),
    [
        ("yours=8.67", "is right", "rounds to"),
        ("yours=8,665472", "is right", "rounds to"),
        ("yours=8.7", "is right", "rounds to"),
        ("yours=8.70", "More than one", "can be out by this much"),
        ("yours=9", "is right", "would also give a price this close"),
        ("yours=8.70&method=simulation&stderr=0.03", "sampling error", "1.2 standard errors"),
        ("yours=8.70&method=simulation", "sampling error", "we assume"),
        ("yours=8.68&method=grid", "usual error", "more steps"),
        ("yours=9,110&method=formula", "One known", "not discounted"),
        ("yours=9.1098&method=formula", "One known", "not discounted"),
        ("yours=9.1102&method=formula", "No known", "not in our list"),
        ("yours=9.05&method=simulation&steps=100&stderr=0.01", "One known", "crossings are missed"),
        ("yours=9.51&method=simulation&steps=100&stderr=0.01", "Two mistakes", "not discounted"),
        (
            f"yours={right_price(method=Binomial(steps=150)):.4f}&method=tree&steps=150",
            "One",
            "layers",
        ),
        ("yours=9.5734&fixings=12", "is right", "rounds to"),
        ("yours=9.3709&fixings=252", "One known", "not discounted"),
        ("yours=8.6655&fixings=12", "One known", "has fixings"),
        ("yours=9.5803&fixings=12", "shifted-barrier", "not a mistake"),
        ("yours=-1e9", "No known", "lower"),
    ],
)
def test_verdicts(link, headline, said):
    visit = Visit(f"{CALL}&{link}")
    check_sound(visit)
    assert headline in visit.opened.heading[0] and said in visit.text and not visit.notices


def test_the_example_is_the_ambiguous_simulation():
    assert Visit("check?").press("example").scene.all(Cases)[0].cases[0].inputs["test"]


@pytest.mark.parametrize("test", ["rate", "kind_up-and-in", "vol_0", "rate_999"])
def test_a_bad_second_contract_is_dropped(test):
    visit = Visit(f"{CALL}&yours=9.11&test={test}")
    assert "`test`" in visit.notices[0] and len(visit.charts) == 1


@pytest.mark.parametrize(
    ("typed", "value", "unit"),
    [("9.10", 9.1, 0.01), ("1,200", 1200, 1), ("-1.5e-3", -0.0015, 1e-4), ("0.0", 0, 0)],
)
def test_the_last_digit(typed, value, unit):
    assert last_digit(typed, value) == pytest.approx(unit)


def test_any_price_on_any_contract_gets_a_verdict():
    draw = random.Random(1)
    for case in contract_cases(draw):
        case |= {
            "yours": draw.choice(["0", "-3", "0.01", "1.2", "5.57", "10.45", "1e9"]),
            "method": draw.choice(["any", "formula", "simulation", "tree", "grid"]),
            "steps": draw.choice([None, 1, 50]),
            "stderr": draw.choice([None, 0, 0.05]),
            "fixings": draw.choice([None, None, 2]),
            "test": draw.choice([None, "rate_10", "barrier_100"]),
            "second": draw.choice([None, "0", "2.5"]),
        }
        visit = Visit(links.join("check", case))
        check_sound(visit)
        assert visit.readings or 0 in (case.get("vol"), case.get("expiry")), visit.link
