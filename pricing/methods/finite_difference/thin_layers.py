"""Breaks in the value that are met before they have spread far.

A date leaves jumps and kinks. The date before it, or today, cuts, moves or reads what they have
become, and needs nodes across them to do so.
"""

from collections.abc import Iterable, Sequence

from pricing.methods.claim import Claim, Date

SOON = 1 / 4  # of the expiry: a date this near today leaves a thin layer
_CLOSE = 1 / 50  # of the expiry: so does one this near another
_MOST_FOLLOWED = 12
_SUDDEN = 4  # how much shorter than the next a period must be for exercise to leave a sharp kink


def thin_layers(
    claim: Claim, dates: Sequence[Date], kinks: Sequence[Sequence[float]]
) -> dict[float, float]:
    """Each level at which there is one, and the least time that it has had to spread.

    `kinks` has those that exercise leaves on each date, or is empty if there are none.
    """
    times = [0.0, *(date.time for date in dates), claim.expiry]
    ages: dict[float, float] = {}
    births: dict[float, float] = {}  # the time at which each level last had a break, oldest first

    def meet(breaks: Iterable[tuple[float, float]], time: float) -> None:
        for level, birth in breaks:
            ages[level] = min(birth - time, ages.get(level, claim.expiry))

    for number, date in reversed(list(enumerate(dates))):
        births = _young(births, date.time + claim.expiry * _CLOSE)
        if date.dividends or date.is_exercise:
            meet(births.items(), date.time)
            births = {date.price_before(level): birth for level, birth in births.items()}
            meet(births.items(), date.time)
        elif births:  # it acts only at the barriers
            meet(((wall.level, min(births.values())) for wall in claim.walls), date.time)
        before, now, after = times[number : number + 3]
        is_sharp = date.dividends or not number or _SUDDEN * (now - before) < after - now
        left = kinks[number] if kinks and is_sharp else ()
        new = dict.fromkeys([*_breaks(claim, date), *left], date.time)
        older = [item for item in births.items() if item[0] not in new]
        births = dict(older[-_MOST_FOLLOWED:]) | new
    meet(_young(births, claim.expiry * SOON).items(), 0.0)
    return ages


def _young(births: dict[float, float], latest: float) -> dict[float, float]:
    return {level: birth for level, birth in births.items() if birth <= latest}


def _breaks(claim: Claim, date: Date) -> list[float]:
    """The spots, just before the date, at which the barriers or the payoff break the value."""
    walls, is_last = [wall.level for wall in claim.walls], date.time == claim.expiry
    is_eventful = is_last or date.dividends or date.is_exercise or claim.window
    cut = walls if date.is_watched and is_eventful else []
    strikes = [claim.leg.strike] if is_last and claim.leg and claim.leg.strike else []
    return [*cut, *map(date.price_before, [*(walls if date.is_fixing else cut), *strikes])]
