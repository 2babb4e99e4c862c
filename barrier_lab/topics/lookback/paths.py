"""The running extreme on one path, recorded continuously or only on fixings."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, shared, words
from barrier_lab.kit.charts import Chart, Frames, Revealed, Scrubber
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common.drawable import require_drawable_spread
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.lookback.terms import description, extreme_name, lookback_of
from pricing import Array, BlackScholes, Lookback, price, varied
from pricing.analysis import one_path, prices_on_fixings, running_extreme
from pricing.workings import Z95, sampled_value

FIXINGS = (1, 2, 4, 13, 52, 260)
_OPENS_ON, _WEEKLY = FIXINGS.index(13), FIXINGS.index(52)
_HALVINGS = 2  # the sampling view fills the path in between its finest fixings
_CODE = """
from pricing.analysis import prices_on_fixings

print(*(f"{each.value:.4g}" for each in prices_on_fixings(option, model, fixings, seed)))
"""


def _path_chart(option: Lookback, alt: str, title: str) -> Chart:
    chart = Chart(x="Time (years)", y="Spot", alt=alt, title=title, height=320)
    chart.layout["xaxis"]["range"] = [0, 1.02 * option.expiry]
    return chart


def on_a_path(inputs: Inputs) -> Scene:
    option, model = lookback_of(inputs)
    times, spots = one_path(model, option.expiry, FIXINGS[-1], inputs[shared.SEED])
    extremes = running_extreme(option, spots)
    vanilla, name = option.vanilla(model.spot), extreme_name(option)
    left, markets = times[-1] - times, varied(model, spot=spots)
    values = price(varied(option, expiry=left, extreme=extremes), markets).value
    vanillas = price(replace(vanilla, expiry=left), markets).value
    stops = np.arange(0, len(times), 5)

    def so_far(series: Array) -> Revealed:
        return Revealed(series, np.searchsorted(stops, np.arange(len(times))))

    path = _path_chart(option, f"A price path and its running {name}", "One path")
    path.line(times, so_far(spots), "Spot", "ink", width=1.6).grip("spot", model.spot, "y", at=0)
    path.line(times, so_far(extremes), f"Running {name}")
    if option.strike:
        path.strike(option.strike, "y")
    worth = _path_chart(option, "Both options' values along the path", "What each option is worth")
    worth.layout["yaxis"]["title"]["text"] = "Value (currency)"
    worth.line(times, so_far(values), "Lookback", width=2.2)
    worth.line(times, so_far(vanillas), f"Vanilla {option.right}", "vanilla", width=2)
    labels = [words.duration(times[i]) if i else "Today" for i in stops]
    sentence = (
        f"This path ends at {words.number(spots[-1], 5)} with a {name} of "
        f"{words.number(extremes[-1], 5)}, so **the lookback pays {words.number(values[-1])}** and "
        f"the vanilla struck at {words.level(vanilla.strike)} pays {words.number(vanillas[-1])}. "
        f"Today they cost **{words.money(values[0])}** and {words.money(vanillas[0])}."
    )
    charts = Charts(path, worth, scrubber=Scrubber("Time", labels, start=len(stops) - 1))
    return Scene(description(option), charts, Reading(sentence))


@lru_cache(maxsize=64)
def sampled_prices(option: Lookback, model: BlackScholes, seed: int) -> tuple[Array, Array]:
    """Simulated prices, and their 95% margins, for each count in FIXINGS."""
    found = prices_on_fixings(option, model, FIXINGS, seed)
    values, errors = np.array([(each.value, each.stderr) for each in found]).T
    return np.maximum(values, 0.0), Z95 * errors


def weekly_saving(option: Lookback, model: BlackScholes, seed: int) -> float:
    return 1 - sampled_prices(option, model, seed)[0][_WEEKLY] / price(option, model).value


def sampling(inputs: Inputs) -> Scene:
    (option, model), seed = lookback_of(inputs), inputs[shared.SEED]
    require_drawable_spread(model, option.expiry)
    times, spots = one_path(model, option.expiry, FIXINGS[-1], seed, _HALVINGS)
    extremes, name = running_extreme(option, spots), extreme_name(option)
    dates = np.arange(len(times))
    since_fixing = dates % (dates[-1] // np.array(FIXINGS)[:, None])
    seen = np.array([running_extreme(option, row) for row in spots[dates - since_fixing]])
    path = _path_chart(option, f"The true {name} and the one seen on the fixings", "One path")
    path.line(times, spots, "Spot", "muted", width=1).grip("spot", model.spot, "y", at=0)
    finest = since_fixing[-1] == 0
    on_fixings = Frames(np.where(since_fixing == 0, spots, np.nan)[:, finest])
    path.points(times[finest], on_fixings, "Fixings", size=8, showlegend=False)
    path.line(times, extremes, f"True {name}", "ink", width=2)
    path.line(times, Frames(seen), "Seen on fixings")

    values, margins = sampled_prices(option, model, seed)
    continuous, counts = price(option, model).value, np.geomspace(1, 1000, 60)
    chart = Chart(
        x="Fixings", y=PRICE.axis, alt="Price against the number of fixings", log_x=True,
        title="The price", height=320,
    )  # fmt: skip
    chart.layout["xaxis"] |= {"tickvals": [*FIXINGS, 1000], "tickformat": ",d"}
    chart.line(counts[[0, -1]], [continuous] * 2, "Continuous", "ink", width=2)
    chart.line(counts, sampled_value(option, model, counts), "Approximation", "second", width=2)
    chart.points(FIXINGS, values, "Simulated", error=margins)
    chosen = Frames(np.array(FIXINGS)[:, None]), Frames(values[:, None])
    chart.points(*chosen, "Shown", symbol="circle-open", size=22, showlegend=False).guide()
    captions = [
        f"On this path the fixings record a {name} of {words.number(row[-1], 5)}; the true one is "
        f"{words.number(extremes[-1], 5)}. The option is worth about {words.number(value, 3)}."
        for row, value in zip(seen, values, strict=True)
    ]
    few, many = (
        f"{words.number(values[at])} ± {words.number(margins[at], 1)} with {FIXINGS[at]} fixings"
        for at in (_OPENS_ON, _WEEKLY)
    )
    sentence = (
        f"If spot is recorded only on fixings, the true {name} can be missed. With continuous "
        f"monitoring, the option is worth **{words.money(continuous)}**. It is worth **{many}**, "
        f"and {few}."
    )
    labels = [str(count) for count in FIXINGS]
    scrubber = Scrubber("Fixings", labels, start=_OPENS_ON, captions=captions)
    prints = " ".join(f"{value:.4g}" for value in values)
    python = snippet(_CODE, prints=prints, option=option, model=model, fixings=FIXINGS, seed=seed)
    charts = Charts(path, chart, scrubber=scrubber)
    return Scene(description(option), charts, Reading(sentence), python=python)
