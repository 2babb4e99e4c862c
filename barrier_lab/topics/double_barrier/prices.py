"""The double barrier against each single barrier, and against a simulation."""

from dataclasses import replace
from functools import partial

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, Table, shared, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common import cross_check, grids
from barrier_lab.topics.double_barrier.corridor import double_of, name_of, spots_across, with_walls
from pricing import Barrier, BlackScholes, DoubleBarrier, price, varied
from pricing.workings import claim_simulation

_PATHS = 32_000


def singles(option: DoubleBarrier) -> dict[str, Barrier]:
    """The same option with only one of its barriers."""
    knock = "out" if option.knocks_out else "in"
    single = partial(Barrier, right=option.right, strike=option.strike, expiry=option.expiry)
    return {
        "Lower only": single(kind=f"down-and-{knock}", barrier=option.lower),
        "Upper only": single(kind=f"up-and-{knock}", barrier=option.upper),
    }


def check(inputs: Inputs) -> Scene:
    option, model = double_of(inputs)
    method = cross_check.method(_PATHS, inputs[shared.SEED])
    both = {kind.capitalize(): replace(option, kind=kind) for kind in ("knock-out", "knock-in")}
    rows = cross_check.greek_rows({**both, f"Vanilla {option.right}": option.vanilla}, model)
    return Scene(
        *cross_check.simulation(
            claim_simulation, option, model, method, exact=price(option, model).value
        ),
        Table(rows, label="Price and Greeks"),
    )


def against_one_barrier(inputs: Inputs) -> Scene:
    option, model = double_of(inputs)
    spots = np.union1d(spots_across(option, 0.3, 110), [model.spot])
    markets = varied(model, spot=spots)
    left = grids.time_grid(option.expiry, 20)[::-1]
    values = price(varied(option, expiry=left[:, None]), markets).value
    others = {name: price(single, markets).value for name, single in singles(option).items()}
    top = max(values[0].max(), min(each.max() for each in others.values()))
    today = Chart(
        x="Spot",
        y=PRICE.axis,
        alt="The double barrier's price against spot, beside each single barrier's",
        title="Today",
        height=330,
        y_range=(0, 1.3 * top or 1.0),
    )
    today.line(spots, values[0], "Both", fill=True)
    for (name, each), colour in zip(others.items(), ("second", "third"), strict=True):
        today.line(spots, each, name, colour, width=2)
        if np.interp(model.spot, spots, each) > 1.3 * top > 0:
            today.title = f"Today ({name.lower()} is off the chart)"
    today.spot(model.spot, price(option, model).value)

    later = Chart(
        x="Spot",
        y=PRICE.axis,
        alt="The double barrier's price and the vanilla's as time runs out",
        title="As expiry nears",
        height=330,
        y_range=(0, 1.3 * values.max() or 1.0),
    )
    later.line(spots, Frames(values), "Both barriers", fill=True)
    vanillas = price(varied(option.vanilla, expiry=left[:, None]), markets).value
    later.line(spots, Frames(vanillas), f"Vanilla {option.right}", "vanilla", width=2)
    scrubber = Scrubber(
        "Time left", [words.duration(time) for time in left], start=len(left) * 3 // 4
    )
    charts = with_walls(today, option), with_walls(later, option).strike(option.strike)
    return Scene(Charts(*charts, scrubber=scrubber), Reading(price_sentence(option, model)))


def price_sentence(option: DoubleBarrier, model: BlackScholes) -> str:
    down, up = (words.money(price(single, model).value) for single in singles(option).values())
    rule = (
        "A second barrier can only make a knock-out cheaper."
        if option.knocks_out
        else "A second barrier can only make a knock-in more expensive."
    )
    return (
        f"Today the {name_of(option)} is worth **{words.money(price(option, model).value)}**, "
        f"against {down} with the lower barrier alone, {up} with the upper alone and "
        f"{words.money(price(option.vanilla, model).value)} for the vanilla. {rule}"
    )
