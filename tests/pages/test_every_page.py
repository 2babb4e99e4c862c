"""The rules that all pages share. `pytest tests/pages/test_every_page.py -k vega-flip` runs one."""

import os
import random
from urllib.parse import urlencode

import pytest

from barrier_lab import course
from barrier_lab.kit import Choice, Number, Switch
from barrier_lab.kit.links import as_texts
from tests.cases import EIGHT_TYPES
from tests.pages.checks import (
    JUNK,
    check_diamonds_are_handles,
    check_download,
    check_snippet,
    check_sound,
    views_of,
)
from tests.pages.harness import Visit

every_page = pytest.mark.parametrize("path", course.LESSONS, ids=lambda path: path or "home")

# SWEEP=full tries each case in every view, and each end of each control alone.
FULL_SWEEP = os.environ.get("SWEEP") == "full"


def open_with(path, **inputs):
    return Visit(f"{path}?{urlencode(as_texts(inputs))}")


@every_page
def test_each_view_has_a_finding_data_and_a_working_snippet(path):
    first = Visit(path)
    for index, view in enumerate(views_of(first)):
        visit = open_with(path, view=view) if index else first
        check_sound(visit)
        assert visit.charts and visit.readings and not visit.notices, visit.link
        check_diamonds_are_handles(visit)
        check_download(visit)
        if visit.python or path != "start":  # which shows code only at its end
            check_snippet(visit)


@every_page
def test_each_prediction_opens_its_evidence_and_explains(path):
    lesson = course.lesson_at(path)
    assert len(lesson.predictions) >= 2 or path in ("", "start")
    for prediction in lesson.predictions:
        visit = open_with(path, **prediction.inputs)
        check_sound(visit)
        assert visit.charts and not visit.notices
        assert course.question_of(lesson, prediction).why


@every_page
def test_each_prediction_has_a_title_that_names_none_of_its_guesses_alone(path):
    predictions = course.lesson_at(path).predictions
    assert len({prediction.title for prediction in predictions} - {""}) == len(predictions)
    for prediction in predictions:
        named = [guess for guess in prediction.guesses if guess.lower() in prediction.title.lower()]
        assert named in ([], list(prediction.guesses)), prediction.title
        assert prediction.inputs, f"{prediction.title}: the page has just shown this very case"


def contract_cases(draw):
    for kind, right in EIGHT_TYPES:
        up = kind.startswith("up")
        yield {
            "kind": kind,
            "right": right,
            "barrier": draw.choice([104, 120] if up else [80, 97]),
            "strike": draw.choice([75, 100, 125]),
            "rebate": draw.choice([0, 0, 3]),
            "rate": draw.choice([-2, 0, 5]),
        }
    yield {"spot": 120}
    yield {"kind": "down-and-in", "right": "put", "barrier": 110}
    yield {"vol": 0}
    yield {"expiry": 0}
    yield {"spot": 1.0825, "strike": 1.08, "barrier": 1.12, "vol": 7}


def ends_of(param):
    if isinstance(param, Number):
        return [param.low, param.high]
    if isinstance(param, Switch):
        return [True, False]
    return list(param.options) if isinstance(param, Choice) else []


def control_cases(controls, draw):
    ends = [(name, end) for name, param in controls.items() for end in ends_of(param)]
    ends = [(name, end) for name, end in ends if name != "view" and end != controls[name].default]
    if FULL_SWEEP:
        yield from ({name: end} for name, end in ends)
    draw.shuffle(ends)
    groups = 6
    yield from (dict(ends[start::groups]) for start in range(groups))


@every_page
def test_sweep_of_types_edges_and_control_ends(path):
    draw = random.Random(path)
    first = Visit(path)
    views = views_of(first)
    if FULL_SWEEP:
        cases = [
            {"view": view, **case}
            for view in views
            for case in (
                *contract_cases(draw),
                *control_cases(open_with(path, view=view).controls, draw),
            )
        ]
    else:
        plain = (*contract_cases(draw), *control_cases(first.controls, draw))
        cases = [{"view": views[i % len(views)], **case} for i, case in enumerate(plain)]
    failures = []
    for case in cases:
        try:
            check_sound(open_with(path, **case))
        except AssertionError as failure:
            failures.append(str(failure))
    assert not failures, "\n\n".join(failures)


@every_page
def test_a_mangled_link_is_named_and_survived(path):
    names = Visit(path).controls
    visit = open_with(path, **{name: JUNK[i % len(JUNK)] for i, name in enumerate(names)})
    check_sound(visit)
    for name in names:
        assert any(f"`{name}`" in notice for notice in visit.notices), name
