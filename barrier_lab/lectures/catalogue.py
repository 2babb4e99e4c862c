"""Reads the tour files. A faulty file is reported by name and line, and the others still load."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, count
from pathlib import Path

from barrier_lab.kit import data_file, shared
from barrier_lab.kit.data_file import Entry, Fault, Place
from barrier_lab.kit.files import ASSETS, Listing, listing
from barrier_lab.kit.links import SETTING_NAMES
from barrier_lab.kit.pasted_link import page_and_inputs

FORMAT = 1
EXTRA_FOLDER = "BARRIER_LAB_TOURS"  # names a folder of a lecturer's own files


@dataclass(frozen=True)
class Step:
    title: str
    path: str
    inputs: dict[str, str]
    question: str
    notes: str


@dataclass(frozen=True)
class Tour:
    name: str  # the file's name, which is also its name in links
    title: str
    summary: str
    steps: tuple[Step, ...]

    def inputs_for(self, number: int) -> dict[str, object]:
        """The link parameters of a step, counted from 1."""
        return {**self.steps[number - 1].inputs, "tour": self.name, "step": number}


@dataclass(frozen=True)
class Catalogue:
    tours: dict[str, Tour]
    faults: list[str]


def load() -> Catalogue:
    """The app's tours and the lecturer's own. They are read again whenever a file changes."""
    return _read(listing(ASSETS / "tours", EXTRA_FOLDER))


@lru_cache(maxsize=2)
def _read(files: Listing) -> Catalogue:
    catalogue = Catalogue({}, list(files.faults))
    for path in files.paths:
        try:
            tour = read_tour(path)
        except Fault as fault:
            catalogue.faults.append(str(fault))
            continue
        name = _free_name(tour.name, catalogue.tours)
        if name != tour.name:
            catalogue.faults.append(
                f"{path.name}: the name {tour.name.lower()} is taken, so links call this tour "
                f"{name}. Rename the file to choose its name."
            )
        catalogue.tours[name] = replace(tour, name=name)
    return catalogue


def _free_name(wanted: str, used: Iterable[str]) -> str:
    """Links ignore letter case, and take `none` for no tour."""
    taken = {"none", *(name.lower() for name in used)}
    names = chain([wanted], (f"{wanted}-{number}" for number in count(2)))
    return next(name for name in names if name.lower() not in taken)


def read_tour(path: Path) -> Tour:
    sections = ("title", "summary", "steps")
    found = data_file.read(path, version=FORMAT, sections=sections)
    if missing := [name for name in ("title", "steps") if name not in found]:
        raise Fault(Place(path.name, 1), f"the file lacks {' and '.join(missing)}.")
    summary = found["summary"].text() if "summary" in found else ""
    steps = tuple(map(_read_step, found["steps"].items()))
    return Tour(path.stem.strip(), found["title"].text(), summary, steps)


def _read_step(entry: Entry) -> Step:
    fields = entry.fields(("title", "link", "question"), ("notes",))
    path, query = page_and_inputs(fields["link"])
    inputs = {name: value for name, value in query.items() if name not in SETTING_NAMES}
    for param in shared.CONTRACT:
        try:
            param.parse(inputs.get(param.name, str(param.default)))
        except ValueError:
            raise fields["link"].fault(f"{param.name} must be {param.allowed}.") from None
    notes = fields["notes"].text() if "notes" in fields else ""
    return Step(fields["title"].text(), path, inputs, fields["question"].text(), notes)
