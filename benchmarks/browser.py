"""In headless Chromium: the wait for each lesson's first chart, and its scrubber's frame rate."""

import statistics
import time

from playwright.sync_api import sync_playwright

from barrier_lab.kit.routes import ROUTES
from benchmarks.serving import QUIET_FLAGS, chromium_path, start_app
from benchmarks.timing import Result, within

_DRAG = """async () => {
    const slider = document.querySelector('.lab-scrubber input');
    if (!slider) return null;
    const count = 120, frames = +slider.max + 1;
    let start;
    for (let i = -10; i < count; i++) {
        if (i === 0) start = performance.now();
        slider.value = (i + 10) % frames;
        slider.dispatchEvent(new Event('input'));
        await new Promise(requestAnimationFrame);
    }
    return (1000 * count) / (performance.now() - start);
}"""
_TARGET = 57  # a 60 Hz display, less the odd late frame


_DRAWN = """(previous) => document.querySelector('h1')?.innerText !== previous
    && document.querySelector('[data-stale=false] .lab-charts[data-drawn=yes]:not([data-seen])')"""
_MARK_SEEN = """() => {
    document.querySelectorAll('.lab-charts').forEach((chart) => chart.dataset.seen = '');
    return document.querySelector('h1').innerText; }"""


def measure() -> tuple[dict[str, float], dict[str, float]]:
    """Seconds to the first chart, and frames a second, reading every lesson in order."""
    waits, rates = {}, {}
    with start_app() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET_FLAGS)
        page = browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
        for path in (path for path, route in ROUTES.items() if route.menu != "Practice"):
            previous = page.evaluate(_MARK_SEEN) if path else ""
            started = time.perf_counter()
            if path:
                page.evaluate("document.querySelector('.st-key-footer a').click()")
            else:
                page.goto(server.address)
            page.wait_for_function(_DRAWN, arg=previous, polling=20)
            waits[path or "home"] = time.perf_counter() - started
            page.wait_for_timeout(1500)
            if rate := page.evaluate(_DRAG):
                rates[path or "home"] = rate
    return waits, rates


def run() -> list[Result]:
    waits, rates = measure()
    cold, solid = waits.pop("home"), waits.pop("surfaces")
    last, slowest = max(waits, key=waits.__getitem__), min(rates, key=rates.__getitem__)
    note = f"{last}; median {statistics.median(waits.values()) * 1e3:.0f} ms of {len(waits)}"
    frames = f"{rates[slowest]:.0f} a second (the slowest of {len(rates)})"
    return [
        within("First chart after moving to a page", seconds=waits[last], limit=1, note=note),
        within("The same for the 3-D surface, drawn in software", seconds=solid, limit=1),
        within("First chart of a first visit, with nothing cached", seconds=cold, limit=1),
        Result("Frames while a main scrubber is dragged", frames, "60", rates[slowest] >= _TARGET),
    ]
