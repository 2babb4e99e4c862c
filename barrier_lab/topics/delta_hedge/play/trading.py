"""One day of a round: what has happened, and the decision to make."""

from barrier_lab.kit import Caption, Charts, Figures, Inputs, Reading, Scene, Turn, words
from barrier_lab.topics.common.snippets import price_snippet
from barrier_lab.topics.delta_hedge.play import charts
from barrier_lab.topics.delta_hedge.play.charts import amount
from barrier_lab.topics.delta_hedge.play.controls import HELD, HINT, ROUND, SHARES
from barrier_lab.topics.delta_hedge.play.game import Game
from barrier_lab.topics.delta_hedge.play.markets import DAYS, VOL_WINDOW
from barrier_lab.topics.history.series import CREDIT

HEADINGS = {
    "vanilla": (
        "You have sold calls: keep your profit or loss near zero",
        "If spot rises you owe more, but any shares that you hold gain. Each day, choose how many "
        "to hold.",
    ),
    "barrier": (
        "Now hedge a barrier in its last days",
        "These calls pay nearly 20 just under the barrier, and nothing after a touch. You may need "
        "to sell shares short.",
    ),
    "gap": (
        "Now hedge on real prices",
        "You can trade only once a day, and on one of these days there was important news. You "
        "will learn which day at the end.",
    ),
}


def scene(game: Game, inputs: Inputs) -> Scene:
    delta = int(game.deltas[-1]) if inputs[HINT] else None
    turn = Turn(
        "Next day",
        status=f"Day {game.played + 1} of {DAYS}",
        adds=SHARES.name,
        to=HELD.name,
        most=DAYS,
        hint=None if delta is None else (f"Hold delta: {amount(delta, signed=False)}", delta),
    )
    figures = {
        "Spot": words.level(game.spots[-1], 5),
        "You owe": amount(game.owed[-1], signed=False),
        "Your P&L": amount(game.pnl[-1]),
    }
    if game.played:
        figures["Latest day"] = amount(game.pnl[-1] - game.pnl[-2])
    hint = [charts.tomorrow(game, inputs[SHARES])] if inputs[HINT] else []
    return Scene(
        turn,
        Figures(figures),
        Reading(_last_day(game) if game.played else _opening(game)),
        Charts(*hint, charts.spot(game), charts.pnl(game)),
        credit(game),
        heading=HEADINGS[inputs[ROUND]],
        python=price_snippet(game.market.option, game.market.model, ".6f"),
    )


def credit(game: Game) -> Caption | None:
    vol = f"Vol is that of the {VOL_WINDOW} days before the sale."
    return Caption(f"{CREDIT} {vol}") if game.market.gap else None


def position(game: Game, units: float) -> str:
    side = "long" if units > 0 else "short"
    return f"{side} {amount(abs(units), signed=False)} {game.market.unit}" if units else "unhedged"


def _opening(game: Game) -> str:
    return (
        f"You were paid {amount(game.owed[0], signed=False)}, and you owe options worth as much, "
        "so your profit or loss (P&L) starts at zero. **Choose a position, then go to the next "
        "day.** A negative position is short: you borrow shares and sell them, and gain if spot "
        "falls."
    )


def _last_day(game: Game) -> str:
    before, now = game.spots[-2:]
    move = "stayed at" if now == before else "rose to" if now > before else "fell to"
    options, day = round(game.owed[-2] - game.owed[-1]), round(game.pnl[-1] - game.pnl[-2])
    said = f"Spot {move} {words.level(now, 5)}. You {_made(options)} on the options you sold"
    if not game.held[-1]:
        return f"{said}, and had no hedge. **That is {amount(options)} on the day.**"
    hedge = day - options  # from the rounded figures, so that the sum on show is right
    return (
        f"{said}, and {_made(hedge)} by being {position(game, game.held[-1])}. **Together: "
        f"{amount(options)} {'−' if hedge < 0 else '+'} {abs(hedge):,} = {amount(day)}.**"
    )


def _made(gain: int) -> str:
    return f"{'gained' if gain > 0 else 'lost'} {abs(gain):,}" if gain else "made nothing"
