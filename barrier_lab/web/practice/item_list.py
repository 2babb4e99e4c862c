"""Going through questions or claims one at a time, in the order that progress asks for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Generic, TypeVar

import streamlit as st

from barrier_lab.kit import Figures
from barrier_lab.practice.bank import Item
from barrier_lab.practice.progress import Progress
from barrier_lab.web import screen
from barrier_lab.web.practice import common, storage
from barrier_lab.web.practice.record import tally

T = TypeVar("T", bound=Item)


@dataclass(frozen=True)
class ItemList(Generic[T]):
    """`name` is the link input that holds the item on show. `chosen` passed the filters."""

    name: str
    everything: Mapping[str, T]
    chosen: Sequence[T]
    progress: Progress

    def current(self) -> T | None:
        linked = screen.read(common.ItemName(self.name, self.name, "", known=self.everything))
        return self.everything[linked] if linked else next(iter(self._queue()), None)

    def given(self, item: T) -> str | None:
        """The stored answer. An item that is due asks again, unless its answer is being read."""
        is_on_show = self._next_key(item) in st.session_state  # as a widget is, while it is drawn
        if self.progress.due([item.progress_key], storage.now()) and not is_on_show:
            return None
        return self.progress.sitting(self.name, item.id).answers.get("answer")

    def form_name(self, item: T) -> str:
        record = self.progress.items.get(item.progress_key)
        return f"{item.id}-{record.answered if record else 0}"

    def commit(self, item: T, given: str, is_right: bool) -> None:
        page, name, key, now = self.name, item.id, item.progress_key, storage.now()
        storage.store().change(
            lambda progress: progress.without(page, name) if progress.due([key], now) else progress
        )
        common.commit(page, name, "answer", given, {key: is_right})
        self.open(item)

    def open(self, item: T) -> None:
        screen.update({self.name: item.id})

    def advance(self, item: T) -> None:
        """On to the most urgent other item. Among equals, the one listed next."""
        start = self.chosen.index(item) + 1 if item in self.chosen else 0
        others = [each for each in (*self.chosen[start:], *self.chosen[:start]) if each is not item]
        self.open(next(iter(replace(self, chosen=others)._queue()), item))

    def skip(self, item: T) -> None:
        """On to the item listed next, whatever is due, so that skipping never goes in circles."""
        start = self.chosen.index(item) + 1 if item in self.chosen else 0
        self.open(self.chosen[start % len(self.chosen)] if self.chosen else item)

    def status(self, item: T) -> str:
        record = self.progress.items.get(item.progress_key)
        if record is None:
            return "New"
        if record.settled.due <= storage.now():
            return "Missed, due again" if record.is_missed else "Due again"
        return "Missed" if record.is_missed else "Answered"

    def overview(self) -> None:
        with st.container(
            key="overview", horizontal=True, vertical_alignment="bottom", gap="large"
        ):
            self._listing()
            screen.show(Figures(tally([item.progress_key for item in self.chosen], self.progress)))

    def _listing(self) -> None:
        """A menu of the chosen items."""
        key, labels = f"jump-{self.name}", {item.id: item.title for item in self.chosen}

        def jump() -> None:
            if st.session_state[key] in self.everything:
                self.open(self.everything[st.session_state[key]])
            st.session_state[key] = None

        st.selectbox(
            f"Go to a {self.name}", list(labels), index=None, format_func=labels.__getitem__,
            placeholder="Choose or search", key=key, on_change=jump,
        )  # fmt: skip

    def onward(self, item: T, *, may_be_luck: bool = False) -> None:
        """The row of buttons under an answered item."""
        now, key = storage.now(), item.progress_key
        record = self.progress.items.get(key)
        with st.container(horizontal=True, vertical_alignment="center", key="moves"):
            st.button(
                f"Next {self.name}",
                key=self._next_key(item),
                type="primary",
                on_click=self.advance,
                args=(item,),
            )
            common.links_of(item)
            if may_be_luck and record and not record.is_missed:
                st.button(
                    "I guessed: ask me again soon",
                    key=f"guessed-{item.id}",
                    type="tertiary",
                    on_click=storage.store().change,
                    args=(lambda progress: progress.marked_as_guess(key, now),),
                )
            st.button(
                "Answer it again",
                key=f"again-{item.id}",
                type="tertiary",
                on_click=storage.store().change,
                args=(partial(Progress.without, page=self.name, name=item.id),),
            )

    def _next_key(self, item: T) -> str:
        return f"after-{self.name}-{item.id}"

    def _queue(self) -> list[T]:
        by_key = {item.progress_key: item for item in self.chosen}
        return [by_key[key] for key in self.progress.in_order(by_key, storage.now())]
