"""A reader's mock interviews, so that each can be found again without its link."""

import math

import streamlit as st

from barrier_lab.kit import words
from barrier_lab.practice import mock
from barrier_lab.practice.bank import LEVELS, Bank
from barrier_lab.practice.progress import Progress, Sitting
from barrier_lab.web import screen
from barrier_lab.web.practice import answering, storage


def running(progress: Progress, but: str = "") -> None:
    for plan, sitting in mock.begun(progress):
        seconds = plan.deadline(sitting) - storage.now()
        if seconds > 0 and not sitting.ended and sitting.name != but:
            left = words.count(math.ceil(seconds / 60), "minute")
            _link(plan, sitting, f"**Go back to your running interview**: {{}}, {left} left")


def finished(bank: Bank, progress: Progress, but: str) -> None:
    over = [
        (plan, sitting)
        for plan, sitting in mock.begun(progress)
        if (sitting.ended or plan.deadline(sitting) <= storage.now()) and sitting.name != but
    ]
    if not over:
        return
    with st.expander(f"Your finished interviews ({len(over)})"):
        for plan, sitting in over:
            count = sum(
                each.id in sitting.answers for each in mock.asked_in(sitting, bank.questions)
            )
            minutes = (storage.now() - sitting.started) // 60
            ago = f"{answering.span_of(minutes)} ago" if minutes > 0 else "just now"
            _link(plan, sitting, f"{{}}: {words.count(count, 'answer')}, started {ago}")


def _link(plan: mock.Plan, sitting: Sitting, label: str) -> None:
    role = mock.ROLES[plan.role].title if plan.role else "All topics"
    level = f", {LEVELS[plan.level].lower()} level" if plan.level in LEVELS else ""
    inputs: dict[str, object]
    inputs = {"view": "mock", "level": plan.level, "role": plan.role, "wide": plan.is_wide}
    inputs |= {"minutes": plan.minutes, "seed": plan.seed, "attempt": sitting.attempt or None}
    inputs["choices"] = plan.shows_choices or None
    screen.page_link("interview", label.format(f"{role}{level}, seed {plan.seed}"), inputs)
