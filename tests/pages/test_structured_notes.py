from pricing.notes import Autocallable, BonusCertificate
from tests.cases import market
from tests.pages.harness import Visit


def test_a_quoted_coupon_is_set_against_the_fair_one():
    reading = Visit("structured-notes?solve=0&coupon=5").readings[0]
    assert "fair coupon is 6.64%" in reading
    assert "the buyer loses" in reading


def test_a_bonus_needs_dividends():
    visit = Visit("structured-notes?view=bonus")
    assert "No bonus level" in visit.readings[0]
    fair = BonusCertificate(expiry=1, barrier=0.7).fair(market(dividend_yield=0.04))
    assert f"fair bonus level is {100 * fair.bonus:.5g}" in visit.press("4% yield").readings[0]


def test_negative_rates_leave_a_shark_fin_no_budget():
    reading = Visit("structured-notes?view=shark-fin&rate=-1").readings[0]
    assert "No participation" in reading
    assert "already costs 101.0050" in reading


def test_barrier_legs_put_conditions_on_the_hedge():
    link = "structured-notes?view=combo&put_leg=down-and-in&call_leg=up-and-out"
    reading = Visit(link).readings[0]
    assert "pays for the call" in reading
    assert "at most 115, unless 130 is touched" in reading
    assert "only if" not in reading  # the put is struck under its barrier, so is sure to be alive
    assert "only if 70 is touched" in Visit(link + "&put_barrier=70").readings[0]


def test_the_greeks_tab_keeps_the_product_in_hand():
    visit = Visit("structured-notes?view=autocallable").set("view", "check")
    assert visit.query["product"] == "autocallable"
    assert "gives **100.0000**" in visit.readings[0]
    assert "vol point **costs the holder" in visit.readings[1]
    assert "gives **0**" in visit.set("product", "combo").readings[0]


def test_negative_interest_is_not_said_to_pay_for_the_coupon():
    reading = Visit("structured-notes?rate=-1&vol=30").readings[0]
    assert "negative interest costs 1.0050" in reading


def test_a_held_note_follows_the_spot_in_the_link():
    terms = "expiry=3&observations=12&low_barrier=60&phoenix=1&coupon_barrier=70&coupon=8"
    visit = Visit(f"structured-notes?view=life&{terms}&spot=64&age=1.1&missed=2&step_down=1")
    note = Autocallable(
        expiry=3, observations=12, barrier=0.6, coupon_barrier=0.7, coupon=0.08, start=100, age=1.1,
        missed=2, trigger=[1 - step / 100 for step in range(12)],
    )  # fmt: skip
    assert f"worth {note.value(market(spot=64)):.2f}**, and it has missed 2" in visit.readings[0]
    assert "The put has knocked in" in visit.set("touched", True).readings[0]


def test_the_offers_lead_to_the_two_cliffs():
    visit = Visit("structured-notes?view=life&age=0.3&no_call=2&step_down=5")
    assert "it cannot call the note" in visit.readings[0]
    assert "The next review is in 24 hours, and the chance" in visit.press("day before").readings[0]
    assert "With spot at 72" in visit.press("last week").readings[0]


def test_the_holder_is_short_skew_whichever_way_the_smile_slopes():
    for skew in -20, 10:
        assert (
            "holder is short skew" in Visit(f"structured-notes?view=skew&skew={skew}").readings[0]
        )
    assert "neither side" in Visit("structured-notes?view=skew&skew=0").readings[0]


def test_the_margin_grows_with_the_price_and_the_spread():
    link = "structured-notes?view=margin&issuer_spread=0"
    assert "the margin is 0.62**" in Visit(link).readings[0]
    assert "pays less than the value" in Visit(link + "&paid=99").readings[0]
    assert "the margin is 1.59**" in Visit("structured-notes?view=margin").readings[0]


def test_a_note_below_its_barrier_is_not_quoted_the_values_of_one_that_never_touched():
    said = Visit("structured-notes?view=life&spot=64").readings
    assert "has knocked in" in said[0] and "takes the value" not in said[1]


def test_a_spot_in_the_link_leads_to_the_value_after_issue():
    later = Visit("structured-notes?view=autocallable&spot=64").press("Value the note after")
    assert "With spot at 64" in later.readings[0]
