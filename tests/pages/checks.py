"""What must hold on any page, whatever the inputs."""

import contextlib
import io
import re

import numpy as np

from barrier_lab import course
from barrier_lab.kit.charts import Frames

BROKEN_WORDS = re.compile(r"\b(nan|inf|None|NaN)\b(?! of)|np\.float64|−0(\.0*)?(?![\d.])")


def check_sound(visit):
    """No unprintable number and no empty chart."""
    prose = re.sub(r"\$[^$]*\$|`[^`]*`", "", visit.text)
    broken = BROKEN_WORDS.search(prose)
    assert not broken, f"{visit.link}: {prose[max(broken.start() - 80, 0) : broken.end() + 40]}"
    assert visit.scene.parts and visit.contract, visit.link
    for chart in visit.charts:
        assert chart.alt, visit.link
        assert any(_has_points(trace) for trace in chart.traces), f"{visit.link}: {chart.alt}"


def _has_points(trace):
    values = trace.get("z", trace.get("y", []))
    values = np.asarray(values.values if isinstance(values, Frames) else values)
    return values.size and (values.dtype.kind != "f" or np.isfinite(values).any())


def check_snippet(visit):
    """The "In Python" code prints what its last line says."""
    code = visit.python
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(code, {})
    assert printed.getvalue().strip() == code.rpartition("# prints ")[2].strip(), visit.link


def views_of(visit):
    return [view.name for view in visit.opened.lesson.views]


def right_guesses(path):
    lesson = course.lesson_at(path)
    return [course.answer_to(lesson, prompt).guess for prompt in lesson.prompts]
