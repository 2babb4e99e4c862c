"""The portfolio, and its value along the barrier as its legs are added."""

import numpy as np

from barrier_lab.kit import Charts, Reading, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.topics.common.rounding import amount, cleaned
from pricing import Array, Barrier, BlackScholes, price
from pricing.hedging import Leg, Portfolio, leak_by_leg, matched_dates


def _describe(leg: Leg) -> str:
    strike = "" if leg.strike is None else f" with strike {words.level(leg.strike)}"
    quantity = words.level(abs(leg.quantity), 4)
    return (
        f"{'buy' if leg.quantity > 0 else 'sell'} {quantity} {leg.instrument}"
        f"{'' if quantity == '1' else 's'}{strike}, expiring in {words.duration(leg.expiry)}."
    )


def rows(hedge: Portfolio, model: BlackScholes) -> list[dict[str, str]]:
    def money(value: float) -> str:
        return words.money(cleaned(value, model.spot))

    lines = [
        {
            "Leg": leg.instrument.capitalize(),
            "Strike": "" if leg.strike is None else words.level(leg.strike),
            "Expiry (years)": words.level(leg.expiry, 4),
            "Quantity": words.number(leg.quantity, signed=True),
            "Price": money(unit := leg.unit_value(model, model.spot)),
            "Cost": money(leg.quantity * unit),
        }
        for leg in hedge.legs
    ]
    return [
        *lines,
        dict.fromkeys(lines[0], "") | {"Leg": "Total", "Cost": money(hedge.cost(model))},
    ]


def building(
    hedge: Portfolio, option: Barrier, model: BlackScholes, maturities: int | None
) -> tuple[Charts, Reading]:
    """The leak as legs are added, with a strip's dates marked, and a sentence on the last."""
    dates = matched_dates(option, maturities) if maturities else np.empty(0)
    times = np.union1d(np.linspace(0, (1 - 1e-9) * option.expiry, 300), dates)
    leaks = cleaned(leak_by_leg(hedge, option, model, times), model.spot)
    first = int(option.knocks_out and len(leaks) > 2)  # with no legs a knock-out has little to show
    owes = option.rebate or not option.knocks_out
    chart = Chart(
        x="Time of the touch (years from today)",
        y=f"{'Value minus what is owed' if owes else 'Value on the barrier'} (currency)",
        alt="The hedge's value along the barrier, as its legs are added",
        height=360,
        x_range=(-0.01 * option.expiry, 1.01 * option.expiry),
    )
    stages = leaks[first:-1]
    chart.paths(times, stages[:: len(stages) // 13 + 1], "With fewer legs", "muted/0.45").guide()
    chart.line(times, Frames(leaks[first:]), "The portfolio so far", fill=True)
    if dates.size:
        marks = Frames(leaks[first:, np.searchsorted(times, dates)])
        chart.points(dates, marks, "Dates to match", "barrier", size=10 if dates.size < 30 else 5)
    steps = (f"Leg {count}: {_describe(leg)}" for count, leg in enumerate(hedge.legs, 1))
    captions = ["No legs yet.", *steps][first:]
    labels = [str(count) for count in range(first, len(leaks))]
    scrubber = Scrubber("Legs", labels, start=-1, captions=captions)
    return Charts(chart, scrubber=scrubber), Reading(
        _sentence(hedge, option, model, times, leaks[-1])
    )


def _sentence(
    hedge: Portfolio, option: Barrier, model: BlackScholes, times: Array, leaks: Array
) -> str:
    cost, fair = cleaned(hedge.cost(model), model.spot), price(option, model).value
    opening = (
        f"**With {words.count(len(hedge.legs), 'leg')} the hedge costs {words.money(cost)}, "
        f"against {words.money(fair)} by formula.**"
    )
    if not leaks.any():
        return f"{opening} It is worth exactly what is owed, all along the barrier."
    worst = int(np.abs(leaks).argmax())
    when = f"after {words.duration(times[worst])}" if worst else "today"
    if worst >= leaks.size - 2:
        when = "just before expiry"
    size = amount(abs(leaks[worst]), model.spot, signed=False)
    return (
        f"{opening} A perfect hedge would be at zero on every date. This one has its largest error "
        f"for a touch {when}, when it is worth {size} {'more' if leaks[worst] > 0 else 'less'} "
        "than the seller owes."
    )
