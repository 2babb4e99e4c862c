"""The home page's live figure and its eight small payoff pictures."""

import base64
from functools import cache

import numpy as np

from barrier_lab.kit import (
    Cards,
    Case,
    Cases,
    Charts,
    Figures,
    Inputs,
    Number,
    Reading,
    Scene,
    Text,
    words,
)
from barrier_lab.kit.charts import Chart, Revealed, Scrubber
from barrier_lab.kit.shared import SEED
from barrier_lab.kit.story import Sliders
from barrier_lab.kit.terms import line
from barrier_lab.topics.common.example import MODEL, example
from barrier_lab.topics.common.snippets import price_snippet
from pricing import Barrier, price
from pricing.analysis import payoff, touch_probability
from pricing.workings import KINDS, sample_paths

LEVEL = Number(
    "level",
    "Barrier",
    120.0,
    low=101,
    high=150,
    step=0.5,
    slider=(101, 150),
    place="chart",
)
_PATHS, _STEPS = 24, 156
_WAYS_IN = Cards(
    [
        "**Curious?** Each of these surprises takes a minute.\n\n[More volatility can make an "
        "option cheaper](vega-flip?)\n\n[One option can need many shares as its "
        "hedge](delta-spike?)",
        "**Preparing for an interview?** Answer first, then check.\n\n[A plan for the days that "
        "you have left](interview?view=plan)\n\n[Errors common in course notes](mistakes)",
        "**Teaching?** It all works offline.\n\n"
        "[Guided lectures, with speaker's notes](lectures)\n\n"
        "[Problem sets to share or print](drills)",
    ]
)


def scene(inputs: Inputs) -> Scene:
    option = example("up-and-out", "call", inputs[LEVEL])
    chart, scrubber = paths_figure(option, inputs[SEED])
    new_paths = Case("New paths", {"seed": (inputs[SEED] + 1) % int(SEED.high)}, keep=True)
    return Scene(
        Figures(prices(option)),
        Charts(chart, scrubber=scrubber),
        Reading(sentence(option)),
        Cases([Case("Start here: barrier options in ten minutes", {}, path="start")], style="main"),
        Sliders(),
        Cases([new_paths], place="chart"),
        Text(
            "**The eight types.** At a touch, a *knock-out* dies and a *knock-in* becomes a plain "
            "option. The barrier is above today's share price (up) or below it (down), and the "
            "option is a call or a put. Each card shows the price today, and the payoff against "
            "the final share price. A dashed payoff is paid only after a touch."
        ),
        Cases([card(kind, right) for kind in KINDS for right in ("call", "put")], style="pictures"),
        _WAYS_IN,
        python=price_snippet(option, MODEL),
    )


def contract(inputs: Inputs) -> str:
    option = example("up-and-out", "call", inputs[LEVEL])
    return line(
        words.name_of(option),
        f"strike {words.level(option.strike)}",
        f"barrier {words.level(option.barrier)}",
        words.duration(option.expiry),
        f"share price {words.level(MODEL.spot)}",
        f"volatility {words.percent(MODEL.vol, 0)}",
        f"interest {words.percent(MODEL.rate, 0)}",
    )


def paths_figure(option: Barrier, seed: int) -> tuple[Chart, Scrubber]:
    sample = sample_paths(MODEL, option.expiry, steps=_STEPS, paths=_PATHS, seed=seed)
    months, spots, hits = 12 * sample.times, sample.spots, sample.first_breach(option)
    dies = np.where(hits < 0, _STEPS + 1, hits)[:, None]
    dates, touched = np.arange(_STEPS + 1), np.flatnonzero(hits >= 0)
    alt = "Simulated share prices over a year; those that touch the barrier are knocked out"
    chart = Chart(
        x="Months from today",
        y="Share price",
        alt=alt,
        height=360,
        x_range=(0, 12.1),
        y_range=(62, 156),
    )
    after = np.where(dates >= dies, spots, np.nan)[touched]
    before = np.where(dates <= dies, spots, np.nan)
    chart.paths(months, before[touched], "Not yet touched", "option", 1, reveal=True).guide()
    chart.paths(months, after, "After the touch", "barrier/0.3", reveal=True)
    for trace in chart.traces:
        trace["showlegend"] = False
    if touched.size:
        # Drawn over the blue from the moment of the touch, so that the whole path dies at once.
        chart.paths(months, before[touched], "Knocked out", "barrier", 1.5)
        chart.traces[-1]["y"] = Revealed(chart.traces[-1]["y"], hits[touched].repeat(_STEPS + 2))
    chart.paths(months, spots[hits < 0], "Alive", "option/0.85", 1.5, reveal=True)
    crosses = Revealed(np.full(touched.size, option.barrier), hits[touched])
    chart.points(months[hits[touched]], crosses, "Touch", "barrier", symbol="x", showlegend=False)
    label = f"Barrier {words.level(option.barrier)}: drag it"
    chart.barrier(option.barrier, is_up=True, axis="y", label=label, grip=LEVEL.name)
    chart.strike(option.strike, axis="y")
    dead = (dies <= dates).sum(axis=0)
    labels = [f"{count} of {_PATHS} knocked out" for count in dead]
    return chart, Scrubber("Time", labels, start=-1, autoplay=True)


def prices(option: Barrier) -> dict[str, str]:
    value, plain = price(option, MODEL).value, price(option.vanilla, MODEL).value
    return {"Price with the barrier": f"{value:.2f}", "Without it": f"{plain:.2f}"}


def sentence(option: Barrier) -> str:
    lost = 1 - price(option, MODEL).value / price(option.vanilla, MODEL).value
    return (
        f"{words.chance(touch_probability(option, MODEL))} of all paths touch "
        f"{words.level(option.barrier)}. Losing those paths removes **{words.chance(lost)} of the "
        "call's value**. Why so much?"
    )


@cache
def card(kind: str, right: str) -> Case:
    """A payoff picture with the option's name and price."""
    option = example(kind, right)
    finals = np.linspace(64, 136, 73)
    pays = payoff(option, finals, touched=not option.knocks_out)
    if option.knocks_out:
        pays = np.where(option.is_breached(finals), 0.0, pays)
    outline = " ".join(f"{x - 64:g},{40 - y:g}" for x, y in zip(finals, pays, strict=True))
    wall = option.barrier - 64
    past = f'x="{wall}" width="{72 - wall}"' if option.is_up else f'width="{wall}"'
    dashes = "" if option.knocks_out else 'stroke-dasharray="3 2"'
    picture = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 72 42">'
        f'<rect {past} height="40" fill="#e06a1f" opacity=".16"/>'
        f'<polygon points="0,40 {outline} 72,40" fill="#2b93d1" opacity=".25"/>'
        f'<path d="M{wall} 0V40" stroke="#e06a1f" stroke-width="1.5"/>'
        f'<polyline points="{outline}" fill="none" stroke="#2b93d1" stroke-width="1.6" {dashes}/>'
        "</svg>"
    )
    address = f"data:image/svg+xml;base64,{base64.b64encode(picture.encode()).decode()}"
    name = words.name_of(option).capitalize()
    inputs = {"kind": kind, "right": right, "barrier": option.barrier}
    label = f"{name} **{price(option, MODEL).value:.2f}**"
    return Case(label, inputs, path="explorer", picture=address)
