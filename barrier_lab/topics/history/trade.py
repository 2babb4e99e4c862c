"""A barrier option sold on one date of a real series, and hedged at every close."""

import textwrap
from dataclasses import dataclass

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart, Scrubber
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.delta_hedge import story
from barrier_lab.topics.history.series import Series
from pricing import Array, Barrier, BlackScholes
from pricing.analysis import realised_vol
from pricing.hedging import Replay, observed, replay

FEWEST_RETURNS = 5  # for a vol estimate

_PANEL_HEIGHT = 168


@dataclass(frozen=True)
class Period:
    """The option's life and the window before it, as rows of the series."""

    series: Series
    first: int  # of the window
    start: int
    end: int

    @classmethod
    def of(cls, series: Series, start: int, life: int, window: int) -> "Period":
        """Cut short, if need be, by the two ends of the series."""
        return cls(series, max(start - window, 0), start, min(start + life, series.closes.size - 1))

    @property
    def closes(self) -> Array:
        return self.series.closes[self.start : self.end + 1]

    @property
    def vol_before(self) -> float | None:
        """From closes up to the start, which is all that the seller could have known."""
        if self.start - self.first < FEWEST_RETURNS:
            return None
        return realised_vol(self.series.closes[self.first : self.start + 1], self.series.per_year)

    @property
    def vol_during(self) -> float:
        return realised_vol(self.closes, self.series.per_year)


def sold_option(
    period: Period, kind: str, right: str, strike_share: float, distance: float, at_closes: bool
) -> Barrier:
    """The strike is a share of the first close, and the barrier lies `distance` of it away."""
    spot, life = period.closes[0], period.end - period.start
    level = spot * (1 + distance if kind.startswith("up") else 1 - distance)
    return Barrier(
        kind=kind,
        right=right,
        strike=float(f"{spot * strike_share:.10g}"),
        barrier=float(f"{level:.5g}"),  # as a contract would state it
        expiry=life / period.series.per_year,
        fixings=life if at_closes else None,
    )


def run(period: Period, option: Barrier, model: BlackScholes) -> Replay:
    return replay(option, model, observed(option, period.closes))


def panels(period: Period, option: Barrier, path: Replay) -> tuple[list[Chart], Scrubber]:
    series = period.series
    dates = series.dates[period.start : period.end + 1]
    charts = [
        story.price_panel(path, option, dates, "Date", _PANEL_HEIGHT),
        story.value_panel(path, dates, "Date", _PANEL_HEIGHT, series.money),
        story.position_panel(path, dates, "Date", _PANEL_HEIGHT, series.unit.capitalize()),
        story.pnl_panel(path, dates, "Date", _PANEL_HEIGHT, series.money),
    ]
    charts[0].layout["yaxis"]["title"]["text"] = series.axis
    ticks = "%e %b" if option.expiry < 0.9 else "%b %Y"
    for chart in charts:
        # Four panels share one screen, so dates take one line and no title.
        chart.layout["xaxis"] |= {"hoverformat": "%e %b %Y", "tickformat": ticks, "nticks": 6}
        chart.layout["xaxis"]["title"]["text"] = ""
        chart.layout["margin"] = {"b": 26, "t": 4, "l": 80}
        chart.layout["xaxis"] |= {"automargin": False, "tickangle": 0}
    labels = [series.written(row) for row in range(period.start, period.end + 1)]
    return charts, story.scrubber(path, option, "Date", labels)


def sentence(period: Period, option: Barrier, path: Replay) -> str:
    series = period.series
    when = f"on {series.written(period.start + (path.touch or 0))}"
    touch = story.touch_sentence(path, option, when, series.unit)
    if path.touch is None:
        touch = "No close reaches the barrier."
    return f"{touch} {story.result_sentence(path)}"


def terms(period: Period, option: Barrier, model: BlackScholes, hindsight: bool) -> str:
    series = period.series
    if hindsight:
        basis = "as realised during its life, which no seller could have known"
    else:
        basis = f"as realised over the {period.start - period.first:,} returns up to that day"
    formula = (
        "and the formula shifts the barrier to allow for that"
        if option.fixings
        else "though the formula assumes that it is monitored continuously"
    )
    return (
        f"One {words.name_of(option)}, sold on {series.written(period.start)} at spot "
        f"{words.level(model.spot)} and expiring on {series.written(period.end)}. It is priced and "
        f"hedged throughout at {words.percent(model.vol, 2)} vol, {basis}. Rate and yield are "
        "your inputs, not data. Only closes can touch the barrier here, "
        f"{formula}."
    )


def closes_source(period: Period) -> str:
    closes = textwrap.fill(", ".join(f"{close:.15g}" for close in period.closes), 84)
    return f"closes = [\n{textwrap.indent(closes, '    ')}\n]"


def python(period: Period, option: Barrier, model: BlackScholes, path: Replay) -> str:
    return snippet(
        f"from pricing.hedging import observed, replay\n{closes_source(period)}\n"
        'print(f"{replay(option, model, observed(option, closes)).pnl[-1]:z.6f}")',
        prints=f"{path.pnl[-1]:z.6f}",
        option=option,
        model=model,
    )
