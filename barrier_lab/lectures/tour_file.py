"""Reads a tour file. Each format only adds to the one before, so one reader serves all."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from barrier_lab.kit import data_file
from barrier_lab.kit.data_file import Entry, Fault, Place
from barrier_lab.kit.links import SETTING_NAMES
from barrier_lab.kit.pasted_link import page_and_inputs
from barrier_lab.lectures import banked, slides, step_link
from barrier_lab.lectures.tour import Step, Text, Tour
from barrier_lab.questions import ChoiceKey, Key, reader
from barrier_lab.questions.curves import read_sketch, sketch_fields
from barrier_lab.questions.figures.named import Figures
from barrier_lab.questions.reader import Writer

FORMAT = 3
MOST_CHOICES = 8
_WAYS_TO_ASK = {
    "right": ("choices", "wrong"),
    "poll": (),
    "number": ("within", "unit"),
    "sketch": (),
}
_ALWAYS = ("notes", "answer", "terms", "inputs", "figures", "checks", *slides.FIELDS)
_ASKING = tuple(name for way, more in _WAYS_TO_ASK.items() for name in (way, *more))
_BARE_MEASURE = re.compile(r"(price|delta|gamma|vega|theta|rho)\(\)")


def read_tour(path: Path) -> Tour:
    return tour_of(path.stem.strip(), data_file.root_of(path.name, path))


def tour_of(name: str, root: Entry) -> Tour:
    found = sections_of(root)
    summary = found["summary"].text() if "summary" in found else ""
    return Tour(name, found["title"].text(), summary, tuple(map(read_step, found["steps"].items())))


def sections_of(root: Entry) -> dict[str, Entry]:
    sections = ("title", "summary", "steps")
    found = data_file.sections_of(root, versions=range(1, FORMAT + 1), sections=sections)
    if missing := [name for name in ("title", "steps") if name not in found]:
        raise Fault(Place(root.file, 1), f"the file lacks {' and '.join(missing)}.")
    return found


def fields_of(step: Entry) -> dict[str, Entry]:
    if "bank" in map(str.lower, step.pairs()):
        return step.fields(["bank"], ("title", "notes"))
    return step.fields(("title", "link", "question"), (*_ALWAYS, *_ASKING))


def read_step(entry: Entry) -> Step:
    fields = fields_of(entry)
    if "bank" in fields:
        return banked.step_from(fields)
    path, query = page_and_inputs(fields["link"])
    inputs = {name: value for name, value in query.items() if name not in SETTING_NAMES}
    view = partial(step_link.priced_at, path, inputs)
    figures, checks = reader.read_figures(fields, fields["link"], inputs, view)
    # With no figures, as in format 1, braces are only braces.
    write: Writer = figures.template if "figures" in fields else Entry.text
    key = _read_key(fields, figures, write)

    def solve() -> Key | None:
        for check in checks:
            figures.value_of(check)
        return key() if key else None

    def text(name: str) -> Text:
        return write(fields[name]) if name in fields else ""

    return Step(
        fields["title"].text(),
        path,
        inputs,
        question=text("question"),
        notes=text("notes"),
        answer=text("answer"),
        solve=solve if key or checks else None,
        terms=text("terms"),
        slide=slides.read_slide(fields, figures),
        warnings=lambda: _warnings(fields, path, inputs, figures),
    )


def _warnings(
    fields: dict[str, Entry], path: str, inputs: dict[str, str], figures: Figures
) -> list[str]:
    """None is a fault, since files that hold these have always run."""
    found = [fields["link"].fault(slip) for slip in step_link.warnings_about(path, inputs)]
    key = sketch_fields(fields["sketch"])["curve"] if "sketch" in fields else fields.get("number")
    is_bare = key and "inputs" not in fields and _BARE_MEASURE.fullmatch(key.text())
    if key and is_bare and not step_link.is_plain(path, inputs, figures.setup):
        problem = (
            f"{key.text()} is that of the plain barrier option under Black-Scholes, which is not "
            f"what this view shows. Write {key.text()[:-1]}contract=view), or type the number."
        )
        found.append(key.fault(problem))
    return list(map(str, found))


def _read_key(
    fields: dict[str, Entry], figures: Figures, write: Writer
) -> Callable[[], Key] | None:
    ways = [way for way in _WAYS_TO_ASK if way in fields]
    if len(ways) > 1:
        raise fields[ways[1]].fault(f"a step asks one way, so keep {ways[0]} or {ways[1]}.")
    for way, more in _WAYS_TO_ASK.items():
        if way not in fields and (stray := [name for name in more if name in fields]):
            raise fields[stray[0]].fault(f"{stray[0]} goes with {way}, which this step lacks.")
    if "right" in fields or "poll" in fields:
        return _read_choice(fields, write)
    if "number" in fields:
        return reader.read_number(fields, figures, digits=3)  # it stands beside the page's figure
    return read_sketch(fields["sketch"], figures) if "sketch" in fields else None


def _read_choice(fields: dict[str, Entry], write: Writer) -> Callable[[], ChoiceKey]:
    """With the limits of a slide, which has a letter and a bar for each choice."""
    seed = fields["question"].text()
    if not 2 <= len(reader.choices_of(fields, seed)) <= MOST_CHOICES:
        raise reader.listing_of(fields).fault(f"a question needs from 2 to {MOST_CHOICES} choices.")
    choice = reader.read_choice(fields, write, seed)

    def solve() -> ChoiceKey:
        key = choice()
        if len(set(key.choices)) < len(key.choices):
            raise reader.listing_of(fields).fault("two of the choices come out the same.")
        return key

    return solve
