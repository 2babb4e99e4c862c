"""The contract and model that a view shows, or that a question is about."""

from pricing import Contract, Model
from pricing.notes import LongCombo, Note
from pricing.smile import FxSmile

Priced = tuple[Contract | Note | LongCombo, Model | FxSmile]
