"""The bank's general statements, tried with fixings, early exercise and the other models.

Where one fails, the items that make it must name the condition that rules that case out.
"""

import re
from functools import cache

import pytest

from barrier_lab.kit.files import ASSETS
from barrier_lab.practice.bank import TrueOrFalse, load
from barrier_lab.questions.figures.measures import MEASURES
from barrier_lab.questions.figures.setup import Setup

BANK = load(ASSETS / "questions")
ITEMS = BANK.questions | BANK.claims
WATCH, EXERCISE = "continuous(ly)? monitor|monitored continuously", "European"
NO_JUMPS = "Black-Scholes|paths are continuous|no jumps|never gaps"
# Each case, with the words that would rule it out.
CASES = {
    "usual": ({}, None),
    "monthly": ({"fixings": 12}, WATCH),
    "at expiry": ({"fixings": 1}, WATCH),
    "american": ({"exercise": "american"}, EXERCISE),
    "bermudan": ({"exercise": "bermudan"}, EXERCISE),
    "local vol": ({"model": "smile"}, "Black-Scholes|vol is 20%|20% vol"),
    "heston": ({"model": "heston"}, "Black-Scholes|vol is 20%|20% vol"),
    "jumps": ({"model": "merton"}, NO_JUMPS),
}
DOWN = {"kind": "down-and-out", "barrier": 90, "rate": 0}


@cache
def price_in(case, **inputs):
    return MEASURES["price"](Setup(CASES[case][0] | inputs))


def near(one, other):
    return abs(one - other) < 0.05  # a simulation's error, and far below any real failure


def a_gap_never_helps_the_seller(price):
    edge, inside = price(spot=119.9, expiry=1 / 52), price(spot=119.8, expiry=1 / 52)
    return edge - price(spot=121, expiry=1 / 52) + 11 * (edge - inside) < 0.01


def a_knock_in_falls_as_spot_rises(price):
    terms = DOWN | {"kind": "down-and-in"}
    is_live_at_80 = not near(price(**terms, spot=80), price(contract="vanilla", rate=0, spot=80))
    low = 80 if is_live_at_80 else 91
    return price(**terms, spot=low) >= price(**terms, spot=low + 3)


STATEMENTS = {
    "a-gap-and-the-seller": a_gap_never_helps_the_seller,
    "the-delta-of-a-knock-in": a_knock_in_falls_as_spot_rises,
    "an-option-with-no-vega strike-on-the-barrier": lambda price: near(
        price(**DOWN, strike=90), 10
    ),
    "call-minus-put-with-a-barrier": lambda price: near(
        price(**DOWN) - price(**DOWN, right="put"),
        10 * MEASURES["price"](Setup(price.model | DOWN | {"contract": "one-touch"})),
    ),
    "a-barrier-further-away": lambda price: price(barrier=130) >= price(),
    "more-time-less-value longer-is-not-dearer": lambda price: price(expiry=2) < price(expiry=0.25),
    "a-call-that-falls-as-spot-rises": lambda price: price(spot=102) < price(spot=98),
    "a-knock-in-at-full-price strike-beyond-the-barrier": lambda price: near(
        price(kind="up-and-in", strike=125), price(contract="vanilla", strike=125)
    ),
    "parity-under-stochastic-vol parity-and-the-model parity-with-rebates": lambda price: near(
        price() + price(kind="up-and-in"), price(contract="vanilla")
    ),
    "what-a-rebate-adds rebate-now-or-later": lambda price: near(
        price(rebate=15) - price(), price(rebate=15, strike=110) - price(strike=110)
    ),
}
ALWAYS_TRUE = ("a-barrier-further-away", "a-knock-in-at-full-price strike-beyond-the-barrier")


class Pricer:
    def __init__(self, case):
        self.case = case
        self.model = {name: word for name, word in CASES[case][0].items() if name == "model"}

    def __call__(self, **inputs):
        return price_in(self.case, **inputs)


@pytest.mark.parametrize("names", STATEMENTS)
def test_a_statement_holds_or_names_its_condition(names):
    failed = [case for case in CASES if not STATEMENTS[names](Pricer(case))]
    assert "usual" not in failed and bool(failed) != (names in ALWAYS_TRUE)
    for item in map(ITEMS.get, names.split()):
        text = str(item.claim if isinstance(item, TrueOrFalse) else item.question)
        assert not [case for case in failed if not re.search(CASES[case][1], text)], item.id
