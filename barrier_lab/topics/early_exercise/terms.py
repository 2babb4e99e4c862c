"""The reader's American option."""

from dataclasses import replace

from barrier_lab.kit import Choice, Inputs, Number, Offer, shared, words
from barrier_lab.kit.terms import contract_line
from barrier_lab.topics.common.contract import barrier_of, require_untouched, vanilla_of
from barrier_lab.topics.common.grid_limits import require_a_grid
from pricing import Barrier, BlackScholes, Vanilla
from pricing.workings import waiting_always_pays

# The shared default is a call, which without dividends has no boundary to show.
AMERICAN = Choice(
    "american", "American option", "put", options={"put": "Put", "call": "Call"}, style="buttons"
)
DATES = Number(
    "dates",
    "Exercise dates",
    4,
    low=1,
    high=52,
    step=1,
    slider=(1, 52),
    help="Evenly spaced, with the last at expiry. Today is not one of them.",
)
_NO_VOL = "With no vol the future is known, so the holder just picks the best date."


def _right(inputs: Inputs) -> str:
    return inputs[AMERICAN] if inputs.uses(AMERICAN) else "call"


def contract(inputs: Inputs) -> str:
    if inputs.uses(shared.KIND):
        return contract_line(inputs, f"American {inputs[shared.KIND]} {inputs[shared.RIGHT]}")
    if inputs.uses(DATES):
        dates = words.count(inputs[DATES], "exercise date")
        return contract_line(inputs, f"Bermudan {_right(inputs)}", dates)
    life = None if inputs.uses(shared.EXPIRY) else "no expiry"
    return contract_line(inputs, f"American {_right(inputs)}", life)


def american_of(inputs: Inputs) -> tuple[Vanilla, BlackScholes]:
    option, model = vanilla_of(inputs)
    option = replace(option, right=_right(inputs), exercise="american")
    require_a_grid(option, model, _NO_VOL)
    return option, model


def american_barrier_of(inputs: Inputs) -> tuple[Barrier, BlackScholes]:
    require_untouched(inputs)
    option, model = barrier_of(inputs)
    option = replace(option, exercise="american")
    require_a_grid(option, model, _NO_VOL, many_grids=True)
    return option, model


def reason_to_exercise(option: Vanilla, model: BlackScholes) -> Offer | None:
    if not waiting_always_pays(option, model):
        return None
    if option.right == "call":
        why = "The usual reason to exercise a call early is to collect the share's dividends."
        return Offer(why, "Set the yield to 8%", {"dividend_yield": 8}, keep=True)
    why = "The usual reason to exercise a put early is to earn interest on the strike."
    return Offer(why, "Set the rate to 5%", {"rate": 5, "dividend_yield": 0}, keep=True)
