"""Several positions on one share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from pricing import fields
from pricing.contracts import AnyContract, Bond, Contract, WorstOf
from pricing.errors import InputError
from pricing.numeric import Numbers, record

MAX_POSITIONS = 1_000


@record
class Book:
    """Options on one share, and the share itself. `price` and `greeks` add them up.

    Each option takes its own most accurate method, unless one is named. If any is simulated, the
    standard error is the sum of the positions' errors, which is an upper bound.

    positions: up to 1,000 (quantity, contract) pairs. A negative quantity is sold.
    shares: how many shares are held.

    >>> call = Vanilla(right="call", strike=100, expiry=1)
    >>> out = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> book = Book(positions=[(10, call), (-10, out)], shares=-6)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> round(price(book, model), 2), round(greeks(book, model).delta, 2)
    (-507.25, 0.61)
    """

    positions: Sequence[tuple[Numbers, AnyContract]]
    shares: Numbers = 0.0

    def __post_init__(self) -> None:
        if not isinstance(self.positions, Iterable):
            raise InputError(
                "positions must be a list of (quantity, contract) pairs, not "
                f"{fields.shown(self.positions)}."
            )
        pairs = tuple(self.positions)
        if len(pairs) > MAX_POSITIONS:
            raise InputError(f"positions may hold {MAX_POSITIONS:,} pairs, not {len(pairs):,}.")
        checked = tuple(_checked(f"positions[{i}]", pair) for i, pair in enumerate(pairs))
        object.__setattr__(self, "positions", checked)
        fields.number(self, "shares")


def _checked(name: str, pair: object) -> tuple[Numbers, AnyContract]:
    match pair:
        case (quantity, contract) if isinstance(contract, Contract):
            if isinstance(contract, Bond | WorstOf):
                kind = type(contract).__name__
                raise InputError(f"{name} must be an option on one share, not a {kind}.")
            return fields.checked_number(f"The quantity of {name}", quantity), contract
    raise InputError(f"{name} must be a (quantity, contract) pair, not {fields.shown(pair)}.")
