"""Contracts: what is paid."""

from pricing.contracts.barrier import Barrier
from pricing.contracts.bond import Bond
from pricing.contracts.compound import Compound
from pricing.contracts.digital import Digital
from pricing.contracts.double_barrier import DoubleBarrier
from pricing.contracts.double_touch import DoubleTouch
from pricing.contracts.lookback import Lookback
from pricing.contracts.touch import Touch
from pricing.contracts.vanilla import Vanilla
from pricing.contracts.worst_of import WorstOf
from pricing.numeric import Numbers

Contract = (
    Vanilla
    | Barrier
    | Touch
    | Digital
    | DoubleBarrier
    | DoubleTouch
    | Lookback
    | Compound
    | Bond
    | WorstOf
)

# The same, with arrays allowed in their fields.
AnyContract = (
    Vanilla[Numbers]
    | Barrier[Numbers]
    | Touch[Numbers]
    | Digital[Numbers]
    | DoubleBarrier[Numbers]
    | DoubleTouch[Numbers]
    | Lookback[Numbers]
    | Compound[Numbers]
    | Bond[Numbers]
    | WorstOf
)

__all__ = [
    "AnyContract",
    "Barrier",
    "Bond",
    "Compound",
    "Contract",
    "Digital",
    "DoubleBarrier",
    "DoubleTouch",
    "Lookback",
    "Touch",
    "Vanilla",
    "WorstOf",
]
