"""The "Derive it" questions: the reader supplies each line, and it is checked by its values."""

from barrier_lab.practice.derivations import black_scholes, continuity, reflection
from barrier_lab.practice.derivations.step import PAGE, Derivation, Step

DERIVATIONS = {
    each.name: each
    for each in (reflection.DERIVATION, black_scholes.DERIVATION, continuity.DERIVATION)
}

__all__ = ["DERIVATIONS", "PAGE", "Derivation", "Step"]
