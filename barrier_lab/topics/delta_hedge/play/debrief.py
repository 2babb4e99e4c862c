"""The end of a round: the reader beside the model hedge and no hedge, and how much was luck."""

from functools import cache

import numpy as np

from barrier_lab.kit import Case, Cases, Charts, Figures, Inputs, Reading, Scene, Table, Text, words
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.delta_hedge.play import charts
from barrier_lab.topics.delta_hedge.play.charts import amount
from barrier_lab.topics.delta_hedge.play.controls import HELD, ROUND, SEED, SHARES
from barrier_lab.topics.delta_hedge.play.game import Game, coin_tosses
from barrier_lab.topics.delta_hedge.play.markets import DAYS, SOLD, market_of
from barrier_lab.topics.delta_hedge.play.trading import credit, position
from pricing import Array, Barrier
from pricing.hedging import delta_hedge, simulate

OTHER_MARKETS = 4_000

_HEADINGS = {
    "vanilla": (
        "A hedge does not make money: it reduces risk",
        "Judge a hedge by how little its P&L moves, and not by where it ends.",
    ),
    "barrier": (
        "Near a barrier, even the model hedge needs luck",
        "Delta changes so fast there that one trade a day is not enough.",
    ),
    "gap": (
        "A gap breaks the delta hedge",
        "The option stops changing at the barrier, and the hedge does not.",
    ),
}


def scene(game: Game, inputs: Inputs) -> Scene:
    results = {"You": game.pnl, "Model hedge": game.model_pnl, "No hedge": game.unhedged_pnl}
    figures = {name: amount(pnl[-1]) for name, pnl in results.items()}
    luck = [charts.luck(game)] if game.bets.any() else []
    return Scene(
        Figures(figures | {"Premium": amount(game.owed[0], signed=False)}),
        Reading(f"{_ending(game)} {_verdict(game)}"),
        _onward(inputs),
        Charts(charts.pnl(game), charts.spot(game), charts.positions(game)),
        Text(f"**How much was luck?** {_your_luck(game)}\n\n{_models_luck(game, inputs[ROUND])}"),
        Charts(*luck) if luck else None,
        Table([_swings(*each) for each in results.items()], label="The three hedges"),
        credit(game),
        heading=_HEADINGS[inputs[ROUND]],
        python=_python(game),
    )


def _ending(game: Game) -> str:
    option, gap, last = game.market.option, game.market.gap, words.level(game.spots[-1], 5)
    if not (game.is_knocked_out and isinstance(option, Barrier)):
        return f"Spot ends at {last}, and you pay out {amount(game.owed[-1], signed=False)}."
    held = position(game, game.held[-1])
    if not gap:
        closed = (", and you close that position at the barrier") if game.held[-1] else ""
        return f"The options knock out on day {game.played}. You were {held}{closed}."
    return (
        f"It is {gap.day.day} {gap.day:%B %Y}: {gap.cause}. The euro jumps from "
        f"{words.level(game.spots[-2], 5)} to {last}, through the barrier. You were {held}."
    )


def _verdict(game: Game) -> str:
    if not game.bets.any():
        return "**Your P&L is the model hedge's.**"
    lead = round(game.pnl[-1]) - round(game.model_pnl[-1])
    if not lead:
        return "**You finish with the same P&L as the model hedge, from different positions.**"
    side = "ahead of" if lead > 0 else "behind"
    by = amount(abs(lead), signed=False)
    return f"**You finish {by} {side} the model hedge, all of it from bets on spot's direction.**"


def _your_luck(game: Game) -> str:
    """A sign test: it asks nothing of the market but that a bet is as likely won as lost."""
    bets, totals = game.bets[game.bets != 0], coin_tosses(game.bets)
    if not bets.size:
        return (
            "Holding more or less than delta is a bet on spot's direction. You won and lost "
            "nothing from such bets."
        )
    made = bets.sum()
    as_extreme = np.mean(np.sign(made) * totals >= abs(made) * (1 - 1e-9))
    players = (
        f"About {100 * as_extreme:.0f} of them" if as_extreme >= 0.01 else "Fewer than one of them"
    )
    fair = (
        ""
        if game.market.gap
        else " Here direction is pure chance, so no such bet gains on average."
    )
    day = int(np.abs(game.bets).argmax())
    return (
        f"Holding more or less than delta is a bet on spot's direction. You won {(bets > 0).sum()} "
        f"and lost {(bets < 0).sum()}; the biggest, on day {day + 1}, made "
        f"{amount(game.bets[day])}. Imagine 100 players who bet the same amounts, but toss a coin "
        f"for each direction. {players} would {'win' if made > 0 else 'lose'} as much as you did, "
        f"or more.{fair}"
    )


def _models_luck(game: Game, round_name: str) -> str:
    option, result = game.market.option, amount(game.model_pnl[-1])
    if game.market.gap and isinstance(option, Barrier):
        slippage = game.deltas[-2] * (game.spots[-1] - option.barrier) * game.market.lot
        sizes = abs(game.spots[-1] - game.spots[-2]) / game.spots[-2] / game.market.model.vol
        return (
            f"The model hedge's {result} was not the kind of luck that the model allows for: the "
            f"jump was {sizes * np.sqrt(DAYS / option.expiry):.0f} daily standard deviations. The "
            f"model plans to close its hedge at {words.level(option.barrier)}, and closing at "
            f"{words.level(game.spots[-1], 5)} instead made {amount(slippage)}. This is gap risk."
        )
    premium, hedged, unhedged = _spreads(round_name)
    return (
        f"The model hedge's own {result} was luck too, since it trades only once a day. Its "
        f"expected P&L is 0. Over {OTHER_MARKETS:,} other markets its standard deviation is "
        f"{amount(hedged, signed=False)}, or {words.percent(hedged / premium, 0)} of the premium. "
        f"With no hedge it is {amount(unhedged, signed=False)}."
    )


@cache
def _spreads(round_name: str) -> tuple[float, float, float]:
    """The premium, and the standard deviation of P&L with the model hedge and with none."""
    market = market_of(round_name, 0)
    paths = simulate(market.option, market.model, paths=OTHER_MARKETS, steps=DAYS)
    found = delta_hedge(market.option, market.model, paths)
    return SOLD * found.premium, SOLD * found.pnl.std(), SOLD * found.unhedged_pnl.std()


def _swings(name: str, pnl: Array) -> dict[str, str]:
    days = np.diff(pnl)
    return {
        "Hedge": name,
        "Final P&L": amount(pnl[-1]),
        "Average daily change": amount(np.abs(days).mean(), signed=False),
        "Worst day": amount(days.min()),
    }


def _onward(inputs: Inputs) -> Cases:
    afresh, rounds = {HELD.name: None, SHARES.name: None}, list(ROUND.options)
    seed = (inputs[SEED] + 1) % (int(SEED.high) + 1)
    cases = [
        *(
            Case("Play the next round", {**afresh, ROUND.name: name}, keep=True)
            for name in rounds[rounds.index(inputs[ROUND]) + 1 :][:1]
        ),
        Case("Play a new market", {**afresh, SEED.name: seed}, keep=True),
        Case("Replay this one", afresh, keep=True),
    ]
    return Cases(cases, style="main")


def _python(game: Game) -> str:
    market = game.market
    held = [int(each) for each in game.held] + [0] * (DAYS - game.played)
    maker, path = "simulate", f"option, model, paths=1, steps={DAYS}, seed={market.draw}"
    if market.gap:
        maker, path = "observed", f"option, {market.path.spots[:, 0].tolist()}"
    return snippet(
        f"from pricing.hedging import {', '.join(sorted([maker, 'replay']))}\n"
        f"path = {maker}({path})\n"
        f"held = [each / {SOLD} for each in {held}]\n"
        f'print(f"{{{SOLD * market.lot} * replay(option, model, path, held=held).pnl[-1]:z.2f}}")',
        prints=f"{game.pnl[-1]:z.2f}",
        option=market.option,
        model=market.model,
    )
