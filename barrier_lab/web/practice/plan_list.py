"""A study plan's days as lists of links, ticked from the reader's progress and course marks."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from html import escape
from itertools import groupby

import streamlit as st

from barrier_lab.kit import links, words
from barrier_lab.kit.routes import ROUTES
from barrier_lab.practice.bank import Bank
from barrier_lab.practice.derivations import DERIVATIONS
from barrier_lab.practice.drills import DRILLS
from barrier_lab.practice.progress import Progress
from barrier_lab.practice.study_plan import DRILL_PROBLEMS, INTRODUCTION, StudyPlan
from barrier_lab.practice.tasks import TASKS
from barrier_lab.web import screen, topic_index
from barrier_lab.web.browser import mount
from barrier_lab.web.practice import storage

_MARKS = "course-marks"
_READ, _ANSWER, _WORK = "Read", "Answer aloud", "Practise"


@dataclass(frozen=True)
class _Step:
    heading: str
    title: str
    link: str
    is_done: bool
    is_missed: bool = False


def course_marks() -> Collection[str]:
    """The views opened, as "path:view", and "path:" for a lesson that is done."""
    seen = st.session_state.get(_MARKS, {}).get("seen")
    with st.container(key="course-connection"):
        mount("course_marks", key=_MARKS, data=seen, on_seen_change=lambda: None)
    return seen.split() if isinstance(seen, str) else ()


def today_in(plan: StudyPlan) -> int:
    return plan.day_at(storage.now(), -60 * (st.context.timezone_offset or 0))


def show(plan: StudyPlan, bank: Bank, progress: Progress, seen: Collection[str]) -> None:
    lists = _Lists(plan, bank, progress, seen)
    days = [lists.steps_of(day) for day in range(1, len(plan.days) + 1)]
    today = today_in(plan)
    screen.reading(_standing(days, today))
    first = next((n for n, steps in enumerate(days, 1) if not all(s.is_done for s in steps)), 0)
    drawn = (
        _day(number, steps, is_today=number == today, is_open=number in (today, first))
        for number, steps in enumerate(days, 1)
    )
    st.html(f'<div class="lab-page lab-plan">{"".join(drawn)}</div>')
    st.markdown(
        "The ticks appear by themselves, when you open a page to read or give an answer. On the "
        "way to the interview, read the [revision sheet](sheet)."
    )


@dataclass(frozen=True)
class _Lists:
    plan: StudyPlan
    bank: Bank
    progress: Progress
    seen: Collection[str]

    def steps_of(self, day: int) -> list[_Step]:
        """Without any that the course or the bank no longer has."""
        steps = self._views | self._items(day)
        found = (steps.get(key) or self._mock(key, day) for key in self.plan.days[day - 1])
        return [step for step in found if step]

    @cached_property
    def _views(self) -> dict[str, _Step]:
        views = {
            f"view:{v.link}": _Step(_READ, v.name, v.link, f"{v.route.path}:{v.view}" in self.seen)
            for v in topic_index.topics()
        }
        title = ROUTES["start"].summary.capitalize()
        return views | {INTRODUCTION: _Step(_READ, title, "start?", "start:" in self.seen)}

    def _items(self, day: int) -> dict[str, _Step]:
        steps = {}
        for key in self.plan.days[day - 1]:
            if described := self._described(key, day):
                is_done = self.plan.has_answered(key, self.progress)
                is_missed = key in self.progress.items and self.progress.items[key].is_missed
                steps[key] = _Step(*described, is_done, is_missed)
        return steps

    def _described(self, key: str, day: int) -> tuple[str, str, str] | None:
        kind, _, name = key.partition(":")
        inputs: Mapping[str, object]
        if kind == "question" and name in self.bank.questions:
            inputs = {"question": name, "day": day, "aloud": True}
            return _ANSWER, self.bank.questions[name].title, links.join("interview", inputs)
        if kind == "claim" and name in self.bank.claims:
            title = f"True or false: {self.bank.claims[name].title}"
            return _ANSWER, title, links.join("mistakes", {"claim": name})
        if kind == "task" and name in TASKS:
            return _WORK, f"Coding task: {TASKS[name].title}", TASKS[name].link
        if kind == "derivation" and name in DERIVATIONS:
            inputs = {"view": "derive", "derivation": name}
            return _WORK, f"Derivation: {DERIVATIONS[name].title}", links.join("interview", inputs)
        if kind == "drill" and name in DRILLS:
            inputs = {"drill": name, "count": DRILL_PROBLEMS, "seed": self.plan.seed_of(day)}
            return _WORK, f"Drill: {DRILLS[name].title}", links.join("drills", inputs)
        return None

    def _mock(self, key: str, day: int) -> _Step | None:
        kind, _, minutes = key.partition(":")
        if kind != "mock":
            return None
        plan = self.plan
        inputs = {"view": "mock", "role": plan.role, "minutes": minutes}
        link = links.join("interview", {**inputs, "seed": plan.seed_of(day)})
        is_done = day in plan.days_with_a_mock(self.progress, storage.now())
        return _Step(_WORK, f"Mock interview, {minutes} minutes", link, is_done)


def _standing(days: Sequence[Sequence[_Step]], today: int) -> str:
    left = [[step for step in steps if not step.is_done] for steps in days]
    following = next((steps[0] for steps in left if steps), None)
    missed = [step for steps in days for step in steps if step.is_done and step.is_missed]
    if today > len(days):
        said = "**The days of this plan have passed.** Use Plan again for lists that start today."
    else:
        said = f"**Today is day {today} of {len(days)}.**"
        if behind := sum(map(len, left[: today - 1])):
            said += f" You have {words.count(behind, 'step')} left from before today."
        elif following and not left[today - 1]:
            said += " Its list is done."
    if following:
        return f"{said} Next: [{words.plain(following.title)}]({following.link})."
    if missed:
        first = f"[{words.plain(missed[0].title)}]({missed[0].link})"
        return f"{said} Every step is done. Go back to what you missed, starting with {first}."
    return f"{said} Every step is done."


def _day(number: int, steps: Sequence[_Step], *, is_today: bool, is_open: bool) -> str:
    sections = "".join(
        f"<section><h2>{heading}</h2><ul>{''.join(map(_line, group))}</ul></section>"
        for heading, group in groupby(steps, lambda step: step.heading)
    )
    done = sum(step.is_done for step in steps)
    return (
        f'<details class="lab-fold"{" open" * is_open}><summary>'
        f"<strong>Day {number}{', today' * is_today}</strong> "
        f"<small>{done} of {len(steps)} done</small></summary><div>{sections}</div></details>"
    )


def _line(step: _Step) -> str:
    note = "missed" if step.is_done else "missed before"
    return (
        f'<li><span role="img" aria-label="{"Done" if step.is_done else "To do"}"></span>'
        f'<span><a href="{escape(step.link)}">{escape(step.title)}</a>'
        f"{f' <small>{note}</small>' * step.is_missed}</span></li>"
    )
