"""Which mock interview a link means, and the card on which the reader chooses one."""

from dataclasses import dataclass

import streamlit as st

from barrier_lab.kit import Choice, Number, Switch, words
from barrier_lab.practice import mock
from barrier_lab.practice.bank import Bank, Question
from barrier_lab.practice.progress import Progress, Sitting
from barrier_lab.web import screen
from barrier_lab.web.practice import common, questions, storage

PAGE = "mock"
_ROLES = {name: role.title for name, role in mock.ROLES.items()}
_ROLE = Choice("role", "Role", "", options={"": "None", **_ROLES})
_WIDE = Switch("wide", "Ask about vanillas, other exotics and rates too", False)
_MINUTES = Number("minutes", "Minutes", 20, low=1, high=120, step=1)


@dataclass(frozen=True)
class Plan:
    level: str
    role: str | None  # None for the general set
    is_wide: bool
    minutes: int
    seed: int

    @property
    def name(self) -> str:
        general = f"{self.level}:{self.minutes}:{self.seed}"
        return f"{general}:{self.role}{':wide' * self.is_wide}" if self.role else general

    def asked(self, bank: Bank, sitting: Sitting) -> list[Question]:
        if sitting.asked:
            names = dict.fromkeys(sitting.asked)
            return [bank.questions[name] for name in names if name in bank.questions]
        pool = questions.at_level(bank, self.level)
        length = mock.length_for(self.minutes)
        return mock.draw(pool, self.seed, self.role, is_wide=self.is_wide, length=length)

    def change(self, **inputs: object) -> None:
        """The link then names its role, since a seed with no role means the general set."""
        screen.update({"role": self.role or next(iter(_ROLES)), "review": None, **inputs})


def read_plan(progress: Progress) -> Plan:
    level, role, is_wide = screen.read(questions.LEVEL), screen.read(_ROLE), screen.read(_WIDE)
    minutes, seed = screen.read(_MINUTES), screen.read(common.SEED)
    general = Plan(level, None, True, minutes, seed)
    if not role and (seed != common.SEED.default or progress.sitting(PAGE, general.name).started):
        return general
    return Plan(level, role or next(iter(_ROLES)), is_wide, minutes, seed)


def invitation(plan: Plan, asked: list[Question]) -> None:
    def start() -> None:
        now, names = storage.now(), tuple(question.id for question in asked)
        storage.store().change(lambda progress: progress.started(PAGE, plan.name, now, names))

    st.container(key="asked").markdown("A mock interview, against the clock. What is the job?")
    _choose(plan, questions.LEVEL, plan.level, dict(questions.LEVEL.options))
    _choose(plan, _ROLE, plan.role, _ROLES)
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
        ("" if plan.role else "This link names a general set. Choose a role to stay on barriers. ")
        + f"{words.count(len(asked), 'question')} in {words.count(plan.minutes, 'minute')}. "
        f"Topics: {topics}. Say each answer aloud and commit, and you will be pressed with a "
        "follow-up. You cannot go back, and you see no marks until the end."
    )
    with st.container(horizontal=True, vertical_alignment="center", key="moves"):
        st.button("Start the clock", type="primary", on_click=start)
        st.button("Other questions", type="tertiary", on_click=another, args=(plan,))


def another(plan: Plan) -> None:
    plan.change(seed=common.new_seed())


def _choose(plan: Plan, param: Choice, value: str | None, options: dict[str, str]) -> None:
    index = list(options).index(value) if value else None
    st.radio(
        param.label, list(options), index, format_func=options.__getitem__, horizontal=True,
        key=_mirror(param.name, value), on_change=_take, args=(plan, param.name), width="stretch",
    )  # fmt: skip


def _mirror(name: str, value: object) -> str:
    return common.showing(f"mock-{name}", value)


def _take(plan: Plan, name: str) -> None:
    plan.change(**{name: st.session_state[f"mock-{name}"]})
