"""From a link to its scene, with no server: what the page, a drag, a notebook and a test share."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from importlib.util import module_from_spec, spec_from_file_location

from barrier_lab.kit import (
    Beside,
    CannotShow,
    Charts,
    Choice,
    Inputs,
    Lesson,
    Number,
    Offer,
    Prediction,
    Scene,
    View,
    links,
    shared,
    words,
)
from barrier_lab.kit.charts.table import as_csv
from barrier_lab.kit.inputs import Control, Upload
from barrier_lab.kit.links import Texts
from barrier_lab.kit.routes import ROUTES
from barrier_lab.kit.tidy import Tidied, tidy
from barrier_lab.priced import Priced
from barrier_lab.questions import ChoiceKey, Question
from pricing import InputError, UnsupportedError

LESSONS = tuple(path for path, route in ROUTES.items() if route.script.is_file())


@cache
def lesson_at(path: str) -> Lesson:
    if path not in LESSONS:
        known = ", ".join(filter(None, LESSONS))
        raise InputError(f"There is no lesson at {path!r}. The lessons are {known}.")
    # By file, since `pages` is too common a name to import, and moves when installed.
    script = ROUTES[path].script
    spec = spec_from_file_location(f"barrier_lab_pages_{script.stem}", script)
    assert spec and spec.loader
    page = sys.modules[spec.name] = module_from_spec(spec)
    spec.loader.exec_module(page)
    found: Lesson = page.LESSON
    return found


@dataclass(frozen=True)
class Opened:
    """One view of a lesson at one link."""

    path: str
    lesson: Lesson
    view: View
    inputs: Inputs
    scene: Scene
    is_refused: bool  # the scene only says why there is nothing to draw
    texts: Texts

    @property
    def heading(self) -> tuple[str, str]:
        return self.scene.heading or (self.lesson.title, self.lesson.why)

    @property
    def python(self) -> str | None:
        if self.scene.python or self.is_refused or not self.lesson.python:
            return self.scene.python
        return self.lesson.python(self.inputs)

    def as_csv(self) -> str:
        """The numbers behind its charts, with the contract and a link that opens them again."""
        charts = [(chart, row.scrubber) for row in self.scene.all(Charts) for chart in row.charts]
        contract = self.lesson.contract(self.inputs).replace("**", "").replace(" · ", ", ")
        return as_csv(charts, contract, links.join(self.path, self.tidied().texts))

    def tidied(self, also_kept: Iterable[str] = (), also: Iterable[Control] = ()) -> Tidied:
        """The link as it should stand, and what the reader should be told about it."""
        others: tuple[Control, ...] = (*shared.CONTRACT, *self.lesson.every_control.values(), *also)
        scrubbers = (row.scrubber.name for row in self.scene.all(Charts) if row.scrubber)
        return tidy(self.texts, self.inputs, others, (*also_kept, *scrubbers))


def open_view(path: str, texts: Texts, upload: Upload | None = None) -> Opened:
    lesson = lesson_at(path)
    view, inputs = lesson.read(texts, upload)
    notice, is_refused = None, True
    try:
        notice = lesson.notice(inputs) if lesson.notice else None
        if lesson.guard:
            lesson.guard(inputs)
        scene, is_refused = view.draw(inputs), False
    except CannotShow as refusal:
        scene = refusal.scene
    except (InputError, UnsupportedError):
        scene = Scene(_beyond_the_library(view, inputs))
    # Under the chart, which would otherwise jump as a handle is let go past the barrier.
    above = 1 if scene.parts and isinstance(scene.parts[0], Charts | Beside) else 0
    parts = (*scene.parts[:above], notice, *scene.parts[above:])
    scene = Scene(*parts, python=scene.python, heading=scene.heading or view.heading)
    return Opened(path, lesson, view, inputs, scene, is_refused, texts)


def _beyond_the_library(view: View, inputs: Inputs) -> Offer:
    """The library's own message speaks of fields, units and grids that the reader never set."""
    changed = [
        _as_set(each.control, inputs)
        for each in inputs.settings()
        if each.is_used
        and each.text
        and each.control.place != "link"
        and each.control.name != "view"
    ]
    why = "This view cannot be priced."
    if changed:
        why = f"This view cannot be priced with {words.listed(changed)}. Try less extreme values."
    return Offer(why, "Use the lesson's example", {"view": view.name})


def _as_set(control: Control, inputs: Inputs) -> str:
    if isinstance(control, Number):
        return f"*{control.label}* at {words.level(inputs[control])}"
    if isinstance(control, Choice):
        return f"*{control.label}* set to {control.options[inputs[control]]}"
    return f"*{control.label}* changed"


def open_link(link: str) -> Opened:
    return open_view(*links.split(link))


def priced_at(path: str, texts: Texts) -> Priced | None:
    """The contract and model that a link's view shows, found without drawing it."""
    lesson = lesson_at(path)
    try:
        return lesson.priced(lesson.read(texts)[1]) if lesson.priced else None
    except (CannotShow, InputError, UnsupportedError):
        return None


def question_of(lesson: Lesson, prediction: Prediction) -> Question[ChoiceKey]:
    right, why = prediction.answer(lesson.read(links.as_texts(prediction.inputs))[1])
    if right not in prediction.guesses:
        raise LookupError(f"{right!r} is not one of the guesses for: {prediction.question}")
    return Question(prediction.question, ChoiceKey(tuple(prediction.guesses), right), why)
