"""Settings of the method."""

from dataclasses import dataclass

MAX_FIXINGS = 25_000  # the work grows like fixings^1.5


@dataclass(frozen=True, kw_only=True)
class Quadrature:
    """The exact price under discrete fixings, by integrating from each fixing to the one before.

    The grid follows from the contract, so there is nothing to set.
    """
