"""The static hedge by put-call symmetry (Carr, Ellis and Gupta): a few legs, all at one expiry.

If rate equals yield and the smile is symmetric, then with spot on the barrier H the payoff f(S) and
its mirror image (S/H)·f(H²/S) are worth the same, whatever the vol and the time left. So

    knock-out = payoff on the live side − its mirror image,
    knock-in  = payoff on the far side + that same mirror image.

The image of a call struck at K is K/H puts struck at H²/K. A payoff that is cut off at the barrier
needs digitals there too.
"""

from __future__ import annotations

from dataclasses import replace

from pricing.contracts import Barrier
from pricing.hedging.portfolio import Leg, Portfolio
from pricing.hedging.static import rebate_bond, require_static, settled, vanilla_leg
from pricing.models import BlackScholes


def symmetry_hedge(option: Barrier, model: BlackScholes) -> Portfolio:
    """A `Portfolio` from put-call symmetry, for any of the eight types.

    The legs depend on the contract alone, not on vol or rates. `leak` measures its error.

    option: a European `Barrier` that is watched continuously.
    model: a `BlackScholes`.

    >>> option = Barrier(kind="down-and-in", right="call", strike=100, barrier=80, expiry=1)
    >>> hedge = symmetry_hedge(option, BlackScholes(spot=100, vol=0.2))
    >>> [(leg.quantity, leg.instrument, leg.strike) for leg in hedge.legs]
    [(1.25, 'put', 64.0)]
    """
    require_static(option, model)
    if option.is_breached(model.spot):
        return settled(option)
    live, far = _split_at_barrier(option)
    mirror = _held_beyond(option, _image(option, live))
    if option.knocks_out:
        legs = [*live, *_negated(mirror), *_one_touch(option)]
    else:
        no_touch = [rebate_bond(option, option.expiry), *_negated(_one_touch(option))]
        legs = [*_held_beyond(option, far), *mirror, *no_touch]
    return Portfolio.netted(legs)


def symmetry_is_exact(option: Barrier, model: BlackScholes) -> bool:
    """Whether the conditions for an exact hedge hold, given a flat or symmetric smile.

    A rebate due at the hit is hedged as one due at expiry, which is the same only at a zero rate.
    """
    pays_early = option.pays_rebate_at_hit and option.rebate > 0
    return model.carry == 0 and not (pays_early and model.rate != 0)


def _split_at_barrier(option: Barrier) -> tuple[list[Leg], list[Leg]]:
    """The vanilla's payoff on the live side of the barrier, and on the far side."""
    vanilla = vanilla_leg(option)
    pays_outwards = option.is_up == (option.right == "call")
    if option.is_reverse:
        step = float(option.vanilla.payoff(option.barrier))
        beyond = [
            _at_barrier(option, "", 1.0, far_side=pays_outwards),
            _at_barrier(option, "digital ", step, far_side=pays_outwards),
        ]
        within = [vanilla, *_negated(beyond)]
    else:
        beyond, within = [vanilla], []
    return (within, beyond) if pays_outwards else (beyond, within)


def _at_barrier(option: Barrier, prefix: str, quantity: float, *, far_side: bool) -> Leg:
    instrument = prefix + ("call" if option.is_up == far_side else "put")
    return Leg(
        instrument=instrument, strike=option.barrier, expiry=option.expiry, quantity=quantity
    )


def _one_touch(option: Barrier) -> list[Leg]:
    """The rebate, paid at expiry after a touch: a knock-in whose payoff is constant."""
    far = _at_barrier(option, "digital ", option.rebate, far_side=True)
    live = _at_barrier(option, "digital ", option.rebate, far_side=False)
    return [far, *_image(option, [live])]


def _negated(legs: list[Leg]) -> list[Leg]:
    return [replace(leg, quantity=-leg.quantity) for leg in legs]


def _held_beyond(option: Barrier, legs: list[Leg]) -> list[Leg]:
    """Legs that together pay nothing on the live side, rewritten so that each pays nothing there.

    Parity turns puts into calls, or calls into puts. The forwards and bonds it leaves add to zero.
    """
    right, rewritten = "call" if option.is_up else "put", []
    for leg in legs:
        if leg.instrument.endswith(right):
            rewritten.append(leg)
        elif leg.instrument.startswith("digital"):
            rewritten.append(replace(leg, instrument=f"digital {right}", quantity=-leg.quantity))
        else:
            rewritten.append(replace(leg, instrument=right))
    return rewritten


def _image(option: Barrier, legs: list[Leg]) -> list[Leg]:
    """The legs that pay (S/H)·f(H²/S), where the given ones pay f(S)."""
    level, images = option.barrier, []
    for leg in legs:
        assert leg.strike is not None
        right = "put" if leg.instrument.endswith("call") else "call"
        ratio, quantity = leg.strike / level, leg.quantity
        if leg.instrument.startswith("digital"):  # always struck at H, where S/H = 1 + (S − H)/H
            slope = 1 / level if right == "call" else -1 / level
            images.append(replace(leg, instrument=f"digital {right}", quantity=quantity))
            images.append(replace(leg, instrument=right, quantity=quantity * slope))
        else:
            strike = level / ratio
            images.append(replace(leg, instrument=right, strike=strike, quantity=quantity * ratio))
    return images
