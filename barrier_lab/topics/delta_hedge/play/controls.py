"""The game's inputs. The link holds every decision, so a round can be shared or taken up again."""

from dataclasses import dataclass, replace

from barrier_lab.kit import Choice, Inputs, Number, Switch, terms, words
from barrier_lab.kit.inputs import Param
from barrier_lab.topics.delta_hedge import controls as desk
from barrier_lab.topics.delta_hedge.play.game import Game, play
from barrier_lab.topics.delta_hedge.play.markets import DAYS, SOLD, Market, market_of
from pricing import Barrier

_MOST_HELD = 5_000


@dataclass(frozen=True)
class _Held(Param[str]):
    """The position chosen on each day so far, such as 51_48_-20."""

    @property
    def allowed(self) -> str:
        return f"up to {DAYS} whole numbers from -{_MOST_HELD} to {_MOST_HELD}, joined by _"

    def parse(self, text: str) -> str:
        held = _numbers(text)
        if len(held) > DAYS or any(abs(each) > _MOST_HELD for each in held):
            raise ValueError(text)
        return "_".join(map(str, held))


def _numbers(text: str) -> list[int]:
    return [int(each) for each in text.split("_")] if text else []


@dataclass(frozen=True, kw_only=True)
class _Position(Number[int]):
    def fitted(self, inputs: Inputs) -> "_Position":
        """By the round alone: a range fitted to the path would hint at what is to come."""
        if inputs[ROUND] == "gap":
            return replace(self, label="Thousands of euros to hold", slider=(-150, 150))
        return replace(self, slider=(-600, 200), step=5) if inputs[ROUND] == "barrier" else self


ROUND = Choice(
    "round",
    "Round",
    "vanilla",
    options={"vanilla": "1 Vanilla", "barrier": "2 Barrier", "gap": "3 Real prices"},
    style="buttons",
    place="chart",
    clears=desk.SEED.clears,
)
SEED = replace(desk.SEED, place="chart", help="One seed gives a whole class the same market.")
HINT = Switch("hint", "Hint", True, place="chart")
HELD = _Held("held", "Positions so far", "", place="link")
SHARES = _Position(
    "shares", "Shares to hold", 0, low=-_MOST_HELD, high=_MOST_HELD, step=1, slider=(-50, 150),
    place="turn",
)  # fmt: skip
CONTROLS = (ROUND, HINT, SEED, HELD, SHARES)


def market(inputs: Inputs) -> Market:
    return market_of(inputs[ROUND], inputs[SEED])


def game_of(inputs: Inputs) -> Game:
    return play(market(inputs), _numbers(inputs[HELD]))


def contract(inputs: Inputs) -> str:
    sale = market(inputs)
    option, model = sale.option, sale.model
    sold = f"{SOLD} {words.name_of(option)}s"
    if sale.gap:
        sold = f"{words.name_of(option)}s on {SOLD * sale.lot:,} euros, in {sale.money}"
    return terms.line(
        f"you sold {sold}",
        f"strike {words.level(option.strike)}",
        f"barrier {words.level(option.barrier)}" if isinstance(option, Barrier) else None,
        f"{DAYS} trading days",
        f"from spot {words.level(model.spot)}",
        f"vol {words.level(100 * model.vol)}%",
        "no interest or costs",
    )
