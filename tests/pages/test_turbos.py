import pytest

from tests.pages.checks import check_follows_the_hand, check_snippet
from tests.pages.harness import Visit

INDEX = "turbos?spot=20000&financing=19000&stop_loss=19400&rate=3"


@pytest.mark.parametrize(
    ("link", "said"),
    [
        (f"{INDEX}&ratio=0.01", ["quote is 10**", "leverage is 20", "by 3% today", "repays 4,"]),
        (f"{INDEX}&view=chance&drift=3", ["3 months is 78.9%", "chance is 78.9%"]),
        (f"{INDEX}&view=cost", ["57% of the quote", "worth 945.95", "cost is 54.1"]),
        (f"{INDEX}&view=types&drift=3", ["78.9% for the mini", "64.7% for the knock-out"]),
        (f"{INDEX}&view=levels", ["rise by 6%", "is 19,287", "to 712.9", "after 6.1 months"]),
        (f"{INDEX}&view=levels&months=12", ["not move, **the stop-loss reaches"]),
        ("turbos?direction=short", ["deposit of 110", "rises by 8%", "repays 2,"]),
        ("turbos?direction=short&view=levels", ["rise by 2%", "never reaches"]),
        ("turbos?direction=short&view=levels&rate=0", ["fall by 3%", "after 2.57 years"]),
        ("turbos?direction=short&view=levels&rate=3", ["stand still", "from 10 to 10"]),
        ("turbos?direction=short&view=cost&dividend_yield=8", ["expected gain", "no dividends"]),
        ("turbos?direction=short&view=gap", ["to 115", "issuer loses the other 5"]),
        ("turbos?view=cost&spread=0", ["cost is 0**"]),
        ("turbos?view=gap&gap=5", ["still alive", "holder loses 5"]),
        ("turbos?view=gap&gap=9", ["repays 1, against 1.8", "issuer loses nothing"]),
        ("turbos?view=gap&gap=10", ["repays 0,", "issuer loses nothing"]),
        ("turbos?stop_loss=90", ["repays nothing"]),
    ],
)
def test_the_reading(link, said):
    visit = Visit(link)
    assert [each for each in said if each not in visit.readings[0]] == [], visit.readings
    check_snippet(visit)


@pytest.mark.parametrize("view", ["quote", "chance"])
@pytest.mark.parametrize(("spot", "repaid", "financing"), [(91, "1", 90), (80, "nothing", 72)])
def test_a_passed_stop_loss_is_named_and_a_live_turbo_offered(view, spot, repaid, financing):
    visit = Visit(f"turbos?view={view}&spot={spot}")
    assert "already knocked out" in visit.text and f"repays {repaid}." in visit.text
    offered = visit.press("Show one")
    assert offered.readings and f"financing level {financing} " in offered.contract


def test_a_stop_loss_on_the_wrong_side_is_named():
    visit = Visit("turbos?stop_loss=85")
    assert "uses 90 in place of 85" in visit.text
    assert "stop-loss 91.8" in visit.press("Put the stop-loss").contract


@pytest.mark.parametrize("terms", ["financing=99", "financing=101&direction=short"])
def test_a_stop_loss_that_was_not_set_does_not_knock_out_a_high_leverage(terms):
    assert "leverage is 100" in Visit(f"turbos?{terms}").readings[0]
    assert Visit(f"turbos?{terms}&view=types").press("Put the stop-loss").readings


def test_a_stop_loss_that_was_set_to_the_usual_level_stays():
    visit = Visit("turbos?financing=80").set("stop_loss", 81.6).set("financing", 79)
    assert "stop-loss 81.6" in visit.contract
    short = Visit("turbos?financing=80&stop_loss=81.6").set("direction", "short")
    assert "stop-loss 118" in short.contract
    assert "already knocked out" in Visit("turbos?financing=99&stop_loss=101").text


def test_a_ratio_of_turbos_to_a_share_is_offered_inverted():
    assert "quote is 1**" in Visit(f"{INDEX}&ratio=1000").press("Use a ratio").readings[0]


def test_changing_direction_mirrors_the_levels_and_back():
    short = Visit("turbos?financing=80&stop_loss=85").set("direction", "short")
    assert "financing level 120 · stop-loss 115" in short.contract
    assert "financing level 80 · stop-loss 85" in short.set("direction", "long").contract


def test_handles():
    check_follows_the_hand(INDEX, "spot", "financing", "stop_loss")
    check_follows_the_hand("turbos?view=chance", "months")
    check_follows_the_hand("turbos?view=gap&direction=short", "gap")
