"""Charts and sentences of the smile's corrections."""

import numpy as np

from barrier_lab.kit import Charts, Inputs, Offer, Reading, Scene, effort, words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.smile import corrections
from barrier_lab.topics.smile.corrections import Corrections
from barrier_lab.topics.smile.depth import smile_snippet
from barrier_lab.topics.smile.market import SKEW, is_shaped, require_a_path, smile_of
from barrier_lab.topics.smile.prices import HEIGHT, MODELS
from pricing import Array, Barrier

_UNSETTLED = "Heston is drawn only where two grids agree on its price."
_CODE = """
vol = float(market.implied_vol(option.strike, option.expiry))
flat = BlackScholes(
    spot=market.spot, vol=vol, rate=market.rate, dividend_yield=market.dividend_yield
)
change = price(option, market).value / price(option, flat).value - 1
print(f"{change:+.1%}")  # the first point on the local-vol curve
"""


def against_barrier(inputs: Inputs) -> Scene:
    option, market = smile_of(inputs)
    if not (found := corrections.by_barrier(option, market)):
        return _too_cheap("barrier")
    found, button = corrections.with_heston_on_request(found)
    chart = _chart(found, "Barrier")
    room = np.ptp(found.x) / 3
    if found.x[0] - room <= option.barrier <= found.x[-1] + room:
        label = f"Barrier {words.level(option.barrier)}"
        chart.rule(option.barrier, label, "x", "barrier", dash="solid", width=2.5)
        chart.grip("barrier", option.barrier, colour="barrier")
    return Scene(
        Charts(chart), Reading(barrier_sentence(found)), button, python=_python(inputs, found)
    )


def against_skew(inputs: Inputs) -> Scene:
    option, market = smile_of(inputs)
    require_a_path(inputs)
    if not is_shaped(inputs):
        why = "A Heston model's smile has no skew to set."
        return Scene(Offer(why, "Shape your own smile", {"surface": "own"}, keep=True))
    if not (found := corrections.by_skew(option, market)):
        return _too_cheap("skew")
    found, button = corrections.with_heston_on_request(found)
    chart = _chart(found, "Skew (%)").rule(inputs[SKEW], "Your skew", colour="ink")
    chart.grip(SKEW.name, inputs[SKEW])
    return Scene(
        Charts(chart), Reading(skew_sentence(option, found)), button, python=_python(inputs, found)
    )


def _python(inputs: Inputs, found: Corrections) -> str:
    (option, market), change = found.cases[0], found.shares["local_vol"][0]
    return smile_snippet(inputs, _CODE, f"{change:+.1%}", market, option=option)


def _too_cheap(view: str) -> Scene:
    why = (
        "Under flat vol this option is worth almost nothing, so a percentage change would not be "
        "useful."
    )
    return Scene(Offer(why, "Show one with value", {"view": view}))


def _chart(found: Corrections, against: str) -> Chart:
    shares = 100 * np.array(list(found.shares.values()))
    low, high = min(np.nanmin(shares), -1), max(np.nanmax(shares), 1)
    chart = Chart(
        x=against,
        y="Change from the flat-vol price (%)",
        alt=f"Each model's correction to the flat-vol price against {against.lower()}",
        height=HEIGHT - 30,
        y_range=(low - 0.08 * (high - low), high + 0.08 * (high - low)),
    )
    chart.line(found.x, np.zeros_like(found.x), *MODELS["flat"], width=2)
    for name, row in zip(found.shares, shares, strict=True):
        dash = "dot" if name == "vanna_volga" else None
        if np.isfinite(row).any():
            chart.line(found.x, row, *MODELS[name], dash=dash, mode="lines+markers")
    return chart


def barrier_sentence(found: Corrections) -> str:
    if effort.current().is_dragging:  # a few points cannot give the range
        return "The curves are approximate while you drag. Release to see the figures."
    local, heston = found.shares["local_vol"], found.shares["heston"]
    text = (
        f"At the barriers marked, from {words.level(found.x[0], 5)} to "
        f"{words.level(found.x[-1], 5)}, the smile changes the flat-vol price by {_range(local)} "
        "under local vol"
    )
    if found.lacks_heston.all():
        return f"{text}. Heston's curve takes a few more seconds on this smile."
    if found.lacks_heston.any():
        return f"{text}. {_UNSETTLED}"
    text += f", and by {_range(heston)} under Heston."
    apart = np.abs(heston - local)
    if apart.max() < 0.01:
        return f"{text} **The two models differ by under 1% of the flat-vol price.**"
    where = words.level(found.x[apart.argmax()], 5)
    return f"{text} **The two are furthest apart with the barrier at {where}.**"


def skew_sentence(option: Barrier, found: Corrections) -> str:
    def at(index: int) -> str:
        local, heston = (found.shares[name][index] for name in ("local_vol", "heston"))
        also = "" if np.isnan(heston) else f" (Heston {_signed(heston)})"
        return f"{_signed(local)}{also} at a skew of {_signed(found.x[index] / 100)}"

    text = (
        f"Against flat vol, **local vol changes this {words.name_of(option)} by {at(0)}**, and by "
        f"{at(-1)}."
    )
    if found.lacks_heston.all():
        return f"{text} Heston has to be fitted again at every skew, which takes a few seconds."
    return f"{text} {_UNSETTLED}" if found.lacks_heston.any() else text


def _range(shares: Array) -> str:
    low, high = _signed(shares.min()), _signed(shares.max())
    return low if low == high else f"between {low} and {high}"


def _signed(share: float) -> str:
    return words.percent(share, 0, signed=True)
