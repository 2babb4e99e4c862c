"""The contract and model that a view shows, or that a question is about."""

from pricing import Book, Contract, Model
from pricing.notes import LongCombo, Note, Turbo
from pricing.smile import FxSmile

Priced = tuple[Contract | Book | Note | LongCombo | Turbo, Model | FxSmile]
