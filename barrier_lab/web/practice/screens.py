"""The practice pages."""

from dataclasses import replace

from barrier_lab.kit import VIEW
from barrier_lab.web import screen
from barrier_lab.web.practice import (
    claims,
    coding,
    common,
    derive,
    drill_set,
    mock_interview,
    mock_list,
    plan_page,
    questions,
    record,
)
from barrier_lab.web.screen import Screen

_VIEWS = {
    "plan": "Study plan",
    "questions": "Questions",
    "derive": "Derivations",
    "code": "Coding tasks",
    "mock": "Mock interview",
}
_HEADLINES = {
    "derive": (
        "Derive a formula, one line at a time",
        "Type each line yourself. It is checked, and then the reason for it is given.",
    ),
    "mock": (
        "Practise under a time limit",
        "As in a real interview, you see no marks or model answers until the end.",
    ),
}
_MOVED = {"progress": "progress"}


def _interview() -> None:
    tabs = replace(VIEW, default="questions", options=_VIEWS)
    view = common.clearing(tabs, "attempt", "day", "days")
    if view in _HEADLINES:
        screen.headline(*_HEADLINES[view])
    with common.frame() as progress:
        if view != "mock":
            mock_list.running(progress)
        if view == "derive":
            derive.work(progress)
        elif view == "plan":
            plan_page.show(common.bank_with_faults_shown(), progress)
        elif view == "code":
            coding.work(progress)
        else:
            draw = mock_interview.interview if view == "mock" else questions.practise
            draw(common.bank_with_faults_shown(), progress)


def _drills() -> None:
    _only_view("problems")
    with common.frame() as progress:
        mock_list.running(progress)
        drill_set.work(progress)


def _mistakes() -> None:
    _only_view("claims")
    with common.frame() as progress:
        mock_list.running(progress)
        claims.judge(common.bank_with_faults_shown(), progress)


def _progress() -> None:
    with common.frame() as progress:
        mock_list.running(progress)
        record.overview(common.bank_with_faults_shown(), progress)


def _only_view(name: str) -> None:
    """A link may name it, though there are no tabs."""
    screen.read(replace(VIEW, default=name, options={name: name}))


INTERVIEW = Screen(
    "Answer first, then see how to say it",
    "Say your answer aloud with its reasons, submit a short answer, and then compare it with the "
    "model answer. Every figure comes from the pricing engine.",
    _interview,
    (
        "days",
        "day",
        "level",
        "topic",
        "question",
        "derivation",
        "line",
        "task",
        "role",
        "wide",
        "aloud",
        "choices",
        "minutes",
        "seed",
        "review",
    ),
    moved=_MOVED,
)
DRILLS = Screen(
    "Practise each calculation until it is quick",
    "Each set has new problems, marked by the pricing engine. Share the link and a class gets the "
    "same set.",
    _drills,
    moved=_MOVED,
)
MISTAKES = Screen(
    "Your notes may be wrong",
    "Some of these claims are common errors, and some only sound wrong. Judge each one, and then "
    "see what the pricing engine says.",
    _mistakes,
    moved=_MOVED,
)
PROGRESS = Screen(
    "Your progress",
    "What you have answered in the questions, derivations, coding tasks, drills and claims, and "
    "what is due.",
    _progress,
)
