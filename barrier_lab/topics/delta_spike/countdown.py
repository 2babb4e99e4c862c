"""Delta and gamma next to the barrier as time runs out, and the trade at the touch."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, effort, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.quantities import DELTA, GAMMA, Quantity
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.rounding import cleaned_greek
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.delta_spike import DAY, WEEK, unless_it_spikes
from pricing import Array, Barrier, BlackScholes, Like, Numeric, varied
from pricing.analysis import delta_and_gamma

NEAR = 1e-4  # "just before the touch" is 0.01% from the barrier
LOT = 1_000
FRAMES = 60
_HEIGHT = 345


def milestones(expiry: float) -> list[float]:
    """Today's time left and a few round ones after it."""
    if expiry < 1.5 * WEEK:
        return [expiry, expiry / 7, expiry / 50]
    return [expiry, *(time for time in (1 / 12, WEEK, DAY) if time < expiry / 1.4)]


def _delta(option: Barrier, model: BlackScholes, spot: Numeric, left: Numeric) -> Array:
    """With any delta under a millionth of a share taken as none."""
    delta, _ = delta_and_gamma(varied(option, expiry=left), varied(model, spot=spot))
    return np.where(np.abs(delta) < 1e-6, 0.0, delta)[()]


def delta_near_barrier(option: Barrier, model: BlackScholes, left: Like) -> Like:
    delta = _delta(option, model, grids.just_inside(option, NEAR), left)
    return delta if isinstance(left, np.ndarray) else float(delta)


def _countdown(expiry: float) -> tuple[Array, int]:
    """Times left for the scrubber, passing through each milestone, and the frame to start on."""
    stops = milestones(expiry)
    times = np.geomspace(stops[0], stops[-1], FRAMES)
    frames = [int(np.argmin(np.abs(np.log(times / stop)))) for stop in stops]
    times[frames] = stops
    return times, frames[-2]


def _spots(option: Barrier, model: BlackScholes) -> Array:
    return grids.spot_grid(
        replace(option, expiry=min(option.expiry, 1 / 24)), model, effort.full_or_rough(130, 66)
    )


def _with_labels(values: Array) -> tuple[float, float]:
    return padded(values, below=0.12, above=0.14)


def _moving_chart(
    option: Barrier, model: BlackScholes, quantity: Quantity, spots: Array, values: Array
) -> Chart:
    values = cleaned_greek(quantity, values, model.spot)
    alt = f"{quantity.label} of the {words.name_of(option)} against spot as time runs out"
    chart = Chart(x="Spot", y=quantity.axis, alt=alt, height=_HEIGHT, y_range=_with_labels(values))
    first, *_, last = (f"{words.duration(time)} left" for time in milestones(option.expiry))
    chart.line(spots, values[0], first, "muted", width=1.5)
    chart.line(spots, values[-1], last, "muted", dash="dot", width=1.5)
    chart.line(spots, Frames(values), "At the slider's time", width=3.5)
    chart.barrier(option.barrier, option.is_up).strike(option.strike)
    if model.spot != option.strike:
        chart.rule(model.spot, f"Spot {words.level(model.spot)}", colour="ink", width=1)
    return chart.grip("spot", model.spot, at=0)  # clear of the strike's handle


def _scrubber(times: Array, start: int, captions: list[str]) -> Scrubber:
    return Scrubber("Time left", [words.duration(time) for time in times], start, captions)


def spike(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    spots, (times, start) = _spots(option, model), _countdown(option.expiry)
    found = delta_and_gamma(varied(option, expiry=times[:, None]), varied(model, spot=spots))
    charts = [
        _moving_chart(option, model, quantity, spots, values)
        for quantity, values in zip((DELTA, GAMMA), found, strict=True)
    ]
    places = np.array([[grids.just_inside(option, NEAR)], [model.spot]])
    near, here = (
        {time: words.number(delta, 3, signed=True) for time, delta in zip(times, row, strict=True)}
        for row in _delta(option, model, places, times)
    )
    captions = [
        f"The thick curves have {words.duration(time)} left. Delta is {near[time]} next to the "
        f"barrier, and {here[time]} at spot {words.level(model.spot)}."
        for time in times
    ]
    sequence = words.listed(
        f"**{near[left]}** with {words.duration(left)} left" for left in milestones(option.expiry)
    )
    last = float(delta_near_barrier(option, model, times[-1]))
    sentence = (
        f"At {words.percent(NEAR, 2)} from the barrier, delta is {sequence}. At the last of these "
        f"times, {_as_a_hedge(last)}"
    )
    row = Charts(*charts, scrubber=_scrubber(times, start, captions))
    return Scene(row, Reading(sentence), unless_it_spikes(option, "spike"))


def _as_a_hedge(delta: float) -> str:
    if not delta:
        return "the seller needs no shares there."
    shares = f"{words.number(abs(delta), 3)} shares for each option"
    if delta > 0:
        return f"the seller is *long* {shares}: they own shares, which gain if spot rises."
    return (
        f"the seller is *short* {shares}: they have borrowed shares and sold them, and gain if "
        "spot falls."
    )


def unwind(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    stops = milestones(option.expiry)
    before = LOT * delta_near_barrier(option, model, np.array(stops))
    after = LOT * _delta(option, model, option.barrier, np.array(stops))
    labels = [words.duration(stop) for stop in stops]
    alt = "Shares held just before and just after the touch, for several times left"
    chart = Chart(
        x="Time left at the touch",
        y=f"Shares held against {LOT:,} options sold",
        alt=alt,
        y_range=padded(before.round(), after.round(), below=0.12, above=0.12),
    )
    for shares, name, colour in ((before, "before", "option"), (after, "after", "barrier")):
        text = [words.level(round(each)) for each in shares]
        name = f"Just {name} the touch"
        chart.bars(labels, shares.round(), name, colour, text=text, textposition="outside")
        chart.stands_for(y=shares)
    chart.layout["barmode"] = "group"

    def position(shares: float) -> str:
        side = "long" if shares > 0 else "short"
        return f"is {side} {_shares(abs(round(shares)))}" if round(shares) else "holds no shares"

    trade = round(after[-2]) - round(before[-2])
    sentence = (
        f"A bank has sold {LOT:,} of these options, and spot touches the barrier with {labels[-2]} "
        f"left. Just before the touch, the bank {position(before[-2])}. Just after, it "
        f"{position(after[-2])}."
    )
    if trade:
        chases = (trade > 0) == option.is_up
        sentence += (
            f" **It must {'buy' if trade > 0 else 'sell'} {abs(trade):,} at once**, as the market "
            f"{'rises' if option.is_up else 'falls'} through the barrier. If spot jumps past the "
            f"barrier, that trade is done at a {'worse' if chases else 'better'} price."
        )
    code = snippet(
        f'print(f"{{{LOT} * greeks(option, model).delta:z.0f}}")  # shares, before the touch',
        prints=f"{before[-2]:z.0f}",
        option=replace(option, expiry=stops[-2]),
        model=replace(model, spot=grids.just_inside(option, NEAR)),
    )
    return Scene(Charts(chart), Reading(sentence), unless_it_spikes(option, "unwind"), python=code)


def _shares(count: int) -> str:
    return "1 share" if count == 1 else f"{count:,} shares"


def regular_and_reverse(inputs: Inputs) -> Scene:
    """The call and the put on one barrier: whichever is in the money there is the reverse."""
    option, model = barrier_of(inputs)
    pair = sorted((replace(option, right=r) for r in ("call", "put")), key=lambda o: o.is_reverse)
    spots, (times, start) = _spots(option, model), _countdown(option.expiry)
    deltas = [_delta(each, model, spots, times[:, None]) for each in pair]
    charts, findings, readouts = [], [], []
    for each, values in zip(pair, deltas, strict=True):
        chart = _moving_chart(each, model, DELTA, spots, values)
        chart.title = f"{'Reverse' if each.is_reverse else 'Regular'}: {words.name_of(each)}"
        chart.layout["yaxis"]["range"] = list(_with_labels(np.array(deltas)))
        charts.append(chart)
        worth = words.level(each.vanilla.payoff(each.barrier))
        near = delta_near_barrier(each, model, times)
        texts = [words.number(delta, 3, signed=True) for delta in near]
        readouts.append([f"{text} for the {each.right}" for text in texts])
        money = f"is {worth} in the money" if each.is_reverse else "is not in the money"
        findings.append(
            f"{each.right} {money} at the barrier, and its delta there is **{texts[-1]}**"
        )
    sentence = f"The {findings[0]} with {words.duration(times[-1])} left. The {findings[1]}."
    captions = [
        f"Next to the barrier, delta is {a} and {b}." for a, b in zip(*readouts, strict=True)
    ]
    offer = unless_it_spikes(option, "reverse") if option.strike == option.barrier else None
    return Scene(
        Charts(*charts, scrubber=_scrubber(times, start, captions)), Reading(sentence), offer
    )


def last_delta(inputs: Inputs) -> float:
    """Next to the barrier, at the last milestone."""
    option, model = barrier_of(inputs)
    return float(delta_near_barrier(option, model, milestones(option.expiry)[-1]))


def python(inputs: Inputs) -> str:
    option, model = barrier_of(inputs)
    return snippet(
        'print(f"{greeks(option, model).delta:z.4f}")',
        prints=f"{last_delta(inputs):z.4f}",
        option=replace(option, expiry=milestones(option.expiry)[-1]),
        model=replace(model, spot=grids.just_inside(option, NEAR)),
    )
