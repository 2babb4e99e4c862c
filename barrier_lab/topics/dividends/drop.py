"""The day of the dividend: along one path, and at every spot."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Offer, Reading, Scene, shared, words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.dividends.terms import HEIGHT, dividend_of, grip_date
from pricing import Barrier, BlackScholes, price, varied
from pricing.analysis import Journey, chance_drop_touches, journey, price_before

_PATH_CODE = """
from pricing.analysis import journey

path = journey(option, model, seed)
print(f"{path.values[path.before]:.3f} just before, {path.values[path.before + 1]:.3f} just after")
"""
_DROP_CODE = """
from dataclasses import replace

# Just before the dividend, the option is worth what it will be after the drop.
dropped = replace(model, spot=spot_after_the_drop)
print(f"{price(rest, dropped).value:.4f} just before, {price(rest, model).value:.4f} just after")
"""


def along_a_path(inputs: Inputs) -> Scene:
    option, model = dividend_of(inputs)
    path = journey(option, model, inputs[shared.SEED])
    # Late in life the value swings widely, which would dwarf what happens on the date.
    shown = path.times <= path.times[path.before] + 0.15 * option.expiry
    times, jump = path.times[shown], slice(path.before, path.before + 2)
    share = Chart(
        x="Time (years)", y="Spot", alt="A path of the share", title="The share", height=360
    )
    share.line(times, path.spots[shown], "Spot", "ink", width=2)
    share.line(times[jump], path.spots[jump], "The drop", "second", width=6)
    share.barrier(option.barrier, option.is_up, "y").strike(option.strike, "y")
    share.grip("spot", model.spot, "y", at=0)
    value = Chart(
        x="Time (years)",
        y="Value (currency)",
        alt="The option's value along that path",
        title=f"The {words.name_of(option)}",
        height=360,
    )
    early = slice(path.before + 2)
    ignoring = path.values_ignoring_dividend
    value.line(times[early], ignoring[early], "If the dividend were forgotten", "second", width=1.5)
    value.line(times[jump], ignoring[jump], "Its jump", "second", width=6, showlegend=False)
    value.line(times, path.values[shown], "True value", width=2.5)
    for chart in (share, value):
        chart.rule(times[path.before], "Dividend" if chart is share else "", width=1, low=True)
        grip_date(chart, option, model)
    prints = "{:.3f} just before, {:.3f} just after".format(*path.values[jump])
    python = snippet(
        _PATH_CODE, prints=prints, option=option, model=model, seed=inputs[shared.SEED]
    )
    return Scene(Charts(share, value), Reading(path_sentence(option, path)), python=python)


def path_sentence(option: Barrier, path: Journey) -> str:
    before, after = path.before, path.before + 1
    high, low = (
        words.number(spot * (spot > 1e-9 * path.spots[0])) for spot in path.spots[[before, after]]
    )
    drop = f"The share drops from {high} to {low}"
    if path.first_touch is not None and path.first_touch <= before and option.knocks_out:
        return f"{drop}, but this path had already knocked the option out."
    if path.first_touch == after:
        drop += ", through the barrier"
    wrong = path.values_ignoring_dividend
    return (
        f"{drop}. **The option is worth {words.number(path.values[after], 3)} just before and just "
        "after**, because its price already allowed for the drop. A model that ignored the "
        f"dividend would have said {words.number(wrong[before], 3)} a moment earlier."
    )


def through_the_barrier(inputs: Inputs) -> Scene:
    option, model = dividend_of(inputs)
    (dividend,) = model.dividends
    edge = price_before(dividend, option.barrier)
    rest = replace(option, expiry=option.expiry - dividend.time)
    low, high = grids.spot_range(option, model)
    high = high if option.is_up else max(edge, option.strike) * edge / option.barrier * 1.05
    low, high = grids.held(low, high)
    spots = np.union1d(grids.crowded(low, high, option.barrier, 240), [min(edge, high), model.spot])
    after = price(rest, varied(model, dividends=(), spot=spots)).value
    landed = np.maximum(dividend.price_after(spots), 1e-12 * model.spot)
    before = price(rest, varied(model, dividends=(), spot=landed)).value
    alive = ~option.is_breached(spots)
    chart = Chart(
        x="Spot on the dividend date",
        y="Value (currency)",
        alt="Value against spot just before and just after the dividend",
        height=HEIGHT,
        x_range=(low, high),
    )
    if not option.is_up:
        top = [1.05 * max(before.max(), after.max()) or 1.0] * 2
        name = f"The drop knocks it {'out' if option.knocks_out else 'in'}"
        chart.band([option.barrier, edge], [0, 0], top, name, "barrier").guide()
    chart.line(spots[alive], after[alive], "Just after", "second")
    chart.line(spots[alive], before[alive], "Just before")
    chart.barrier(option.barrier, option.is_up).strike(option.strike)
    below = {
        "kind": "down-and-out",
        "barrier": shared.live_barrier(False, model.spot, 1.1 * model.spot),
    }
    why = "With a down barrier, the drop itself can knock the option out."
    offer = Offer(why, "Put the barrier below spot", below, keep=True) if option.is_up else None
    today = np.searchsorted(spots, model.spot)
    python = snippet(
        _DROP_CODE, prints=f"{before[today]:.4f} just before, {after[today]:.4f} just after",
        rest=rest, model=replace(model, dividends=()), spot_after_the_drop=landed[today],
    )  # fmt: skip
    return Scene(Charts(chart), Reading(drop_sentence(option, model)), offer, python=python)


def drop_sentence(option: Barrier, model: BlackScholes) -> str:
    (dividend,) = model.dividends
    shift = "Just before the dividend, the option is worth what it will be after the drop."
    if option.is_up:
        return f"{shift} A drop moves spot away from an up barrier, so **it cannot cause a touch**."
    edge = price_before(dividend, option.barrier)
    chance = chance_drop_touches(option, model)
    return (
        f"{shift} Between {words.level(option.barrier)} and {words.number(edge)} **the drop itself "
        f"knocks the option {'out' if option.knocks_out else 'in'}**. The risk-neutral chance that "
        f"the first touch comes this way is {words.chance(chance)}."
    )
