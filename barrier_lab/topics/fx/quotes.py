"""Three quotes make a smile, once a convention says which strikes they stand for."""

import contextlib
from dataclasses import replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, Table, effort, words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.fx import terms
from barrier_lab.topics.fx.terms import BUTTERFLY, DELTA, RISK_REVERSAL, VOL
from pricing import InputError
from pricing.smile import FxSmile

_PILLARS = ("25-delta put", "At the money", "25-delta call")


def smile_snippet(body: str, prints: str, smile: FxSmile, **others: object) -> str:
    body = f"from pricing.smile import FxSmile\n{body}"
    return snippet(body, prints=prints, smile=smile, **others)


def three_quotes(inputs: Inputs) -> Scene:
    smile = terms.smile_of(inputs)
    strikes = _by_convention(smile)
    put, _, call = (
        f"{words.percent(vol, 2)} at strike {terms.rate(strike)}"
        for vol, strike in zip(smile.vols, smile.strikes, strict=True)
    )
    sentence = (
        "The butterfly sets the average of the two outer vols, and the risk reversal sets their "
        f"difference. With {inputs[DELTA]} deltas, **the 25-delta put has a vol of {put}, and the "
        f"call {call}**."
    )
    if len(strikes) > 1:
        moved = np.abs(np.array(list(strikes.values())) - smile.strikes).max()
        sentence += f" Another convention would move a strike by up to {terms.pips(moved)}."
    rows = [
        {"Delta": DELTA.options[name], **dict(zip(_PILLARS, map(terms.rate, row), strict=True))}
        for name, row in strikes.items()
    ]
    body = 'print(*(f"{strike:.4f}" for strike in smile.strikes))'
    return Scene(
        Charts(_chart(inputs, smile)),
        Reading(sentence),
        Table(rows, label="The strikes under each convention"),
        python=smile_snippet(body, " ".join(map(terms.rate, smile.strikes)), smile),
    )


def _by_convention(smile: FxSmile) -> dict[str, tuple[float, float, float]]:
    strikes = {}
    for name in DELTA.options:
        with contextlib.suppress(InputError):  # the same quotes may make no smile under it
            strikes[name] = replace(smile, delta=name).strikes
    return strikes


def _chart(inputs: Inputs, smile: FxSmile) -> Chart:
    (low, middle, high), (put, level, call) = smile.strikes, 100 * np.array(smile.vols)
    reach = max(high / middle, middle / low) ** 2.3
    shown = effort.current().held_spots or (middle / reach, middle * reach)
    ends = np.clip([min(shown[0], low), max(shown[1], high)], *smile.span)
    strikes = np.linspace(ends[0], ends[1], 45)
    vols = 100 * smile.implied_vol(strikes)
    room = max(0.2 * level, 0.15 * np.ptp(vols))
    chart = Chart(
        x="Strike (dollars per euro)",
        y="Implied vol (%)",
        alt="The smile through its three quotes, with the risk reversal and the butterfly marked",
        height=350,
        x_range=shown,
        y_range=(vols.min() - room, max(vols.max(), level + room) + room / 4),
    )
    wings = (put + call) / 2
    chart.line(strikes, vols, "Smile")
    chart.line(
        [low, high, high], [put, put, call], "Risk reversal", "second", dash="dot", width=2.5
    ).guide()
    chart.line([low, high, np.nan, middle, middle], [wings, wings, np.nan, wings, level],
               "Butterfly", "third", dash="dash", width=2).guide()  # fmt: skip
    for strike, vol, name, colour, rise in zip(
        smile.strikes, (put, level, call), _PILLARS, ("third", "ink", "second"), (-1, 1, -1),
        strict=True,
    ):  # fmt: skip
        chart.points([strike], [vol], name, colour, size=13, showlegend=False)
        chart.note(strike, vol, name, colour, (0, 52 * rise))
    chart.grip(VOL.name, level, "y", at=middle)
    chart.grip(RISK_REVERSAL.name, call, "y", "second", at=high, scale=0.5, offset=wings)
    return chart.grip(BUTTERFLY.name, put, "y", "third", at=low, offset=put - inputs[BUTTERFLY])
