"""One hedged path as charts and sentences. `x` holds a day number or a date for each entry."""

from collections.abc import Sequence

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart, Frames, Revealed, Scrubber
from barrier_lab.topics.common.rounding import amount, cleaned
from pricing import Array, Barrier
from pricing.hedging import Replay

_NO_SHARES = 0.0005  # a position or a trade too small to mention


def holding(shares: float) -> str:
    return f"{'long' if shares > 0 else 'short'} {words.number(abs(shares), 3)}"


def price_panel(story: Replay, option: Barrier, x: Array, axis: str, height: int) -> Chart:
    chart = Chart(
        x=axis, y="Spot", title="Spot", alt="The path of spot and the barrier", height=height
    )
    end = story.touch if story.touch is not None and option.knocks_out else x.size - 1
    chart.line(
        x[end:], _traced(story.spots[end:], end), "After the knock-out", "muted/0.5", width=1.5
    )
    chart.line(x[: end + 1], _traced(story.spots[: end + 1]), "Spot", "ink", width=2)
    if story.touch is not None:
        at = slice(story.touch, story.touch + 1)
        chart.points(
            x[at], _traced(story.spots[at], story.touch), "Touch", "barrier", symbol="x", size=13
        )
    levels = [story.spots.min(), story.spots.max(), option.barrier]
    reach = max(levels) - min(levels)
    if min(levels) - reach <= option.strike <= max(levels) + reach:  # a far one flattens the path
        levels.append(option.strike)
    margin = 0.16 * (max(levels) - min(levels)) or 0.01 * option.barrier
    chart.layout["yaxis"]["range"] = [min(levels) - margin, max(levels) + margin]
    chart.layout["showlegend"] = False
    chart.barrier(option.barrier, option.is_up, "y").strike(option.strike, "y")
    return _with_cursor(chart, x, story.spots)


def value_panel(story: Replay, x: Array, axis: str, height: int, money: str) -> Chart:
    title = "Value of the option"
    chart = Chart(
        x=axis, y=f"Value ({money})", title=title, alt=f"{title} at each date", height=height
    )
    chart.line(x, _traced(story.values), "Value", width=2.5, fill=True, showlegend=False)
    return _with_cursor(chart, x, story.values)


def position_panel(story: Replay, x: Array, axis: str, height: int, unit: str = "Shares") -> Chart:
    # Delta on the day of expiry is no guide to anything.
    is_delta = np.allclose(story.positions[:-1], story.deltas[:-1])
    title = "Delta, held as the hedge" if is_delta else "Position held, and delta"
    chart = Chart(x=axis, y=unit, title=title, alt=f"{title}, at each date", height=height)
    if not is_delta:
        chart.line(x[:-1], _traced(story.deltas[:-1]), "Delta", "second", width=1.5)
    steps = np.repeat(np.arange(x.size), 2)  # each position lasts until the next date
    held = Revealed(story.positions[steps[:-1]], steps[1:])
    chart.line(x[steps[1:]], held, "Held", width=2.5, showlegend=not is_delta)
    if story.touch and abs(story.unwind) >= _NO_SHARES:
        at = np.array([story.touch] * 2)
        ends = Revealed(story.positions[story.touch - 1 : story.touch + 1], at)
        chart.line(x[at], ends, "Unwind", "barrier", width=4.5, showlegend=True)
    return _with_cursor(chart, x, story.positions)


def _traced(values: Array, first: int = 0) -> Revealed:
    return Revealed(values, first + np.arange(values.size))


def pnl_panel(story: Replay, x: Array, axis: str, height: int, money: str = "currency") -> Chart:
    chart = Chart(
        x=axis,
        y=f"P&L ({money})",
        title="Seller's P&L",
        alt="Running P&L, hedged and not",
        height=height,
    )
    pnl, unhedged = (cleaned(y, story.spots[0]) for y in (story.pnl, story.unhedged_pnl))
    chart.line(x, _traced(unhedged), "Unhedged", "third", width=1.5)
    chart.line(x, _traced(pnl), "Hedged", width=2.5)
    return _with_cursor(chart, x, pnl)


def _with_cursor(chart: Chart, x: Array, y: Array) -> Chart:
    here = Frames(x[:, None]), Frames(y[:, None])
    return chart.points(*here, "Cursor", "ink", size=12, showlegend=False).guide()


def scrubber(story: Replay, option: Barrier, title: str, labels: Sequence[str]) -> Scrubber:
    trades, scale = np.diff(story.positions, prepend=0.0), story.spots[0]
    captions = []
    for row, trade in enumerate(trades.tolist()):
        if row == story.touch:
            event = "Knocked out at" if option.knocks_out else "Knocked in at"
        else:
            event = "Expiry, with spot at" if row == trades.size - 1 else "Spot is"
        held = holding(story.positions[row])
        is_traded, is_held = (abs(each) >= _NO_SHARES for each in (trade, story.positions[row]))
        action = (f"are {'now' if is_traded else 'still'} {held}") if is_held else "hold nothing"
        if is_traded:
            action = f"{_trade(trade)}, and {action}"
        captions.append(
            f"{event} {words.level(story.spots[row], 5)}. The option is worth "
            f"{amount(story.values[row], scale, signed=False)}. You {action}. "
            f"Your P&L is {amount(story.pnl[row], scale)}."
        )
    return Scrubber(title, labels, start=-1, captions=captions, seconds=10)


def _trade(shares: float) -> str:
    return f"{'buy' if shares > 0 else 'sell'} {words.number(abs(shares), 3)}"


def touch_sentence(story: Replay, option: Barrier, when: str, unit: str = "shares") -> str:
    """`when` names the moment of the touch, as in "on day 12"."""
    if story.touch is None:
        return "The barrier is never touched."
    fate = "knocks out" if option.knocks_out else "knocks in"
    if story.touch == 0:
        return f"The option {fate} at once."
    fill = story.spots[story.touch]
    gap = abs(fill / option.barrier - 1)
    where = "on the barrier"
    if gap:
        where = f"at {words.level(fill, 5)}, {words.number(100 * gap, 2)}% past the barrier"
    if abs(story.unwind) < _NO_SHARES:
        return f"The option {fate} {when}, {where}, with almost nothing to trade."
    return f"The option {fate} {when}, and you must {_trade(story.unwind)} {unit} {where}."


def result_sentence(story: Replay) -> str:
    scale = story.spots[0]
    return (
        f"**The hedged P&L is {amount(story.pnl[-1], scale)} on a premium of "
        f"{amount(story.premium, scale, signed=False)}**; with no hedge it would be "
        f"{amount(story.unhedged_pnl[-1], scale)}."
    )
