"""Settings of the method."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Formula:
    """Closed forms, series and single integrals. It has no settings.

    For a barrier with `fixings` it is the shifted-barrier approximation, used only if named.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> round(price(option, BlackScholes(spot=100, vol=0.2, rate=0.05), Formula()), 4)
    1.1761
    """
