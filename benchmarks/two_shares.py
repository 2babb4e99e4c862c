"""Exact values of options on the lower of two shares, and their Greeks by fine differences."""

import math
from dataclasses import replace

from pricing import Barrier, Basket, Touch, Vanilla, price
from pricing.methods.formula.bivariate import joint_cdf

_BUMP = 1e-3  # of a standard deviation, the vol or the life


def figures(option: Vanilla | Barrier, basket: Basket) -> list[float]:
    """The value and the seven Greeks, for the same move in both shares."""
    vol, expiry = min(share.vol for share in basket.shares), option.expiry
    deviation = vol * math.sqrt(expiry)
    s, v, t, r = (_BUMP * x for x in (100 * deviation, vol, expiry, deviation / expiry))

    def at(spot: float = 0, vol: float = 0, time: float = 0, rate: float = 0) -> float:
        shares = [
            replace(each, spot=each.spot + spot, vol=each.vol + vol, rate=each.rate + rate)
            for each in basket.shares
        ]
        later, moved = replace(option, expiry=expiry + time), replace(basket, shares=shares)
        return _stulz(later, moved) if isinstance(later, Vanilla) else _rebate(later, moved)

    return [
        at(),
        (at(s) - at(-s)) / (2 * s),
        (at(s) - 2 * at() + at(-s)) / s**2,
        (at(0, v) - at(0, -v)) / (2 * v),
        (at(time=-t) - at(time=t)) / (2 * t),
        (at(rate=r) - at(rate=-r)) / (2 * r),
        (at(s, v) - at(s, -v) - at(-s, v) + at(-s, -v)) / (4 * s * v),
        (at(0, v) - 2 * at() + at(0, -v)) / v**2,
    ]


def _stulz(option: Vanilla, basket: Basket) -> float:
    """A call is each share where it is the lower and above the strike, less the strike."""
    expiry, rho, root = option.expiry, basket.matrix[0, 1], math.sqrt(option.expiry)
    forwards = [share.spot * math.exp(share.carry * expiry) for share in basket.shares]
    vols = [share.vol for share in basket.shares]
    apart = math.sqrt(vols[0] ** 2 + vols[1] ** 2 - 2 * rho * vols[0] * vols[1])

    def both(x: float, y: float, correlation: float) -> float:
        rest = math.sqrt(max(1 - correlation**2, 0.0))
        return float(joint_cdf(x, y, correlation, rest))

    def call(strike: float) -> float:
        above = [math.log(forwards[i] / strike) / (vols[i] * root) for i in (0, 1)]
        value = -strike * both(above[0] - vols[0] * root / 2, above[1] - vols[1] * root / 2, rho)
        for own, other in (0, 1), (1, 0):
            lower = math.log(forwards[other] / forwards[own]) / (apart * root) - apart * root / 2
            link = (rho * vols[other] - vols[own]) / apart
            value += forwards[own] * both(above[own] + vols[own] * root / 2, lower, link)
        return value

    parity = option.strike - call(1e-12) if option.right == "put" else 0.0
    return (call(option.strike) + parity) * float(basket.discount(expiry))


def _rebate(option: Barrier, basket: Basket) -> float:
    """Of a worthless down-and-in put on independent shares, which must both miss the barrier."""
    bet = Touch(kind="no-touch", direction="down", barrier=option.barrier, expiry=option.expiry)
    both = math.prod(price(bet, share).value for share in basket.shares)
    return option.rebate * both / float(basket.discount(option.expiry))
