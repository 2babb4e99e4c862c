"""A lesson at one link: the whole page, a frame of a drag, or its charts' data."""

from functools import cache

from barrier_lab import course
from barrier_lab.course import Opened
from barrier_lab.kit import AskForFile, Inputs, Lesson, Number, effort, links, shared
from barrier_lab.kit.inputs import Upload
from barrier_lab.kit.links import Texts
from barrier_lab.kit.sketch import MARKED, SKETCHING
from barrier_lab.web.page_json import markup
from barrier_lab.web.page_json.controls import Json, controls_of
from barrier_lab.web.page_json.parts import as_json, parts_of


def page(
    path: str, texts: Texts, upload: Upload | None = None, *, report: effort.Progress | None = None
) -> tuple[str, str | None]:
    """The page, and the kind of any file that it asks for. With `report`, long work is done too."""
    with effort.making(_effort(report)):
        opened = course.open_view(path, texts, upload)
    lesson, (title, why) = opened.lesson, opened.heading
    predicting = Number("try", "Prediction", 0, low=0, high=len(lesson.predictions), step=1)
    tidied = opened.tidied(links.SETTING_NAMES, (predicting, shared.PRESENT))
    own = _own_inputs(opened, tidied.texts)
    number = Inputs(tidied.texts, [predicting])[predicting]
    is_away = opened.view.has_example and own.keys() - {"view"}
    found = {
        **_scene(opened, tidied.texts),
        "link": tidied.texts,
        "notices": [markup.inline(notice) for notice in tidied.notices],
        "title": title,
        "why": markup.inline(why),
        "intro": "" if opened.is_refused else markup.block(opened.view.intro),
        "controls": controls_of(opened.inputs, lesson.shown_in(opened.view), lesson.views),
        "example": links.as_texts({"view": own.get("view")}) if is_away else None,
        "predictions": _predictions(lesson),
        "question": _question(path, number, own) if number else _sketch_question(opened),
        "maths": markup.block(opened.view.maths or lesson.maths),
        "python": opened.python,
        "isLive": upload is None,
        "view": opened.view.name,
        "views": [{"name": view.name, "isAdvanced": view.is_advanced} for view in lesson.views],
    }
    return as_json(found), next((part.kind for part in opened.scene.all(AskForFile)), None)


def frame(path: str, texts: Texts, held_spots: tuple[float, float] | None) -> str:
    with effort.making(effort.Effort(is_dragging=True, held_spots=held_spots)):
        opened = course.open_view(path, texts)
    return as_json(_scene(opened, texts))


def chart_data(
    path: str, texts: Texts, upload: Upload | None = None, *, report: effort.Progress | None = None
) -> str:
    with effort.making(_effort(report)):
        return course.open_view(path, texts, upload).as_csv()


def _effort(report: effort.Progress | None) -> effort.Effort:
    return effort.Effort(is_long_run=True, report=report) if report else effort.Effort()


def _scene(opened: Opened, link: Texts) -> Json:
    return {
        "contract": markup.inline(opened.lesson.contract(opened.inputs)),
        "parts": parts_of(opened.scene.parts, link),
    }


def _own_inputs(opened: Opened, link: Texts) -> dict[str, str]:
    """Those that take this view away from the lesson's example."""
    used = (each.control.name for each in opened.inputs.settings() if each.is_used)
    return {name: link[name] for name in used if name in link}


def _predictions(lesson: Lesson) -> list[Json]:
    """Without their questions, which would stand beside their answers."""
    sketches = [("sketch", lesson.sketch)] if lesson.sketch else []
    return [
        {"number": number, "title": each.title, "inputs": links.as_texts(each.inputs)}
        for numbered in (sketches, enumerate(lesson.predictions, start=1))
        for number, each in numbered
    ]


def _sketch_question(opened: Opened) -> Json | None:
    if not (opened.lesson.sketch and opened.inputs[SKETCHING]):
        return None
    html = markup.inline(opened.lesson.sketch.question)
    return {"number": "sketch", "html": html, "isMarked": opened.inputs[MARKED]}


def _question(path: str, number: int, own: Texts) -> Json:
    asked, at = _asked(path, number)
    return {**asked, "number": number, "isOnShow": own == at}


@cache
def _asked(path: str, number: int) -> tuple[Json, Texts]:
    """A prediction with its answer, and the inputs that it is about."""
    lesson = course.lesson_at(path)
    prediction = lesson.predictions[number - 1]
    question = course.question_of(lesson, prediction)
    settings = lesson.read(links.as_texts(prediction.inputs))[1].settings()
    asked: Json = {
        "html": markup.inline(question.text),
        "guesses": list(question.key.choices),
        "right": question.key.right,
        "why": markup.inline(question.why),
        "isBlind": prediction.is_blind,
    }
    return asked, {each.control.name: each.text for each in settings if each.is_used and each.text}
