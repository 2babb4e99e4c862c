"""Every step of every tour on a projector, at its fullest: with two rounds of answers."""

import json

from barrier_lab.lectures import catalogue
from benchmarks.serving import FOLLOW_LINK
from tests.browser.classroom import Classroom
from tests.browser.driver import settle, without_plotly

SCREENS = [{"width": 1366, "height": 768}, {"width": 1920, "height": 1080}]
HOLD_KEY = """(held) => localStorage.setItem("barrier-lab-rooms", JSON.stringify({
    format: "barrier-lab-rooms", version: 1, device: "0".repeat(32),
    rooms: [{...held, started: Date.now()}]}))"""
FITS = """(selectors) => {
    const top = document.querySelector(".lab-bar").getBoundingClientRect().bottom;
    const foot = document.querySelector(".lab-tour").getBoundingClientRect().top;
    return selectors.every((selector) => {
        const box = document.querySelector(selector)?.getBoundingClientRect();
        if (!box) return false;
        const least = /panels|axes/.test(selector) ? 240 : 10;
        const isWithin = box.top >= top && box.bottom <= foot && box.right <= innerWidth;
        return isWithin && box.height >= least;
    });
}"""
TELLING = ".lab-heading, .lab-row, .lab-conclusion, blockquote, dl, table, .lab-motion"
ASKING, ANSWER = ".lab-stage h1", ".lab-conclusion"
ON_SHOW = """(telling) => [
    [...document.querySelectorAll(telling)]
        .filter((each) => each.checkVisibility({visibilityProperty: true}) && each.offsetHeight)
        .map((each) => each.outerHTML),
    document.querySelectorAll(".lab-panel").length,
    document.body.innerText,
]"""
HOLDS = "([selector, text]) => document.querySelector(selector)?.textContent.includes(text)"


def wait_for_text(page, selector, text):
    """`expect` looks less and less often, which over so many steps adds up to seconds."""
    page.wait_for_function(HOLDS, arg=[selector, text], polling=20)


def test_each_step_is_veiled_and_then_fits_both_screens(page, address):
    without_plotly(page)
    page.goto(f"{address}/lectures")
    settle(page)
    screens = list(SCREENS)
    for tour in catalogue.load().tours:
        with Classroom(address, tour=tour) as room:
            for step in range(len(room.cards), 0, -1):
                room.do("go", step=step)
                room.vote()
                room.do("next")
                room.do("again")
                room.vote()
            page.evaluate(HOLD_KEY, room.held)
            page.evaluate(FOLLOW_LINK, f"lectures?present=1&tour=class&step=1&room={room.code}")
            for card in room.cards:
                wait_for_text(page, ASKING, card["question"]["text"])
                telling, charts, text = page.evaluate(ON_SHOW, TELLING)
                assert not telling, card["link"]
                assert card["title"] not in text and charts == ("given" in card.get("slide", {}))
                room.do("reveal")
                wait_for_text(page, ANSWER, card["key"]["why"])
                if "frame=0" in card["link"]:  # with reduced motion, it goes straight to its end
                    assert page.eval_on_selector(".lab-scrubber input", "(s) => s.value === s.max")
                is_sketch = card["question"]["kind"] == "sketch"
                shown = [".lab-axes"] if is_sketch else [".lab-panels", ".lab-lesson blockquote"]
                for screen in screens:
                    if page.viewport_size != screen:
                        page.set_viewport_size(screen)
                    page.wait_for_function(FITS, arg=[ASKING, ANSWER, *shown], timeout=15_000)
                screens.reverse()  # so that each step costs one change of size
                room.do("next")
            wait_for_text(page, ASKING, "Recap")
            page.set_viewport_size(SCREENS[0])
            page.wait_for_function(FITS, arg=[ASKING, ".lab-stage .lab-recap"], timeout=15_000)
            screens = list(SCREENS)

    choices = [f"Choice {each} is long enough to need a second line here" for each in range(8)]
    step = {"title": "T", "link": "vega-flip", "question": "Which of these is it? " * 5}
    draft = {"title": "Eight", "steps": [{**step, "choices": choices, "right": choices[0]}]}
    with Classroom(address, draft=json.dumps(draft)) as room:
        page.evaluate(HOLD_KEY, room.held)
        page.evaluate(FOLLOW_LINK, f"lectures?present=1&tour=class&step=1&room={room.code}")
        for number, move in enumerate(("next", "again", "again"), start=1):
            room.do(move)
            room.vote()
            room.do("next")
            wait_for_text(page, ".lab-captions", f"Round {number}" if number > 1 else "1 answer")
            page.wait_for_function(FITS, arg=[ASKING, ".lab-stage"], timeout=15_000)
        room.do("next")
        page.wait_for_function(FITS, arg=[".lab-panels", ".lab-lesson blockquote"], timeout=15_000)
