"""One option counted in dollars and in euros, and the four ways to quote its premium."""

import math
from dataclasses import replace

import numpy as np

from barrier_lab.kit import Caption, Charts, Inputs, Reading, Scene, Table, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.kit.charts.ruled import Grip
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.fx import terms
from barrier_lab.topics.fx.terms import BARRIER, PIP, RIGHT, SPOT, STRIKE
from pricing import Array, Barrier, BlackScholes, Vanilla, analysis, price, varied

EUROS = 1_000_000

_PIPS = (
    "A pip is 0.0001. The premium is converted at spot, but the two amounts to be exchanged are "
    "converted at the strike. So the two percentages differ unless spot equals the strike."
)


def option_of(inputs: Inputs) -> Vanilla | Barrier:
    right, strike, expiry = inputs[RIGHT], inputs[STRIKE], terms.expiry_of(inputs)
    if kind := terms.kind_of(inputs):
        barrier = inputs[BARRIER]
        return Barrier(kind=kind, right=right, strike=strike, barrier=barrier, expiry=expiry)
    return Vanilla(right=right, strike=strike, expiry=expiry)


def both_sides(inputs: Inputs) -> Scene:
    option, model = option_of(inputs), terms.market_of(inputs)
    inverse, abroad = analysis.inverted_option(option), analysis.inverted_market(model)
    dollars = EUROS * option.strike
    value, other = price(option, model).value, price(inverse, abroad).value
    spots = _spots(inputs, option)
    charts = (
        _side(option, model, spots, EUROS, ("dollar", "euro")),
        _side(inverse, abroad, 1 / spots, dollars, ("euro", "dollar")),
    )
    quoted = {each.name: inputs[each] for each in (SPOT, STRIKE, BARRIER)}
    charts[1].grips = [_inverted(grip, quoted[grip.name]) for grip in charts[1].grips]
    sentence = (
        f"The right to {'buy' if option.right == 'call' else 'sell'} 1,000,000 euros for "
        f"{dollars:,.0f} dollars is {_named(option)} on the euro, worth **{EUROS * value:,.0f} "
        f"dollars**. It is also {_named(inverse)} on the dollar. Priced in that way, it is worth "
        f"**{dollars * other:,.0f} euros**, which is the same amount at today's spot."
    )
    body = """
in_dollars = price(on_euro, eur_usd).value * 1_000_000
in_euros = price(on_dollar, usd_eur).value * 1_000_000 * on_euro.strike
print(f"{in_dollars:,.0f} {in_euros:,.0f}")
"""
    prints = f"{EUROS * value:,.0f} {dollars * other:,.0f}"
    python = snippet(
        body, prints=prints, on_euro=option, eur_usd=model, on_dollar=inverse, usd_eur=abroad
    )
    table = _quotes(value, model.spot, option.strike)
    return Scene(Charts(*charts), Reading(sentence), table, Caption(_PIPS), python=python)


def _named(option: Vanilla | Barrier) -> str:
    name = words.name_of(option)
    return f"{'an' if name.startswith('up') else 'a'} {name}"


def _spots(inputs: Inputs, option: Vanilla | Barrier) -> Array:
    edge = option.barrier if isinstance(option, Barrier) else option.strike
    levels, room = (inputs[SPOT], option.strike, edge), min(terms.deviation_of(inputs), 0.3)
    span = grids.held(min(levels) * math.exp(-1.2 * room), max(levels) * math.exp(1.2 * room))
    return np.union1d(grids.crowded(*span, edge, 150), levels)


def _side(
    option: Vanilla | Barrier,
    model: BlackScholes,
    spots: Array,
    notional: float,
    currencies: tuple[str, str],
) -> Chart:
    money, asset = currencies
    values = notional / 1000 * price(option, varied(model, spot=spots)).value
    vanilla = option.vanilla if isinstance(option, Barrier) else option
    paid, when = notional / 1000 * vanilla.payoff(spots), "At expiry"
    if isinstance(option, Barrier):
        paid = np.where(option.knocks_out & option.is_breached(spots), 0.0, paid)
        when += ", untouched" if option.knocks_out else ", touched"
    colour = "option" if money == "dollar" else "third"
    chart = Chart(
        x=f"Spot ({money}s per {asset})",
        y=f"Thousands of {money}s",
        alt=f"The option's payoff and its value today, in {money}s",
        title=f"In {money}s: a {option.right} on the {asset}",
        height=360,
        y_range=padded(values, paid, below=0.14, above=0.14),
    )
    chart.line(spots, paid, when, f"{colour}/0.55", width=2, fill=True)
    chart.line(spots, values, "Today", colour)
    if isinstance(option, Barrier):
        label = f"Barrier {terms.rate(option.barrier)}"
        chart.barrier(option.barrier, option.is_up, label=label, grip=BARRIER.name)
    is_home = money == "dollar"
    chart.strike(option.strike if is_home else round(option.strike, 4), grip=STRIKE.name)
    value = notional / 1000 * price(option, model).value
    return chart.today(model.spot, value, "Spot").grip(SPOT.name, model.spot, at=value)


def _inverted(grip: Grip, quoted: float) -> Grip:
    """A handle drawn at 1 over its input, which it drags along that curve's tangent."""
    return replace(grip, scale=-1 / quoted**2, offset=grip.level + 1 / quoted)


def _quotes(value: float, spot: float, strike: float) -> Table:
    found = analysis.quotes(value, spot, strike)
    rows = (
        ("Dollar pips", "Dollars", "Euro", f"{found.domestic_per_foreign / PIP:,.1f}"),
        ("Per cent of euros", "Euros", "Euro", words.percent(found.foreign_per_foreign, 3)),
        ("Per cent of dollars", "Dollars", "Dollar", words.percent(found.domestic_per_domestic, 3)),
        ("Euro pips", "Euros", "Dollar", f"{found.foreign_per_domestic / PIP:,.1f}"),
    )
    columns = ("Quoted as", "Premium in", "For each", "Quote")
    return Table(
        [dict(zip(columns, row, strict=True)) for row in rows],
        label="Four quotes for one premium",
        text_columns=3,
    )
