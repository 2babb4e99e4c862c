"""Which mock interview a link means, and the card on which the reader chooses one."""

from dataclasses import replace

import streamlit as st

from barrier_lab.kit import Choice, Number, Switch, words
from barrier_lab.practice import mock
from barrier_lab.practice.bank import Bank
from barrier_lab.practice.mock import Plan
from barrier_lab.practice.progress import MOCK, Progress
from barrier_lab.web import screen
from barrier_lab.web.practice import common, questions, storage

_ROLES = {name: role.title for name, role in mock.ROLES.items()}
_USUAL_ROLE = next(iter(_ROLES))
_ROLE = Choice("role", "Role", "", options={"": "None", **_ROLES})
_WIDE = Switch("wide", "Ask about vanillas, other exotics and rates too", False)
_MINUTES = Number("minutes", "Minutes", 20, low=1, high=120, step=1)


def read_plan(progress: Progress) -> Plan:
    level, role, is_wide = screen.read(questions.LEVEL), screen.read(_ROLE), screen.read(_WIDE)
    minutes, seed = screen.read(_MINUTES), screen.read(common.SEED)
    stored = Plan(level, minutes, seed, None)
    if not role and progress.attempts(MOCK, stored.name):
        return stored
    return Plan(level, minutes, seed, role or _USUAL_ROLE, is_wide)


def invitation(plan: Plan, bank: Bank) -> None:
    plan = replace(plan, role=(role := plan.role or _USUAL_ROLE))
    pool, length = questions.at_level(bank, plan.level), mock.length_for(plan.minutes)
    asked = mock.draw(pool, plan.seed, role, is_wide=plan.is_wide, length=length)

    def start() -> None:
        now, names = storage.now(), tuple(question.id for question in asked)
        storage.store().change(lambda progress: progress.started(plan.name, now, names))
        _change(plan)

    st.container(key="asked").markdown("A mock interview has a time limit. Which job is it for?")
    _choose(plan, questions.LEVEL, plan.level, dict(questions.LEVEL.options))
    _choose(plan, _ROLE, role, _ROLES)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        st.number_input(
            _MINUTES.label, int(_MINUTES.low), int(_MINUTES.high), plan.minutes, width=150,
            key=_mirror("minutes", plan.minutes), on_change=_take, args=(plan, "minutes"),
        )  # fmt: skip
        key = _mirror("wide", plan.is_wide)
        st.checkbox(_WIDE.label, plan.is_wide, key=key, on_change=_take, args=(plan, "wide"))
    if not asked:
        screen.reading("The bank has no question at this level.")
        return
    topics = ", ".join(dict.fromkeys(question.topic for question in asked))
    screen.reading(
        f"{words.count(len(asked), 'question')} in {words.count(plan.minutes, 'minute')}. "
        f"Topics: {topics}. Say each answer aloud, and then submit it. A follow-up question "
        "comes next. You cannot go back, and you see no marks until the end."
    )
    with st.container(horizontal=True, vertical_alignment="center", key="moves"):
        st.button("Start the clock", type="primary", on_click=start)
        st.button("Other questions", type="tertiary", on_click=another, args=(plan,))


def another(plan: Plan) -> None:
    _change(plan, seed=common.new_seed())


def _change(plan: Plan, **inputs: object) -> None:
    screen.update({"role": plan.role or _USUAL_ROLE, "review": None, "attempt": None, **inputs})


def _choose(plan: Plan, param: Choice, value: str, options: dict[str, str]) -> None:
    index = list(options).index(value)
    st.radio(
        param.label, list(options), index, format_func=options.__getitem__, horizontal=True,
        key=_mirror(param.name, value), on_change=_take, args=(plan, param.name), width="stretch",
    )  # fmt: skip


def _mirror(name: str, value: object) -> str:
    return common.showing(f"mock-{name}", value)


def _take(plan: Plan, name: str) -> None:
    _change(plan, **{name: st.session_state[f"mock-{name}"]})
