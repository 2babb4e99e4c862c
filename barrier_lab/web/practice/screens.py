"""The three practice pages."""

from barrier_lab.practice.bank import load
from barrier_lab.web.practice import (
    claims,
    common,
    derive,
    drill_set,
    mock_interview,
    mock_list,
    questions,
    record,
)
from barrier_lab.web.screen import Screen


def _interview() -> None:
    views = {"questions": "Questions", "derive": "Derive it", "mock": "Mock"}
    with common.frame(views) as (view, progress):
        if view != "mock":
            mock_list.running(progress)
        if view == "derive":
            derive.work(progress)
        else:
            draw = {"questions": questions.practise, "mock": mock_interview.interview}
            draw.get(view, record.overview)(common.bank_with_faults_shown(), progress)


def _drills() -> None:
    with common.frame({"problems": "Problems"}) as (view, progress):
        mock_list.running(progress)
        if view == "problems":
            drill_set.work(progress)
        else:
            record.overview(load(), progress)


def _mistakes() -> None:
    with common.frame({"claims": "Claims"}) as (view, progress):
        mock_list.running(progress)
        draw = claims.judge if view == "claims" else record.overview
        draw(common.bank_with_faults_shown(), progress)


INTERVIEW = Screen(
    "Answer first, then see how to say it",
    "Say your answer aloud with its reasons, commit to a short answer, and then compare. Every "
    "figure comes from the pricing engine.",
    _interview,
    (
        "level",
        "topic",
        "question",
        "derivation",
        "line",
        "role",
        "wide",
        "minutes",
        "seed",
        "review",
    ),
)
DRILLS = Screen(
    "Drill it until it is quick",
    "Fresh problems, marked by the pricing engine. Share the link and a class gets the same set.",
    _drills,
    ("drill", "count", "seed", "problem"),
)
MISTAKES = Screen(
    "Your notes may be wrong",
    "Some of these claims are common errors, and some only sound wrong. Judge each one, and let "
    "the engine settle it.",
    _mistakes,
    ("claim",),
)
