"""The timed mock interview. The link says which one; the browser keeps the clock and answers."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from barrier_lab.kit import Choice, Figures, Number, words
from barrier_lab.practice import mock
from barrier_lab.practice.bank import Bank, Question
from barrier_lab.practice.progress import Progress, Sitting
from barrier_lab.web import screen
from barrier_lab.web.browser import mount
from barrier_lab.web.practice import common, questions, storage

MINUTES = Number("minutes", "Minutes", 20, low=1, high=120, step=1)
_PAGE = "mock"
_GRACE = 2  # seconds, for an answer sent as the clock ran out


def interview(bank: Bank, progress: Progress) -> None:
    level = screen.control(questions.LEVEL)
    minutes, seed = screen.control(MINUTES), screen.control(common.SEED)
    asked = mock.draw(questions.at_level(bank, level), seed)
    sitting = progress.sitting(_PAGE, f"{level}:{minutes}:{seed}")
    deadline = sitting.started + 60 * minutes
    waiting = [question for question in asked if question.id not in sitting.answers]
    with st.container(key="card"):
        if not asked:
            st.markdown("The bank has no question at this level.")
        elif not sitting.started:
            _invitation(len(asked), minutes, sitting)
        elif waiting and not sitting.ended and storage.now() < deadline:
            place = f"Question {asked.index(waiting[0]) + 1} of {len(asked)}"
            _question(waiting[0], place, sitting, deadline, is_last=len(waiting) == 1)
        else:
            with common.faults_reported():
                _summary(asked, sitting, deadline)
            st.button("Another interview", type="primary", on_click=_another)
            storage.again_button("Sit this one again", _PAGE, sitting.name)


def _invitation(count: int, minutes: int, sitting: Sitting) -> None:
    def start() -> None:
        now = storage.now()
        storage.store().change(lambda progress: progress.started(_PAGE, sitting.name, now))

    st.container(key="asked").markdown(
        f"{words.count(count, 'question')} on mixed topics in {words.count(minutes, 'minute')}. "
        "Say each answer aloud with your reasons, then commit. You cannot go back, and you see no "
        "marks until the end."
    )
    st.button("Start the clock", type="primary", on_click=start)


def _question(
    question: Question, place: str, sitting: Sitting, deadline: int, *, is_last: bool
) -> None:
    def answer(given: str, *, is_marked: bool = True) -> None:
        if storage.now() <= deadline + _GRACE:
            marks = {question.progress_key: question.key.is_right(given)} if is_marked else {}
            common.commit(_PAGE, sitting.name, question.id, given, marks)
            if is_last:
                _end(sitting.name)

    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{place}**", width="stretch")
        left = {"seconds": deadline - storage.now()}
        mount("countdown", key="clock", data=left, on_expired_change=lambda: None, width=120)
    with common.faults_reported(skip=partial(answer, "", is_marked=False)):
        questions.ask(question, "Mock interview")
        common.answer_form(f"mock-{question.id}", question.key, answer, passing="Pass")
    st.button("End the interview", type="tertiary", on_click=_end, args=(sitting.name,))


def _end(name: str) -> None:
    now = storage.now()
    storage.store().change(lambda progress: progress.ended(_PAGE, name, now))


def _another() -> None:
    screen.update({"seed": common.new_seed(), "review": None})


def _summary(asked: Sequence[Question], sitting: Sitting, deadline: int) -> None:
    answers = sitting.answers
    marks = {
        q.id: bool(answers[q.id]) and q.key.is_right(answers[q.id])
        for q in asked
        if q.id in answers
    }
    scores = mock.scores(asked, marks)
    weak = [score for score in scores if score.missed]
    minutes, seconds = divmod(min(sitting.ended or deadline, deadline) - sitting.started, 60)
    screen.show(
        Figures(
            {
                "Right": f"{sum(marks.values())} of {len(asked)}",
                "Not reached": str(len(asked) - len(marks)),
                "Time taken": f"{minutes}:{seconds:02}",
            }
        )
    )
    screen.reading(
        ("" if sitting.ended else "Time is up. ")
        + (
            f"Revisit these topics, weakest first: {', '.join(score.topic for score in weak)}."
            if weak
            else "No weak topic in this interview. Try another, or a harder level."
        )
    )
    for number, score in enumerate(weak):
        with st.container(horizontal=True, vertical_alignment="center", key=f"weak-{number}"):
            result = f"{score.right} of {score.asked} right" if score.reached else "not reached"
            st.markdown(f"**{score.topic}**, {result}", width=280)
            for target in {q.show_me.path: q.show_me for q in score.missed}.values():
                common.show_me(target, "Revisit")
    _review(asked, sitting, marks)


def _review(asked: Sequence[Question], sitting: Sitting, marks: dict[str, bool]) -> None:
    outcomes = {True: "right", False: "missed", None: "not reached"}
    options = {
        str(number): f"{number}. {question.topic}: {outcomes[marks.get(question.id)]}"
        for number, question in enumerate(asked, start=1)
    }
    review = Choice("review", "Go over a question", "0", options={"0": "Choose one", **options})
    chosen = screen.read(review)
    st.selectbox(
        review.label, list(review.options), list(review.options).index(chosen),
        format_func=review.options.__getitem__, key=f"review-{chosen}",
        on_change=lambda: screen.update({"review": st.session_state[f"review-{chosen}"]}),
    )  # fmt: skip
    if number := int(chosen):
        question = asked[number - 1]
        questions.ask(question, f"Question {number}")
        questions.reveal(question, sitting.answers.get(question.id, ""))
        with st.container(horizontal=True):
            common.links_of(question)
