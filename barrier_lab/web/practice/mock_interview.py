"""The timed mock interview. The link says which one; the browser keeps the clock and answers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import streamlit as st

from barrier_lab.practice import mock
from barrier_lab.practice.bank import Bank, Question
from barrier_lab.practice.progress import Progress, Sitting
from barrier_lab.web.browser import mount
from barrier_lab.web.practice import answering, common, mock_plan, questions, storage
from barrier_lab.web.practice.debrief import debrief
from barrier_lab.web.practice.mock_plan import PAGE

_GRACE = 2  # seconds, for an answer sent as the clock ran out


def interview(bank: Bank, progress: Progress) -> None:
    plan = mock_plan.read_plan(progress)
    sitting = progress.sitting(PAGE, plan.name)
    asked, deadline = plan.asked(bank, sitting), sitting.started + 60 * plan.minutes
    waiting = [question for question in asked if question.id not in sitting.answers]
    pressed = mock.pressed_on(asked, sitting)
    with st.container(key="card"):
        if not sitting.started:
            mock_plan.invitation(plan, asked)
        elif (pressed or waiting) and not sitting.ended and storage.now() < deadline:
            turn = _Turn(pressed or waiting[0], asked, sitting, deadline)
            turn.draw(is_follow_up=pressed is not None)
        else:
            with common.faults_reported():
                debrief(asked, progress, sitting, deadline)
            with st.container(horizontal=True, vertical_alignment="center", key="overview"):
                st.button("Another interview", on_click=mock_plan.another, args=(plan,))
                storage.again_button("Sit this one again", PAGE, sitting.name)


@dataclass(frozen=True)
class _Turn:
    question: Question
    asked: Sequence[Question]
    sitting: Sitting
    deadline: int

    def draw(self, *, is_follow_up: bool) -> None:
        question, number = self.question, self.asked.index(self.question) + 1
        place = f"Question {number} of {len(self.asked)}" + (": follow-up" * is_follow_up)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"**{place}**", width="stretch")
            left = {"seconds": self.deadline - storage.now()}
            mount("countdown", key="clock", data=left, on_expired_change=lambda: None, width=120)
        st.progress((number - 1 + is_follow_up / 2) / len(self.asked))
        entry = mock.follow_up_entry(question) if is_follow_up else question.id
        with common.faults_reported(skip=partial(self._keep, entry, "", {})):
            if is_follow_up:
                self._press(entry)
            else:
                questions.ask(question, "Mock interview")
                answering.answer_form(f"mock-{question.id}", question.key, self._answer)
        with st.container(key="overview"):
            st.button("End the interview", type="tertiary", on_click=self._end)

    def _press(self, entry: str) -> None:
        question, field = self.question, f"reply-{self.question.id}"

        def reply() -> None:
            self._keep(entry, st.session_state[field].strip() or "(aloud)", {})

        said = answering.quoted(self.sitting.answers[question.id])
        st.markdown(f"{question.question}\n\nYou said: {said}")
        st.container(key="asked").markdown(str(question.follow_up))
        with st.form(f"form-{field}", border=False):
            label = "Answer aloud. Note it in a line if you like, to compare at the end."
            st.text_input(label, key=field, max_chars=answering.LONGEST_NOTE, autocomplete="off")
            answering.form_buttons(
                {"Go on": reply, "I don't know": partial(self._keep, entry, "", {})}
            )

    def _answer(self, given: str) -> None:
        question = self.question
        self._keep(question.id, given, {question.progress_key: question.key.is_right(given)})

    def _keep(self, entry: str, given: str, marks: dict[str, bool]) -> None:
        if storage.now() <= self.deadline + _GRACE:
            common.commit(PAGE, self.sitting.name, entry, given, marks)
            is_pressed = given and entry == self.question.id
            if self.question is self.asked[-1] and not is_pressed:
                self._end()

    def _end(self) -> None:
        name, now = self.sitting.name, storage.now()
        storage.store().change(lambda progress: progress.ended(PAGE, name, now))
