"""Realised vol through time, and returns against the normal curve."""

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.history.series import Series
from barrier_lab.topics.history.trade import Period, closes_source
from pricing import Array
from pricing.analysis import NormalFit, log10_years_between, log_returns, realised_vol, rolling_vol

MATHS = r"""
From closes $S_0,\dots,S_n$, with $N$ of them to a year (252 for a market that closes at weekends),
realised vol is the sample standard deviation of the log returns, scaled to a year:

$$
x_i=\ln\frac{S_i}{S_{i-1}},\qquad
\hat\sigma=\sqrt{\frac{N}{n-1}\sum_{i=1}^{n}(x_i-\bar x)^2}.
$$

Black-Scholes takes the $x_i$ to be independent and normal, with one fixed variance. Then their
kurtosis would be 3, and $\hat\sigma$ would be accurate to about one part in $\sqrt{2n}$.

The replay sells one option at its formula price $V_0$ and holds $\Delta_i$ units from each close
to the next. With no interest, the seller ends with

$$
V_0+\sum_i\Delta_i\,(S_{i+1}-S_i)-\text{payoff}.
$$

The first close on or past the barrier is the touch, and the hedge is unwound at that close, however
far past it is. There are no trading costs, and P&L is discounted to the day of the sale.
"""

_MOST_POINTS = 4_000
_FAR = 4  # standard deviations
_LONGEST_WAIT = 6  # a longer wait, in years, is written as a power of ten


def vol_charts(period: Period, window: int) -> tuple[list[Chart], str]:
    series = period.series
    window = min(window, series.closes.size - 1)
    vols = rolling_vol(series.closes, window, series.per_year)
    prices = Chart(x="Date", y=series.axis, title="Closes", alt="The whole series", height=370)
    prices.line(*_thinned(series.dates, series.closes), "Close", "ink", width=1.5)
    prices.stands_for(x=series.dates, y=series.closes)
    title = f"Realised vol of the last {window:,} returns"
    rolling = Chart(x="Date", y="Vol (%)", title=title, alt=title, height=370)
    mode = "lines" if vols.size > 1 else "markers"
    rolling.line(*_thinned(series.dates[window:], 100 * vols), "Vol", "ink", width=1.5, mode=mode)
    rolling.stands_for(x=series.dates[window:], y=100 * vols)
    rolling.layout["yaxis"]["rangemode"] = "tozero"
    life = np.arange(period.start, period.end + 1)
    prices.line(series.dates[life], series.closes[life], "The option's life", width=3.5)
    life = life[life >= window]
    rolling.line(series.dates[life], 100 * vols[life - window], "The option's life", width=3.5)
    for chart in (prices, rolling):
        chart.layout["xaxis"]["hoverformat"] = "%e %b %Y"

    during = f"{words.percent(period.vol_during)} during the option's life"
    before = period.vol_before
    both = during if before is None else f"{words.percent(before)} before the sale and {during}"
    return [prices, rolling], (
        f"**Vol was {both}.** Over the whole series it was "
        f"{words.percent(realised_vol(series.closes, series.per_year))}. Measured over {window:,} "
        f"returns at a time, it ranges from {words.percent(vols.min())} to "
        f"{words.percent(vols.max())}."
    )


def _thinned(dates: Array, values: Array) -> tuple[Array, Array]:
    stride = dates.size // _MOST_POINTS + 1
    return dates[::stride], values[::stride]


def vary(series: Series) -> bool:
    return realised_vol(series.closes) > 1e-9


def fit_of(series: Series) -> NormalFit:
    return NormalFit(log_returns(series.closes))


def returns_chart(series: Series, fit: NormalFit) -> Chart:
    reach = max(np.abs(fit.scores).max(), _FAR) * fit.deviation
    width = max(fit.deviation / 4, reach / 90)
    edges = fit.mean + width * (np.arange(-np.ceil(reach / width) - 1, reach / width + 2) + 0.5)
    counts, _ = np.histogram(fit.returns, edges)
    centres, seen = edges[:-1] + width / 2, counts > 0
    x = fit.mean + fit.deviation * np.linspace(-6, 6, 241)
    curve = fit.expected_count(x, width)
    chart = Chart(
        x="Log return from one close to the next (%)",
        y="Number of returns (log scale)",
        alt="A histogram of returns, with the normal curve of the same mean and variance",
        log_y=True,
        y_range=(0.3, 2 * max(counts.max(), curve.max())),
    )
    chart.bars(100 * centres[seen], counts[seen], "Returns", "option/0.75", width=90 * width)
    chart.line(100 * x, curve, "Normal, with the same mean and variance", "second")
    chart.layout["yaxis"]["tickvals"] = [1, 3, 10, 30, 100, 300, 1_000, 3_000, 10_000]
    row = int(np.abs(fit.scores).argmax())
    place = int(np.abs(centres - fit.returns[row]).argmin())
    offset = (-50 if fit.scores[row] > 0 else 50, -60)
    return chart.note(100 * centres[place], counts[place], series.written(row + 1), "ink", offset)


def largest_score(fit: NormalFit) -> float:
    return float(np.abs(fit.scores).max())


def returns_sentence(series: Series, fit: NormalFit) -> str:
    row, (seen, expected) = int(np.abs(fit.scores).argmax()), fit.count_beyond(_FAR)
    power = float(log10_years_between(fit.scores[row], series.per_year))
    wait = f"$10^{{{power:.0f}}}$ years"
    if power < _LONGEST_WAIT:
        wait = words.duration(float(f"{10**power:.2g}"))
    return (
        f"**The largest log return, {words.percent(fit.returns[row], signed=True)} on "
        f"{series.written(row + 1)}, is {words.number(largest_score(fit), 3)} standard "
        f"deviations.** Normal returns would give one that large about every {wait}. Of these "
        f"{fit.returns.size:,} returns, {seen} {'lies' if seen == 1 else 'lie'} beyond {_FAR} "
        f"deviations, where the normal curve expects {words.number(expected, 2)}. Kurtosis, a "
        f"measure of fat tails, is {words.number(fit.kurtosis, 3)}; the normal curve's is 3."
    )


def python_for_vol(period: Period) -> str:
    return snippet(
        f"from pricing.analysis import realised_vol\n{closes_source(period)}\n"
        f'print(f"{{realised_vol(closes, per_year={period.series.per_year}):.4f}}")',
        prints=f"{period.vol_during:.4f}",
    )


def python_for_wait(series: Series, fit: NormalFit) -> str:
    score = round(largest_score(fit), 6)
    power = log10_years_between(score, series.per_year)
    shown, prints = "{power:.1f}", f"{power:.1f}"
    if power < _LONGEST_WAIT:
        count, unit = (1, "years") if power >= 0 else (words.DAYS_A_YEAR, "days")
        shown, prints = f"{{{count} * 10**power:.2g}} {unit}", f"{count * 10**power:.2g} {unit}"
    return snippet(
        "from pricing.analysis import log10_years_between\n"
        "# The normal curve's wait for a move of this many deviations, as a power of ten\n"
        f"power = log10_years_between({score}, per_year={series.per_year})\n"
        f'print(f"{shown}")',
        prints=prints,
    )
