"""What a step's link shows, found without drawing it: its contract, and what it will ignore."""

from difflib import get_close_matches

from barrier_lab import course
from barrier_lab.kit import shared
from barrier_lab.kit.links import Texts
from barrier_lab.kit.tidy import tidy
from barrier_lab.priced import Priced
from barrier_lab.questions.figures.setup import Setup

_READ_BY_THE_PAGE = ("frame", "try")  # and by none of its controls


def contract_at(path: str, texts: Texts) -> str:
    """The page's contract line. A practice page has none."""
    if path not in course.LESSONS:
        return ""
    lesson = course.lesson_at(path)
    return lesson.contract(lesson.read(texts)[1]).replace("**", "")


def priced_at(path: str, texts: Texts) -> Priced | None:
    """The view's contract and model, if it has them at these inputs."""
    return course.priced_at(path, texts) if path in course.LESSONS else None


def is_plain(path: str, texts: Texts, plain: Setup) -> bool:
    """Whether the view is of the very option and market that a bare `price()` prices."""
    return priced_at(path, texts) == plain.priced


def warnings_about(path: str, texts: Texts) -> list[str]:
    """What the page would otherwise say of the link only when the class sees it."""
    if path not in course.LESSONS:
        return []
    lesson = course.lesson_at(path)
    inputs = lesson.read(texts)[1]
    others = (*shared.CONTRACT, *lesson.every_control.values())
    declared = (each.control for each in inputs.settings())
    known = {each.name for each in (*others, *declared)} | {*_READ_BY_THE_PAGE}
    settled = {name: text for name, text in texts.items() if name in known}
    warnings = [each.replace("`", "") for each in tidy(settled, inputs, others, known).notices]
    for name in sorted(texts.keys() - known):
        advice = "".join(f" Did you mean {each}?" for each in get_close_matches(name, known, n=1))
        warnings.append(f"The link sets {name[:60]!r}, which this view does not use.{advice}")
    return warnings
