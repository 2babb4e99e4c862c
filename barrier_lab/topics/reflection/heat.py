"""The heat equation: a cold image holds the barrier at zero while the payoff spreads."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import CannotShow, Charts, Inputs, Offer, Reading, Scene, effort, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.kit.shared import HIGHEST_PRICE, LOWEST_PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.snippets import price_snippet
from barrier_lab.topics.reflection import SCRUBBED_HEIGHT
from barrier_lab.topics.reflection.paths import require_drift_within
from pricing import Barrier
from pricing.foundations import Mirror, Rod, paying_range

_FRAMES = 36


def require_heat(option: Barrier) -> None:
    if paying_range(option) is None:
        strike = option.barrier * (0.8 if option.is_up else 1.25)
        offer = Offer(
            f"This {option.right} pays nothing on the live side of its barrier, so there is no "
            "heat to spread: the knock-out is worthless and the knock-in is the vanilla.",
            "Move the strike to the live side",
            {"strike": float(f"{np.clip(strike, LOWEST_PRICE, HIGHEST_PRICE):.4g}")},
            keep=True,
        )
        raise CannotShow(offer)


def view(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    require_heat(option)
    mirror = Mirror(option, model)
    rod = Rod(option, model)
    today, strike = rod.position(model.spot), rod.position(option.strike)
    reach = max(abs(today), abs(strike)) + 1.8 * mirror.law.deviation
    require_drift_within(mirror, reach, limit=15)
    low, high = grids.held(rod.spot_at(-reach), rod.spot_at(reach))
    reach = max(reach, min(abs(rod.position(low if option.is_up else high)), 2 * reach))
    half = np.linspace(grids.TINY_GAP * reach, reach, effort.full_or_rough(90, 40))
    half = np.union1d(half, np.abs([today, strike or today]))
    x = np.concatenate([-half[::-1], half])
    live = -half[::-1] if option.is_up else half
    times = option.expiry * np.linspace(0, 1, _FRAMES)[:, None] ** 2
    hot = rod.hot(x, times)
    cold = -hot[:, ::-1]

    left = Chart(
        x="Place on the rod, x = ln(S/H)",
        y="Temperature, u",
        alt="The payoff spreading as heat, its cold mirror image, and their sum",
        title="Heat and cold cancel at the barrier",
        height=SCRUBBED_HEIGHT,
    )
    left.line(x, Frames(hot), "Hot payoff", "barrier", width=1.5, fill=True)
    left.line(x, Frames(cold), "Cold image", "option", width=1.5, fill=True)
    left.line(x, Frames(hot + cold), "Sum", "ink").barrier(0, option.is_up, label="Barrier")
    spots, values = rod.spot_at(live), rod.value(live, times)
    right = Chart(
        x="Spot",
        y="Value (currency)",
        y_range=(0, 1.15 * values.max() or 1.0),
        alt="The same sum changed back into the knock-out's value against spot",
        title="In prices, the sum is the knock-out",
        height=SCRUBBED_HEIGHT,
    )
    right.line(spots, values[0], "Payoff", "vanilla", width=2)
    right.line(spots, Frames(values), "Knock-out", "ink")
    right.barrier(option.barrier, option.is_up).strike(option.strike)
    labels = [words.duration(time) if time else "Expiry" for time in times[:, 0]]
    scrubber = Scrubber("Time left", labels, start=_FRAMES // 4, seconds=6, autoplay=True)
    knock_out = replace(option, kind=option.kind.replace("-in", "-out"), rebate=0, rebate_at=None)
    python = price_snippet(knock_out, model)
    return Scene(Charts(left, right, scrubber=scrubber), Reading(_sentence(rod)), python=python)


def _sentence(rod: Rod) -> str:
    option, spot = rod.option, rod.model.spot
    x = np.asarray(rod.position(spot))
    hot, cold = (float(part(x, option.expiry)) for part in (rod.hot, rod.cold))
    rest = "" if option.knocks_out else " The knock-in is the vanilla minus this."
    return (
        f"The heat starts as the payoff and spreads as time left grows. With "
        f"{words.duration(option.expiry)} left, at spot {words.level(spot)}, the payoff has "
        f"warmed the rod to {words.number(hot)} and the image has cooled it by "
        f"{words.number(-cold)}. Dividing the difference by "
        f"{words.number(float(rod.heat_per_value(x, option.expiry)))} undoes the change of "
        f"variables: **the knock-out is worth {words.money(float(rod.value(x, option.expiry)))}** "
        f"with no rebate.{rest}"
    )
