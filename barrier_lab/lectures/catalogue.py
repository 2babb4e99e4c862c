"""Finds the tour files. A faulty file is reported by name and line, and the others still load."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, count

from barrier_lab.kit.data_file import Fault
from barrier_lab.kit.files import ASSETS, Listing, listing
from barrier_lab.lectures.tour import Tour
from barrier_lab.lectures.tour_file import read_tour
from barrier_lab.practice.bank import loader

EXTRA_FOLDER = "BARRIER_LAB_TOURS"  # names a folder of a lecturer's own files


@dataclass(frozen=True)
class Catalogue:
    tours: dict[str, Tour]
    faults: list[str]  # of files that did not load
    warnings: list[str]  # about those that did


def load() -> Catalogue:
    """The app's tours and the lecturer's own. They are read again whenever a file changes."""
    return _read(*file_listing())


def file_listing() -> tuple[Listing, Listing]:
    """Changes when a tour does, or a question that a tour may take from the bank."""
    questions = listing(ASSETS / "questions", loader.EXTRA_FOLDER)
    return listing(ASSETS / "tours", EXTRA_FOLDER), questions


@lru_cache(maxsize=2)
def _read(files: Listing, questions: Listing) -> Catalogue:
    catalogue = Catalogue({}, list(files.faults), [])
    for path in files.paths:
        try:
            tour = read_tour(path)
        except Fault as fault:
            catalogue.faults.append(str(fault))
            continue
        name = _free_name(tour.name, catalogue.tours)
        if name != tour.name:
            catalogue.warnings.append(
                f"{path.name}: the name {tour.name.lower()} is taken, so links call this tour "
                f"{name}. Rename the file to choose its name."
            )
        if not path.is_relative_to(ASSETS):  # ours are tested, and checking loads their lessons
            catalogue.warnings.extend(tour.warnings())
        catalogue.tours[name] = replace(tour, name=name)
    return catalogue


def _free_name(wanted: str, used: Iterable[str]) -> str:
    """Links ignore letter case, and take `none` for no tour."""
    taken = {"none", *(name.lower() for name in used)}
    names = chain([wanted], (f"{wanted}-{number}" for number in count(2)))
    return next(name for name in names if name.lower() not in taken)
