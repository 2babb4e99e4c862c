"""A digital on a smile: why Black-Scholes at the strike's own vol misprices it."""

import math

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.rounding import cleaned
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.digitals.terms import digital_of, foot_of, spread_name
from barrier_lab.topics.smile.market import CURVATURE, SKEW
from barrier_lab.topics.smile.shape import surface_of
from pricing import Array, BlackScholes, Digital, LocalVol, Numbers, analysis, price, varied


def smile_of(inputs: Inputs, model: BlackScholes) -> LocalVol:
    surface = surface_of(model.vol, {each: inputs[each] for each in (SKEW, CURVATURE)})
    return LocalVol(
        spot=model.spot, rate=model.rate, dividend_yield=model.dividend_yield, surface=surface
    )


def prices(digital: Digital[Numbers], model: BlackScholes, smile: LocalVol) -> tuple[Array, Array]:
    """By Black-Scholes at the strike's own vol, and with the skew."""
    flat = varied(model, vol=smile.implied_vol(digital.strike, digital.expiry))
    return np.asarray(price(digital, flat).value), np.asarray(price(digital, smile).value)


def correction(inputs: Inputs) -> Scene:
    digital, width, model = digital_of(inputs)
    smile = smile_of(inputs, model)
    room = 2 * model.vol * math.sqrt(digital.expiry)
    levels = (foot_of(digital, width), digital.strike)
    low = min(model.spot * math.exp(-room), 0.97 * min(levels))
    high = max(model.spot * math.exp(min(room, 1.0)), 1.03 * max(levels))
    strikes = np.linspace(*grids.held(low, high), 90)
    charts = (
        _price_chart(digital, width, model, smile, strikes),
        _smile_chart(digital, width, smile, strikes),
    )
    sentence = _sentence(digital, width, model, smile)
    body = 'print(f"{price(digital, smile).value:.4f}")  # with the skew'
    prints = f"{price(digital, smile).value:.4f}"
    python = snippet(body, prints=prints, digital=digital, smile=smile)
    return Scene(Charts(*charts), Reading(sentence), python=python)


def _price_chart(
    digital: Digital, width: float, model: BlackScholes, smile: LocalVol, strikes: Array
) -> Chart:
    row = varied(digital, strike=strikes)
    flat, skewed = prices(row, model, smile)
    spreads = analysis.spread_value(row, strikes * width / digital.strike, smile)
    chart = Chart(
        x="Strike",
        y=PRICE.axis,
        alt="A digital's price against its strike, with and without the skew",
        title="The digital's price",
        height=360,
        y_range=padded(flat, skewed, spreads, below=0),
    )
    chart.line(strikes, flat, "At its own vol", "vanilla")
    chart.line(strikes, skewed, "With the skew")
    chart.line(strikes, spreads, "Spread", "second", width=2)
    both = np.array(prices(digital, model, smile))
    chart.points([digital.strike] * 2, both, "This strike", "ink", size=9, showlegend=False)
    return chart.strike(digital.strike)


def _smile_chart(digital: Digital, width: float, smile: LocalVol, strikes: Array) -> Chart:
    vols = 100 * smile.implied_vol(strikes, digital.expiry)
    legs = np.array([foot_of(digital, width), digital.strike])
    chart = Chart(
        x="Strike",
        y="Implied vol (%)",
        alt="The smile, with the two strikes of the spread marked",
        title="The spread's two vols",
        height=360,
        y_range=(0.6 * vols.min(), 1.15 * vols.max()),
    )
    chart.line(strikes, vols, "Smile", "ink", width=2).given()
    paid = 100 * smile.implied_vol(legs, digital.expiry)
    for at, vol, name, symbol in zip(legs, paid, ("Bought", "Sold"), ("up", "down"), strict=True):
        chart.points([at], [vol], name, "second", symbol=f"triangle-{symbol}", size=15).given()
    return chart.strike(digital.strike)


def _sentence(digital: Digital, width: float, model: BlackScholes, smile: LocalVol) -> str:
    flat, skewed = map(float, prices(digital, model, smile))
    vol = float(smile.implied_vol(digital.strike, digital.expiry))
    change = cleaned(skewed - flat, 1.0)
    if change:
        slope = "falls" if digital.sign * change > 0 else "rises"
        finding = (
            f"But a digital is a very narrow spread, and here vol {slope} as the strike rises. "
            f"**That {'adds' if change > 0 else 'subtracts'} {words.money(abs(change))}, making "
            f"{words.money(skewed)}.**"
        )
    else:
        finding = "**The skew makes no measurable difference at this strike.**"
    spread = cleaned(analysis.spread_value(digital, width, smile), 1.0)
    return (
        f"Black-Scholes at the strike's implied vol of {words.percent(vol, 2)} gives "
        f"{words.money(flat)}. {finding} The {spread_name(digital, width)} costs "
        f"{words.money(spread)} on this smile."
    )
