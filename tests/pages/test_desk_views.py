"""Smile dynamics, windows, first touches, Bermudans, implied vols and the small print of notes."""

import re

import numpy as np
import pytest

from barrier_lab import course
from tests.cases import EIGHT_TYPES
from tests.pages.checks import check_follows_the_hand, check_sound
from tests.pages.harness import Visit

HANDLES = {
    "smile?view=dynamics&barrier=110": "move barrier",
    "smile?view=maturities": "barrier spot",
    "smile?view=order": "first_half barrier spot",
    "discrete-monitoring?view=window&expiry=2": "opens closes barrier spot",
    "double-barrier?view=first": "lower upper spot expiry",
    "early-exercise?view=bermudan": "dates strike",
    "vega-flip?view=implied": "quote",
    "structured-notes?view=memory": "trigger coupon_barrier low_barrier",
    "structured-notes?view=knock-in": "trigger low_barrier",
}
every_type = pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)


def said(link):
    return Visit(link).readings[0]


def of_type(link, kind, right):
    return Visit(f"{link}&kind={kind}&right={right}&barrier={112 if kind[0] == 'u' else 90}")


def bars(chart):
    return np.array([trace["y"] for trace in chart.traces if trace["type"] == "bar"])


@pytest.mark.parametrize(("link", "handles"), HANDLES.items())
def test_each_view_follows_the_hand_under_its_own_heading(link, handles):
    check_follows_the_hand(link, *handles.split())
    opened = course.open_link(link)
    assert opened.heading[0] != opened.lesson.title and opened.view.maths


def test_three_deltas_for_one_price():
    assert "−0.105 under sticky moneyness and −0.022 under local vol" in said("smile?view=dynamics")
    assert "agree on its delta too: −0.024" in said("smile?view=dynamics&skew=0&curvature=0")
    assert "Heston" not in Visit("smile?view=dynamics&surface=heston").contract


def test_a_fall_raises_vols_under_local_vol_and_lowers_them_under_sticky_moneyness():
    smiles = Visit("smile?view=dynamics").charts[1].traces
    by_strike, by_moneyness, local, today = (trace["y"] for trace in smiles)
    assert np.all(by_moneyness < today) and np.all(today < local) and np.all(by_strike == today)


@every_type
def test_order_and_early_maturities_matter_only_with_drift(kind, right):
    order = of_type("smile?view=order&rate=3&dividend_yield=3", kind, right)
    yours, swapped = (trace["y"] for trace in order.charts[0].traces[:2])
    assert "in either order" in order.readings[0] and yours == pytest.approx(swapped, abs=1e-3)
    assert "high vol first" in order.press("Add drift").readings[0]
    vegas = of_type("smile?view=maturities&rate=0", kind, right)
    assert "all of it is at the expiry" in vegas.readings[0]
    assert [trace["text"] for trace in vegas.charts[0].traces[:3]] == [["about 0"]] * 3


def test_the_windows_prices():
    visit = Visit("discrete-monitoring?view=window")
    for half, value in ("first half", 5.069368), ("second half", 1.291132), ("whole", 1.176065):
        assert bars(visit.press(half).charts[1])[0, 2] == pytest.approx(value, abs=1e-4)
    put = Visit("discrete-monitoring?view=window&kind=down-and-in&right=put&barrier=70&vol=25")
    assert bars(put.charts[1])[1] == pytest.approx([2.3427, 3.6054, 3.7835], abs=1e-4)


@every_type
def test_an_extra_look_lowers_a_knock_out_and_raises_a_knock_in(kind, right):
    prices = bars(of_type("discrete-monitoring?view=window", kind, right).charts[1])
    steps = np.append(np.diff(prices), prices[1, 1:] - prices[0, 1:])
    assert np.all(steps * (1 if kind.endswith("in") else -1) > -1e-4)


def test_a_windows_ends_may_meet_or_cross():
    link = "discrete-monitoring?view=window"
    assert said(f"{link}&opens=75&closes=25") == said(link)
    once = Visit(f"{link}&opens=50&closes=50")
    assert "once, in 6 months" in once.contract and np.ptp(bars(once.charts[1])[0]) < 1e-4
    # It could never pay if it were watched to the end.
    assert bars(Visit(f"{link}&strike=125").charts[1])[0].min() > 0.05


def test_120_before_90_does_not_depend_on_vol_but_the_wait_does():
    classic = Visit("double-barrier?view=first").press("120 before 90")
    assert "33.3%**, and it reaches one of them after 5.7 months" in classic.readings[0]
    assert (
        "33.3%**, and it reaches one of them after 1.89 years" in classic.set("vol", 10).readings[0]
    )


def test_the_chances_by_a_date_rise_to_those_with_no_limit():
    upper, lower, neither = Visit("double-barrier?view=first&expiry=9").charts[2].traces
    assert upper["y"][-1] == pytest.approx(59.3, abs=0.05) and neither["y"][-1] < 1e-3
    assert np.all(np.diff([upper["y"], lower["y"]]) > -1e-9)


@pytest.mark.parametrize("terms", ["dates=4", "dates=26&spot=80", "american=call&dividend_yield=8"])
def test_a_bermudan_lies_on_its_curve_between_the_other_two(terms):
    visit = Visit(f"early-exercise?view=bermudan&{terms}")
    american, curve, european, own = visit.charts[0].traces
    assert european["y"][0] < own["y"][0] < american["y"][0]
    assert np.interp(own["x"][0], curve["x"], curve["y"]) == pytest.approx(own["y"][0], abs=3e-3)


def test_a_bermudan_with_nothing_to_gain_says_so():
    assert "is the European" in said("early-exercise?view=bermudan&dates=1")
    call = Visit("early-exercise?view=bermudan&american=call")
    assert "almost nothing" in call.readings[0] and "of the way" in call.press("8%").readings[0]


def test_a_quote_has_two_implied_vols_one_or_none():
    assert "two implied vols, 3.56% and 6.72%" in said("vega-flip?view=implied")
    assert "one implied vol, 20.0%" in said("vega-flip?view=implied&quote=1.176065")
    dear = Visit("vega-flip?view=implied&quote=6")
    assert "more than about 5.17" in dear.readings[0] and "two" in dear.press("Quote").readings[0]
    assert "every vol" in Visit("vega-flip?view=implied&strike=130").text


@every_type
def test_each_offer_of_two_implied_vols_delivers(kind, right):
    visit = of_type("vega-flip?view=implied&quote=500", kind, right)
    assert "no implied vol" in visit.readings[0]
    assert "two implied vols" in visit.press(visit.offers[0].button).readings[0]


def test_memory_catches_up_on_the_path_and_lowers_the_coupon_at_every_level():
    visit = Visit("structured-notes?view=memory")
    assert visit.charts[0].traces[1]["text"] == ["×1", "×3"]
    assert visit.set("memory", False).charts[0].traces[1]["text"] == ["×1", "×1"]
    kept, lost = (trace["y"] for trace in visit.charts[1].traces[:2])
    assert np.all(kept <= lost) and np.all(np.diff([kept, lost]) > 0)


def test_coupons_from_the_trigger_make_the_plain_autocallable():
    capped = Visit("structured-notes?view=memory&coupon_barrier=120")
    plain = re.search(r"[\d.]+%", said("structured-notes?view=autocallable"))[0]
    assert f"{plain} a year with memory" in capped.readings[0] and "from 100" in capped.contract
    assert not capped.press("Lower the coupon barrier").offers
    assert capped.set("view", "check").query["product"] == "autocallable"


def test_more_looks_and_more_shares_raise_the_coupon():
    visit = Visit("structured-notes?view=knock-in")
    coupons = bars(visit.charts[0])
    assert np.all(np.diff(coupons) > 0) and np.all(coupons[1] > coupons[0])
    assert "the put knocks in" in visit.text
    assert "does not knock in and the note repays 100" in visit.set("knock_in", "maturity").text
    one, alike = bars(visit.set("correlation", 100).charts[0])
    assert alike == pytest.approx(one, abs=0.3)  # three standard errors
    check_sound(visit.set("shares", 1))
