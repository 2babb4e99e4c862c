"""The delta hedge page's own inputs: the desk's rules and the market it meets."""

from barrier_lab.inputs import Choice, Number, side_by_side
from barrier_lab.inputs.shared import SEED
from barrier_lab.topics.delta_hedge.experiment import (
    PATH_CHOICES,
    REBALANCING,
    Calendar,
    Experiment,
    world_of,
)
from pricing import Barrier, BlackScholes
from pricing.hedging import Desk, MovingVol

REBALANCE = Choice(
    "rebalance",
    "Rebalance",
    "daily",
    options={key: label for key, (label, _) in REBALANCING.items()},
)
PATH = Choice("pick", "Path to replay", "touch", options=PATH_CHOICES)
COST = Number(
    "cost",
    "Cost (bp)",
    0.0,
    low=0,
    high=200,
    step=1.0,
    help="Lost on each trade, in hundredths of a per cent of its value.",
)
CAP = Number(
    "cap", "Cap (shares)", 0.0, low=0, high=1000, step=0.5,
    help="The largest position allowed, long or short. 0 means no cap.",
)  # fmt: skip
SHIFT = Number(
    "shift", "Shift (%)", 0.0, low=0, high=20, step=0.25,
    help="An over-hedge: sell and hedge as if the barrier were this much further off (knock-out) "
    "or nearer (knock-in). The contract keeps its real barrier.",
)  # fmt: skip
EXTRA_VOL = Number(
    "extra_vol", "Extra vol (%)", 0.0, low=-100, high=100, step=1.0,
    help="How much more vol spot really has than the vol that you sell and hedge at. With 5, an "
    "option sold at 20% meets a market that moves at 25%.",
)  # fmt: skip
JUMPS = Number("jumps", "Jumps a year", 0.0, low=0, high=100, step=1.0)
JUMP_SIZE = Number("jump_size", "Jump size (%)", -5.0, low=-50, high=50, step=1.0)
VOL_OF_VOL = Number(
    "vol_of_vol", "Vol of vol (%)", 0.0, low=0, high=300, step=10.0,
    help="Makes implied vol wander, which brings in vega, vanna and volga. Realised vol stays put.",
)  # fmt: skip
CORRELATION = Number(
    "correlation",
    "Correlation",
    -0.7,
    low=-1,
    high=1,
    step=0.1,
    help="Between implied vol and spot.",
)


def experiment_inputs(
    option: Barrier, model: BlackScholes, view: str
) -> tuple[Experiment, Desk, Calendar]:
    shown: list[Number | Choice] = [] if view == "frequency" else [REBALANCE]
    shown += [COST, CAP, SHIFT, EXTRA_VOL, SEED, JUMPS]
    shown += [JUMP_SIZE] if JUMPS.value else []
    shown += [VOL_OF_VOL, CORRELATION] if VOL_OF_VOL.value else [VOL_OF_VOL]
    given = side_by_side(shown, "desk")

    calendar = Calendar.of(option.expiry, REBALANCING[given.get("rebalance", "daily")][1])
    world = world_of(
        model, given["extra_vol"] / 100, given["jumps"], given.get("jump_size", 0) / 100
    )
    implied = None
    if given["vol_of_vol"]:
        implied = MovingVol(
            start=model.vol, vol_of_vol=given["vol_of_vol"] / 100, correlation=given["correlation"]
        )
    desk = Desk(
        every=calendar.every,
        cost=given["cost"] / 10_000,
        cap=given["cap"] or None,
        shift=given["shift"] / 100,
    )
    return Experiment(option, model, world, implied, calendar.steps, given["seed"]), desk, calendar
