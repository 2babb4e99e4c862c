from dataclasses import replace

from barrier_lab.kit import VIEW, Inputs, Lesson, View
from barrier_lab.kit.drawing import DRAWING
from barrier_lab.priced import Priced
from barrier_lab.topics.start import (
    CALL,
    MODEL,
    OUT,
    cliff,
    ending,
    flow,
    many_paths,
    one_path,
    seller,
)
from barrier_lab.topics.start.flow import GUESS, LEAP, LEVEL, PATHS, QUESTION, SHARE, SWING

STEPS = {
    "call": (one_path.call, (DRAWING,)),
    "barrier": (one_path.barrier, (GUESS, DRAWING)),
    "price": (many_paths.fair_price, (GUESS, PATHS)),
    "knock-in": (many_paths.knock_in, (GUESS, LEVEL)),
    "vol": (many_paths.volatility, (GUESS, SWING)),
    "cliff": (cliff.last_week, (GUESS, SHARE)),
    "seller": (seller.hedge, (GUESS, LEAP)),
    "check": (ending.check, (GUESS, QUESTION)),
    "next": (ending.where_next, (LEVEL, SWING)),
}


def priced(inputs: Inputs) -> Priced:
    if inputs[VIEW] in ("cliff", "seller"):
        spot = inputs[SHARE] if inputs[VIEW] == "cliff" else cliff.NEAR
        return cliff.LAST_WEEK, replace(MODEL, spot=spot)
    option = replace(OUT, barrier=inputs[LEVEL])
    return CALL if inputs[VIEW] == "call" else option, replace(MODEL, vol=inputs[SWING] / 100)


LESSON = Lesson(
    title="Barrier options in ten minutes",
    why="It assumes only that you know what a call is.",
    controls=(),
    shows=[],
    views=[View(name, flow.STEPS[name], draw, controls=own) for name, (draw, own) in STEPS.items()],
    contract=flow.contract,
    tabs=replace(VIEW, place="link"),
    priced=priced,
)
