"""The game's charts. Their axes are set by the contract and the past alone."""

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.topics.delta_hedge.play.game import Game, coin_tosses
from barrier_lab.topics.delta_hedge.play.markets import DAYS
from pricing import Barrier

_HEIGHT = 290
_REACH = 3  # daily moves either side of spot, on the chart of tomorrow
_BINS = 10  # either side of zero


def _by_day(title: str, y: str, alt: str, y_range: tuple[float, float]) -> Chart:
    days = (-0.2, DAYS + 0.3)
    x = "Trading days since the sale"
    chart = Chart(x=x, y=y, title=title, alt=alt, height=_HEIGHT, x_range=days, y_range=y_range)
    chart.layout["xaxis"]["dtick"] = 2
    return chart


def spot(game: Game) -> Chart:
    option, model = game.market.option, game.market.model
    reach = 1.2 * model.spot * model.vol * np.sqrt(option.expiry)
    levels = [model.spot - reach, model.spot + reach, *game.spots]
    levels += [option.barrier] if isinstance(option, Barrier) else []
    low, high = min(levels), max(levels)
    low, high = low - 0.12 * (high - low), high + 0.12 * (high - low)
    y = f"{game.market.money} per euro" if game.market.gap else "Spot"
    chart = _by_day("Spot" if game.is_over else "Spot so far", y, "Spot on each day", (low, high))
    chart.line(game.days, game.spots, "Spot", "ink", width=2.5)
    if game.is_knocked_out:
        chart.points(game.days[-1:], game.spots[-1:], "Touch", "barrier", symbol="x", size=14)
    else:
        chart.points(game.days[-1:], game.spots[-1:], "Today", "ink", size=13)
    if isinstance(option, Barrier):
        chart.barrier(option.barrier, option.is_up, "y")
    if low < option.strike < high:
        chart.strike(option.strike, "y")
    chart.layout["showlegend"] = False
    return chart


def pnl(game: Game) -> Chart:
    """The rivals join it at the end, since the model's P&L would be a hint."""
    rivals = [("No hedge", "vanilla", game.unhedged_pnl), ("Model", "second", game.model_pnl)]
    rivals = rivals if game.is_over else []
    least = game.owed[0] * np.array([-0.1, 0.1])
    span = padded(least, game.pnl, *(each for *_, each in rivals), above=0.2)
    title = "P&L, three ways" if rivals else "Your P&L so far"
    chart = _by_day(title, f"P&L ({game.market.money})", f"{title}, on each day", span)
    for name, colour, values in rivals:
        chart.line(game.days, values, name, colour, width=2.5)
    chart.line(game.days, game.pnl, "You", width=3.5, showlegend=bool(rivals))
    return chart.points(game.days[-1:], game.pnl[-1:], "Latest", showlegend=False)


def tomorrow(game: Game, units: int) -> Chart:
    """The position tilts the curve, by a handle, and delta levels it at today's spot."""
    option, today = game.market.option, game.spots[-1]
    spots = today + game.daily_move * np.linspace(-_REACH, _REACH, 121)
    unhedged, each = game.tomorrow(spots)
    yours = unhedged + units * each
    chart = Chart(
        x="Tomorrow's spot",
        y=f"The day's P&L ({game.market.money})",
        title="Hint: make this curve flat at today's spot",
        alt="The next day's P&L against where spot goes, with your position and with no hedge",
        height=_HEIGHT,
        x_range=(spots[0], spots[-1]),
        y_range=padded(yours, unhedged, 50 * each, above=0.15),
    )
    chart.line(spots, unhedged, "No hedge", "vanilla", width=2).line(spots, yours, "You", width=3.5)
    chart.rule(today, "Today", colour="ink", width=1, low=True)
    is_up = isinstance(option, Barrier) and option.is_up
    if isinstance(option, Barrier) and spots[0] < option.barrier < spots[-1]:
        chart.barrier(option.barrier, is_up)
    at = 12 if is_up else -13  # on the side away from the barrier
    scale, offset = float(each[at]), float(unhedged[at])
    return chart.grip("shares", yours[at], "y", "option", at=spots[at], scale=scale, offset=offset)


def positions(game: Game) -> Chart:
    deltas, y = game.deltas[:-1], game.market.unit.capitalize()
    span = padded(game.held, deltas, above=0.25)
    chart = _by_day("What was held", y, "Your position and the model's delta on each day", span)
    days = np.repeat(game.days, 2)[1:-1]  # each position lasts until the next day
    chart.line(days, np.repeat(deltas, 2), "Model", "second", width=2.5)
    return chart.line(days, np.repeat(game.held, 2), "You", width=3.5)


def luck(game: Game) -> Chart:
    totals, made = coin_tosses(game.bets), float(game.bets.sum())
    width = totals.max() / _BINS
    counts = np.bincount(np.rint(totals / width).astype(int) + _BINS, minlength=2 * _BINS + 1)
    shares = 100 * counts / totals.size
    chart = Chart(
        x=f"Ahead of the model hedge by ({game.market.money})",
        y="Share of outcomes (%)",
        title="Your bets, if a coin decided each one",
        alt="What your departures from delta would make if a coin decided each, and what they made",
        height=_HEIGHT,
        y_range=(0, 1.25 * shares.max()),
    )
    chart.bars(width * np.arange(-_BINS, _BINS + 1), shares, "Coin", "muted/0.6", showlegend=False)
    label = f"You {amount(made)}"
    return chart.rule(made, label, colour="option", dash="solid", width=3, after=made < 0)


def amount(value: float, *, signed: bool = True) -> str:
    """To the nearest whole unit."""
    return words.number(round(value), 1, signed=signed)
