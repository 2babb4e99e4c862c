"""Local-stochastic vol: one weight moves the barrier's price, and leaves the vanillas alone."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline

from barrier_lab.kit import (
    CannotShow,
    Caption,
    Case,
    Cases,
    Charts,
    Choice,
    Inputs,
    Number,
    Offer,
    Part,
    Reading,
    Scene,
    Text,
    effort,
    shared,
    words,
)
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.terms import contract_line
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common.contract import barrier_of, market_of
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.smile import market as own
from barrier_lab.topics.smile.prices import HEIGHT, MODELS, resolution, written
from barrier_lab.topics.smile.quoted_market import SOURCE
from pricing import SSVI, Array, Barrier, LocalStochastic, LocalVol, Touch, UnsupportedError, price
from pricing.smile import deviation, fit_over_life
from pricing.workings import LADDER, Size, leverage_of, quick_mixed_value

HEADING = (
    "Desks mix local and stochastic volatility",
    "The **mixing weight** says how random vol is: 0% is local vol, and 100% has all of Heston's "
    "randomness. Every weight fits the vanillas, so another price must choose it.",
)
MATHS = r"""
**Local-stochastic vol** multiplies Heston's vol by a **leverage function** $L$ of spot and time.
The weight $w$ scales the vol of variance:

$$
\frac{dS}{S} = (r-q)\,dt + L(S,t)\sqrt{v}\,dW,\qquad
dv = \kappa(\theta - v)\,dt + w\,\xi\sqrt{v}\,dZ.
$$

Vanillas depend only on the average variance of the paths through each spot and date (Gyöngy). So
they keep their prices if that average is Dupire's local variance:

$$
L^2(S,t)\;E[v_t \mid S_t = S] = \sigma^2_\text{local}(S,t).
$$

The expectation depends on $L$ at earlier dates. So $L$ is found one step at a time, while a grid
moves the joint distribution of spot and variance forward. The dots in the vanilla chart are priced
from that distribution.

At $w=0$ the variance is not random, and the model is local vol. At $w=1$ on Heston's own smile,
$L=1$ and the model is Heston. On another smile, Heston is first fitted to it, and $L$ corrects what
that fit misses. The curves pass through five weights that are each calibrated and priced. While you
drag, the dots are those of the nearest of the five.
"""

MARKET = Choice(
    "market",
    "Market",
    "example",
    options={"example": "The example", "own": "Your skew"},
    style="buttons",
    help="The example is Heston's smile at 20% vol, with a rate of 2%. Your skew has the smile, "
    "vol, rate and yield that you set with the inputs, as in the view of model risk.",
)
WEIGHT = Number("mixing", "Mixing weight (%)", 50.0, low=0, high=100, step=1.0, slider=(0, 100))
QUOTE = Number(
    "touch_quote",
    "One-touch quote (%)",
    0.0,
    low=0,
    high=100,
    step=0.1,
    help="The market price of a one-touch with this barrier and expiry, in per cent of its payout, "
    "which is paid at expiry. 0 means that you have no quote.",
)


def _is_own(inputs: Inputs) -> bool:
    return inputs[MARKET] == "own"


def _is_shaped(inputs: Inputs) -> bool:
    return _is_own(inputs) and own.is_shaped(inputs)


CONTROLS = (
    WEIGHT,
    QUOTE,
    MARKET,
    *(each.only(_is_own) for each in (own.SURFACE, shared.VOL, shared.RATE, shared.DIVIDEND_YIELD)),
    *(each.only(_is_shaped) for each in (own.SKEW, own.CURVATURE, own.TERM_SLOPE)),
)

_VOL, _RATE = 0.2, 0.02  # of the example
_WEIGHTS = np.linspace(0, 100, 5)
_ALONG = np.linspace(0, 100, 51)
_LEAST_SPAN = 0.2  # per cent of the payout: over a smaller range, grid error would pick the weight
_STRIKES = np.linspace(-1.5, 1.5, 7)  # in standard deviations from the forward
_NOT_QUOTES = "This view does not use your own quotes. Its smile is named above the charts."
_CODE = """
model = LocalStochastic(smile={smile}, heston=heston, mixing={mixing:.12g})
print(f"{{price(option, model).value:.3g}}")
"""


class Curves(NamedTuple):
    """Against the weight in per cent."""

    option: CubicSpline
    touch: CubicSpline  # in per cent of its payout


def contract(inputs: Inputs) -> str:
    if _is_own(inputs):
        return own.contract(inputs)
    vol, rate = (words.percent(each, 0) for each in (_VOL, _RATE))
    return contract_line(inputs, None, f"Heston's smile at {vol} vol", f"rate {rate}")


def priced(inputs: Inputs) -> tuple[Barrier, LocalStochastic]:
    if _is_own(inputs):
        option, smile = own.smile_of(inputs)
        flat = market_of(inputs)
    else:
        option, flat = barrier_of(inputs)
        own.require_an_expiry(option)
        flat = replace(flat, vol=_VOL, rate=_RATE)
        smile = own.heston_market(flat)
    is_fitted = _is_shaped(inputs)
    heston = fit_over_life(smile, option.expiry).model if is_fitted else own.heston_like(flat)
    return option, LocalStochastic(smile=smile, heston=heston, mixing=inputs[WEIGHT] / 100)


def curves_of(option: Barrier, model: LocalStochastic) -> Curves:
    return _curves(option, replace(model, mixing=1.0), LADDER[effort.full_or_rough(2, 0)])


@lru_cache(maxsize=32)
def _curves(option: Barrier, model: LocalStochastic, size: Size) -> Curves:
    touch = Touch(
        kind="one-touch",
        direction="up" if option.is_up else "down",
        barrier=option.barrier,
        expiry=option.expiry,
        payout=100,
    )
    models = [replace(model, mixing=weight / 100) for weight in _WEIGHTS]
    sizes = (option, size), (touch, min(size, LADDER[1]))
    values = ([quick_mixed_value(each, m, size) for m in models] for each, size in sizes)
    return Curves(*(CubicSpline(_WEIGHTS, each) for each in values))


def view(inputs: Inputs) -> Scene:
    option, model = priced(inputs)
    own.require_a_path(inputs)
    smile, weight = model.smile, inputs[WEIGHT]
    try:
        curves = curves_of(option, model)
        is_rough = effort.current().is_dragging
        # A drag has no time to calibrate, so it borrows the nearest weight that the curve did.
        nearest = replace(model, mixing=_WEIGHTS[np.abs(_WEIGHTS - weight).argmin()] / 100)
        vanillas, miss = _vanilla_chart(option, nearest if is_rough else model)
        value = float(curves.option(weight)) if is_rough else price(option, model).value
    except UnsupportedError:
        why = (
            "At a high weight, no leverage function was found that keeps this smile. That happens "
            "when the smile is very steep or curved, so that Heston's variance is often near zero."
        )
        example = {"market": None, "expiry": None}
        raise CannotShow(Offer(why, "Use the example", example, keep=True)) from None
    ends = [
        f"{written(max(float(curves.option(at)), 0), option, smile)} at {name}"
        for at, name in ((0, "0% (local vol)"), (100, "100%"))
        if at != weight
    ]
    sentence = (
        f"At a weight of {words.level(weight)}%, **the {words.name_of(option)} costs "
        f"{written(max(value, 0), option, smile)}**. It costs {words.listed(ends)}. **The vanillas "
        f"stay within {max(np.ceil(100 * miss) / 100, 0.01):.2f} vol points of the smile.**"
    )
    least = 20 * resolution(option, smile)
    return Scene(
        Charts(
            _by_weight(curves.option, weight, PRICE.axis, words.name_of(option), least), vanillas
        ),
        Reading(sentence),
        Caption(_NOT_QUOTES) if inputs.carried(SOURCE) == "own" else None,
        *_touch_parts(option, curves, weight, inputs[QUOTE], smile),
        python=_python(option, model, value),
    )


def _by_weight(curve: CubicSpline, weight: float, axis: str, name: str, least: float) -> Chart:
    values = np.maximum(curve(_ALONG), 0.0)
    margin = max(np.ptp(values) / 6, least)
    chart = Chart(
        x=WEIGHT.label,
        y=axis,
        title=name.capitalize(),
        alt=f"The price of the {name} against the mixing weight",
        height=HEIGHT - 20,
        x_range=(0, 100),
        y_range=(max(values.min() - margin, 0), values.max() + margin),
    )
    now = max(float(curve(weight)), 0.0)
    chart.line(_ALONG, values, "Mixed model").today(weight, now, "Your weight")
    return chart.grip(WEIGHT.name, weight, at=now)


def _vanilla_chart(option: Barrier, model: LocalStochastic) -> tuple[Chart, float]:
    """And the largest error on it, in vol points."""
    smile, expiry = model.smile, option.expiry
    moneyness = _STRIKES * deviation(smile, expiry)
    strikes = smile.spot * np.exp(smile.carry * expiry + moneyness)
    errors = 100 * leverage_of(model, expiry).vol_errors(moneyness)
    along = np.geomspace(strikes[0], strikes[-1], 31)
    vols = 100 * smile.implied_vol(along, expiry)
    margin = max(np.ptp(vols) / 8, 1.0)
    chart = Chart(
        x="Strike",
        y="Implied vol (%)",
        title="Vanillas with the same expiry",
        alt="The smile, and the mixed model's implied vols at seven strikes",
        height=HEIGHT - 20,
        y_range=(vols.min() - margin, vols.max() + margin),
    )
    chart.line(along, vols, "The smile", MODELS["local_vol"][1])
    chart.points(strikes, 100 * smile.implied_vol(strikes, expiry) + errors, "Mixed model")
    if strikes[0] <= option.barrier <= strikes[-1]:
        chart.barrier(option.barrier, option.is_up)
    return chart, float(np.abs(errors).max())


def _touch_parts(
    option: Barrier, curves: Curves, weight: float, quote: float, smile: LocalVol
) -> list[Part]:
    values: Array = np.maximum(curves.touch(_ALONG), 0.0)
    name = f"one-touch at {words.level(option.barrier)}"
    chart = _by_weight(curves.touch, weight, "Price (% of payout)", name, _LEAST_SPAN)
    lead = (
        f"A {name} pays a fixed amount at expiry if spot touches that level. Such options are "
        "traded often, so desks choose the weight that matches their price. Here the weights give "
        f"from {values.min():.2f}% to {values.max():.2f}% of the payout."
    )
    cases = []
    if np.ptp(values) < _LEAST_SPAN:
        finding = "That range is too narrow to choose a weight. Try another barrier."
    elif not quote:
        finding = "Type a one-touch quote to find its weight."
        example = round(float(curves.touch(70)), 1)
        cases = [Case(f"Try a quote of {example:g}%", {QUOTE.name: example}, keep=True)]
    elif roots := np.unique(curves.touch.solve(quote, extrapolate=False).round(1)).tolist():
        chart.rule(quote, f"Quote {words.level(quote)}%", "y")
        finding = f"**A quote of {words.level(quote)}% gives " + ", or ".join(
            f"a weight of {root:.0f}% and a price of "
            f"{written(max(float(curves.option(root)), 0), option, smile)}"
            for root in roots
        )
        finding += f" for the {words.name_of(option)}.**"
        cases = [
            Case(f"Set the weight to {root:.0f}%", {WEIGHT.name: root}, keep=True) for root in roots
        ]
    else:
        finding = f"**No weight gives your quote of {words.level(quote)}%.**"
    return [Text(f"{lead} {finding}"), *([Cases(cases)] if cases else []), Charts(chart)]


def _python(option: Barrier, model: LocalStochastic, value: float) -> str:
    is_own = isinstance(model.smile.surface, SSVI)
    smile = {"smile": model.smile} if is_own else {}
    named = "smile" if is_own else "LocalVol.from_model(heston)"
    body = _CODE.format(smile=named, mixing=model.mixing)
    return snippet(body, prints=f"{value:.3g}", option=option, **smile, heston=model.heston)
