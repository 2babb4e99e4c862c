"""Chooses the views, questions and tasks of a new study plan."""

import math
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import TypeVar

from barrier_lab.kit import links
from barrier_lab.kit.topic import Topic
from barrier_lab.practice import mock
from barrier_lab.practice.bank import LEVELS, Bank, InterviewQuestion, Item
from barrier_lab.practice.derivations import DERIVATIONS
from barrier_lab.practice.drills import DRILLS
from barrier_lab.practice.progress import Progress
from barrier_lab.practice.study_plan import INTRODUCTION, StudyPlan
from barrier_lab.practice.tasks import TASKS

T = TypeVar("T")

_VIEWS_A_DAY, _QUESTIONS_A_DAY, _CLAIMS_A_DAY = 6, 8, 2
_LEAST_VIEWS_A_DAY = 3
_MOCK_MINUTES, _LAST_MOCK_MINUTES = 10, 20
_MISSED_SHARE = 2 / 3  # of the questions at most, which leaves room for new ones
_LEVEL_DELAY = {"junior": 0, "senior": 0.5, "researcher": 2.25}  # in turns of its topic
_TASKS = {
    "quant": (
        "task:formula", "derivation:reflection", "task:bridge", "task:tree",
        "derivation:black-scholes", "task:review", "task:fixings", "task:grid", "task:vega",
        "derivation:continuity-correction", "task:implied-vol",
    ),
    "trader": (
        "drill:greek-sign", "drill:unwind", "drill:touch", "drill:digital", "drill:theta",
        "drill:first-touch", "drill:currency", "drill:shift", "task:vega",
    ),
    "structurer": (
        "drill:ranking", "drill:autocall", "drill:parity", "drill:window", "drill:rebate",
        "drill:digital", "drill:currency", "task:formula",
    ),
    "validator": (
        "task:review", "task:bridge", "derivation:reflection", "task:grid", "task:tree",
        "task:fixings", "task:formula", "derivation:continuity-correction", "task:vega",
    ),
}  # fmt: skip


def draw_up(
    days: int, role: str, bank: Bank, views: Sequence[Topic], progress: Progress, now: int
) -> StudyPlan:
    """What was missed comes first, and then the role's topics in their order."""
    missed = {key for key, record in progress.items.items() if record.is_missed}
    known = progress.items.keys() - missed - set(progress.due(progress.items, now))
    questions = _questions(bank, role, _QUESTIONS_A_DAY * days, missed, known)
    claims = [each for each in bank.claims.values() if each.progress_key in missed]
    new_claims = [each for each in bank.claims.values() if each.progress_key not in missed | known]
    claims += new_claims[: _QUESTIONS_A_DAY * days - len(questions)]  # once the questions run out
    asked = zip(_dealt(questions, days), _dealt(claims[: _CLAIMS_A_DAY * days], days), strict=True)
    tasks = _tasks(role, missed, known)
    unread = {f"view:{view.link}": view for view in views if view.route.path != "start"}
    planned = []
    for day, (own_questions, own_claims) in enumerate(asked, 1):
        items = [*own_questions, *own_claims]
        reading = [INTRODUCTION] if day == 1 and not known else []
        chosen = _views(items, unread, missed)[: _VIEWS_A_DAY - len(reading)]
        reading += [step for step in unread if step in chosen]  # in the order of the course
        unread = {step: view for step, view in unread.items() if step not in reading}
        minutes = _LAST_MOCK_MINUTES if day == days else _MOCK_MINUTES
        keys = [item.progress_key for item in items]
        planned.append([*reading, *keys, *tasks[day - 1 : day], f"mock:{minutes}"])
    _fill_reading(planned, views, unread)
    return StudyPlan(role, now, planned)


def _fill_reading(
    days: Sequence[list[str]], views: Sequence[Topic], unread: Mapping[str, Topic]
) -> None:
    """A day with little to read gets views that no day has, first from the lessons already met."""
    lessons = {f"view:{view.link}": view.route.path for view in views}
    left, met = list(unread), set()
    for steps in days:
        met |= {lessons[step] for step in steps if step in lessons}
        left.sort(key=lambda step: lessons[step] not in met)
        count = sum(step.startswith("view:") for step in steps)
        wanted = max(_LEAST_VIEWS_A_DAY - count, 0)
        steps[count:count], left = left[:wanted], left[wanted:]


def _questions(
    bank: Bank, role: str, count: int, missed: Collection[str], known: Collection[str]
) -> list[InterviewQuestion]:
    """The topics take turns, and one with a miss has two turns to the others' one."""
    again = [each for each in bank.questions.values() if each.progress_key in missed]
    weak = {each.topic for each in again}
    again = again[: math.ceil(_MISSED_SHARE * count)]
    pool = [
        each
        for each in bank.questions.values()
        if mock.suits(each, role) and not each.is_aside and each not in again
    ]
    topics = list(dict.fromkeys([*mock.ROLES[role].topics, *(each.topic for each in pool)]))
    taken: Counter[tuple[str, str, bool]] = Counter()
    turns = {}
    for each in pool:
        is_known = each.progress_key in known
        taken[kind := (each.topic, each.level, is_known)] += 1
        turn = (taken[kind] + _LEVEL_DELAY[each.level]) / (1 + (each.topic in weak))
        turns[each] = (is_known, turn, topics.index(each.topic))
    new = sorted(pool, key=turns.__getitem__)[: count - len(again)]
    return again + sorted(new, key=lambda q: (topics.index(q.topic), list(LEVELS).index(q.level)))


def _views(
    items: Sequence[Item], unread: Mapping[str, Topic], missed: Collection[str]
) -> list[str]:
    """Those that show the answers, one for each lesson first, and then the rest of the lessons."""
    shown = [
        step
        for item in items
        for step, view in unread.items()
        if view.route.path == item.show_me.path
        and (
            view.view == item.show_me.query["view"]
            if "view" in item.show_me.query
            else view.link == links.join(view.route.path, {})
        )
        and (item.progress_key in missed or not view.is_advanced)
    ]
    paths = [item.show_me.path for item in items]
    shown += [step for step, v in unread.items() if v.route.path in paths and not v.is_advanced]
    taken: Counter[str] = Counter()
    turns = {}
    for step in dict.fromkeys(shown):
        taken[unread[step].route.path] += 1
        turns[step] = taken[unread[step].route.path]
    return sorted(turns, key=turns.__getitem__)


def _tasks(role: str, missed: Collection[str], known: Collection[str]) -> list[str]:
    """The role's own, and any other that was missed. Drills and the rest fill a long plan."""
    every = [each.progress_key for each in DRILLS.values()]
    every += [each.progress_key for each in DERIVATIONS.values()]
    every += [each.progress_key for each in TASKS.values()]
    ordered = dict.fromkeys([*_TASKS[role], *every])
    return sorted(ordered, key=lambda key: (key not in missed, key in known))


def _dealt(items: Sequence[T], days: int) -> list[Sequence[T]]:
    """In order and evenly, with any that are left over on the first days."""
    size, extra = divmod(len(items), days)
    ends = [day * size + min(day, extra) for day in range(days + 1)]
    return [items[ends[day] : ends[day + 1]] for day in range(days)]
