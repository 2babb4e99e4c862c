"""The shared inputs as a contract and a model, and what to say when they leave nothing to show."""

from barrier_lab.kit import CannotShow, Inputs, Offer, shared, words
from pricing import Barrier, BlackScholes, Vanilla


def market_of(inputs: Inputs) -> BlackScholes:
    return BlackScholes(
        spot=inputs[shared.SPOT],
        vol=inputs[shared.VOL] / 100,
        rate=inputs[shared.RATE] / 100,
        dividend_yield=inputs[shared.DIVIDEND_YIELD] / 100,
    )


def barrier_of(inputs: Inputs) -> tuple[Barrier, BlackScholes]:
    option = Barrier(
        kind=inputs[shared.KIND],
        right=inputs[shared.RIGHT],
        strike=inputs[shared.STRIKE],
        barrier=inputs[shared.BARRIER],
        expiry=inputs[shared.EXPIRY],
        rebate=inputs[shared.REBATE],
        rebate_at="expiry" if inputs[shared.REBATE_AT] == "expiry" else None,
    )
    return option, market_of(inputs)


def vanilla_of(inputs: Inputs) -> tuple[Vanilla, BlackScholes]:
    right, strike, expiry = inputs[shared.RIGHT], inputs[shared.STRIKE], inputs[shared.EXPIRY]
    return Vanilla(right=right, strike=strike, expiry=expiry), market_of(inputs)


def touched(inputs: Inputs) -> Offer | None:
    """A lesson's `notice`, for spot on or past the barrier in a view that has both."""
    if not (inputs.uses(shared.SPOT) and inputs.uses(shared.BARRIER)):
        return None
    return explain_if_touched(*barrier_of(inputs))


def explain_if_touched(option: Barrier, model: BlackScholes) -> Offer | None:
    if not option.is_breached(model.spot):
        return None
    if not option.knocks_out:
        fate = f"has knocked in and is now a vanilla {option.right}"
    elif option.rebate:
        fate = "has knocked out and is worth only its rebate"
    else:
        fate = "has knocked out and is worth nothing"
    live = shared.live_barrier(option.is_up, model.spot, option.barrier)
    return Offer(
        f"Spot {words.level(model.spot)} is {'on' if model.spot == option.barrier else 'past'} "
        f"the barrier at {words.level(option.barrier)}, so this {words.name_of(option)} {fate}.",
        f"Move the barrier to {words.level(live)}",
        {"barrier": live},
        keep=True,
    )


def require_untouched(inputs: Inputs) -> None:
    if offer := touched(inputs):
        raise CannotShow(offer)


def require_time_left(inputs: Inputs, why: str) -> None:
    if inputs[shared.EXPIRY] == 0:
        raise CannotShow(Offer(why, "Set expiry to 1 year", {"expiry": 1}, keep=True))
