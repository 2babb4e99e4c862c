"""The questions and claims in assets/questions/. See docs/question-files.md."""

from barrier_lab.practice.bank.items import LEVELS, InterviewQuestion, Item, TrueOrFalse
from barrier_lab.practice.bank.loader import Bank, load

__all__ = ["LEVELS", "Bank", "InterviewQuestion", "Item", "TrueOrFalse", "load"]
