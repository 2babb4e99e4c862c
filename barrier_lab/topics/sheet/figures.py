"""The contracts that the sheet quotes, and how it prints their figures."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from barrier_lab.kit import words
from barrier_lab.topics.common.example import MODEL, example
from pricing import Barrier, BlackScholes, Contract, Vanilla, price

UP_CALL, DOWN_CALL = example("up-and-out", "call"), example("down-and-out", "call")
KNOCK_OUTS = (UP_CALL, example("down-and-out", "put"), DOWN_CALL, example("up-and-out", "put"))
NEAR_CALL = replace(DOWN_CALL, barrier=95)
CALL = Vanilla(right="call", strike=UP_CALL.strike, expiry=UP_CALL.expiry)
WEEKS = 52

TERMS = (
    f"Unless a line says otherwise: Black-Scholes, European exercise, no rebate, and a barrier "
    f"$H$ that is monitored continuously and not yet touched. Figures take spot "
    f"$S$ = {words.level(MODEL.spot)}, strike $K$ = {words.level(CALL.strike)}, "
    f"$T$ = {words.duration(CALL.expiry)}, vol $\\sigma$ = {words.percent(MODEL.vol, 0)}, "
    f"rate $r$ = {words.percent(MODEL.rate, 0)}, yield $q$ = 0, and $H$ = "
    f"{words.level(UP_CALL.barrier)} (up) or {words.level(DOWN_CALL.barrier)} (down)."
)


def cost(contract: Contract, model: BlackScholes = MODEL) -> str:
    return f"{price(contract, model).value:.2f}"


def title(option: Barrier) -> str:
    return words.name_of(option).capitalize()


def table(heads: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1) -> str:
    rule = ["---" if place < text_columns else "--:" for place in range(len(heads))]
    return "\n".join(f"| {' | '.join(row)} |" for row in (heads, rule, *rows))
