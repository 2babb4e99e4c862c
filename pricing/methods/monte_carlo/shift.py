"""A small change to the market, to be simulated on the same random numbers as the market itself."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Shift:
    """Amounts added to the `vol` and the `rate`, and `time` added before the contract's first date.

    The added time holds no jumps, so that every path keeps the jumps it had. With `jump`, each
    path starts with one more. `doubt` widens the bridge by as much as it may be out.
    """

    vol: float = 0.0
    rate: float = 0.0
    time: float = 0.0
    jump: bool = False
    doubt: bool = False


UNSHIFTED = Shift()
