"""The order of the steps, their inputs, and how a guess is asked and marked."""

from barrier_lab.kit import VIEW, Case, Cases, Inputs, Number, Part, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.drawing import DRAWING
from barrier_lab.kit.scene import Charts
from barrier_lab.kit.story import Steps
from barrier_lab.questions import ChoiceKey, Question
from barrier_lab.topics.start import MODEL, OUT, STRIKE

STEPS = {
    "call": "Draw a share price",
    "barrier": "Add the barrier",
    "price": "Find the price",
    "knock-in": "The knock-in",
    "vol": "Higher volatility",
    "cliff": "The last week",
    "seller": "The seller's hedge",
    "check": "Three questions",
    "next": "Where to go",
}
DRAWN = 40  # of the paths


def _has_guessed(inputs: Inputs) -> bool:
    return inputs[GUESS] > 0 or not inputs.uses(GUESS)


def _slider(
    name: str, label: str, usual: float, low: float, high: float, step: float
) -> Number[float]:
    """Shown only once the step's guess is made."""
    return Number(
        name, label, usual, low=low, high=high, step=step, slider=(low, high), place="chart",
        when=_has_guessed,
    )  # fmt: skip


GUESS = Number("guess", "Your guess", 0, low=0, high=3, step=1, place="link")
QUESTION = Number("question", "Question", 1, low=1, high=3, step=1, place="link")
PATHS = _slider("paths", "Paths", 1, 1, 1_000, 1)
LEVEL = _slider("level", "Barrier", OUT.barrier, 101, 165, 0.5)
SWING = _slider("swing", "Volatility (%)", 100 * MODEL.vol, 10, 40, 0.5)
SHARE = _slider("share", "Share price", 116.0, 108, OUT.barrier, 0.1)
LEAP = _slider("leap", "It rises to", OUT.barrier, OUT.barrier, 125, 0.1)
_OWN = (GUESS, QUESTION, PATHS, LEVEL, SWING, SHARE, LEAP, DRAWING)


def asked(question: Question[ChoiceKey]) -> tuple[Reading, Cases]:
    numbered = enumerate(question.key.choices, start=1)
    cases = [Case(text, {GUESS.name: number}, keep=True) for number, text in numbered]
    return Reading(question.text), Cases(cases)


def _guessed(question: Question[ChoiceKey], inputs: Inputs) -> str:
    return question.key.choices[inputs[GUESS] - 1]


def is_right(question: Question[ChoiceKey], inputs: Inputs) -> bool:
    return question.key.is_right(_guessed(question, inputs))


def verdict(question: Question[ChoiceKey], inputs: Inputs) -> str:
    return "You were right." if is_right(question, inputs) else "Not what you guessed."


def noted(question: Question[ChoiceKey], inputs: Inputs) -> str:
    return f"You guessed: *{_guessed(question, inputs).lower()}*."


def _to(view: str, label: str) -> Case:
    return Case(label, {VIEW.name: view, **dict.fromkeys(each.name for each in _OWN)}, keep=True)


def onward(inputs: Inputs, *others: Case) -> Cases:
    """The way to the next step, once this one's point is made."""
    view = list(STEPS)[list(STEPS).index(inputs[VIEW]) + 1]
    return Cases([_to(view, f"Next: {STEPS[view].lower()}"), *others], style="main")


def step(
    inputs: Inputs,
    heading: tuple[str, str],
    chart: Chart,
    *parts: Part | None,
    python: str | None = None,
) -> Scene:
    links = [_to(view, label) for view, label in STEPS.items()]
    steps = Steps(links, list(STEPS).index(inputs[VIEW]))
    return Scene(steps, Charts(chart), *parts, heading=heading, python=python)


def contract(inputs: Inputs) -> str:
    """In words that a newcomer has met."""
    if inputs[VIEW] in ("cliff", "seller"):
        return f"A knock-out call with strike {STRIKE} and one week to expiry."
    few = (
        ""
        if inputs.uses(DRAWING) or inputs.uses(QUESTION)
        else f" At most {DRAWN} paths are drawn."
    )
    return (
        f"A call with strike {STRIKE} and one year to expiry. The share costs "
        f"{words.level(MODEL.spot)} today, and interest is {words.percent(MODEL.rate, 0)}.{few}"
    )
