"""The end of a mock interview: the score, and each question to go over, the missed ones first."""

from collections.abc import Mapping, Sequence

import streamlit as st

from barrier_lab.kit import Choice, Figures, words
from barrier_lab.practice import mock
from barrier_lab.practice.bank import InterviewQuestion
from barrier_lab.practice.progress import MOCK, Progress, Sitting
from barrier_lab.web import screen
from barrier_lab.web.practice import common, questions
from barrier_lab.web.practice.ticks import Ticks

_OUTCOMES = {False: "Missed", None: "Not reached", True: "Right"}  # in the order to go over them
_LATEST_ANSWER = 5  # seconds past the deadline


def debrief(
    asked: Sequence[InterviewQuestion], progress: Progress, sitting: Sitting, deadline: int
) -> None:
    marks = mock.marks(asked, sitting)
    groups = {
        label: [number for number, each in enumerate(asked, 1) if marks.get(each.id) is mark]
        for mark, label in _OUTCOMES.items()
    }
    minutes, seconds = divmod(min(sitting.ended or deadline, deadline) - sitting.started, 60)
    figures = {"Right": f"{len(groups['Right'])} of {len(asked)}"}
    figures |= {label: str(len(groups[label])) for label in ("Missed", "Not reached")}
    screen.show(Figures(figures | {"Time taken": f"{minutes}:{seconds:02}"}))
    ran_out = not 0 < sitting.ended < deadline
    screen.reading("Time is up. " * ran_out + _advice(asked, marks))

    order = [number for numbers in groups.values() for number in numbers]
    options = {str(number): str(number) for number in range(mock.LENGTH + 1)}
    linked = int(screen.read(Choice("review", "Review a question", "0", options=options)))
    if not order:
        return
    shown = linked if linked in order else order[0]
    _numbers(groups, shown)
    question = asked[shown - 1]
    questions.ask(question, f"Question {shown}")
    given, record = sitting.answers.get(question.id), progress.items.get(question.progress_key)
    # Ticks belong to the latest answer, which may by now have been given somewhere else.
    ended = sitting.ended or deadline + _LATEST_ANSWER
    is_latest = given and record and sitting.started <= record.last <= ended
    ticks = Ticks(question, progress, MOCK, sitting.name) if is_latest else None
    questions.reveal(question, given, ticks)
    questions.follow_up(question, sitting.answers.get(mock.follow_up_entry(question)))
    with st.container(horizontal=True, vertical_alignment="center", key="moves"):
        if later := order[order.index(shown) + 1 :]:
            st.button(
                "Review the next",
                key=f"after-{shown}",
                type="primary",
                on_click=common.go_to(review=later[0]),
            )
        common.links_of(question)


def _advice(asked: Sequence[InterviewQuestion], marks: Mapping[str, bool]) -> str:
    missed = list(marks.values()).count(False)
    if not missed:
        return "You missed nothing that you answered." if marks else "You answered no question."
    weak = mock.weak_topics(asked, marks)
    counts = [f"{count} of {total} on {topic}" for topic, (count, total) in weak.items()]
    start = f"Start with the {'one' if missed == 1 else missed} that you missed."
    if missed > sum(count for count, _ in weak.values()) + len(marks) / 3 and missed > 1:
        topics = {each.topic for each in asked if marks.get(each.id) is False}
        return (
            f"{start} They are spread over {len(topics)} topics, so no single topic is the cause. "
            "Work through Questions, with no time limit, before you take another interview."
        )
    if counts:
        which = "those" if counts[1:] else "that"
        return f"{start} You missed {words.listed(counts)}, so look at {which} again."
    return f"{start} You missed no topic twice, so no topic looks weak."


def _numbers(groups: Mapping[str, Sequence[int]], shown: int) -> None:
    with st.container(horizontal=True, gap="medium", key="numbers"):
        for label, numbers in groups.items():
            if not numbers:
                continue
            with st.container(horizontal=True, vertical_alignment="center", width="content"):
                st.caption(label, width="content")
                for number in numbers:
                    st.button(
                        str(number), key=f"review-{number}", on_click=common.go_to(review=number),
                        type="primary" if number == shown else "secondary",
                    )  # fmt: skip
