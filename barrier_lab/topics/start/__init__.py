"""Barrier options in ten minutes. Its contract is fixed, whatever inputs the reader carries."""

from barrier_lab.kit import words
from barrier_lab.topics.common.example import MODEL, example

OUT = example("up-and-out", "call")
CALL = OUT.vanilla
STRIKE, BARRIER = words.level(OUT.strike), words.level(OUT.barrier)

__all__ = ["BARRIER", "CALL", "MODEL", "OUT", "STRIKE"]
