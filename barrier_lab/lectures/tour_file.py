"""Reads a tour file. Format 2 only adds fields to format 1, so one reader serves both."""

import re
from collections.abc import Callable
from pathlib import Path

from barrier_lab.kit import data_file, shared
from barrier_lab.kit.data_file import Entry, Fault, Place
from barrier_lab.kit.links import SETTING_NAMES
from barrier_lab.kit.pasted_link import page_and_inputs
from barrier_lab.lectures import banked, slides, step_link
from barrier_lab.lectures.curves import read_curve, sketch_fields
from barrier_lab.lectures.quizzes import Writer, read_choice, read_number, read_poll
from barrier_lab.lectures.tour import Quiz, Step, Text, Tour
from barrier_lab.practice.bank.figures import Figures, read_inputs
from barrier_lab.practice.bank.setup import Setup

FORMAT = 2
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
    figures = _read_figures(fields, inputs)
    # With no figures, as in format 1, braces are only braces.
    write: Writer = figures.template if "figures" in fields else Entry.text
    checks = (
        [figures.check(each) for each in fields["checks"].items()] if "checks" in fields else []
    )
    quiz = _read_quiz(fields, figures, write)

    def solve() -> Quiz | None:
        for check in checks:
            figures.value_of(check)
        return quiz() if quiz else None

    def text(name: str) -> Text:
        return write(fields[name]) if name in fields else ""

    return Step(
        fields["title"].text(),
        path,
        inputs,
        question=text("question"),
        notes=text("notes"),
        answer=text("answer"),
        solve=solve if quiz or checks else None,
        terms=text("terms"),
        slide=slides.read_slide(fields, figures),
        warnings=lambda: _warnings(fields, path, inputs),
    )


def _warnings(fields: dict[str, Entry], path: str, inputs: dict[str, str]) -> list[str]:
    """None is a fault, since files that hold these have always run."""
    found = [fields["link"].fault(slip) for slip in step_link.warnings_about(path, inputs)]
    key = sketch_fields(fields["sketch"])["curve"] if "sketch" in fields else fields.get("number")
    is_bare = key and "inputs" not in fields and _BARE_MEASURE.fullmatch(key.text())
    if key and is_bare and not step_link.is_plain(path, inputs):
        problem = (
            f"{key.text()} is that of the plain barrier option under Black-Scholes, which may not "
            "be what this view shows. Name the contract under inputs, or type the number."
        )
        found.append(key.fault(problem))
    return list(map(str, found))


def _read_figures(fields: dict[str, Entry], inputs: dict[str, str]) -> Figures:
    """They start from the link's contract and market, so that page and answer agree."""
    linked = {}
    for param in (each for each in shared.CONTRACT if each.name in inputs):
        try:
            linked[param.name] = param.parse(inputs[param.name])
        except ValueError:
            raise fields["link"].fault(f"{param.name} must be {param.allowed}.") from None
    given = read_inputs(fields["inputs"].pairs()) if "inputs" in fields else {}
    figures = Figures(Setup(linked | given))
    for name, definition in fields["figures"].pairs().items() if "figures" in fields else ():
        figures.define(name, definition)
    return figures


def _read_quiz(
    fields: dict[str, Entry], figures: Figures, write: Writer
) -> Callable[[], Quiz] | None:
    ways = [way for way in _WAYS_TO_ASK if way in fields]
    if len(ways) > 1:
        raise fields[ways[1]].fault(f"a step asks one way, so keep {ways[0]} or {ways[1]}.")
    for way, more in _WAYS_TO_ASK.items():
        if way not in fields and (stray := [name for name in more if name in fields]):
            raise fields[stray[0]].fault(f"{stray[0]} goes with {way}, which this step lacks.")
    if "right" in fields:
        return read_choice(fields, write)
    if "poll" in fields:
        return read_poll(fields["poll"], write)
    if "number" in fields:
        return read_number(fields, figures)
    return read_curve(fields["sketch"], figures) if "sketch" in fields else None
