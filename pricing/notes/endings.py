"""How a note with a sold put ends: on each path, and on average."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pricing.fields import Array


class Payments(NamedTuple):
    """What each path pays on a face of 1. The first three are discounted to today."""

    face: Array
    annuity: Array  # the coupons, at a rate of 1 a year
    loss: Array  # the put's payoff if it has knocked in, and nothing after a call
    called: Array  # date × path: whether the call comes then
    coupons: Array  # date × path: how many periods' coupons are paid then


@dataclass(frozen=True)
class Endings:
    called: Array  # the chance of a call on each date
    loss_chance: float  # never called, knocked in, and ending under the put's strike
    mean_loss: float  # the share of the face lost on those paths, averaged over all paths
    coupons: Array  # how many periods' coupons are paid on each date, on average

    def __post_init__(self) -> None:
        self.called.flags.writeable = self.coupons.flags.writeable = False  # results are cached

    def after(self, past: int) -> "Endings":
        """With zeros in front, for this many dates that are past."""
        called, coupons = (np.pad(row, (past, 0)) for row in (self.called, self.coupons))
        return replace(self, called=called, coupons=coupons)

    @property
    def never_called(self) -> float:
        return max(1.0 - float(self.called.sum()), 0.0)

    @property
    def face_only_chance(self) -> float:
        """Of reaching expiry with no call and no loss."""
        return max(self.never_called - self.loss_chance, 0.0)
