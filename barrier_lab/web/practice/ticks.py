"""The points of a model answer, to tick. What was really said sets when the question returns."""

from collections.abc import Collection
from dataclasses import dataclass

import streamlit as st

from barrier_lab.practice.bank import InterviewQuestion
from barrier_lab.practice.progress import TICKS, Progress
from barrier_lab.web import screen
from barrier_lab.web.practice import answering, common, storage


@dataclass(frozen=True)
class Ticks:
    """They are kept with the answer, in the sitting `set_name` of `page`."""

    question: InterviewQuestion
    progress: Progress
    page: str
    set_name: str

    def draw(self) -> None:
        stored = self.progress.sitting(self.page, self.set_name).answers.get(self._entry)
        said = (stored or "").split()
        screen.section("Tick what you really said")
        for (number, key), point in zip(self._boxes.items(), self.question.listen_for, strict=True):
            is_said = number in said
            common.showing(key, is_said)
            st.checkbox(str(point), is_said, key=key, on_change=self._take_boxes)
        if stored != "":
            st.button(
                "I said none of these",
                key=f"none-{self.question.id}",
                type="tertiary",
                on_click=self._keep,
                args=((),),
            )
        if self.question.progress_key in self.progress.items:
            count = len({*said} & {*self._boxes})
            tally = "Not ticked yet." if stored is None else f"{count} of {len(self._boxes)} said."
            st.markdown(
                f"{tally} **{answering.comes_back(self.progress, self.question.progress_key)}**"
            )

    @property
    def _entry(self) -> str:
        return self.question.id + TICKS

    @property
    def _boxes(self) -> dict[str, str]:
        """Each point's number, and the key of its box."""
        numbers = range(1, len(self.question.listen_for) + 1)
        return {str(number): f"said-{self.question.id}-{number}" for number in numbers}

    def _take_boxes(self) -> None:
        self._keep([number for number, key in self._boxes.items() if st.session_state.get(key)])

    def _keep(self, said: Collection[str]) -> None:
        # The store keeps each change, so this one must not hold on to the progress of today.
        where, key = (self.page, self.set_name, self._entry), self.question.progress_key
        text, total, now = " ".join(said), len(self._boxes), storage.now()
        storage.store().change(
            lambda progress: progress.noted(*where, text, now).ticked(key, len(said), total, now)
        )
