"""In headless Chromium: the wait for a first chart, and how closely each view follows a drag."""

import statistics
import sys
import time
from typing import NamedTuple

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.pages import FORMULA_PAGES, every_view
from benchmarks.serving import (
    BARE_PAGE,
    FOLLOW_LINK,
    QUIET_FLAGS,
    SETTLED,
    chromium_path,
    start_app,
)
from benchmarks.timing import Result, speed_up, within

_VISITS = 5
_HAS_A_CURVE = "document.querySelector('.js-plotly-plot .scatterlayer .trace')"
_FORMULA_PAGES = (*FORMULA_PAGES, "digitals", "fx")
# These views of the formula pages simulate or are drawn by WebGL.
_NOT_FORMULAS = ("=check", "=3d", "=hedge", "=sampling", "=autocallable", "=knock-in")

# The hand moves a step on every frame of the display, out and back within a fifth of the slider.
_DRAG = """async (name) => {
    const slider = document.querySelector(`[data-name="${name}"] [type=range]`);
    const [start, step, max] = [slider.valueAsNumber, +slider.step, +slider.max];
    const reach = Math.max(Math.min(Math.round((max - slider.min) / step / 5), 70), 2);
    const sign = start + reach * step <= max ? 1 : -1;
    const heldAt = new Map(), lags = [];
    const painted = ({ detail }) => {
        const since = heldAt.get(detail.value);
        requestAnimationFrame(() => lags.push(performance.now() - since));
    };
    addEventListener("lab-frame", painted);
    slider.dispatchEvent(new PointerEvent("pointerover", { bubbles: true }));
    slider.dispatchEvent(new PointerEvent("pointerdown"));
    const began = performance.now();
    for (let i = 0; performance.now() < began + 1000; i++) {
        const out = 1 + Math.abs(((i + reach) % (2 * reach)) - reach) % reach;
        slider.value = start + sign * step * out;
        heldAt.set(slider.valueAsNumber, performance.now());
        slider.dispatchEvent(new Event("input"));
        await new Promise(requestAnimationFrame);
    }
    removeEventListener("lab-frame", painted);
    const rate = (1000 * lags.length) / (performance.now() - began);
    slider.dispatchEvent(new PointerEvent("pointerup"));
    return [rate, lags.sort((a, b) => a - b)[lags.length >> 1] ?? 1000];
}"""


class Following(NamedTuple):
    rate: float  # updates a second
    lag: float  # median milliseconds from a value to its picture
    wait: float  # seconds to open the view


def _first_visit(browser: Browser, address: str) -> float:
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page, started = context.new_page(), time.perf_counter()
        page.goto(f"{address}/vega-flip", wait_until="commit")
        page.wait_for_function(_HAS_A_CURVE, polling=20)
        return time.perf_counter() - started


def _follow(page: Page, link: str, name: str) -> Following:
    started = time.perf_counter()
    page.evaluate(FOLLOW_LINK, link)
    page.wait_for_function(SETTLED, polling=20)
    wait = time.perf_counter() - started
    rate, lag = page.evaluate(_DRAG, name)
    page.wait_for_function(SETTLED, polling=20)
    print(f"{link}: {rate:.0f} a second, {lag:.0f} ms behind", file=sys.stderr)
    return Following(rate, lag, wait)


def run() -> list[Result]:
    with start_app() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET_FLAGS)
        with start_app(script=BARE_PAGE) as bare:
            visits = [
                [_first_visit(browser, each.address) for each in (server, bare)]
                for _ in range(_VISITS)
            ]
        page = browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
        page.goto(server.address)
        page.wait_for_function(SETTLED)
        views = {link: _follow(page, link, slider.name) for link, slider in every_view() if slider}
    ours, peer = map(statistics.median, zip(*visits, strict=True))
    return [
        *_dragging(views),
        speed_up(
            "First chart of a first visit, against the bare page", ours=ours, peer=peer, target=2
        ),
        within(
            "A move to another view, median",
            seconds=statistics.median(v.wait for v in views.values()),
            limit=1,
        ),
    ]


def _dragging(views: dict[str, Following]) -> list[Result]:
    formulas = [
        each for link, each in views.items()
        if link.partition("?")[0] in _FORMULA_PAGES and not link.endswith(_NOT_FORMULAS)
    ]  # fmt: skip
    rates, lags = sorted(each.rate for each in formulas), sorted(each.lag for each in formulas)
    quick = sum(each.rate >= 10 for each in views.values())
    at_thirty = f"{sum(rate >= 30 for rate in rates)} of {len(rates)} reach 30"
    rate = f"median {statistics.median(rates):.0f}, slowest {rates[0]:.0f}; {at_thirty}"
    lag = f"median {statistics.median(lags):.0f} ms, slowest {lags[-1]:.0f} ms"
    share = f"{quick / len(views):.0%} ({quick} of {len(views)})"
    return [
        Result("Updates a second while dragging, formula views", rate, "30", rates[0] >= 30),
        Result("Their lag behind the hand", lag, "100 ms", lags[-1] <= 100),
        Result("Views that follow at 10 a second or more", share, "100%", quick == len(views)),
    ]
