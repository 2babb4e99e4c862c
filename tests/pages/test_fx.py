import numpy as np
import pytest

from barrier_lab.kit import Table
from barrier_lab.kit.links import CONTRACT_NAMES
from barrier_lab.topics.fx import touches
from tests.pages.checks import check_follows_the_hand, check_snippet
from tests.pages.harness import Visit


def test_the_payout_currency_has_the_known_figures():
    visit = Visit("fx?view=payout&fx_barrier=1.12&dollar_rate=-0.5&euro_rate=2.5")
    assert "48.61% of a payout in dollars, and 49.26% of one in euros" in visit.readings[0]


def test_interest_can_make_the_euro_payout_cheaper_even_above_spot():
    visit = Visit("fx?view=payout&fx_barrier=1.09&euro_rate=8")
    dollars, euros = touches.in_each_currency(visit.inputs)
    assert euros < dollars and "its own currency's rate" in visit.readings[0]


def test_the_shared_inputs_play_no_part():
    visit = Visit("fx?spot=200&vol=50&right=put")
    assert visit.readings == Visit("fx").readings and not visit.notices
    assert not set(visit.opened.lesson.every_control) & set(CONTRACT_NAMES)


@pytest.mark.parametrize(
    ("inputs", "home", "abroad"),
    [
        ("", "an up-and-out call", "a down-and-out put"),
        ("euro=put&knock=in&fx_barrier=1", "a down-and-in put", "an up-and-in call"),
        ("knock=none", "a vanilla call", "a vanilla put"),
    ],
)
def test_each_side_names_the_same_trade(inputs, home, abroad):
    visit = Visit(f"fx?{inputs}")
    assert f"{home} on the euro" in visit.text and f"{abroad} on the dollar" in visit.text
    check_snippet(visit)
    dollars, euros = (float(each.replace(",", "")) for each in visit.python.split()[-2:])
    quoted = [float(row["Quote"].rstrip("%")) for row in visit.scene.all(Table)[0].rows]
    expected = dollars / 100, euros / 10_000, dollars / 10_800, euros / 108
    assert quoted == pytest.approx(expected, rel=1e-3)
    assert dollars == pytest.approx(euros * 1.0825, abs=1.1)


def test_a_symmetric_smile_lowers_likely_touches_and_raises_remote_ones():
    chart = Visit("fx?view=moustache&risk_reversal=0&euro_rate=4").charts[1]
    for side in chart.traces[:2]:
        theory, charge = side["x"], side["y"]
        assert np.all(charge[(theory > 45) & (theory < 85)] < 0)
        assert np.all(charge[(theory > 1) & (theory < 8)] > 0)


@pytest.mark.parametrize(
    ("inputs", "phrase"),
    [
        ("view=smile&delta=forward-adjusted", "With forward-adjusted deltas"),
        ("view=moustache&risk_reversal=0&butterfly=0", "almost unchanged"),
        ("view=moustache&atm=4&risk_reversal=-1.5&butterfly=0.8", "it fails"),
        ("view=payout&fx_barrier=1.0825", "sure to pay"),
        ("view=forward&trigger=1.0825", "a plain forward at 1.1044"),
        ("view=forward&trigger=1.2", "a seller of euros **never gets less"),
    ],
)
def test_the_words_fit_the_edges(inputs, phrase):
    assert phrase in Visit(f"fx?{inputs}").text


def test_the_usual_quotes_do_not_break_the_rule_of_thumb():
    assert "it fails" not in Visit("fx?view=moustache").text


@pytest.mark.parametrize(
    ("inputs", "button"),
    [("view=smile&risk_reversal=9", "Reset the quotes"), ("view=forward&trigger=0.5", "Move")],
)
def test_a_dead_end_offers_a_way_back(inputs, button):
    assert Visit(f"fx?{inputs}").press(button).charts


def test_the_forward_costs_nothing():
    bought, sold = Visit("fx?view=forward").python.split()[-2:]
    assert bought == sold and float(bought) > 0.01


@pytest.mark.parametrize(
    ("view", "handles"),
    [
        ("sides", ("fx_spot", "fx_strike", "fx_barrier")),
        ("payout", ("fx_spot", "fx_barrier")),
        ("smile", ("atm", "risk_reversal", "butterfly")),
        ("moustache", ("fx_spot", "fx_barrier")),
        ("forward", ("fx_spot", "trigger")),
    ],
)
def test_each_view_follows_the_hand(view, handles):
    check_follows_the_hand(f"fx?view={view}", *handles)


def test_both_sides_have_handles_that_stand_where_the_inputs_do():
    check_follows_the_hand("fx", "fx_spot", "fx_strike", "fx_barrier")
    home, abroad = ({grip.name: grip for grip in chart.grips} for chart in Visit("fx").charts)
    assert home.keys() == abroad.keys()
    barrier = abroad["fx_barrier"]
    assert barrier.offset + barrier.scale * 1.21 == pytest.approx(1 / 1.21, abs=1e-4)


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("view=forward&butterfly=0.8", "a more distant barrier gives a better rate"),
        ("view=forward&trigger=1.09", "a plain forward at"),
        ("view=forward&trigger=1.07&dollar_rate=0&euro_rate=5", "a plain forward at"),
        ("view=moustache&risk_reversal=-1.5&butterfly=0&fx_barrier=1.26", "no usable price"),
    ],
)
def test_the_page_says_where_the_usual_story_fails(query, said):
    assert said in Visit(f"fx?{query}").text
    assert said not in Visit(f"fx?{query.partition('&')[0]}").text
