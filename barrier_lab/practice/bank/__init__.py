"""The questions and claims in assets/questions/. docs/practice.md describes the files."""

from barrier_lab.practice.bank.items import LEVELS, InterviewQuestion, Item, TrueOrFalse
from barrier_lab.practice.bank.loader import Bank, load

__all__ = ["LEVELS", "Bank", "InterviewQuestion", "Item", "TrueOrFalse", "load"]
