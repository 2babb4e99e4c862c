"""The study plan's page."""

import re
from html import unescape

from barrier_lab.practice.progress import Sitting
from barrier_lab.practice.progress_file import Saved
from tests.pages.screens import Session
from tests.pages.test_practice import clock  # noqa: F401

DAY = 86_400


def opened(link):
    """As a browser with nothing stored would have it."""
    visit = Session(link)
    visit.app.session_state["progress"].hear("")
    return visit.run()


def steps(visit):
    (markup,) = visit.app.main.get("html")
    return [unescape(link) for link in re.findall(r'href="(.*?)"', markup.proto.body)]


def test_the_lists_hold_still_through_answers_and_days_until_planned_again(clock):  # noqa: F811
    visit = opened("interview?view=plan&days=2&role=trader")
    listed = steps(visit)
    first, second = [link for link in listed if "question=" in link][1:3]
    clock[0] += 60
    assert "1 of the 8" in visit.go(first).press("I don't know").text
    assert f"question={visit.press('Next question').query['question']}&" in second
    clock[0] += DAY
    assert steps(visit.go("interview?view=plan&role=quant")) == listed
    assert visit.query == {"view": "plan", "days": "2", "role": "trader"}
    assert "Today is day 2 of 2" in visit.readings[0] and "1 of 16 done" in visit.text
    assert steps(visit.set("days", 5)) != listed
    assert steps(visit.go("interview?view=plan&days=2&role=trader")) == listed
    clock[0] += DAY
    assert "have passed" in visit.run().readings[0]
    assert "Today is day 1 of 2" in visit.press("Make new lists").readings[0]
    assert next(link for link in steps(visit) if "question=" in link) == first


def test_a_link_from_outside_chooses_the_role_and_keeps_the_days():
    progress = opened("interview?view=plan&days=2").app.session_state["progress"].progress
    visit = Session("interview?view=plan&role=trader")
    visit.app.session_state["progress"].hear(Saved(progress).text())
    assert visit.run().query == {"view": "plan", "days": "2", "role": "trader"}


def test_no_plan_is_kept_before_the_browser_has_said_what_was_missed():
    assert not Session("interview?view=plan").app.session_state["progress"].progress.sittings


def test_each_kind_of_step_opens_and_one_that_is_gone_is_left_out():
    kinds = (
        "drill:unwind",
        "task:vega",
        "derivation:reflection",
        "claim:negative-prices",
        "mock:9",
    )
    asked = tuple(f"1 {step}" for step in (*kinds, "question:gone", "view:gone?", "<b>"))
    visit = opened("interview?view=plan")
    stored = Sitting("1:quant", 1, asked=asked)
    visit.app.session_state["progress"].change(lambda progress: progress.seated("plan", stored))
    listed = steps(visit.run())
    assert len(listed) == len(kinds)
    for link in listed:
        assert not visit.go(link).notices
