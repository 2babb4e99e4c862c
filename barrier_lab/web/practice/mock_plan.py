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

ROLE_TITLES = {name: role.title for name, role in mock.ROLES.items()}
ROLE = Choice("role", "Role", "", options={"": "None", **ROLE_TITLES})
_WIDE = Switch("wide", "Ask about vanillas, other exotics and rates too", False)
_CHOICES = Switch("choices", "Show the choices at once", False)
_MINUTES = Number("minutes", "Minutes", 20, low=1, high=120, step=1)


def read_plan(progress: Progress) -> Plan:
    level, role, is_wide = screen.read(questions.LEVEL), screen.read(ROLE), screen.read(_WIDE)
    minutes, seed = screen.read(_MINUTES), screen.read(common.SEED)
    shows_choices = screen.read(_CHOICES)
    stored = Plan(level, minutes, seed, None, shows_choices=True)  # as it was when it began
    if not role and progress.attempts(MOCK, stored.name):
        return stored
    return Plan(level, minutes, seed, role or mock.USUAL_ROLE, is_wide, shows_choices)


def invitation(plan: Plan, bank: Bank) -> None:
    role = plan.role or mock.USUAL_ROLE
    plan = replace(plan, role=role, shows_choices=screen.peek(_CHOICES))
    pool, length = questions.at_level(bank, plan.level), mock.length_for(plan.minutes)
    asked = mock.draw(pool, plan.seed, role, is_wide=plan.is_wide, length=length)

    def start() -> None:
        now, names = storage.now(), tuple(question.id for question in asked)
        storage.store().change(lambda progress: progress.started(plan.name, now, names))
        _change(plan)

    st.container(key="asked").markdown("A mock interview has a time limit. Which job is it for?")
    _choose(plan, questions.LEVEL, plan.level, dict(questions.LEVEL.options))
    _choose(plan, ROLE, role, ROLE_TITLES)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        st.number_input(
            _MINUTES.label, int(_MINUTES.low), int(_MINUTES.high), plan.minutes, width=150,
            key=_mirror("minutes", plan.minutes), on_change=_take, args=(plan, "minutes"),
        )  # fmt: skip
        switches = st.container(gap="xxsmall", width="content")
        for switch, is_on in ((_WIDE, plan.is_wide), (_CHOICES, plan.shows_choices)):
            key = _mirror(switch.name, is_on)
            switches.checkbox(
                switch.label, is_on, key=key, on_change=_take, args=(plan, switch.name)
            )
    if not asked:
        screen.reading("The bank has no question at this level.")
        return
    topics = ", ".join(dict.fromkeys(question.topic for question in asked))
    then = "submit it" if plan.shows_choices else "type it, or open the choices and pick it"
    screen.reading(
        f"{words.count(len(asked), 'question')} in {words.count(plan.minutes, 'minute')}. "
        f"Topics: {topics}. Say each answer aloud, and then {then}. A follow-up question "
        "comes next. You cannot go back, and you see no marks until the end."
    )
    with st.container(horizontal=True, vertical_alignment="center", key="moves"):
        st.button("Start the clock", type="primary", on_click=start)
        st.button("Other questions", type="tertiary", on_click=another, args=(plan,))


def another(plan: Plan) -> None:
    _change(plan, seed=common.new_seed())


def _change(plan: Plan, **inputs: object) -> None:
    # With `days` left in the link, another role would mean another study plan.
    cleared = dict.fromkeys(("review", "attempt", "days"))
    screen.update({"role": plan.role or mock.USUAL_ROLE, **cleared, **inputs})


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
