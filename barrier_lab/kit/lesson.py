"""What a file in pages/ declares: a title, controls, views and predictions."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from barrier_lab.kit.drawing import DRAWING
from barrier_lab.kit.inputs import Control, Inputs, Upload
from barrier_lab.kit.links import Texts, Values, as_texts
from barrier_lab.kit.params import Choice
from barrier_lab.kit.scene import Part, Scene
from barrier_lab.kit.sketch import MARKED, SKETCHING, Sketch
from barrier_lab.kit.terms import contract_line

if TYPE_CHECKING:
    from barrier_lab.priced import Priced

VIEW = Choice("view", "View", "", options={}, style="tabs")  # a lesson fills in its own views


@dataclass(frozen=True)
class View:
    name: str  # in the link
    label: str  # on its tab: the textbook's name
    draw: Callable[[Inputs], Scene]
    _: KW_ONLY
    intro: str = ""  # fixed text above the scene
    heading: tuple[str, str] | None = None  # its idea, and why; the first view uses the lesson's
    shows: Sequence[Control] | None = None  # in place of the lesson's
    group: str = ""  # neighbours in one group share a tab, which opens a second row of tabs
    is_advanced: bool = False  # not needed to finish the lesson
    index_name: str = ""  # if the label cannot stand alone
    maths: str = ""  # in place of the lesson's
    controls: Sequence[Control] = ()  # beside the lesson's; one of the same name replaces it
    without: Sequence[Control] = ()  # those of the lesson's that do not affect this view
    has_example: bool = True  # to go back to; not if its inputs are the reader's work


class Answer(NamedTuple):
    guess: str  # the right one
    why: str


@dataclass(frozen=True)
class Prediction:
    """A prediction about this page at `inputs`, with every other input at its default."""

    question: str
    guesses: Sequence[str]
    inputs: Values
    answer: Callable[[Inputs], Answer]
    title: str = ""  # on its button, so it must not give the answer away
    is_blind: bool = False  # its inputs would tell, so the contract line and levels are veiled too


def prediction(
    question: str,
    *,
    guesses: Sequence[str],
    inputs: Values,
    title: str = "",
    is_blind: bool = False,
) -> Callable[[Callable[[Inputs], Answer]], Prediction]:
    """Makes a `Prediction` of the function that answers it."""
    return lambda answer: Prediction(question, guesses, inputs, answer, title, is_blind)


@dataclass(frozen=True, kw_only=True)
class Lesson:
    title: str  # the idea, as a sentence
    why: str
    controls: Sequence[Control]
    views: Sequence[View]
    shows: Sequence[Control] | None = None  # the panel's few inputs in view; the rest are folded
    predictions: Sequence[Prediction] = ()
    sketch: Sketch | None = None
    maths: str = ""
    python: Callable[[Inputs], str] | None = None  # for scenes that give none
    contract: Callable[[Inputs], str] = contract_line
    priced: Callable[[Inputs], "Priced | None"] | None = None  # the open view's contract and model
    notice: Callable[[Inputs], Part | None] | None = None  # in every view, by its chart
    guard: Callable[[Inputs], None] | None = None  # before every view; may raise `CannotShow`
    tabs: Choice = VIEW  # to give the tabs a `when` or an `also_set`

    @cached_property
    def _tabs(self) -> Choice:
        options = {view.name: view.label for view in self.views}
        tabs = replace(self.tabs, default=self.views[0].name, options=options)
        return tabs if len(options) > 1 else replace(tabs, place="link")

    @cached_property
    def every_control(self) -> dict[str, Control]:
        """By link name, whichever view uses it."""
        own = (control for view in reversed(self.views) for control in view.controls)
        return {control.name: control for control in (*own, *self.controls, self._tabs)}

    def shown_in(self, view: View) -> Sequence[Control] | None:
        """The panel's inputs that this view does not fold. None stands for all."""
        return self.shows if view.shows is None else view.shows

    def read(self, texts: Texts, upload: Upload | None = None) -> tuple[View, Inputs]:
        """The view that a link asks for, and its inputs."""
        if self.sketch and texts.get(SKETCHING.name) in SKETCHING.options:
            return self._read_sketch(self.sketch, texts)
        first = Inputs(texts, (self._tabs, *self.controls), upload)
        name = first[self._tabs]
        view = next(view for view in self.views if view.name == name)
        unused = {control.name for control in view.without}
        kept = (control for control in self.controls if control.name not in unused)
        return view, Inputs(texts, (self._tabs, *kept, *view.controls), upload)

    def _read_sketch(self, sketch: Sketch, texts: Texts) -> tuple[View, Inputs]:
        """Its question names the inputs, so the link cannot change them. Spot is its x axis."""
        own = (SKETCHING, DRAWING, MARKED)
        kept = {each.name: texts[each.name] for each in own if each.name in texts}
        fixed = (replace(each, place="link") for each in self.controls if each.name != "spot")
        inputs = Inputs(as_texts(sketch.inputs) | kept, (*fixed, *own))
        return View("sketch", "Sketch the curve", sketch.scene), inputs
