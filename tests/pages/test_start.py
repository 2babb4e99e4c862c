"""What the home page and "Barrier options in ten minutes" claim."""

import re

import numpy as np
import pytest

from barrier_lab.kit import Figures
from barrier_lab.kit.drawing import Pad
from barrier_lab.topics.start.crowd import Crowd
from barrier_lab.topics.start.flow import STEPS
from barrier_lab.topics.start.one_path import PAD, path_to
from pricing import greeks, price
from pricing.analysis import touch_probability
from tests.cases import market, option
from tests.pages.checks import check_sound
from tests.pages.harness import Visit

# Each press, and what the reader is then told.
STORY = [
    ("Draw one for me", "the call pays 112 − 100 = 12"),
    ("Next", "On which does the knock-out pay?"),
    ("Only B", "You were right. Both end at 112, but A touched"),
    ("Next", "About 4 paths in 10"),
    ("Ten times as much", "Path 1 ends at"),
    ("Add all 1,000", "right. **The barrier removes the best paths.** Only 41% of the paths"),
    ("Next", "What must the knock-in cost?"),
    ("9.27", "You were right."),
    ("Next", "What happens to the knock-out?"),
    ("It gets more expensive", "You guessed: *it gets more expensive*."),
    ("Raise the vol", "Not what you guessed. **More vol makes it cheaper:** 0.20, down from 1.18"),
    ("Next", "further above the strike"),
    ("It falls", "Push the share up"),
    ("Push it to 119", "You were right. **It falls from 11.54 to 3.69"),
    ("Next", "Which hedge gains 0.36 from that fall?"),
    ("Sell 3.6 shares short", "**delta** is −3.6 shares, where minus means short"),
    ("Make it jump", "ends the debt of 3.69, and the hedge loses 3.6 × 6 = 21.60"),
    ("Next", "Which pays?"),
    ("The knock-in pays 8", "Right."),
    ("Next question", "Why does the knock-out cost so much less"),
    ("The paths that touch", "loses 89% of the total payoff"),
    ("Next question", "Why can more vol"),
    ("The share ends lower", "No. "),
    ("Next", "dies on the paths that would pay most"),
]
FIRST_USED_IN = {
    "knock-out": "barrier",
    "knock-in": "knock-in",
    "vol": "vol",
    "hedge": "seller",
    "delta": "seller",
    "short": "seller",
}


def walk(link):
    visit = Visit(link)
    for label, _ in STORY:
        visit = visit.press(label)
        yield visit


def figures(visit):
    return [float(value.replace("−", "-")) for value in visit.scene.all(Figures)[0].values.values()]


def drawn(view, prices):
    return Visit(f"start?view={view}&guess=1&drawing={PAD.text_of(prices)}")


def test_the_story_from_the_home_page_to_its_end():
    home = Visit("")
    assert figures(home) == [1.18, 10.45] and "41.3%" in home.text and "88.7%" in home.text
    assert figures(Visit("?level=150"))[0] == round(price(option(barrier=150), market()).value, 2)
    for visit, (label, told) in zip(walk(home.press("Start here").link), STORY, strict=True):
        check_sound(visit)
        assert told in visit.readings[0] and len(visit.charts) == 1 and not visit.notices, label
    for label in ("Continue the course", "Be the seller", "Find barriers"):
        assert not visit.press(label).notices


def test_no_word_comes_before_its_step():
    order = list(STEPS)
    for visit in (Visit("start"), *walk("start")):
        place = order.index(visit.opened.view.name)
        later = [word for word, view in FIRST_USED_IN.items() if order.index(view) > place]
        unmet = "|".join([*later, "spot", "vanilla", "vega", "premium", "discounted"])
        axis = visit.charts[0].layout["yaxis"]["title"]["text"]
        shown = re.sub(r"\]\(.*?\)", "", f"{visit.text} {axis}")
        assert not re.search(rf"\b({unmet})\b", shown, re.IGNORECASE), visit.link


def test_carried_inputs_change_nothing_and_are_kept():
    carried = "start?kind=down-and-in&spot=50&barrier=40&vol=70"
    for plain, visit in zip(walk("start"), walk(carried), strict=True):
        assert visit.text == plain.text and visit.query["vol"] == "70"


@pytest.mark.parametrize("view", ["barrier", "price", "knock-in", "vol", "cliff", "seller"])
def test_nothing_moves_until_the_guess_is_made(view):
    asked = Visit(f"start?view={view}&paths=900&level=150&swing=40&share=119&leap=124")
    assert asked.text == Visit(f"start?view={view}").text and not asked.scene.all(Pad)


def test_what_a_drawn_path_pays():
    assert "pays nothing" in drawn("call", np.linspace(100, 100, 49)).text
    assert "A pays 19.5 and B pays nothing" in drawn("barrier", np.linspace(100, 119.5, 49)).text
    assert "always pays less than 20" in drawn("barrier", np.linspace(100, 120, 49)).text
    assert "neither pays" in drawn("barrier", np.linspace(100, 70, 49)).text
    for end in np.arange(70, 120, 0.5):
        safe, doomed = (path_to(end, touching=each) for each in (False, True))
        assert safe.max() < 120 < doomed.max() and safe[-1] == doomed[-1] == end


def test_a_drawing_is_told_only_what_holds_for_it():
    half = PAD.text_of(np.linspace(100, 130, 49)).split("_")[:25] + [""] * 24
    assert "does not change" not in Visit(f"start?drawing={'_'.join(half)}").text
    assert "does not change" in drawn("call", np.linspace(100, 130, 49)).text
    for end, told in (110, "can pay more"), (119, "about the most"), (125, "keep all of it under"):
        assert told in drawn("barrier", np.linspace(100, end, 49)).text
    unasked = Visit(f"start?view=barrier&drawing={'_'.join(half)}")
    assert {trace["y"][-1] for trace in unasked.charts[0].traces[:2]} == {112}


def test_the_sellers_sums_add_up_and_the_hedge_is_delta():
    delta = greeks(option(expiry=1 / 52), market(spot=119)).delta
    for landing in (120, 120.1, 125):
        debt, hedge, seller = figures(Visit(f"start?view=seller&guess=1&leap={landing}"))
        assert hedge / (landing - 119) == pytest.approx(delta, abs=0.06)
        assert debt + hedge == pytest.approx(seller) and (seller > 0) == (landing == 120)
        assert landing > 120 or seller < 0.1 * debt  # "they nearly cancel"


@pytest.mark.parametrize("level", [101, 110, 130, 145, 160, 165])
def test_the_last_word_holds_at_every_barrier_and_vol(level):
    held = option(barrier=level)
    for swing in (10, 14, 20, 40):
        said = Visit(f"start?view=next&level={level}&swing={swing}").readings[0]
        now, wilder = (market(vol=vol / 100) for vol in (swing, swing + 0.01))
        assert ("cheaper" in said) == (price(held, wilder).value < price(held, now).value)
        assert touch_probability(held, wilder) > touch_probability(held, now)
        assert "Few paths" not in said or touch_probability(held, now) < 0.05
    assert "Few paths" in Visit("start?view=next&level=160&swing=10").text


def test_the_pile_closes_in_on_the_exact_prices():
    visit = Visit("start?view=price&guess=1&paths=1000")
    assert figures(visit) == [1.18, 10.45]
    blue, orange = (t["x"].sum() for t in visit.charts[0].traces if t["type"] == "bar")
    notes = " ".join(note["text"] for note in visit.charts[0].layout["annotations"])
    drawn = 1 - int(re.search(r"(\d+)% of the total", notes)[1]) / 100
    assert drawn * blue / (blue + orange) == pytest.approx(1.176065 / 10.450584, abs=0.005)
    for count in range(500, 1001, 50):  # "most end below 100"
        assert np.mean(Crowd(count).pays[~Crowd(count).touched] == 0) > 0.5


def test_sentences_hold_along_each_slider():
    prices = [figures(Visit(f"start?view=vol&guess=1&swing={vol}")) for vol in range(10, 41, 2)]
    assert np.all(np.diff(prices, axis=0) * [-1, 1] > 0)
    for share in (116.1, 117, 118, 119.9):
        visit = Visit(f"start?view=cliff&guess=1&share={share}")
        assert "It falls" in visit.readings[0] and figures(visit)[0] < 11.54
    assert "is dead" in Visit("start?view=cliff&guess=1&share=120").text
    for level in (101, 133.5, 165):
        out, inside, plain = figures(Visit(f"start?view=knock-in&guess=1&level={level}"))
        assert out + inside == pytest.approx(plain)
        exact = price(option("up-and-in", barrier=level), market()).value
        assert inside == pytest.approx(exact, abs=0.01)
