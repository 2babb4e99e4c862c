"""Settings of the method."""

from dataclasses import dataclass

MAX_FIXINGS = 25_000  # the work grows like fixings^1.5


@dataclass(frozen=True, kw_only=True)
class Quadrature:
    """Numerical integration, for a barrier with fixings or an American vanilla.

    The grid follows from the contract, so there is nothing to set.

    >>> monthly = Barrier(
    ...     kind="up-and-out", right="call", strike=100, barrier=120, expiry=1, fixings=12
    ... )
    >>> round(price(monthly, BlackScholes(spot=100, vol=0.2, rate=0.05), Quadrature()), 4)
    1.8494
    """
