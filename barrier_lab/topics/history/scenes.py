"""The history page's views."""

from barrier_lab.kit import CannotShow, Caption, Charts, Inputs, Offer, Reading, Scene
from barrier_lab.topics.history import controls, index_case, returns, trade
from barrier_lab.topics.history.series import CREDIT, PAIRS


def replay(inputs: Inputs) -> Scene:
    if controls.is_index(inputs):
        return index_case.scene(inputs[controls.INDEX_SPOT])
    period, option, model = controls.sale_of(inputs)
    path = trade.run(period, option, model)
    charts, scrubber = trade.panels(period, option, path)
    per_cent = model.spot / 100
    away = per_cent if option.is_up else -per_cent
    origin = (
        option.barrier - away * inputs[controls.DISTANCE]
    )  # spot, but for the barrier's rounding
    charts[0].grip(
        controls.DISTANCE.name, option.barrier, "y", "barrier", scale=away, offset=origin
    )
    charts[0].grip(controls.STRIKE.name, option.strike, "y", "muted", scale=per_cent)
    return Scene(
        Charts(*charts, scrubber=scrubber),
        Reading(trade.sentence(period, option, path)),
        Caption(trade.terms(period, option, model, inputs[controls.HINDSIGHT])),
        _cut_short(inputs, period),
        _credit(inputs),
        python=trade.python(period, option, model, path),
    )


def realised_vol(inputs: Inputs) -> Scene:
    period = controls.period_of(inputs)
    charts, sentence = returns.vol_charts(period, inputs[controls.WINDOW])
    parts = Charts(*charts), Reading(sentence), _cut_short(inputs, period), _credit(inputs)
    return Scene(*parts, python=returns.python_for_vol(period))


def histogram(inputs: Inputs) -> Scene:
    series = controls.series_of(inputs)
    if not returns.vary(series):
        raise CannotShow(Offer("Every return in this file is the same.", "Show the euro rates", {}))
    fit = returns.fit_of(series)
    chart, sentence = returns.returns_chart(series, fit), returns.returns_sentence(series, fit)
    python = returns.python_for_wait(series, fit)
    return Scene(Charts(chart), Reading(sentence), _credit(inputs), python=python)


def _cut_short(inputs: Inputs, period: trade.Period) -> Caption | None:
    life = period.end - period.start
    caption = Caption(f"The prices end {life:,} closes after the sale, so the option does too.")
    return caption if life < inputs[controls.LIFE] else None


def _credit(inputs: Inputs) -> Caption | None:
    return Caption(CREDIT) if inputs[controls.SERIES] in PAIRS else None
