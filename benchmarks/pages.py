"""Server CPU for one changed input, workers included, through the real websocket."""

import asyncio
import random
import statistics
from collections.abc import Iterator

from barrier_lab import course
from barrier_lab.kit import Number
from benchmarks.reader import App, Reader, running_app
from benchmarks.serving import BARE_PAGE
from benchmarks.timing import Result, speed_up, within

FORMULA_PAGES = (
    "explorer", "surfaces", "delta-spike", "vega-flip", "black-scholes", "reflection",
    "double-barrier", "lookback", "compound", "bonds", "structured-notes",
)  # fmt: skip
_CHANGES, _ROUNDS, _CHANGES_A_ROUND = 4, 5, 40


async def open_formula_page(reader: Reader, turn: int) -> float:
    """The formula pages in rotation, each on a view that has a vol to change."""
    path = FORMULA_PAGES[turn % len(FORMULA_PAGES)]
    return await reader.open(f"{path}?view=area" if path == "black-scholes" else path)


def new_vol(reader: Reader, draw: random.Random) -> tuple[str, float]:
    """A value that no cache has seen."""
    name, usual = ("rate_vol", 2) if reader.path == "bonds" else ("vol", 20)
    return name, usual * draw.uniform(0.7, 1.5)


def every_view() -> Iterator[tuple[str, Number[float] | None]]:
    """Each view's link, and the slider that tests it hardest: vol's, or else its first."""
    for path in course.LESSONS:
        lesson = course.lesson_at(path)
        for view in lesson.views:
            inputs = lesson.read({"view": view.name})[1]
            shown = [each.control for each in inputs.settings() if each.is_used]
            numbers = [each for each in shown if isinstance(each, Number) and each.place != "link"]
            sliders = [each for each in numbers if each.slider_for(inputs)]
            sliders.sort(key=lambda each: each.name != "vol")
            yield f"{path}?view={view.name}", next(iter(sliders), None)


async def _cpu_a_change(app: App, link: str, name: str, values: list[float]) -> float:
    reader = Reader(app)
    await reader.open(link)
    before = app.cpu_seconds()
    for value in values:
        await reader.change(name, value)
    cost = (app.cpu_seconds() - before) / len(values)
    await reader.close()
    if reader.errors:
        raise RuntimeError(reader.errors[0])
    return cost


async def _measure(app: App, bare: App) -> list[Result]:
    draw, costs = random.Random(1), {}
    for link, slider in every_view():
        if slider:
            values = [slider.default + slider.step * (1 + n) for n in range(_CHANGES)]
            costs[link] = await _cpu_a_change(app, link, slider.name, values)
    rounds = []
    for _ in range(_ROUNDS):
        vols = [draw.uniform(14, 30) for _ in range(_CHANGES_A_ROUND)]
        rounds.append([await _cpu_a_change(each, "explorer", "vol", vols) for each in (app, bare)])
    ours, peer = map(statistics.median, zip(*rounds, strict=True))
    slowest = max(costs, key=costs.__getitem__)
    median = f"`{slowest}`; median {1e3 * statistics.median(costs.values()):.0f} ms of {len(costs)}"
    return [
        speed_up(
            "CPU for a run of the explorer, against the bare page", ours=ours, peer=peer, target=2
        ),
        within("CPU for a full run, slowest view", seconds=costs[slowest], limit=0.3, note=median),
    ]


def run() -> list[Result]:
    with running_app() as app, running_app(BARE_PAGE) as bare:
        return asyncio.run(_measure(app, bare))
