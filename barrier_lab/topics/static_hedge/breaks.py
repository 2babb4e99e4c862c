"""What makes a static hedge leak: vol, skew, and a rate that differs from the yield."""

import math

import numpy as np

from barrier_lab.kit import Charts, Offer, effort, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.topics.common.rounding import amount, cleaned
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.static_hedge import NAMES
from pricing import Array, Barrier, BlackScholes, price
from pricing.hedging import Portfolio, SmileMove, leak, matched_dates, symmetry_is_exact

_COLOURS = {"strip": "option", "symmetry": "third"}
_MOST_TOUCH_DATES = 25
_CODE = """
from pricing.hedging import SmileMove, leak, strip_hedge, symmetry_hedge

hedges = strip_hedge(option, model, maturities), symmetry_hedge(option, model)
changes = (leak(h, option, model, date, move) - leak(h, option, model, date) for h in hedges)
print(*(f"{change:+z.3f}" for change in changes))
"""


def smile_move(vol_points: float, skew_points: float) -> SmileMove:
    """From points of vol, and points of vol for a strike 10% higher."""
    return SmileMove(vol=vol_points / 100, skew=skew_points / 100 / math.log(1.1))


def symmetry_flaw(option: Barrier, model: BlackScholes, hedge: Portfolio) -> Offer | None:
    """Why symmetry leaks even with no move in the smile."""
    halfway = cleaned(leak(hedge, option, model, option.expiry / 2), model.spot)
    if symmetry_is_exact(option, model) or not halfway:
        return None
    if model.carry:
        why = "Put-call symmetry is not exact here: it needs the rate to equal the yield."
        return Offer(why, "Make them equal", {"dividend_yield": 100 * model.rate}, keep=True)
    why = (
        "Symmetry hedges a rebate as if it were paid at expiry, and this one is paid at the touch."
    )
    return Offer(why, "Pay it at expiry", {"rebate_at": "expiry"}, keep=True)


def touch_dates(option: Barrier, maturities: int) -> Array:
    """Dates that the strip matches, so that any leak there is the smile's doing."""
    return matched_dates(option, maturities)[:: (maturities - 1) // _MOST_TOUCH_DATES + 1]


def _vol_points(model: BlackScholes) -> float:
    """Moves in the smile are sized against today's vol, unless that is tiny or huge."""
    return min(max(100 * model.vol, 2.0), 100.0)


def charts(
    hedges: dict[str, Portfolio], option: Barrier, model: BlackScholes, dates: Array
) -> Charts:
    reach = _vol_points(model) / 2
    vols = np.linspace(-reach, reach, effort.full_or_rough(9, 5))
    skews = 0.3 * vols
    found = []
    for title, axis, x, moves in (
        ("Vol has moved", "Change in vol (points)", vols, [smile_move(v, 0) for v in vols]),
        (
            "A skew has appeared",
            "Skew (vol points per 10% of strike)",
            skews,
            [smile_move(0, s) for s in skews],
        ),
    ):
        chart = Chart(x=axis, y="Gain on closing (currency)", title=title, alt=title, height=335)
        for method, hedge in hedges.items():
            leaks = np.array([leak(hedge, option, model, dates, move) for move in moves])
            chart.line(x, Frames(cleaned(leaks.T, model.spot)), NAMES[method], _COLOURS[method])
        found.append(chart)
    labels = [words.duration(date) if date else "Today" for date in dates]
    return Charts(*found, scrubber=Scrubber("Time of the touch", labels, start=dates.size // 2))


def leak_change(
    hedge: Portfolio, option: Barrier, model: BlackScholes, date: float, move: SmileMove
) -> float:
    change = leak(hedge, option, model, date, move) - leak(hedge, option, model, date)
    return cleaned(change, model.spot)


def sentence(
    hedges: dict[str, Portfolio], option: Barrier, model: BlackScholes, date: float
) -> str:
    def effect(move: SmileMove) -> str:
        strip, symmetry = (
            amount(leak_change(hedges[method], option, model, date, move), model.spot)
            for method in NAMES
        )
        return f"**{strip} for the strip and {symmetry} for symmetry**"

    when = f"after {words.duration(date)}" if date else "today"
    vol, skew = _vol_points(model) / 4, -_vol_points(model) / 10
    return (
        f"Suppose that spot touches the barrier {when}. If vol has risen {words.level(vol, 3)} "
        f"points, your result changes by {effect(smile_move(vol, 0))}. If instead strikes 10% "
        f"higher trade {words.level(-skew, 3)} vol points lower, it changes by "
        f"{effect(smile_move(0, skew))}. The option sold for "
        f"{words.money(price(option, model).value)}."
    )


def python(
    hedges: dict[str, Portfolio], option: Barrier, model: BlackScholes, date: float, maturities: int
) -> str:
    move = smile_move(_vol_points(model) / 4, 0)
    changes = (leak_change(hedges[method], option, model, date, move) for method in NAMES)
    return snippet(
        _CODE, prints=" ".join(f"{change:+z.3f}" for change in changes), option=option, model=model,
        move=move, maturities=maturities, date=date,
    )  # fmt: skip
