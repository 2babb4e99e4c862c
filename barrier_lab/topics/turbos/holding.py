"""The turbo against the time held: its moving levels, its chance of a knock-out and its cost."""

import math
from dataclasses import replace

import numpy as np

from barrier_lab.kit import Caption, Charts, Inputs, Reading, Scene, words
from barrier_lab.topics.common.rounding import cleaned
from barrier_lab.topics.turbos import terms
from barrier_lab.topics.turbos.terms import DRIFT
from pricing import BlackScholes
from pricing.notes import Turbo

_DIVIDENDS = (
    "**Dividends** do not move the two levels here, so a long holder loses the yield and a short "
    "holder gains it. Many issuers instead lower both levels when a dividend is paid, often after "
    "tax. For such a turbo, a yield of 0 is the closer model."
)


def years_to_stop(turbo: Turbo, model: BlackScholes) -> float:
    """When the stop-loss reaches a spot that never moves."""
    growth = turbo.growth(model.rate)
    return math.log(model.spot / turbo.barrier) / growth if turbo.sign * growth > 0 else math.inf


def levels(inputs: Inputs) -> Scene:
    turbo, model = terms.live_turbo_of(inputs)
    spot, growth, end = model.spot, turbo.growth(model.rate), years_to_stop(turbo, model)
    chart, months = terms.over_time(
        inputs, y="Level", alt="The financing level and the stop-loss over time, and a fixed spot"
    )
    grown = np.exp(growth * months / 12)
    alive = np.unique(np.minimum(months, 12 * end))
    loan = turbo.financing * np.exp(growth * alive / 12)
    chart.band(alive, np.minimum(loan, spot), np.maximum(loan, spot), "Holder's part")
    chart.line(months, turbo.barrier * grown, "Stop-loss", "barrier")
    chart.line(months, turbo.financing * grown, "Financing level", "muted", dash="dot")
    chart.spot_line(spot, "y", after=turbo.sign > 0)
    if 12 * end <= months[-1]:
        chart.points([12 * end], [spot], "Knocked out", "barrier", symbol="x", showlegend=False)
    years = terms.years_held(inputs)
    financing = turbo.financing * math.exp(growth * years)
    terms.mark_time_held(chart, inputs, financing)

    pace = f"{'rise' if growth > 0 else 'fall'} by {words.level(100 * abs(growth))}% a year"
    sentence = (
        f"Both levels **{pace if growth else 'stand still'}**, which is the rate "
        f"{'plus' if turbo.sign > 0 else 'minus'} the spread. After {terms.held(inputs)}, the "
        f"financing level is {words.level(financing, 5)}. If spot does not move, "
    )
    if years < end:
        later = turbo.ratio * abs(spot - financing)
        sentence += (
            f"the quote goes from {words.level(turbo.quote(spot))} to {words.level(later, 4)}"
        )
        sentence += ", and " if end < math.inf else ", and the stop-loss never reaches spot."
    if end < math.inf:
        sentence += f"**the stop-loss reaches spot after {words.duration(end)}**."
    return Scene(
        Charts(chart),
        Reading(sentence),
        Caption(
            "The levels move smoothly here. A real issuer moves the financing level each day, and "
            "may reset the stop-loss only once a month."
        ),
        Caption(_DIVIDENDS),
        python=terms.python(
            'import math\nprint(f"{turbo.financing * math.exp(turbo.growth(rate) * years):.5g}")',
            f"{financing:.5g}",
            turbo=turbo,
            rate=model.rate,
            years=years,
        ),
    )


def chance_of(inputs: Inputs) -> float:
    turbo, model = terms.turbo_of(inputs)
    return turbo.knock_out_chance(model, terms.years_held(inputs), drift=inputs[DRIFT] / 100)


def knock_out_chance(inputs: Inputs) -> Scene:
    turbo, model = terms.live_turbo_of(inputs)
    drift, years, chance = inputs[DRIFT] / 100, terms.years_held(inputs), chance_of(inputs)
    chart, months = terms.over_time(
        inputs, y="Chance of a knock-out (%)", alt="The chance of a knock-out against the time held"
    )
    chart.layout["yaxis"]["range"] = [0, 102]
    chances = turbo.knock_out_chance(model, months / 12, drift=drift)
    chart.line(months, 100 * chances, "With your drift")
    neutral = turbo.knock_out_chance(model, months / 12)
    chart.line(months, 100 * neutral, "Risk-neutral", "second", dash="dot", width=2)
    terms.mark_time_held(chart, inputs, 100 * chance)
    assumed = f"{'rises' if drift > 0 else 'falls'} by {words.level(abs(inputs[DRIFT]))}% a year"
    return Scene(
        Charts(chart),
        Reading(
            f"If on average the price {assumed if drift else 'stays where it is'}, **the chance of "
            f"a knock-out within {terms.held(inputs)} is {words.chance(chance)}**. The "
            f"risk-neutral chance is {words.chance(turbo.knock_out_chance(model, years))}. It is "
            "the one that prices use, and its drift is the rate minus the yield, "
            f"{words.level(100 * model.carry)}%."
        ),
        Caption(
            "The drift is your assumption, and not a forecast. The model also assumes that vol is "
            "constant, that the price never jumps, and that the stop-loss is monitored "
            "continuously. Dividends do not move the two levels."
        ),
        python=terms.python(
            'print(f"{turbo.knock_out_chance(model, years, drift=drift):.3f}")',
            f"{chance:.3f}",
            turbo=turbo,
            model=model,
            years=years,
            drift=drift,
        ),
    )


def yearly_charge(turbo: Turbo, spot: float) -> float:
    """A year of today's spread, as a share of the quote."""
    return turbo.spread * turbo.ratio * turbo.financing / turbo.quote(spot)


def financing_cost(inputs: Inputs) -> Scene:
    turbo, model = terms.live_turbo_of(inputs)
    quote, years = turbo.quote(model.spot), terms.years_held(inputs)
    chart, months = terms.over_time(
        inputs, y="Cost today (% of the quote)", alt="The cost of holding against the time held"
    )
    costs = cleaned(100 * (1 - turbo.value(model, months / 12) / quote), 100)
    in_full = turbo.ratio * turbo.financing * np.abs(np.expm1(turbo.growth(0) * months / 12))
    chart.line(months, 100 * in_full / quote, "Spread, if never knocked out", "second", dash="dot")
    chart.line(months, costs, "Expected cost")
    value = turbo.value(model, years)
    cost = float(cleaned(quote - value, quote))
    terms.mark_time_held(chart, inputs, 100 * cost / quote)

    yearly = yearly_charge(turbo, model.spot)
    sentence = (
        f"The spread is {words.level(100 * turbo.spread)}% of the financing level, which is "
        f"**{words.level(100 * yearly, 3)}% of the quote a year**. Held for {terms.held(inputs)} "
        f"or until a knock-out, the turbo is worth {words.level(value, 5)} today, against a quote "
        f"of {words.level(quote)}. **The expected {'gain' if cost < 0 else 'cost'} is "
        f"{words.level(abs(cost), 3)}**, or {words.percent(abs(cost) / quote)} of the quote."
    )
    if model.dividend_yield:
        spread_alone = quote - turbo.value(replace(model, dividend_yield=0.0), years)
        sentence += (
            f" With no dividends, the cost would be {words.level(cleaned(spread_alone, quote), 3)}."
        )
    return Scene(
        Charts(chart),
        Reading(sentence),
        Caption(
            "The expected cost is the quote minus the risk-neutral value, with no jumps. A "
            "knock-out ends the charge. Interest at the market rate is not counted, because it is "
            "the fair price of money."
        ),
        Caption(_DIVIDENDS),
        python=terms.python(
            'print(f"{turbo.value(model, years):.5g}")',
            f"{value:.5g}",
            turbo=turbo,
            model=model,
            years=years,
        ),
    )
