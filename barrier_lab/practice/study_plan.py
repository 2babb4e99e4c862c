"""A study plan: what to read and answer on each day before an interview.

It is drawn up once and stored as a sitting, so that later answers tick it and never change it.
A step is the progress key of an item, or "view:" and a link, or "mock:" and its minutes.
"""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from msgspec.structs import replace

from barrier_lab.kit import links
from barrier_lab.practice import mock
from barrier_lab.practice.bank import LEVELS, Bank, InterviewQuestion, Item
from barrier_lab.practice.derivations import DERIVATIONS
from barrier_lab.practice.drills import DRILLS
from barrier_lab.practice.progress import Progress, Sitting
from barrier_lab.practice.tasks import TASKS
from barrier_lab.topic_index import Topic

T = TypeVar("T")

PAGE = "plan"
USUAL_DAYS, MOST_DAYS = 3, 30
DRILL_PROBLEMS = 5
INTRODUCTION = "view:start?"
_VIEWS_A_DAY, _QUESTIONS_A_DAY, _CLAIMS_A_DAY = 6, 8, 2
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
_NAME = re.compile(rf"([1-9][0-9]?):({'|'.join(mock.ROLES)})")


@dataclass(frozen=True)
class StudyPlan:
    role: str
    started: int
    days: Sequence[Sequence[str]]

    @property
    def name(self) -> str:
        return f"{len(self.days)}:{self.role}"

    def day_at(self, time: int, offset: int = 0) -> int:
        """Counted from 1, by the calendar of a place that is `offset` seconds ahead of UTC."""
        return max((time + offset) // 86_400 - (self.started + offset) // 86_400, 0) + 1

    def seed_of(self, day: int) -> int:
        return (self.started + day) % 1_000_000

    def has_answered(self, key: str, progress: Progress) -> bool:
        """Since the plan began, and rightly or not."""
        kind, _, name = key.partition(":")
        if kind == "drill":  # whose record changes with its first problem
            sets = (s for s in progress.sittings.get("drills", ()) if s.name.startswith(f"{name}:"))
            return sum(len(s.answers) for s in sets if s.changed > self.started) >= DRILL_PROBLEMS
        return key in progress.items and progress.items[key].last > self.started

    def days_with_a_mock(self, progress: Progress, now: int) -> set[int]:
        """A mock that the reader chose for themselves stands for the first day that lacks one."""
        seeds = [
            taken.seed
            for taken, sitting in mock.begun(progress)
            if sitting.started >= self.started
            and sitting.answers
            and (sitting.ended or taken.deadline(sitting) <= now)
        ]
        own = {self.seed_of(day): day for day in range(1, len(self.days) + 1)}
        lacking = [day for seed, day in own.items() if seed not in seeds]
        others = sum(seed not in own for seed in seeds)
        return set(own.values()) - set(lacking[others:])


def stored(progress: Progress) -> list[StudyPlan]:
    """The one opened last comes last."""
    return [
        StudyPlan(name[2], sitting.started, _days_in(sitting.asked, int(name[1])))
        for sitting in progress.sittings.get(PAGE, ())
        if (name := _NAME.fullmatch(sitting.name))
    ]


def _days_in(entries: Iterable[str], count: int) -> list[list[str]]:
    pairs = [entry.partition(" ")[::2] for entry in entries]
    return [[step for day, step in pairs if day == str(n)] for n in range(1, count + 1)]


def opened(progress: Progress, plan: StudyPlan, now: int, *, replaces: bool = False) -> Progress:
    """With this plan as the reader's own. One of its name that another tab has made stands."""
    sitting = progress.sitting(PAGE, plan.name)
    if replaces or not sitting.started:
        asked = tuple(f"{n} {step}" for n, steps in enumerate(plan.days, 1) for step in steps)
        sitting = Sitting(plan.name, plan.started, asked=asked)
    return progress.seated(PAGE, replace(sitting, changed=now))


def draw_up(
    days: int, role: str, bank: Bank, views: Sequence[Topic], progress: Progress, now: int
) -> StudyPlan:
    """What was missed comes first, and then the role's topics in their order."""
    missed = {key for key, record in progress.items.items() if record.is_missed}
    known = progress.items.keys() - missed - set(progress.due(progress.items, now))
    questions = _questions(bank, role, _QUESTIONS_A_DAY * days, missed, known)
    claims = [each for each in bank.claims.values() if each.progress_key in missed]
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
    return StudyPlan(role, now, planned)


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
    every = [
        each.progress_key for each in (*DRILLS.values(), *DERIVATIONS.values(), *TASKS.values())
    ]
    ordered = dict.fromkeys([*_TASKS[role], *every])
    return sorted(ordered, key=lambda key: (key not in missed, key in known))


def _dealt(items: Sequence[T], days: int) -> list[Sequence[T]]:
    """In order and evenly, with any that are left over on the first days."""
    size, extra = divmod(len(items), days)
    ends = [day * size + min(day, extra) for day in range(days + 1)]
    return [items[ends[day] : ends[day + 1]] for day in range(days)]
