"""The reader's jumps, and the simulation that they allow."""

from barrier_lab.kit import VIEW, CannotShow, Case, Cases, Inputs, Number, Offer, shared, words
from barrier_lab.kit.terms import contract_line, unusual
from barrier_lab.topics.common.contract import barrier_of, require_time_left
from pricing import Barrier, Merton, MonteCarlo

_MOST_JUMPS = 20  # expected before expiry
_IN_LOGS = "A jump is measured as a change in the log of spot. The input Vol applies between jumps."
INTENSITY = Number("intensity", "Jumps a year", 1.0, low=0, high=20, step=0.25, slider=(0, 5))
MEAN = Number(
    "jump_mean", "Mean jump (%)", -5.0, low=-50, high=50, step=1.0, slider=(-30, 30), help=_IN_LOGS
)
JUMP_VOL = Number(
    "jump_vol", "Jump vol (%)", 15.0, low=0, high=50, step=1.0, slider=(0, 40), help=_IN_LOGS
)
CRASHES = {"kind": "down-and-out", "vol": 15, "intensity": 0.5, "jump_mean": -15, "jump_vol": 10}


def contract(inputs: Inputs) -> str:
    count, mean, vol = (words.level(inputs[each]) for each in (INTENSITY, MEAN, JUMP_VOL))
    name = None if inputs.uses(shared.RIGHT) else f"{inputs[shared.KIND]} option"
    return contract_line(inputs, name, unusual(f"jumps {count} a year, {mean}% ± {vol}%"))


def jumps_of(inputs: Inputs) -> tuple[Barrier, Merton, MonteCarlo]:
    require_time_left(inputs, "At expiry there is no time to jump.")
    option, market = barrier_of(inputs)
    expected = inputs[INTENSITY] * option.expiry
    if expected > _MOST_JUMPS:
        why = (
            f"This page simulates up to {_MOST_JUMPS} jumps a path on average, and these inputs "
            f"expect {words.level(expected)}."
        )
        usual = {"intensity": 1, "expiry": 1}
        raise CannotShow(Offer(why, "Use one jump a year, for a year", usual, keep=True))
    model = Merton(
        spot=market.spot,
        vol=market.vol,
        rate=market.rate,
        dividend_yield=market.dividend_yield,
        intensity=inputs[INTENSITY],
        jump_mean=inputs[MEAN] / 100,
        jump_vol=inputs[JUMP_VOL] / 100,
    )
    paths = 1_000 * min(20, int(44 / (1 + expected)))  # each jump is work
    return option, model, MonteCarlo(paths=paths, seed=inputs[shared.SEED])


def cases(inputs: Inputs) -> Cases:
    crashes = {**CRASHES, "view": inputs[VIEW]}
    each = [Case(f"Load rare crashes, barrier {at}", crashes | {"barrier": at}) for at in (95, 60)]
    return Cases(each)
