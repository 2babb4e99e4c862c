"""Step 7: the seller's hedge at the cliff's edge, and what a jump does to it."""

import numpy as np

from barrier_lab.kit import Case, Cases, Figures, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.story import Sliders
from barrier_lab.questions import multiple_choice
from barrier_lab.topics.start import BARRIER, OUT, figure
from barrier_lab.topics.start.cliff import NEAR, value_at
from barrier_lab.topics.start.figure import EDGE, SIDE
from barrier_lab.topics.start.flow import GUESS, LEAP, asked, onward, step, verdict

_SLIP = 0.1
_RESULT = "Seller's result (currency)"
_MOVES_AT = 4.0  # along the x axis
_EVEN = EDGE - 0.6  # where a result of zero is drawn


def _owed_and_shares() -> tuple[float, float]:
    """From prices as they are shown, so that the reader can check every sum."""
    owed = round(value_at(NEAR), 2)
    return owed, round((round(value_at(NEAR - _SLIP), 2) - owed) / _SLIP, 1)


def hedge(inputs: Inputs) -> Scene:
    heading = (
        "Near the barrier, the seller needs a large hedge",
        "The option's seller owes what it is worth. A **hedge** is a trade in the share that gains "
        "whenever that debt grows.",
    )
    owed, shares = _owed_and_shares()
    growth = shares * _SLIP
    guess = multiple_choice(
        f"At {words.level(NEAR)} the seller owes {owed:.2f}. If the share falls by {_SLIP}, they "
        f"owe {growth:.2f} more. To *sell short* is to borrow a share and sell it, which gains if "
        f"the share falls. **Which hedge gains {growth:.2f} from that fall?**",
        (f"Buy {shares} shares", "Sell 1 share short", f"Sell {shares} shares short"),
        right=2,
    )
    if not inputs[GUESS]:
        return step(inputs, heading, _chart(None), *asked(guess))
    landing = round(inputs[LEAP], 1)
    rise = landing - NEAR
    lost = shares * rise
    sums = {"Debt ends": owed, "Hedge": -lost, "= Seller": owed - lost}
    figures = Figures({name: f"{each:+z.2f}".replace("-", "−") for name, each in sums.items()})
    working = (
        f"The touch ends the debt of {owed:.2f}, and the hedge loses {shares} × "
        f"{words.level(rise)} = {lost:.2f}."
    )
    if landing > OUT.barrier:
        reading = (
            f"The share jumps to {words.level(landing)} before the seller can buy the shares back. "
            f"{working} **The debt stopped falling at {BARRIER}, but the hedge kept losing.**"
        )
        buttons = onward(inputs)
    else:
        reading = (
            f"{verdict(guess, inputs)} Each share sold short gains {_SLIP}, so **it takes {shares} "
            f"of them.** Traders say that the option's **delta** is −{shares} shares, where minus "
            "means short. A plain call never needs more than one share.\n\nNow the share rises "
            f"slowly to {BARRIER}, where the seller buys the shares back. {working} They nearly "
            "cancel. But what if the share jumps?"
        )
        label = f"Make it jump to {words.level(LEAP.high)}"
        buttons = Cases([Case(label, {LEAP.name: LEAP.high}, keep=True, seconds=3)], style="main")
    return step(inputs, heading, _chart(landing), figures, Sliders(), Reading(reading), buttons)


def _chart(landing: float | None) -> Chart:
    alt = "The share's move from just under the barrier, and beside it the seller's result"
    side = "" if landing is None else "Seller's result"
    chart = figure.figure(alt, side, prices=(117, LEAP.high + 1), times=("Now", "Soon"))
    figure.add_barrier(chart)
    owed, shares = _owed_and_shares()
    if landing is None:
        chart.line([0, _MOVES_AT, figure.EXPIRY], [NEAR, NEAR - _SLIP, NEAR - _SLIP], "The slip")
        chart.stands_for(x=["Now", "Soon"], y=[NEAR, NEAR - _SLIP], x_axis="Time")
        figure.add_label(chart, 0, NEAR, f"Owes {owed:.2f}", lift=18)
        later = f"Owes {owed + shares * _SLIP:.2f}"
        figure.add_label(chart, figure.EXPIRY, NEAR - _SLIP, later)
        return chart.points([0], [NEAR], "Today", "ink", size=14)
    landings = np.array([OUT.barrier, LEAP.high, landing])
    results = owed - shares * (landings - NEAR)
    lengths = results * (_EVEN - SIDE) / -results[1]
    times = [0, _MOVES_AT, _MOVES_AT + 0.3 if landing > OUT.barrier else 9, figure.EXPIRY]
    chart.line(times, [NEAR, NEAR, landing, landing], "The share", "barrier", width=4)
    chart.stands_for(x=["Now", "Soon"], y=[NEAR, landing], x_axis="Time")
    chart.line(_EVEN + lengths[:2], landings[:2], "At each landing", "vanilla", width=2)
    chart.stands_for(x=results[:2], x_axis=_RESULT)
    chart.bars(lengths[2:], [landing], "Result", "loss", orientation="h", base=_EVEN, width=0.3)
    chart.stands_for(x=results[2:], x_axis=_RESULT)
    result = f"{'Loses' if results[2] < 0 else 'Gains'} {abs(results[2]):.2f}"
    figure.add_label(chart, SIDE + 1, landing, result, "ink", lift=22)
    chart.points([0], [NEAR], "Today", "ink", size=14)
    return chart.grip(LEAP.name, landing, "y", at=10.5)
