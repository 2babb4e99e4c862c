"""The delta hedge page's own inputs: the desk's rules and the market it meets."""

from dataclasses import replace

from barrier_lab.kit import Choice, Inputs, Number, shared, terms, words
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.delta_hedge.experiment import (
    PATH_CHOICES,
    REBALANCING,
    Calendar,
    Experiment,
    world_of,
)
from pricing.hedging import Desk, MovingVol

REBALANCE = Choice(
    "rebalance",
    "Rebalance",
    "daily",
    options={key: label for key, (label, _) in REBALANCING.items()},
    help="How often you trade, to hold delta shares again.",
)
PATH = Choice("pick", "Path to replay", "touch", options=PATH_CHOICES)
COST = Number(
    "cost",
    ("Trading cost (bp)"),
    0.0,
    low=0,
    high=200,
    step=1.0,
    help=("What each trade costs, in basis points (bp) of its value. 1 bp is 0.01%."),
)
CAP = Number(
    "cap", "Position limit", 0.0, low=0, high=1000, step=0.5,
    help=(
    "The most shares that you may be long or short. 0 means no limit."
),
)  # fmt: skip
SHIFT = Number(
    "shift", "Barrier shift (%)", 0.0, low=0, high=20, step=0.25, slider=(0, 5),
    help=(
    "Sell and hedge as if the barrier were this much further away (knock-out) or nearer "
    "(knock-in). With no rebate you then charge more than the fair price; with one you may charge "
    "less. The contract keeps its real barrier."
),
)  # fmt: skip
EXTRA_VOL = Number(
    "extra_vol", "Extra vol (%)", 0.0, low=-100, high=100, step=1.0, slider=(-20, 20),
    help=(
    "How much more vol spot really has than the vol that you sell and hedge at. With 5, an "
    "option sold at 20% is hedged in a market that moves at 25%."
),
)  # fmt: skip
JUMPS = Number("jumps", "Jumps a year", 0.0, low=0, high=100, step=1.0)
JUMP_SIZE = Number(
    "jump_size",
    "Jump size (%)",
    -5.0,
    low=-50,
    high=50,
    step=1.0,
    when=lambda inputs: inputs[JUMPS] > 0,
)
VOL_OF_VOL = Number(
    "vol_of_vol", "Vol of vol (%)", 0.0, low=0, high=300, step=10.0,
    help=(
    "Makes the vol in option prices (implied vol) change at random, so that vega, vanna and "
    "volga matter. The vol of spot itself does not change."
),
)  # fmt: skip
CORRELATION = Number(
    "correlation",
    "Correlation",
    -0.7,
    low=-1,
    high=1,
    step=0.1,
    help=("The correlation between implied vol and spot."),
    when=lambda inputs: inputs[VOL_OF_VOL] > 0,
)
# The game shares this seed, and its trades belong to one market.
SEED = replace(shared.SEED, clears=("held", "shares"))
DESK = (REBALANCE, COST, CAP, SHIFT, EXTRA_VOL, SEED, JUMPS, JUMP_SIZE, VOL_OF_VOL, CORRELATION)


def experiment_of(inputs: Inputs) -> tuple[Experiment, Desk, Calendar]:
    option, model = barrier_of(inputs)
    calendar = Calendar.of(option.expiry, REBALANCING[inputs[REBALANCE]][1])
    world = world_of(model, inputs[EXTRA_VOL] / 100, inputs[JUMPS], inputs[JUMP_SIZE] / 100)
    implied = None
    if vol_of_vol := inputs[VOL_OF_VOL] / 100:
        implied = MovingVol(start=model.vol, vol_of_vol=vol_of_vol, correlation=inputs[CORRELATION])
    desk = Desk(
        every=calendar.every,
        cost=inputs[COST] / 10_000,
        cap=inputs[CAP] or None,
        shift=inputs[SHIFT] / 100,
    )
    return Experiment(option, model, world, implied, calendar.steps, inputs[SEED]), desk, calendar


def contract(inputs: Inputs) -> str:
    def unusual(control: Number[float], text: str) -> str | None:
        value = inputs[control]
        return terms.unusual(text.format(words.level(value))) if value else None

    rate = REBALANCING[inputs[REBALANCE]][0].lower()
    return terms.contract_line(
        inputs,
        None,
        f"hedged {rate}" if inputs.uses(REBALANCE) else None,
        unusual(COST, "cost {} bp"),
        unusual(CAP, "position limit {}"),
        unusual(SHIFT, "barrier shift {}%"),
        unusual(EXTRA_VOL, "extra vol {}%"),
        unusual(JUMPS, "jumps {} a year"),
        unusual(VOL_OF_VOL, "vol of vol {}%"),
    )
