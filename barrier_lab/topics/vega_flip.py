"""Curves, charts and sentences of the vega flip page."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from barrier_lab.kit import CannotShow, Charts, Inputs, Offer, Reading, Scene, shared, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.quantities import PRICE, VANNA, VEGA, VOLGA
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.axes import AXES
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.rounding import cleaned_greek
from barrier_lab.topics.common.snippets import snippet
from pricing import Array, Barrier, BlackScholes, Numbers, analysis, greeks, price, varied
from pricing.analysis import VegaSigns, vega_flips

MATHS = r"""
A knock-out pays only on paths that never touch. More vol spreads out the final spot, which raises
a vanilla's price. It also makes a touch more likely if the forward is level or moves away from the
barrier; if the forward moves towards it, the chance can go either way. Vega is the net effect:

$$
\text{vega} = \frac{\partial V}{\partial\sigma},\qquad
\text{vanna} = \frac{\partial^2 V}{\partial S\,\partial\sigma},\qquad
\text{volga} = \frac{\partial^2 V}{\partial\sigma^2}.
$$

On the barrier a knock-out is worth its rebate whatever the vol, so its vega there is zero. Just
inside, vega is about $(S-H)\times\text{vanna}$, and it can have either sign. With no rebate,
$V_\text{in} + V_\text{out} = V_\text{vanilla}$ holds at every vol, so the two vegas add up to the
vanilla's: where the knock-out's is negative, the knock-in's is larger than the vanilla's.

The zero vega on the barrier needs a barrier that is monitored continuously: between fixings the
option is still alive there. The sum holds with fixings too, but only for European exercise.

The library gives derivatives per 1.00 of vol. The charts show them per vol point, which is 0.01.
"""
_VOL_CODE = """
import numpy as np
from dataclasses import replace

vols = np.union1d(np.linspace(0, 1, 241) ** 1.5 * highest_vol, [model.vol])
prices = price(option, replace(model, vol=vols)).value
print(f"{prices.max():.4f} at a vol of {vols[prices.argmax()]:.1%}")
"""
_FLIPS_CODE = """
from pricing.analysis import vega_flips

print([f"{spot:.4g}" for spot in vega_flips(option, model).flips])  # where vega changes sign
"""
_SECOND_ORDER_CODE = """
found = greeks(option, model)
print(f"{found.vanna / 100:.3g} {found.volga / 10_000:.3g}")  # per vol point
"""
_NOISE = 1e-10  # of the highest price


def against_spot(inputs: Inputs) -> Scene:
    option, model = _with_vol(inputs)
    signs = vega_flips(option, model)
    no_flip = Offer(
        "Vega does not change sign for every barrier option. The clearest case is a knock-out that "
        "is in the money at its barrier.",
        "Show one that flips",
        {},
    )
    return Scene(
        Charts(vega_chart(option, model, signs)),
        Reading(flip_sentence(option, model, signs)),
        None if signs.flips else no_flip,
    )


def against_vol(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    vols, prices = price_against_vol(option, model)
    prints = f"{prices.max():.4f} at a vol of {vols[prices.argmax()]:.1%}"
    no_fall = Offer(
        "The clearest fall is for a knock-out that is in the money at its barrier.",
        "Show one that gets cheaper",
        {"view": "vol"},
    )
    return Scene(
        Charts(vol_chart(option, model, vols, prices)),
        Reading(vol_sentence(vols, prices)),
        no_fall if _never_falls(prices) else None,
        python=snippet(_VOL_CODE, prints=prints, option=option, model=model, highest_vol=vols[-1]),
    )


def second_order(inputs: Inputs) -> Scene:
    option, model = _with_vol(inputs)
    charts = second_order_charts(option, model)
    prints = f"{VANNA.of(option, model):.3g} {VOLGA.of(option, model):.3g}"
    code = snippet(_SECOND_ORDER_CODE, prints=prints, option=option, model=model)
    return Scene(Charts(*charts), Reading(second_order_sentence(option, model)), python=code)


def python(inputs: Inputs) -> str:
    option, model = barrier_of(inputs)
    body = 'print(f"{greeks(option, model).vega / 100:.6g}")  # per vol point'
    return snippet(body, prints=f"{VEGA.of(option, model):.6g}", option=option, model=model)


def _with_vol(inputs: Inputs) -> tuple[Barrier, BlackScholes]:
    if inputs[shared.VOL] == 0:
        why = "With no vol spot follows one known path, and vega is zero at almost every spot."
        raise CannotShow(Offer(why, "Set vol to 20%", {"vol": None}, keep=True))
    return barrier_of(inputs)


def _vega(option: Barrier[Numbers], model: BlackScholes[Numbers], scale: float) -> Array:
    return cleaned_greek(VEGA, VEGA.scale * analysis.vega(option, model), scale)


def vega_chart(option: Barrier, model: BlackScholes, signs: VegaSigns) -> Chart:
    spots = grids.spot_grid(option, model)
    if signs.flips:
        low, high = min(spots[0], 0.93 * signs.flips[0]), max(spots[-1], 1.07 * signs.flips[-1])
        spots = grids.crowded(*grids.held(low, high), option.barrier, len(spots))
    markets = varied(model, spot=spots)
    vega = _vega(option, markets, model.spot)
    plain = VEGA.of(option.vanilla, markets)
    alt = "Vega against spot, with each change of sign marked"
    chart = Chart(
        x="Spot", y=VEGA.axis, alt=alt, y_range=padded(vega, plain, below=0.14, above=0.1)
    )
    chart.line(spots, vega, words.name_of(option).capitalize())
    if np.any(vega < 0):
        chart.line(spots, np.minimum(vega, 0), "Negative vega", "loss", width=0, fill=True).guide()
    chart.line(spots, plain, f"Vanilla {option.right}", "vanilla")
    if signs.flips:
        labels = [_flip_text(option, flip) for flip in signs.flips]
        chart.points(
            signs.flips,
            np.zeros(len(labels)),
            "Vega is zero",
            "second",
            text=labels,
            textposition="top right" if option.is_up else "top left",
            size=13,
        )
    chart.barrier(option.barrier, option.is_up).strike(option.strike)
    return chart.spot(model.spot, VEGA.of(option, model))


def _flip_text(option: Barrier, flip: float) -> str:
    """With enough digits to tell it from the barrier."""
    return words.number(flip, 4 if abs(flip / option.barrier - 1) > 0.03 else 6)


def flip_sentence(option: Barrier, model: BlackScholes, signs: VegaSigns) -> str:
    if not signs.flips:
        finding = {
            1: "**There is no flip:** vega is positive wherever spot has not reached the barrier.",
            -1: "**There is no flip:** vega is negative wherever spot has not reached the barrier.",
            0: "**There is no flip:** vol makes no measurable difference to this option.",
        }[signs.lowest_sign]
    else:
        sign, turns = signs.lowest_sign, []
        for flip in signs.flips:
            sign = -sign
            name = "positive" if sign > 0 else "negative"
            turns.append(f"{name} above {_flip_text(option, flip)}")
        finding = f"**Vega turns {words.listed(turns)}.**"
    value, move = price(option, model).value, VEGA.of(option, model)
    here = f"{finding} At spot {words.level(model.spot)}, vega is"
    if not cleaned_greek(VEGA, move, model.spot):
        return f"{here} zero."
    share = f", or {words.percent(move / value, signed=True)} of the price" if value else ""
    return f"{here} {words.number(move, signed=True)} per vol point{share}."


def price_against_vol(option: Barrier, model: BlackScholes) -> tuple[Array, Array]:
    vols = np.union1d(np.linspace(0, 1, 241) ** 1.5 * max(0.6, 1.5 * model.vol), [model.vol])
    return vols, price(option, varied(model, vol=vols)).value


def vol_chart(option: Barrier, model: BlackScholes, vols: Array, prices: Array) -> Chart:
    chart = Chart(
        x="Vol (%)",
        y=PRICE.axis,
        alt="Price against vol, with today's vol marked",
        y_range=(0, 1.35 * prices.max() or 1.0),
    )
    chart.line(100 * vols, prices, words.name_of(option).capitalize())
    vanilla = price(option.vanilla, varied(model, vol=vols)).value
    chart.line(100 * vols, vanilla, f"Vanilla {option.right}", "vanilla")
    AXES["vol"].mark_today(chart, option, model, price(option, model).value)
    return chart


def _never_falls(prices: Array) -> bool:
    return bool(np.all(np.diff(prices) >= -_NOISE * prices.max()))


def vol_sentence(vols: Array, prices: Array) -> str:
    span = f"from 0% to {words.percent(vols[-1], 0)}"
    changes, noise = np.diff(prices), _NOISE * prices.max()
    if np.all(np.abs(changes) <= noise):
        return f"The price is the same at every vol {span}."
    if _never_falls(prices):
        return f"The price never falls as vol rises {span}."
    if np.all(changes <= noise):
        return f"The price never rises as vol rises {span}: it is highest with no vol at all."
    rise, dip = prices.max() - prices[[0, -1]].max(), prices[[0, -1]].min() - prices.min()
    if max(rise, dip) > noise:
        word, turn = ("highest", prices.argmax()) if rise >= dip else ("lowest", prices.argmin())
        finding = (
            f"**the price is {word} at about {words.level(100 * vols[turn], 2)}%**, where it is "
            f"{words.money(prices[turn])}"
        )
    else:
        finding = "**the price both rises and falls**"
    return (
        f"Over vols {span}, {finding}. So two vols can give the same price, which never happens "
        "with a vanilla."
    )


def sign_map(inputs: Inputs) -> Scene:
    option, model = _with_vol(inputs)
    spots, times = grids.spot_grid(option, model, 90), grids.time_grid(option.expiry, 45)
    vega = _vega(varied(option, expiry=times[:, None]), varied(model, spot=spots), model.spot)
    chart = Chart(x="Spot", y="Time left (years)", alt="The sign of vega over spot and time left")
    chart.layout["yaxis"]["range"] = [times[0], 1.07 * times[-1]]  # room for the handle
    chart.heat_map(spots, times, vega, VEGA.axis)
    chart.barrier(option.barrier, option.is_up).strike(option.strike)
    chart.today(model.spot, option.expiry).grip("spot", model.spot, at=option.expiry)
    sooner = replace(option, expiry=option.expiry / 4)
    sentence = (
        f"With {words.duration(option.expiry)} left, **vega is {_where_negative(option, model)}**. "
        f"With {words.duration(sooner.expiry)} left, it is {_where_negative(sooner, model)}."
    )
    prints = str([f"{spot:.4g}" for spot in vega_flips(option, model).flips])
    code = snippet(_FLIPS_CODE, prints=prints, option=option, model=model)
    return Scene(Charts(chart), Reading(sentence), python=code)


def _where_negative(option: Barrier, model: BlackScholes) -> str:
    signs = vega_flips(option, model)
    if not signs.flips:
        return (
            ("negative at every spot before the barrier")
            if signs.lowest_sign < 0
            else "nowhere negative"
        )
    # One end of the live side is the barrier, and the other is open.
    low_end, high_end = (None, "the barrier") if option.is_up else ("the barrier", None)
    edges = [low_end, *(_flip_text(option, flip) for flip in signs.flips), high_end]
    spans = [
        f"below {high}" if not low else f"above {low}" if not high else f"from {low} to {high}"
        for low, high in list(pairwise(edges))[signs.lowest_sign > 0 :: 2]
    ]
    return f"negative {words.listed(spans)}"


def second_order_charts(option: Barrier, model: BlackScholes) -> list[Chart]:
    spots = grids.spot_grid(option, model)
    ours, plain = (greeks(each, varied(model, spot=spots)) for each in (option, option.vanilla))
    charts = []
    for quantity in (VANNA, VOLGA):
        values = quantity.read(ours)
        chart = Chart(x="Spot", y=quantity.axis, alt=f"{quantity.label} against spot")
        chart.line(spots, values, words.name_of(option).capitalize())
        chart.line(spots, quantity.read(plain), "Vanilla", "vanilla")
        chart.barrier(option.barrier, option.is_up).strike(option.strike)
        charts.append(chart.spot(model.spot, values[np.searchsorted(spots, model.spot)]))
    return charts


def second_order_sentence(option: Barrier, model: BlackScholes) -> str:
    found = greeks(option, model)
    vanna, volga = (
        words.number(cleaned_greek(each, each.read(found), model.spot), 3, signed=True)
        for each in (VANNA, VOLGA)
    )
    return (
        f"At spot {words.level(model.spot)}, each vol point moves delta by about **{vanna} "
        f"(vanna)** and vega by about **{volga} (volga)**. Vanna is also the change in vega as "
        "spot rises by 1. The larger these are, the sooner a vega hedge must be traded again."
    )
