"""No label is cut off or covered on a phone. `SWEEP=full` tries every view."""

import os
from pathlib import Path

from barrier_lab import course
from tests.browser.driver import move_to, settle
from tests.pages.harness import Visit

CROWDED = (
    "tree?view=nodes",
    "discrete-monitoring?view=shift",
    "monte-carlo?view=variance",
    "reflection?view=textbook",
    "jumps?view=overshoot",
    "vega-flip?view=map",
)
SHOWS = "alt => document.querySelector('.lab-plot')?.getAttribute('aria-label') === alt"


def every_view():
    for path in course.LESSONS:
        yield from (f"./{path}?view={view.name}" for view in course.lesson_at(path).views)


def test_no_label_is_cut_or_covered_on_a_phone(page, address):
    page.set_viewport_size({"width": 390, "height": 844})
    page.add_init_script(path=Path(__file__).parents[1] / "scripts" / "hidden_labels.js")
    page.goto(f"{address}/{CROWDED[0]}")
    settle(page)
    found = {}
    for link in every_view() if os.environ.get("SWEEP") == "full" else CROWDED:
        move_to(page, link)
        page.wait_for_function(SHOWS, arg=Visit(link).charts[0].alt)
        settle(page)
        found[link] = page.evaluate("hiddenLabels()")
    assert not {link: faults for link, faults in found.items() if faults}
