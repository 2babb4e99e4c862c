from pricing.notes import BonusCertificate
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
