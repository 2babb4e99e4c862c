"""Reads every file of the bank. A faulty entry or file is set aside, and the rest still load."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

from barrier_lab.kit import data_file
from barrier_lab.kit.data_file import Entry, Fault
from barrier_lab.kit.files import ASSETS, Listing, listing
from barrier_lab.practice.bank.items import (
    InterviewQuestion,
    Item,
    TrueOrFalse,
    read_claim,
    read_question,
)

FORMATS = (1, 2)
EXTRA_FOLDER = "BARRIER_LAB_QUESTIONS"  # names a folder of a lecturer's own files
_SECTIONS = ("edition", "questions", "claims")  # a file may state an edition, which is not used

T = TypeVar("T", bound=Item)


@dataclass(frozen=True)
class Bank:
    questions: dict[str, InterviewQuestion] = field(default_factory=dict)
    claims: dict[str, TrueOrFalse] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)

    @property
    def items(self) -> list[Item]:
        return [*self.questions.values(), *self.claims.values()]


def load(folder: Path | None = None) -> Bank:
    """The app's bank, or that in `folder` alone. It is read again whenever a file changes."""
    return _read(listing(folder) if folder else listing(ASSETS / "questions", EXTRA_FOLDER))


@lru_cache(maxsize=2)
def _read(files: Listing) -> Bank:
    bank = Bank(faults=list(files.faults))
    for path in files.paths:
        try:
            root = data_file.root_of(path.name, path)
            found = data_file.sections_of(root, versions=FORMATS, sections=_SECTIONS)
            for entry in found["questions"].items() if "questions" in found else ():
                _add(entry, read_question, bank.questions, bank.faults)
            for entry in found["claims"].items() if "claims" in found else ():
                _add(entry, read_claim, bank.claims, bank.faults)
        except Fault as fault:
            bank.faults.append(str(fault))
    return bank


def _add(entry: Entry, read: Callable[[Entry], T], found: dict[str, T], faults: list[str]) -> None:
    try:
        item = read(entry)
        if item.id in found:
            first = found[item.id].place
            raise entry.fault(f"the id {item.id} is used in {first.file}, line {first.line}.")
        found[item.id] = item
    except Fault as fault:
        faults.append(str(fault))
