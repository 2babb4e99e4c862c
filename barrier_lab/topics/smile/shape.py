"""The smile that the sliders set, or which of them to move if no market could have it."""

from collections.abc import Mapping
from functools import lru_cache

from barrier_lab.kit import CannotShow, Number, Offer, words
from pricing import SSVI, InputError

Shape = Mapping[Number[float], float]  # in per cent, by controls named as SSVI's fields are


def surface_of(vol: float, shape: Shape) -> SSVI:
    """Stops the view unless the smile is free of arbitrage.

    The library finds the fault at strikes and expiries that the reader never set, so the page
    names an input instead.
    """
    if surface := _surface(vol, shape):
        return surface
    lead = "**No model can produce these prices.**"
    fault = "some spread of vanillas would have a negative price, which is an arbitrage"
    # The input that is furthest from the example is the likeliest cause.
    for control in sorted(shape, key=lambda each: -abs(shape[each] - each.default) / each.high):
        if (value := _nearest_sound(vol, shape, control)) is not None:
            name, others = _name(control), (each for each in shape if each is not control)
            rest = (f"{_name(each)} {words.level(shape[each])}%" for each in others if shape[each])
            why = (
                f"{lead} With {words.listed([f'vol {words.level(100 * vol)}%', *rest])}, a {name} "
                f"of {words.level(shape[control])}% is too far from zero: {fault}."
            )
            button = f"Set the {name} to {words.level(value)}%"
            raise CannotShow(Offer(why, button, {control.name: value}, keep=True))
    given = words.listed(f"{_name(each)} {words.level(value)}%" for each, value in shape.items())
    why = f"{lead} With vol {words.level(100 * vol)}%, {given}, {fault}."
    usual = dict.fromkeys(["vol", *(each.name for each in shape)])
    raise CannotShow(Offer(why, "Reset the smile", usual, keep=True))


def _name(control: Number[float]) -> str:
    return control.name.replace("_", " ")


def _nearest_sound(vol: float, shape: Shape, control: Number[float]) -> float | None:
    """A value between the reader's and zero, at the edge of those that make a market."""

    def is_sound(steps: int) -> bool:
        return _surface(vol, {**shape, control: steps * control.step}) is not None

    good, bad = 0, round(shape[control] / control.step)
    if not is_sound(good):
        return None
    while abs(bad - good) > 1:
        middle = (good + bad) // 2
        good, bad = (middle, bad) if is_sound(middle) else (good, middle)
    return good * control.step


def _surface(vol: float, shape: Shape) -> SSVI | None:
    return _checked(vol, **{control.name: value / 100 for control, value in shape.items()})


@lru_cache(maxsize=64)  # each is searched for arbitrage
def _checked(vol: float, **shape: float) -> SSVI | None:
    try:
        return SSVI(level=vol, **shape)
    except InputError:
        return None
