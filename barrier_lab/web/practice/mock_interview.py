"""The timed mock interview. The link says which one; the browser keeps the clock and answers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import streamlit as st

from barrier_lab.practice import mock
from barrier_lab.practice.bank import Bank, InterviewQuestion
from barrier_lab.practice.progress import MOCK, Progress, Sitting
from barrier_lab.web.browser import mount
from barrier_lab.web.practice import (
    answering,
    attempts,
    common,
    mock_list,
    mock_plan,
    questions,
    storage,
)
from barrier_lab.web.practice.debrief import debrief


def interview(bank: Bank, progress: Progress) -> None:
    plan = mock_plan.read_plan(progress)
    sitting = attempts.linked(progress, MOCK, plan.name)
    asked, deadline = mock.asked_in(sitting, bank.questions), plan.deadline(sitting)
    mock_list.running(progress, but=sitting.name)
    waiting = [question for question in asked if question.id not in sitting.answers]
    pressed = mock.pressed_on(asked, sitting)
    with st.container(key="card"):
        if not sitting.started:
            mock_plan.invitation(plan, bank)
        elif (pressed or waiting) and not sitting.ended and storage.now() < deadline:
            turn = _Turn(pressed or waiting[0], asked, sitting, deadline, not plan.shows_choices)
            turn.draw(is_follow_up=pressed is not None)
            return
        elif sitting.withheld:  # its last questions have left the bank
            _end(sitting)
            st.rerun()
        else:
            with common.faults_reported():
                debrief(asked, progress, sitting, deadline)
            with st.container(horizontal=True, vertical_alignment="center", key="overview"):
                st.button("Another interview", on_click=mock_plan.another, args=(plan,))
                if plan.role:
                    attempts.again_button("Take this one again", MOCK, sitting, review=None)
        mock_list.finished(bank, progress, but=sitting.name)


def _end(sitting: Sitting) -> None:
    storage.store().change(partial(Progress.ended, name=sitting.name, time=storage.now()))


@dataclass(frozen=True)
class _Turn:
    question: InterviewQuestion
    asked: Sequence[InterviewQuestion]
    sitting: Sitting
    deadline: int
    is_aloud: bool

    def draw(self, *, is_follow_up: bool) -> None:
        question, number = self.question, self.asked.index(self.question) + 1
        place = f"Question {number} of {len(self.asked)}" + (": follow-up" * is_follow_up)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"**{place}**", width="stretch")
            left = {"seconds": self.deadline - storage.now()}
            mount("countdown", key="clock", data=left, on_expired_change=lambda: None, width=120)
        st.progress((number - 1 + is_follow_up / 2) / len(self.asked))
        entry = mock.follow_up_entry(question) if is_follow_up else question.id
        with common.faults_reported(skip=partial(self._keep, entry, "")):
            if is_follow_up:
                self._press(entry)
            else:
                questions.ask(question, "Mock interview")
                answering.answer_form(
                    f"{self.sitting.started}-{question.id}",
                    question.key,
                    self._answer,
                    is_aloud=self.is_aloud and question.can_hide_choices,
                )
        with st.container(key="overview"):
            st.button(
                "End the interview",
                key=f"end-{entry}",
                type="tertiary",
                on_click=_end,
                args=(self.sitting,),
            )

    def _press(self, entry: str) -> None:
        question, field = self.question, f"reply-{self.sitting.started}-{self.question.id}"

        def reply() -> None:
            self._keep(entry, st.session_state[field].strip() or "(aloud)")

        said = answering.quoted(self.sitting.answers[question.id])
        st.markdown(f"{question.question}\n\nYou said: {said}")
        st.container(key="asked").markdown(str(question.follow_up))
        with st.form(f"form-{field}", border=False):
            label = "Answer aloud. You can write a short note, to compare at the end."
            st.text_input(label, key=field, max_chars=answering.LONGEST_NOTE, autocomplete="off")
            answering.form_buttons({"Go on": reply, "I don't know": partial(self._keep, entry, "")})
        answering.keep_unsent(field)

    def _answer(self, given: str) -> None:
        self._keep(self.question.id, given, self.question.key.is_right(given))

    def _keep(self, entry: str, given: str, is_right: bool | None = None) -> None:
        name, now = self.sitting.name, storage.now()
        if now <= self.deadline + mock.GRACE:
            storage.store().change(
                lambda progress: progress.answered_in_mock(name, entry, given, is_right, now)
            )
            is_pressed = given and entry == self.question.id
            if self.question is self.asked[-1] and not is_pressed:
                _end(self.sitting)
