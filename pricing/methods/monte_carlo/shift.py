"""Small changes to the market, to be simulated on the same random numbers as the market itself."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pricing.fields import Numeric


@dataclass(frozen=True, kw_only=True)
class Shift:
    """Amounts added to `spot`, `vol` and `rate`, and `time` added before the contract's first date.

    The added time holds no jumps, so that every path keeps the jumps it had. With `jump`, each
    path starts with one more.
    """

    spot: float = 0.0
    vol: float = 0.0
    rate: float = 0.0
    time: float = 0.0
    jump: bool = False


@dataclass(frozen=True, kw_only=True)
class Shifts:
    """Shifts with the same vol and time, which one walk takes together.

    The other fields may be columns, with a row for each shift. `start` is today's log return.
    """

    vol: float = 0.0
    time: float = 0.0
    start: Numeric = 0.0
    rate: Numeric = 0.0
    jump: Numeric = 0.0

    @classmethod
    def of(cls, shifts: Sequence[Shift], spot: float) -> "Shifts":
        moves, rates, jumps = np.array([(s.spot, s.rate, s.jump) for s in shifts]).T[..., None]
        return cls(
            vol=shifts[0].vol,
            time=shifts[0].time,
            start=np.log1p(moves / spot),
            rate=rates if rates.any() else 0.0,
            jump=jumps,
        )


UNSHIFTED = Shifts()
