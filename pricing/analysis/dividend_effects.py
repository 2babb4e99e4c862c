"""What a discrete dividend does to a path, to the forward and to the chance of a touch."""

import math
from dataclasses import dataclass, replace

import numpy as np

from pricing.contracts import Barrier, Touch, terms
from pricing.fields import Array
from pricing.methods.claim import Date, Option
from pricing.methods.finite_difference.solution import solve
from pricing.methods.monte_carlo.paths import sample_paths
from pricing.models import BlackScholes, Dividend
from pricing.valuation import price
from pricing.varying import varied

_STEPS = 120
_CANDIDATES, _SHORTLIST = 200, 5


@dataclass(frozen=True)
class Journey:
    """One path. The dividend date appears twice, at `before` and at `before + 1`."""

    times: Array
    spots: Array
    before: int
    values: Array
    values_ignoring_dividend: Array
    first_touch: int | None


def journey(option: Barrier, model: BlackScholes, seed: int) -> Journey:
    """The option's value along a simulated path, in a model with one dividend before expiry.

    Of a few paths that reach the dividend date untouched, it takes the one where forgetting the
    dividend would be most wrong.
    """
    terms.require_honoured(option, "A journey")
    (dividend,) = model.dividends
    # Drawn with a drop that can be undone, since cash that takes the whole price leaves no trace.
    halved = replace(model, dividends=(Dividend(time=dividend.time, fraction=0.5),))
    drawn = sample_paths(halved, option.expiry, steps=_STEPS, paths=_CANDIDATES, seed=seed)
    before = int(np.argmin(np.abs(drawn.times - dividend.time)))
    cum_dividend, later = 2 * drawn.spots[:, [before]], drawn.spots[:, before:]
    ex_dividend = dividend.price_after(cum_dividend) * later / later[:, :1]
    paths = np.hstack([drawn.spots[:, :before], cum_dividend, ex_dividend])
    times = np.insert(drawn.times, before, dividend.time)
    times[before + 1] = dividend.time
    paths = np.maximum(paths, 1e-12 * model.spot)  # cash can take the whole price
    touched_first = option.is_breached(paths[:, : before + 1]).any(axis=1)
    paths = paths[
        np.argsort(touched_first, kind="stable")[: np.clip(np.sum(~touched_first), 1, _SHORTLIST)]
    ]
    on_the_day = varied(model, dividends=(), spot=paths[:, before : before + 2])
    sides = price(replace(option, expiry=option.expiry - dividend.time), on_the_day).value
    spots = paths[np.argmax(np.abs(np.diff(sides)))]

    is_hit = np.logical_or.accumulate(option.is_breached(spots))
    # With no dividend ahead the formula is exact. A path that has touched is held on the barrier.
    left = np.maximum(option.expiry - times, 0.0)
    plain = varied(replace(model, dividends=()), spot=spots)
    if option.knocks_out:
        plain = varied(plain, spot=np.where(is_hit, option.barrier, plain.spot))
    ignoring = price(varied(option, expiry=left), plain).value
    if not option.knocks_out:
        knocked_in = price(varied(option.vanilla, expiry=left), plain).value
        ignoring = np.where(is_hit, knocked_in, ignoring)

    values, early = ignoring.copy(), np.arange(len(times)) <= before
    held: list[tuple[Option, Array]] = [
        (option, early & ~is_hit),
        (option.vanilla, early & is_hit & (not option.knocks_out)),
    ]
    for contract, when in held:
        if when.any():
            solution = solve(contract, model)
            values[when] = [solution.at(spots[i], times[i]) for i in np.flatnonzero(when)]
    first_touch = int(np.argmax(is_hit)) if is_hit.any() else None
    return Journey(times, spots, before, np.maximum(values, 0.0), ignoring, first_touch)


def chance_drop_touches(option: Barrier, model: BlackScholes) -> float:
    """The risk-neutral chance that the model's one dividend is what first breaches the barrier."""
    terms.require_honoured(option, "The chance that a dividend touches")
    (dividend,) = model.dividends
    if option.is_up:
        return 0.0
    survival = Touch(
        kind="no-touch", direction="down", barrier=option.barrier, expiry=dividend.time
    )
    lost = price(survival, replace(model, dividends=())).value - price(survival, model).value
    return float(np.clip(lost / model.discount(dividend.time), 0.0, 1.0))


def in_instalments(model: BlackScholes, expiry: float, fraction: float, count: int) -> BlackScholes:
    """`count` equal dividends, each in the middle of its period, that take `fraction` in all."""
    each = -math.expm1(math.log1p(-fraction) / count)
    dates = expiry * (np.arange(count) + 0.5) / count
    return replace(model, dividends=tuple(Dividend(time=time, fraction=each) for time in dates))


def price_before(dividend: Dividend, after: float) -> float:
    """The price from which the dividend drops the share to `after`."""
    return Date(time=dividend.time, dividends=(dividend,)).price_before(after)


def equal_yield(expiry: float, fraction: float) -> float:
    """The yield that takes `fraction` of the price by `expiry`."""
    return -math.log1p(-fraction) / expiry


def as_yield(model: BlackScholes, expiry: float, fraction: float) -> BlackScholes:
    """The model with that much extra yield in place of its dividends."""
    extra = equal_yield(expiry, fraction)
    return replace(model, dividends=(), dividend_yield=model.dividend_yield + extra)


def forward_curve(model: BlackScholes, expiry: float, points: int = 60) -> tuple[Array, Array]:
    """Times and forwards up to `expiry`, with two points on each dividend date."""
    stops = [(time, None) for time in np.linspace(0, expiry, points)]
    due = [(dividend.time, dividend) for dividend in model.dividends_until(expiry)]
    times, forwards = [0.0], [model.spot]
    for time, dividend in sorted([*stops[1:], *due], key=lambda stop: stop[0]):
        forwards.append(forwards[-1] * math.exp(model.carry * (time - times[-1])))
        times.append(time)
        if dividend:
            forwards.append(dividend.price_after(forwards[-1]))
            times.append(time)
    return np.array(times), np.array(forwards)
