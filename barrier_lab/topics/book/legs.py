"""The legs of a book: their types, the contracts that they stand for, and their text in a link."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from barrier_lab.kit import Number, links, shared
from barrier_lab.kit.rows import BETWEEN_CELLS, BETWEEN_ROWS, NO_ROWS
from pricing import AnyContract, Barrier, Digital, DoubleBarrier, DoubleTouch, Touch, Vanilla

MOST_LEGS = 60
_RIGHTS = ("call", "put")


class LegType(NamedTuple):
    label: str
    contract: Any  # its class; None for shares
    words: dict[str, str]
    levels: tuple[str, ...] = ()  # which of strike, barrier and upper it has
    is_up: bool = False  # of `barrier`, which is a double barrier's lower one


SHARES = "shares"
TYPES = {
    SHARES: LegType("Shares", None, {}),
    **{r: LegType(r.capitalize(), Vanilla, {"right": r}, ("strike",)) for r in _RIGHTS},
    **{
        f"{kind}-{r}": LegType(
            f"{label} {r}", Barrier, {"kind": kind, "right": r}, ("strike", "barrier"), "up" in kind
        )
        for kind, label in shared.KIND.options.items()
        for r in _RIGHTS
    },
    **{
        f"digital-{r}": LegType(f"Digital {r}", Digital, {"right": r}, ("strike",)) for r in _RIGHTS
    },
    **{
        f"{kind}-{way}": LegType(
            f"{kind.capitalize()}, {way}",
            Touch,
            {"kind": kind, "direction": way},
            ("barrier",),
            way == "up",
        )
        for kind in ("one-touch", "no-touch")
        for way in ("up", "down")
    },
    **{
        f"double-{kind}-{r}": LegType(
            f"Double {kind} {r}",
            DoubleBarrier,
            {"kind": kind, "right": r},
            ("strike", "barrier", "upper"),
        )
        for kind in ("knock-out", "knock-in")
        for r in _RIGHTS
    },
    **{
        f"double-{kind}": LegType(
            f"Double {kind}", DoubleTouch, {"kind": kind}, ("barrier", "upper")
        )
        for kind in ("one-touch", "no-touch")
    },
}


def _number(name: str, label: str, low: float, high: float, step: float) -> Number[float]:
    return Number(name, label, 0.0, low=low, high=high, step=step)


_LEVEL = (shared.LOWEST_PRICE, shared.HIGHEST_PRICE, 0.5)
NUMBERS = {
    each.name: each
    for each in (
        _number("quantity", "Quantity", -1e12, 1e12, 1.0),
        _number("expiry", "Expiry (years)", 0.0001, 50, 0.05),
        _number("strike", "Strike", *_LEVEL),
        _number("barrier", "Barrier", *_LEVEL),
        _number("upper", "Upper barrier", *_LEVEL),
        _number("paid", "Price paid", 0, 1e12, 0.1),
    )
}


class Level(NamedTuple):
    """One of a leg's barriers."""

    field: str
    level: float
    is_up: bool


class Leg(NamedTuple):
    """Its fields are in a link's order. One that its type lacks is kept, for a change of type."""

    type: str
    quantity: float
    expiry: float | None = None
    strike: float | None = None
    barrier: float | None = None
    upper: float | None = None
    paid: float | None = None  # for one unit; None is today's price
    touched: bool = False

    @property
    def terms(self) -> tuple[str, ...]:
        return () if self.type == SHARES else ("expiry", *TYPES[self.type].levels)

    @property
    def barriers(self) -> list[Level]:
        return [
            Level(name, getattr(self, name), name == "upper" or TYPES[self.type].is_up)
            for name in self.terms
            if name in ("barrier", "upper")
        ]

    def is_touched(self, spot: float) -> bool:
        """Marked so, or with today's spot on or past a barrier."""
        return any(
            self.touched or (spot >= level if is_up else spot <= level)
            for _, level, is_up in self.barriers
        )

    def contracts(self, spot: float, left: Any) -> list[AnyContract]:
        """What one unit is with `left` years to go, given the touches up to today's `spot`."""
        found = TYPES[self.type]
        if found.contract is None:
            return []
        if not self.is_touched(spot):
            levels = {name: getattr(self, name) for name in found.levels}
            if "upper" in levels:
                levels["lower"] = levels.pop("barrier")
            return [found.contract(**found.words, **levels, expiry=left)]
        if found.words["kind"].endswith("-in"):
            return [Vanilla(right=found.words["right"], strike=self.strike or 0, expiry=left)]
        if found.words["kind"] == "one-touch":  # it is sure to pay, as these two are together
            return [Digital(right=right, strike=spot, expiry=left) for right in _RIGHTS]
        return []

    @property
    def text(self) -> str:
        values = (*self[:-1], self.touched or None)
        cells = ("" if value is None else links.as_text(value) for value in values)
        return BETWEEN_CELLS.join(cells).rstrip(BETWEEN_CELLS)


Legs = tuple[Leg, ...]
COLUMN = {name: place for place, name in enumerate(Leg._fields)}


def checked(leg: Leg) -> Leg:
    """Raises ValueError with what is wrong, as words that follow "Leg 3"."""
    for name, number in NUMBERS.items():
        value, label = getattr(leg, name), number.label.lower()
        if value is None and name in ("quantity", *leg.terms):
            raise ValueError(f"has no {label}")
        if value is not None and not number.low <= value <= number.high:
            raise ValueError(f"has {value:g} as its {label}, which must be {number.allowed}")
    if "upper" in leg.terms and (leg.barrier or 0) >= (leg.upper or 0):
        raise ValueError("has a lower barrier that is not below its upper barrier")
    return leg


@lru_cache(maxsize=512)
def leg_from(text: str) -> Leg:
    kind, *cells = text.split(BETWEEN_CELLS)
    if kind not in TYPES:
        raise ValueError("has a type that is not known")
    *numbers, touched = cells + [""] * (len(COLUMN) - 1 - len(cells))
    if len(numbers) > len(NUMBERS) or touched not in ("", "0", "1"):
        raise ValueError("must end with its price paid, and then 1 or 0 for a touch")
    try:
        values: list[Any] = [float(cell) if cell else None for cell in numbers]
    except ValueError:
        raise ValueError("has text in place of a number") from None
    return checked(Leg._make([kind, *values, touched == "1"]))


def text_of(legs: Iterable[Leg]) -> str:
    return BETWEEN_ROWS.join(leg.text for leg in legs) or NO_ROWS


def legs_from(text: str) -> Legs:
    return () if text == NO_ROWS else tuple(map(leg_from, text.split(BETWEEN_ROWS)))
