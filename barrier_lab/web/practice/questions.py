"""The interview page's first view: one question, a commitment, and then the model answer."""

from functools import partial

import streamlit as st

from barrier_lab.kit import Choice, Number, Offer, Switch
from barrier_lab.practice import study_plan
from barrier_lab.practice.bank import LEVELS, Bank, InterviewQuestion
from barrier_lab.practice.progress import Progress
from barrier_lab.web import screen
from barrier_lab.web.practice import answering, common
from barrier_lab.web.practice.item_list import ItemList
from barrier_lab.web.practice.ticks import Ticks

ALL = "all"
LEVEL = Choice("level", "Level", ALL, options={ALL: "All levels", **LEVELS})
_DAY = Number("day", "Day of the study plan", 0, low=0, high=study_plan.MOST_DAYS, step=1)
_ALOUD = Switch("aloud", "Answer aloud before I see the choices", False)


def at_level(bank: Bank, level: str) -> list[InterviewQuestion]:
    """Easiest first, and otherwise in the order of the files."""
    found = (question for question in bank.questions.values() if level in (ALL, question.level))
    return sorted(found, key=lambda question: list(LEVELS).index(question.level))


def practise(bank: Bank, progress: Progress) -> None:
    topics = {common.slug(question.topic): question.topic for question in bank.questions.values()}
    filters = (LEVEL, Choice("topic", "Topic", ALL, options={ALL: "All topics", **topics}))
    level, topic = (common.clearing(each, "question", "day") for each in filters)
    is_aloud = screen.control(_ALOUD)
    chosen = [q for q in at_level(bank, level) if topic in (ALL, common.slug(q.topic))]
    items = ItemList("question", bank.questions, _planned(bank, progress) or chosen, progress)
    question = items.current()
    if question is None:
        screen.show(Offer("No question has this level and topic.", "Show all questions", {}))
        return
    with st.container(key="card"), common.faults_reported(skip=partial(items.skip, question)):
        _card(items, question, is_aloud=is_aloud)
    items.overview()


def _planned(bank: Bank, progress: Progress) -> list[InterviewQuestion]:
    """The questions of the plan's day that the link names, with the way back to the plan."""
    day, plans = screen.read(_DAY), study_plan.stored(progress)
    if not plans or not 0 < day <= len(plans[-1].days):
        return []
    plan, by_key = plans[-1], {each.progress_key: each for each in bank.questions.values()}
    listed = [by_key[key] for key in plan.days[day - 1] if key in by_key]
    done = sum(plan.has_answered(each.progress_key, progress) for each in listed)
    st.markdown(
        f"You have answered **{done} of the {len(listed)}** questions for day {day}. "
        "[Go back to your plan](interview?view=plan), or [see all questions](interview?)."
    )
    return listed


def _card(
    items: ItemList[InterviewQuestion], question: InterviewQuestion, *, is_aloud: bool
) -> None:
    given = items.given(question)
    ask(question, items.status(question))
    key = question.key
    if given is None:
        answering.answer_form(
            items.form_name(question),
            key,
            lambda given: items.commit(question, given, key.is_right(given)),
            {"Skip": partial(items.skip, question)},
            is_aloud=is_aloud and question.can_hide_choices,
        )
    else:
        ticks = Ticks(question, items.progress, items.name, question.id)
        reveal(question, given, ticks if given else None)
        follow_up(question)
        items.onward(question)


def ask(question: InterviewQuestion, status: str) -> None:
    st.caption(f"{LEVELS[question.level]} · {question.topic} · {status}")
    st.container(key="asked").markdown(str(question.question))
    if question.usual_terms:
        st.caption(question.usual_terms)


def reveal(question: InterviewQuestion, given: str | None, ticks: Ticks | None) -> None:
    question.verify()
    answering.verdict(question.key, given)
    spoken, points = st.columns((3, 2), gap="medium")
    with spoken:
        screen.section("The model answer", str(question.answer))
        common.assumptions(question)
        screen.section("The usual wrong answer", str(question.usual_mistake))
    with points, st.container(key="points"):
        if ticks:
            ticks.draw()
        else:
            screen.section("The interviewer listens for", common.bullets(question.listen_for))


def follow_up(question: InterviewQuestion, reply: str | None = None) -> None:
    """Its answer stays folded until the reader has had a go."""
    screen.section("The follow-up", str(question.follow_up))
    if reply is None:
        fold = st.expander("Answer aloud, then open this", key=f"follow-up-{question.id}")
        fold.markdown(str(question.follow_up_answer))
    else:
        st.caption(f"You said: {answering.quoted(reply)}" if reply else "You gave no answer.")
        st.markdown(str(question.follow_up_answer))
