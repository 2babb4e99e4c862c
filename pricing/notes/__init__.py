"""Structured notes at issue or in mid-life, each as a sum of simpler legs.

The examples assume `from pricing import *` and `from pricing.notes import *`. `FACE` is the face
value of every note, 100.

>>> model = BlackScholes(spot=100, vol=0.20, rate=0.05)
>>> note = ReverseConvertible(expiry=1.0, barrier=0.7, coupon=0.06)
>>> [leg.name for leg in note.legs(model)]
['Zero-coupon bond', 'Coupons', 'Down-and-in put']
>>> round(note.fair(model).value(model), 9)
100.0
"""

from pricing.namespace import public_names
from pricing.notes.autocallable import MAX_OBSERVATIONS as MAX_OBSERVATIONS
from pricing.notes.autocallable import Autocallable
from pricing.notes.autocallable import Profile as Profile
from pricing.notes.bonus_certificate import BonusCertificate
from pricing.notes.coupon_terms import KNOCK_INS as KNOCK_INS
from pricing.notes.legs import FACE, Leg, Risk
from pricing.notes.legs import total_risk as total_risk
from pricing.notes.long_combo import CALL_KINDS as CALL_KINDS
from pricing.notes.long_combo import PUT_KINDS as PUT_KINDS
from pricing.notes.long_combo import LongCombo
from pricing.notes.note import MAX_LEVEL as MAX_LEVEL
from pricing.notes.note import Note
from pricing.notes.reverse_convertible import ReverseConvertible
from pricing.notes.shark_fin import SharkFin
from pricing.notes.simulated import SimulatedNote as SimulatedNote
from pricing.notes.turbo import Turbo

__all__ = [
    "FACE",
    "Autocallable",
    "BonusCertificate",
    "Leg",
    "LongCombo",
    "Note",
    "ReverseConvertible",
    "Risk",
    "SharkFin",
    "Turbo",
]

__dir__ = public_names(globals())
