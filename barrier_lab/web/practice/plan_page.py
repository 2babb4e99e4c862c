"""The study plan's page: which plan a link means, and the choices that make another."""

from functools import partial

import streamlit as st

from barrier_lab.kit import Choice, words
from barrier_lab.practice import mock, planning, study_plan
from barrier_lab.practice.bank import Bank
from barrier_lab.practice.progress import Progress
from barrier_lab.practice.study_plan import MOST_DAYS, USUAL_DAYS, StudyPlan
from barrier_lab.web import screen, topic_index
from barrier_lab.web.practice import common, mock_plan, plan_list, storage

_OPENED = "plan-opened"
_LENGTHS = {str(days): words.count(days, "day") for days in range(1, MOST_DAYS + 1)}


class _Days(Choice):
    @property
    def allowed(self) -> str:
        return f"a whole number from 1 to {MOST_DAYS}"


_DAYS = _Days("days", "Days to prepare", "", options={"": "", **_LENGTHS})


def show(bank: Bank, progress: Progress) -> None:
    screen.headline(
        "Prepare one day at a time",
        "Each day has a short list for your role, with what you have missed first. The lists stay "
        "as they are while you work through them.",
    )
    days, role = screen.read(_DAYS), screen.read(mock_plan.ROLE)
    seen = plan_list.course_marks()
    plan = _linked(days, role, bank, progress)
    if storage.store().heard is not None:
        screen.pin({"days": len(plan.days), "role": plan.role})
    with st.container(key="plan"):
        _choices(plan, bank)
        plan_list.show(plan, bank, progress, seen)


def _linked(days: str, role: str, bank: Bank, progress: Progress) -> StudyPlan:
    """What the link leaves out is taken from the plan last opened, for its role if it has one."""
    plans = study_plan.stored(progress)
    # After a move within the app, a role with no days is only left over from a mock interview.
    if plans and not days and st.query_params.to_dict() != st.session_state["first-link"]:
        return plans[-1]
    role = role or (plans[-1].role if plans else mock.USUAL_ROLE)
    like = [each for each in plans if each.role == role] or plans
    length = int(days or (len(like[-1].days) if like else USUAL_DAYS))
    plan = _find(plans, length, role) or _new(length, role, bank, progress)
    # Not before the browser has said what was missed. And only once, or two tabs with two plans
    # would take turns for ever.
    is_new = plan not in plans or st.session_state.get(_OPENED) != plan.name
    if storage.store().heard is not None and is_new:
        st.session_state[_OPENED] = plan.name
        storage.store().change(partial(study_plan.opened, plan=plan, now=storage.now()))
    return plan


def _find(plans: list[StudyPlan], days: int, role: str) -> StudyPlan | None:
    return next((each for each in plans if (len(each.days), each.role) == (days, role)), None)


def _new(days: int, role: str, bank: Bank, progress: Progress) -> StudyPlan:
    return planning.draw_up(days, role, bank, topic_index.topics(), progress, storage.now())


def _choices(plan: StudyPlan, bank: Bank) -> None:
    def choose(*, afresh: bool = False) -> None:
        days, role = int(st.session_state["plan-days"]), st.session_state["plan-role"]
        store = storage.store()
        old = _find(study_plan.stored(store.progress), days, role)
        if afresh or (old and plan_list.today_in(old) > days):
            new = _new(days, role, bank, store.progress)
            store.change(partial(study_plan.opened, plan=new, now=new.started, replaces=True))
        screen.update({"days": days, "role": role})

    menus = (
        (_DAYS, _LENGTHS, str(len(plan.days)), 130),
        (mock_plan.ROLE, mock_plan.ROLE_TITLES, plan.role, 180),
    )
    with st.container(horizontal=True, vertical_alignment="bottom", key="plan-choices"):
        for param, options, value, width in menus:
            st.selectbox(
                param.label, list(options), list(options).index(value), options.__getitem__,
                key=common.showing(f"plan-{param.name}", value), on_change=choose, width=width,
                filter_mode=None,
            )  # fmt: skip
        with st.popover("Plan again", key=f"plan-again-{plan.started}"):
            st.markdown(
                "This replaces the lists with new ones that start today, with what you have "
                "missed first. Your answers are kept."
            )
            st.button("Make new lists", on_click=partial(choose, afresh=True))
