"""The delta hedge page's views."""

from dataclasses import replace

from barrier_lab.kit import (
    VIEW,
    Caption,
    Case,
    Cases,
    Charts,
    Inputs,
    Longer,
    Offer,
    Part,
    Reading,
    Scene,
    effort,
    words,
)
from barrier_lab.kit.links import Values
from barrier_lab.topics.common.rounding import cleaned
from barrier_lab.topics.delta_hedge import causes, delta, outcomes, story
from barrier_lab.topics.delta_hedge import experiment as runs
from barrier_lab.topics.delta_hedge.controls import (
    CAP,
    EXTRA_VOL,
    JUMPS,
    PATH,
    REBALANCE,
    SHIFT,
    VOL_OF_VOL,
    experiment_of,
)
from pricing import Array, price
from pricing.hedging import Book, Desk, Outcomes, Replay, replay

LAST_WEEK = {"spot": 118, "expiry": 0.0192}
CLOSE_BARRIER = {"kind": "down-and-out", "barrier": 98, "expiry": 0.0192}
_CASES: dict[str, Values] = {
    "Reverse barrier, last week": LAST_WEEK,
    "Barrier 98, one week": CLOSE_BARRIER,
}
_DAYS = "Trading days since the sale"
_SPREAD = "delta_hedge(option, model, paths, desk).pnl.std()"


def chosen(inputs: Inputs) -> tuple[Replay, Array, Caption | None, str]:
    """The path to replay, its days, a word if none is of the kind asked for, and its snippet."""
    experiment, desk, calendar = experiment_of(inputs)
    index, note = runs.chosen_path(inputs[PATH], experiment, desk), None
    if index is None:
        verb = "touches" if inputs[PATH] == "touch" else "avoids"
        note = Caption(
            f"None of the {experiment.count:,} paths {verb} the barrier, so this is the first."
        )
    option, index = experiment.option, index or 0
    path = replay(option, experiment.model, runs.paths_of(experiment).pick(index), desk)
    result = f"replay(option, model, paths.pick({index}), desk).pnl[-1]"
    python = delta.python(experiment, desk, experiment.count, result, path.pnl[-1])
    return path, path.times / option.expiry * calendar.days, note, python


def one_path(inputs: Inputs) -> Scene:
    experiment, _, calendar = experiment_of(inputs)
    option, (path, days, note, python) = experiment.option, chosen(inputs)
    labels = [f"{calendar.day_of(day):,} of {calendar.days:,}" for day in days]
    charts = Charts(
        story.price_panel(path, option, days, _DAYS, 330).grip("spot", path.spots[0], "y", at=0),
        story.position_panel(path, days, _DAYS, 330),
        story.pnl_panel(path, days, _DAYS, 330),
        scrubber=story.scrubber(path, option, "Day", labels),
    )
    touch = story.touch_sentence(path, option, f"on day {labels[path.touch or 0]}")
    reading = Reading(f"{touch} {story.result_sentence(path)}{_as_an_error(inputs, path)}")
    worst = Case("Replay the worst path", {PATH.name: "worst"}, keep=True)
    button = None if inputs[PATH] == "worst" else Cases([worst], style="main")
    return _scene(inputs, python, charts, reading, button, note)


def _as_an_error(inputs: Inputs, path: Replay) -> str:
    """A profit looks like success. It is luck unless the seller overcharged or misjudged vol."""
    is_fair = not any(inputs[each] for each in (CAP, SHIFT, EXTRA_VOL, JUMPS, VOL_OF_VOL))
    if not is_fair or cleaned(path.pnl[-1], path.spots[0]) <= 0:
        return ""
    return (
        " This profit is luck: it is a hedging error, and on other paths the error can be a loss."
    )


def explained(inputs: Inputs) -> Scene:
    (path, days, note, python), offer = chosen(inputs), None
    if experiment_of(inputs)[0].implied is None:
        why = "Implied vol is constant here, so vega, vanna and volga have no effect."
        offer = Offer(why, "Let it move", {"vol_of_vol": 50}, keep=True)
    charts = Charts(*causes.charts(path, days, _DAYS))
    return _scene(inputs, python, charts, Reading(causes.sentence(path)), offer, note)


def _thinned(inputs: Inputs) -> tuple[runs.Experiment, Desk]:
    """Not for a replay, whose path must be the same on release."""
    experiment, desk, _ = experiment_of(inputs)
    return replace(experiment, is_rough=effort.current().is_dragging), desk


def both_hedged(inputs: Inputs) -> tuple[Outcomes, Outcomes]:
    """The barrier option, then the vanilla."""
    experiment, desk = _thinned(inputs)
    return runs.hedged(experiment, desk), runs.hedged(experiment, desk, vanilla=True)


def many_paths(inputs: Inputs) -> Scene:
    experiment, desk = _thinned(inputs)
    (sold, vanilla), work = both_hedged(inputs), effort.current()
    python = delta.python(experiment, desk, experiment.count, _SPREAD, sold.pnl.std())
    if work.is_long_run:
        sold, vanilla = runs.long_run(experiment, desk, work.report)
    found = experiment.option, sold, vanilla, experiment.model.spot
    return _scene(
        inputs,
        python,
        Charts(*delta.distribution_charts(*found)),
        outcomes.reading(delta.distribution_sentence(*found), sold.pnl.size),
        outcomes.table(delta.distribution_rows(*found), "Hedged P&L"),
        Caption(outcomes.END_BARS),
        None if work.is_long_run else Longer(f"Run {experiment.long_count:,} paths"),
    )


def frequency(inputs: Inputs) -> Scene:
    experiment, desk = _thinned(inputs)
    counts, sold, vanilla = runs.by_frequency(experiment, desk)
    found = experiment.option, counts, sold, vanilla, experiment.model.spot
    python = delta.python(
        experiment, replace(desk, every=1), sold.shape[1], _SPREAD, sold[-1].std()
    )
    charts = Charts(*delta.frequency_charts(*found))
    reading = outcomes.reading(delta.frequency_sentence(*found), sold.shape[1])
    return _scene(inputs, python, charts, reading)


def _scene(inputs: Inputs, python: str, *parts: Part | None) -> Scene:
    experiment, desk, calendar = experiment_of(inputs)
    option, model, notes = experiment.option, experiment.model, []
    if inputs.uses(REBALANCE) and calendar.is_stretched:
        gap = words.count(round(calendar.days_between_trades, 1), "trading day")
        notes.append(
            f"An option this long is simulated on {calendar.steps:,} dates: you trade every {gap}."
        )
    if desk.shift:
        charged, fair = Book(option, model, desk).premium, price(option, model).value
        charge, worth = words.money(charged), words.money(fair)
        notes.append(f"With the shift you charge {charge} for an option worth {worth}.")
        if option.rebate and charged < fair and charge != worth:
            notes[-1] += " That is too little, because the shift makes the rebate look less likely."
    cases = [Case(label, {"view": inputs[VIEW], **case}) for label, case in _CASES.items()]
    examples = Cases(cases, "Worked examples", style="menu", place="panel")
    return Scene(*parts, *map(Caption, notes), examples, python=python)
