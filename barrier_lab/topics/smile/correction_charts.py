"""Charts and sentences of the smile's corrections."""

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.smile.corrections import Corrections
from barrier_lab.topics.smile.prices import HEIGHT, MODELS
from pricing import SSVI, Barrier, LocalVol
from pricing.fields import Array

_UNSETTLED = "Heston is drawn only where two grids agree on its price."


def barrier_chart(option: Barrier, found: Corrections) -> Chart:
    chart = _chart(found, "Barrier")
    room = np.ptp(found.x) / 3
    if found.x[0] - room <= option.barrier <= found.x[-1] + room:
        chart.rule(
            option.barrier,
            f"Barrier {words.level(option.barrier)}",
            "x",
            "barrier",
            dash="solid",
            width=2.5,
        )
    return chart


def skew_chart(market: LocalVol, found: Corrections) -> Chart:
    assert isinstance(market.surface, SSVI)
    return _chart(found, "Skew (%)").rule(100 * market.surface.skew, "Your skew", colour="ink")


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
    local, heston = found.shares["local_vol"], found.shares["heston"]
    text = (
        f"At the barriers marked, from {words.level(found.x[0], 5)} to "
        f"{words.level(found.x[-1], 5)}, the smile changes the flat-vol price by {_range(local)} "
        "under local vol"
    )
    if found.lacks_heston.all():
        return f"{text}. Heston takes a moment longer on this surface."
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
        return f"{text} Heston has to be fitted again at every skew, which takes a moment."
    return f"{text} {_UNSETTLED}" if found.lacks_heston.any() else text


def _range(shares: Array) -> str:
    low, high = _signed(shares.min()), _signed(shares.max())
    return low if low == high else f"between {low} and {high}"


def _signed(share: float) -> str:
    return words.percent(share, 0, signed=True)
