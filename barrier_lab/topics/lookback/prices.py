"""What a lookback costs: against the vanilla, and as a strip of one-touches."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, Table, shared, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common import cross_check, grids
from barrier_lab.topics.lookback.terms import (
    description,
    extreme_name,
    grip_extreme,
    lookback_of,
    name_of,
)
from pricing import BlackScholes, Lookback, price, varied
from pricing.analysis import Strip
from pricing.workings import exotic_simulation

_RUNGS = (2, 4, 8, 16, 32, 64, 128, 256)


def multiple(option: Lookback, model: BlackScholes) -> float:
    return price(option, model).value / price(option.vanilla(model.spot), model).value


def against_vanilla(inputs: Inputs) -> Scene:
    option, model = lookback_of(inputs)
    vanilla, value = option.vanilla(model.spot), price(option, model).value
    label = f"Vanilla {option.right}"
    vols = np.linspace(0, max(0.6, 1.5 * model.vol), 121)
    by_vol = Chart(
        x="Vol (%)",
        y=PRICE.axis,
        alt="Both prices against vol",
        title="If vol were different",
        height=360,
    )
    by_vol.line(100 * vols, price(option, varied(model, vol=vols)).value, "Lookback")
    by_vol.line(100 * vols, price(vanilla, varied(model, vol=vols)).value, label, "vanilla")

    extreme = option.extreme_so_far(model.spot)
    reach = np.clip(1.5 * model.vol * np.sqrt(option.expiry), 0.04, 0.7)
    levels = (model.spot, extreme, vanilla.strike)
    spots = np.linspace(*grids.held(min(levels) * np.exp(-reach), max(levels) * np.exp(reach)), 200)
    dragged = option.side * np.maximum(option.side * spots, option.side * extreme)
    markets = varied(model, spot=spots)
    by_spot = Chart(
        x="Spot",
        y=PRICE.axis,
        alt="Both prices against spot",
        title="If spot moved at once",
        height=360,
    )
    by_spot.line(spots, price(varied(option, extreme=dragged), markets).value, "Lookback")
    by_spot.line(spots, price(vanilla, markets).value, label, "vanilla")
    by_spot.rule(extreme, f"{extreme_name(option).capitalize()} so far", colour="second")
    grip_extreme(by_spot, option, model.spot)
    if option.strike:
        by_spot.strike(option.strike)
    by_vol.today(100 * model.vol, value).grip("vol", 100 * model.vol, at=value)
    charts = Charts(by_vol, by_spot.spot(model.spot, value))
    return Scene(description(option), charts, Reading(cost_sentence(option, model)))


def cost_sentence(option: Lookback, model: BlackScholes) -> str:
    vanilla = option.vanilla(model.spot)
    value, plain = price(option, model).value, price(vanilla, model).value
    times = ""
    if plain > 1e-9 * value > 0:
        times = f", so the lookback costs **{words.number(value / plain, 3)} times as much**"
    return (
        f"The {name_of(option)} costs **{words.money(value)}**. The vanilla struck at "
        f"{words.level(vanilla.strike)} costs {words.money(plain)}{times}. The difference, "
        f"{words.money(max(value - plain, 0.0))}, is the cost of always getting the best price."
    )


def strip(inputs: Inputs) -> Scene:
    option, model = lookback_of(inputs)
    found = Strip.of(option, model, gaps=2 * _RUNGS[-1])
    levels, start = found.levels, words.level(found.levels[0])
    chart = Chart(
        x="Barrier of a one-touch that pays 1",
        y=PRICE.axis,
        alt="One-touch prices against level, with a ladder of them filling the area underneath",
        height=320,
        y_range=(0, 1.15 * found.touches.max() or 1.0),
    )
    ladders = Frames(np.array([np.repeat(found.ladder(rungs), 2) for rungs in _RUNGS]))
    chart.line(np.repeat(levels, 2)[1:-1], ladders, "A ladder of them", width=1.5, fill=True)
    chart.line(levels, found.touches, "One-touch", "ink", width=2.5)
    chart.rule(levels[0], f"Starts at {start}", colour="second", after=option.tracks_maximum)
    if option.strike and option.side * (option.strike - option.extreme_so_far(model.spot)) >= 0:
        chart.grip("strike", option.strike, colour="second")
    else:
        grip_extreme(chart, option, model.spot)
    captions = [
        f"A ladder of {rungs} one-touches, {words.number(found.width / rungs, 3)} apart and each "
        f"paying that amount, costs {words.money(found.ladder_cost(rungs))}."
        for rungs in _RUNGS
    ]
    rest = "the gain that is already certain"
    if option.strike is None:
        rest = f"a forward {'sale' if option.tracks_maximum else 'purchase'} at {start}"
    value = price(option, model).value
    sentence = (
        f"The payoff rises by 1 for each unit that the {extreme_name(option)} goes past {start}. "
        "That is like holding a one-touch at every level. **Together they cost the area under the "
        f"curve, {words.money(max(value - found.locked_in, 0.0))}.** Add {rest}, worth "
        f"{words.money(found.locked_in)}, to get the lookback's {words.money(value)}."
    )
    labels = [str(rungs) for rungs in _RUNGS]
    scrubber = Scrubber("One-touches", labels, start=3, captions=captions)
    return Scene(description(option), Charts(chart, scrubber=scrubber), Reading(sentence))


def check(inputs: Inputs) -> Scene:
    option, model = lookback_of(inputs)
    method = cross_check.method(40_000, inputs[shared.SEED])
    # Its holder's Greeks keep the extreme recorded so far.
    held = replace(option, extreme=option.extreme_so_far(model.spot))
    vanilla = {f"Vanilla {option.right}": option.vanilla(model.spot)}
    rows = cross_check.greek_rows({name_of(option).capitalize(): held, **vanilla}, model)
    return Scene(
        description(option),
        *cross_check.simulation(
            exotic_simulation, option, model, method, exact=price(option, model).value
        ),
        Table(rows, label="Price and Greeks"),
    )
