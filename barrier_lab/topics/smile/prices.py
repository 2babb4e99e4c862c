"""The central view: the same vanillas, and different prices for the barrier."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from barrier_lab.kit import (
    CannotShow,
    Case,
    Cases,
    Charts,
    Inputs,
    Longer,
    Reading,
    Scene,
    Text,
    effort,
    words,
)
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import PRICE
from barrier_lab.topics.smile import cost
from barrier_lab.topics.smile.depth import smile_snippet
from barrier_lab.topics.smile.market import require_a_path, smile_of
from pricing import Barrier, LocalVol, price
from pricing.smile import (
    ModelPrices,
    UnsettledError,
    compare_models,
    deviation,
    fit_over_life,
    heston_price,
    prices_without_heston,
    vols_on_grid,
)
from pricing.workings import LADDER

# By field of ModelPrices: the name and the colour that each has in every view.
MODELS = {
    "flat": ("Flat vol", "vanilla"),
    "vanna_volga": ("Vanna-volga (approximation)", "fourth"),
    "local_vol": ("Local vol (your surface)", "third"),
    "twin": ("Local vol (Heston's twin)", "second"),
    "heston": ("Heston", "option"),
}
HEIGHT = 370

_LEAST_GAP = 0.005  # as a share of the price
_RESOLUTION = 1e-4  # of spot's typical move: grids cannot tell smaller amounts apart
_QUICK_GRIDS = LADDER[1:4]
_SOLVES = 8  # what local vol, the twin, its dots and Heston cost together, at most
_ON_ONE_SMILE: dict[str, dict[str, object]] = {
    "Load a down-and-out call at 90": {"kind": "down-and-out", "barrier": 90},
    "Load an up-and-out call at 120": {},
    "Load a down-and-out put at 80": {"kind": "down-and-out", "right": "put", "barrier": 80},
}
_CODE = """
from pricing.smile import compare_models

prices = compare_models(option, market)  # fits Heston to the surface, and builds its twin
print(f"flat {prices.flat:.3g}, twin {prices.twin:.3g}, Heston {prices.heston:.3g}")
"""


def model_against_model(inputs: Inputs) -> Scene:
    option, market = smile_of(inputs)
    require_a_path(inputs)
    found = model_prices(option, market)
    prints = f"flat {found.flat:.3g}, twin {found.twin:.3g}, Heston {found.heston:.3g}"
    smile = {"surface": "heston", "rate": 2}
    return Scene(
        Charts(vanilla_chart(option, market), price_chart(option, market, found)),
        Reading(sentence(option, market, found)),
        Cases(
            [Case(label, case | smile) for label, case in _ON_ONE_SMILE.items()],
            "On Heston's smile",
        ),
        python=smile_snippet(inputs, _CODE, prints, market, option=option),
    )


def model_prices(option: Barrier, market: LocalVol) -> ModelPrices:
    """At once if Heston settles on small grids. Otherwise the view ends on a button."""
    cost.require_affordable([(option, market)] * _SOLVES)
    if effort.current().is_dragging:
        return _rough_prices(option, market)
    if found := _quick_prices(option, market):
        return found
    if effort.current().is_long_run:
        return compare_models(option, market)
    why = "On this surface Heston's price needs finer grids, which take a few seconds."
    raise CannotShow(Longer("Price on finer grids"), Text(why))


def _rough_prices(option: Barrier, market: LocalVol) -> ModelPrices:
    """Heston on one grid, with no finer one to check it until the release."""
    heston = heston_price(option, market, _QUICK_GRIDS[:1], absolute=np.inf)
    twin = price(option, _twin(market, option.expiry), cost.ROUGH_GRID).value
    return replace(prices_without_heston(option, market, cost.ROUGH_GRID), heston=heston, twin=twin)


@lru_cache(maxsize=16)  # it keeps its table of local vols
def _twin(market: LocalVol, expiry: float) -> LocalVol:
    return LocalVol.from_model(fit_over_life(market, expiry).model)


@lru_cache(maxsize=128)
def _quick_prices(option: Barrier, market: LocalVol) -> ModelPrices | None:
    try:
        return compare_models(option, market, _QUICK_GRIDS)
    except UnsettledError:
        return None


@lru_cache(maxsize=64)
def _smiles(market: LocalVol, expiry: float) -> dict[str, tuple[np.ndarray, np.ndarray]]:
    fit = fit_over_life(market, expiry)
    twin = _twin(market, expiry)
    quoted = fit.strikes[-1][::2]
    strikes = np.geomspace(quoted[0], quoted[-1], 31)
    return {
        "surface": (strikes, market.implied_vol(strikes, expiry)),
        "heston": (strikes, twin.implied_vol(strikes, expiry)),
        "twin": (quoted, vols_on_grid(twin, quoted, expiry)),
    }


def vanilla_chart(option: Barrier, market: LocalVol) -> Chart:
    smiles = {name: (x, 100 * y) for name, (x, y) in _smiles(market, option.expiry).items()}
    vols = np.concatenate([y for _, y in smiles.values()])
    margin = max(0.12 * np.ptp(vols), 0.1 * vols.mean() - np.ptp(vols) / 2)
    chart = Chart(
        x="Strike",
        y="Implied vol (%)",
        title="Vanillas: Heston and its twin agree",
        alt="Implied vol against strike under Heston and under its local-vol twin",
        height=HEIGHT,
        y_range=(vols.min() - margin, vols.max() + margin),
    )
    chart.line(*smiles["surface"], "Your surface", MODELS["local_vol"][1], dash="dot")
    chart.line(*smiles["heston"], *MODELS["heston"])
    chart.points(*smiles["twin"], "Heston's twin", MODELS["twin"][1])
    strikes = smiles["heston"][0]
    if strikes[0] <= option.barrier <= strikes[-1]:
        chart.barrier(option.barrier, option.is_up)
    return chart


def price_chart(
    option: Barrier, market: LocalVol, prices: ModelPrices, mixed: float | None = None
) -> Chart:
    """`mixed` is given for a surface that is fitted to quotes."""
    rows = {model: getattr(prices, field) for field, model in MODELS.items()}
    if mixed is not None:
        rows = {(name.replace("your", "fitted"), colour): v for (name, colour), v in rows.items()}
        rows["Local-stochastic (weight 50%)", "ink"] = mixed
    values = np.array(list(rows.values()), dtype=float)
    chart = Chart(
        x=PRICE.axis,
        y="",
        title=words.name_of(option).capitalize(),
        alt="The barrier option's price under each model",
        height=HEIGHT,
        x_range=(0, 1.3 * max(np.nanmax(values), 10 * resolution(option, market))),
    )
    chart.layout["yaxis"] |= {"tickvals": list(range(len(values))), "autorange": "reversed"}
    chart.layout["yaxis"]["ticktext"] = [name.replace(" (", "<br>(") for name, _ in rows]
    chart.layout["yaxis"] |= {"showgrid": False, "zeroline": False}
    for row, (value, (name, colour)) in enumerate(zip(values, rows, strict=True)):
        chart.bars(
            [np.nan_to_num(value)], [row], name, colour, orientation="h", showlegend=False,
            text=[written(value, option, market)], textposition="outside", hoverinfo="name",
        ).stands_for(x=[value], y=[name])  # fmt: skip
    return chart


def gap(prices: ModelPrices) -> float:
    """How much more expensive Heston is than the local vol with the same vanillas, as a share."""
    assert prices.heston is not None and prices.twin is not None
    return prices.heston / prices.twin - 1


def are_close(option: Barrier, market: LocalVol, prices: ModelPrices) -> bool:
    assert prices.heston is not None and prices.twin is not None
    difference = abs(prices.heston - prices.twin)
    return difference <= max(_LEAST_GAP * prices.twin, resolution(option, market))


def sentence(option: Barrier, market: LocalVol, prices: ModelPrices) -> str:
    assert prices.heston is not None and prices.twin is not None
    name = words.name_of(option)
    heston, twin, flat = (
        written(value, option, market) for value in (prices.heston, prices.twin, prices.flat)
    )
    lead = (
        "Heston, a model with random vol, is fitted to your smile. Its twin is the local-vol model "
        "with the same price for every vanilla"
    )
    if are_close(option, market, prices):
        finding = f"{lead}. **Here they are close on the {name} too**: {heston} and {twin}."
    elif min(prices.heston, prices.twin) < 10 * resolution(option, market):
        finding = f"{lead}. **Heston prices the {name} at {heston}, and the twin at {twin}.**"
    else:
        side = "more" if gap(prices) > 0 else "less"
        size = abs(gap(prices))
        finding = (
            f"{lead}, yet **Heston charges {words.percent(size, 0 if size > 0.1 else 1)} "
            f"{side} for the {name}**: {heston} against {twin}."
        )
    vol = words.percent(float(market.implied_vol(option.strike, option.expiry)), 2)
    return f"{finding} Black-Scholes, at the strike's implied vol of {vol}, gives {flat}."


def resolution(option: Barrier, market: LocalVol) -> float:
    return _RESOLUTION * market.spot * deviation(market, option.expiry)


def written(value: float, option: Barrier, market: LocalVol) -> str:
    """Three digits, or as many as the grids can resolve."""
    if np.isnan(value):
        return "no usable price"
    digits = np.log10(max(value / resolution(option, market), 0.1))
    return "about 0" if digits < 0 else words.number(value, min(int(digits) + 1, 3))
