"""Server CPU for one changed input, in every view of every lesson, through the real websocket."""

import asyncio
import random
import statistics

from barrier_lab.kit.routes import ROUTES
from benchmarks.reader import App, Reader, running_app
from benchmarks.timing import Result, within

FORMULA_PAGES = (
    "explorer", "surfaces", "delta-spike", "vega-flip", "black-scholes", "reflection",
    "double-barrier", "lookback", "compound", "bonds", "structured-notes",
)  # fmt: skip
_INPUTS = ("vol", "skew", "rate_vol", "distance", "level", "spot")  # the first one a view has
_CHANGES = 5


async def open_formula_page(reader: Reader, turn: int) -> float:
    """The formula pages in rotation, each on a view that has a vol to change."""
    path = FORMULA_PAGES[turn % len(FORMULA_PAGES)]
    return await reader.open(f"{path}?view=area" if path == "black-scholes" else path)


async def change_vol(reader: Reader, draw: random.Random) -> float:
    name, usual = ("vol", 20) if "vol" in reader.numbers else ("rate_vol", 2)
    return await reader.type_in(name, usual * draw.uniform(0.7, 1.5))


async def _changing(app: App, reader: Reader) -> float:
    name = next((name for name in _INPUTS if name in reader.numbers), None)
    if name is None:
        return 0.0
    box = reader.numbers[name]
    start = box.value if box.set_value else box.default
    await reader.type_in(name, start * 1.005)
    before = app.cpu_seconds()
    for change in range(_CHANGES):
        await reader.type_in(name, start * (1.01 + change / 100))
    return (app.cpu_seconds() - before) / _CHANGES


async def measure(app: App) -> tuple[dict[str, float], dict[str, float]]:
    """CPU per change by "page: view", and seconds to open by page."""
    costs, openings = {}, {}
    for path, route in ROUTES.items():
        if route.menu != "Practice":
            reader = Reader(app)
            openings[path or "home"] = await reader.open(path)
            for view in reader.views or [""]:
                if view:
                    await reader.choose_view(view)
                costs[f"{path or 'home'}: {view}"] = await _changing(app, reader)
            if reader.errors:
                raise RuntimeError(reader.errors[0])
            await reader.close()
    return costs, openings


def _worst(work: str, seconds: dict[str, float], limit: float) -> Result:
    slowest = max(seconds, key=seconds.__getitem__)
    median = f"median {1e3 * statistics.median(seconds.values()):.0f} ms of {len(seconds)}"
    return within(work, seconds=seconds[slowest], limit=limit, note=f"{slowest}; {median}")


def run() -> list[Result]:
    with running_app() as app:
        costs, openings = asyncio.run(measure(app))
    formula = {view: cost for view, cost in costs.items() if view.split(":")[0] in FORMULA_PAGES}
    return [
        _worst("CPU per changed input, slowest view of a formula page", formula, 0.05),
        _worst("CPU per changed input, slowest view of any page", costs, 0.3),
        _worst("Slowest first run of a page, on a server just started", openings, 1.0),
    ]
