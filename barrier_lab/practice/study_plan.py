"""A study plan: what to read and answer on each day before an interview.

It is drawn up once and stored as a sitting, so that later answers tick it and never change it.
A step is the progress key of an item, or "view:" and a link, or "mock:" and its minutes.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from barrier_lab.practice import mock
from barrier_lab.practice.progress import Progress, Sitting

PAGE = "plan"
USUAL_DAYS, MOST_DAYS = 3, 30
DRILL_PROBLEMS = 5
INTRODUCTION = "view:start?"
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
