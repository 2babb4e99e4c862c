"""The book's P&L, or a net Greek: against spot, and as maps over spot and date or vol."""

import numpy as np

from barrier_lab.kit import Caption, Case, Cases, Charts, Inputs, Reading, Scene, effort, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import PRICE, QUANTITIES, Quantity
from barrier_lab.topics.book import page
from barrier_lab.topics.book.controls import DAY, MOVE, SHOW, last_day, years_of
from barrier_lab.topics.book.editor import mark_levels, shade_touches
from barrier_lab.topics.book.risk import Holding
from pricing import Array

HEIGHT = 350
_COLOURED = 99  # per cent of a Greek's map; the rest is a spike that would wash it out


def _name(quantity: Quantity) -> str:
    return "P&L" if quantity is PRICE else f"net {quantity.name}"


def _axis(quantity: Quantity) -> str:
    return "P&L (currency)" if quantity is PRICE else f"Net {quantity.name} ({quantity.unit})"


def against_spot(inputs: Inputs) -> Scene:
    holding, quantity = page.open_book(inputs), QUANTITIES[inputs[SHOW]]
    spot, day = holding.model.spot, inputs[DAY]
    target = spot * (1 + inputs[MOVE] / 100)
    low, high = page.spot_range(holding, target)
    spots = page.spot_grid(holding, low, high)
    dates = [years_of(inputs), holding.last_expiry][: 2 if quantity is PRICE else 1]
    found = holding.scenario(quantity, np.append(spots, [spot, target]), np.array(dates)[:, None])
    here, there = found[0, -2:]

    name = _name(quantity)
    chart = Chart(
        x="Spot",
        y=_axis(quantity),
        alt=f"The book's {name} against spot",
        height=HEIGHT,
        x_range=(low, high),
    )
    if quantity is PRICE:
        chart.line(spots, found[1, :-2], "At the last expiry", "second", width=2)
    chart.line(spots, found[0, :-2], "On the chosen day")
    mark_levels(chart, holding, low, high)
    shade_touches(chart, holding)
    chart.spot(spot, here).points([target], [there], "Scenario", "third", size=13)
    chart.grip(MOVE.name, target, colour="third", at=there, scale=spot / 100, offset=spot)
    sentence = (
        f"If spot moves to {words.level(target)}, the book's {name} {page.when(day)} is "
        f"**{page.amount(holding, there, quantity, signed=True)}**. "
        f"{page.touches(holding, target)} If spot stays at {words.level(spot)}, the {name} is "
        f"{page.amount(holding, here, quantity, signed=True)}."
    )
    end = last_day(holding)
    play = Case("Play to expiry", {DAY.name: end}, keep=True, seconds=5)
    rewind = Case("Back to today", {DAY.name: None}, keep=True)
    button = Cases([play if day < end else rewind], place="chart")
    return page.scene(inputs, holding, Charts(chart), Reading(sentence), button, Caption(page.PATH))


def over_dates(inputs: Inputs) -> Scene:
    holding, quantity = page.open_book(inputs), QUANTITIES[inputs[SHOW]]
    spots = _spots(holding)
    years = np.linspace(0, holding.last_expiry, effort.full_or_rough(49, 13))
    if quantity is not PRICE:  # at the last expiry no option is left to have a Greek
        years = years[:-1]
    days = years * words.DAYS_A_YEAR
    found = holding.scenario(quantity, spots, years[:, None])
    chart = _map(holding, quantity, spots, days, found, DAY.label)
    sentence = _extremes(holding, quantity, spots, found, [page.when(day) for day in days])
    return page.scene(inputs, holding, Charts(chart), Reading(sentence), Caption(page.PATH))


def over_vols(inputs: Inputs) -> Scene:
    holding, quantity = page.open_book(inputs), QUANTITIES[inputs[SHOW]]
    spots, vol = _spots(holding), holding.model.vol
    vols = np.linspace(vol / 2, max(1.5 * vol, 0.05), effort.full_or_rough(41, 11))
    found = holding.scenario(quantity, spots, years_of(inputs), vols[:, None])
    chart = _map(holding, quantity, spots, 100 * vols, found, "Vol (%)")
    chart.rule(100 * vol, "Vol today", "y", "ink", width=1, after=True)
    rows = [f"and vol at {words.percent(each)}" for each in vols]
    sentence = _extremes(holding, quantity, spots, found, rows, f" {page.when(inputs[DAY])}")
    return page.scene(inputs, holding, Charts(chart), Reading(sentence), Caption(page.PATH))


def _spots(holding: Holding) -> Array:
    return np.linspace(*page.spot_range(holding), effort.full_or_rough(121, 41))


def _map(
    holding: Holding, quantity: Quantity, spots: Array, rows: Array, found: Array, y: str
) -> Chart:
    alt = f"A map of the book's {_name(quantity)} over spot and {y.lower()}"
    chart = Chart(x="Spot", y=y, alt=alt, height=HEIGHT)
    reach = float(np.percentile(np.abs(found), 100 if quantity is PRICE else _COLOURED))
    chart.heat_map(spots, rows, found, _axis(quantity), limits=(-reach or -1, reach))
    mark_levels(chart, holding, spots[0], spots[-1])
    return chart.spot_line(holding.model.spot)


def _extremes(
    holding: Holding, quantity: Quantity, spots: Array, found: Array, rows: list[str], day: str = ""
) -> str:
    row, column = np.unravel_index(found.argmin(), found.shape)
    lowest, highest = (
        page.amount(holding, each, quantity, signed=True) for each in (found.min(), found.max())
    )
    if lowest == highest:
        return f"The book's {_name(quantity)}{day} is **{lowest}** everywhere on this map."
    return (
        f"On this map the book's {_name(quantity)}{day} runs from **{lowest}** to {highest}. It is "
        f"lowest with spot at {words.level(spots[column], 4)} {rows[row]}. "
        f"{page.touches(holding, spots[column]).replace(' it ', ' there, spot ', 1)}"
    )
