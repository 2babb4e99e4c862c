"""What the practice pages share: the frame, the bank, the link and the reader's progress."""

import random
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

import streamlit as st

from barrier_lab.kit import links, shared, words
from barrier_lab.kit.data_file import Fault
from barrier_lab.kit.inputs import Param
from barrier_lab.kit.routes import ROUTES
from barrier_lab.practice import mock
from barrier_lab.practice.bank import Bank, Item, load
from barrier_lab.practice.bank.items import ShowMe
from barrier_lab.practice.progress import Progress
from barrier_lab.practice.store import Store
from barrier_lab.web import screen
from barrier_lab.web.browser import mount
from barrier_lab.web.practice import storage

T = TypeVar("T")


SEED = replace(shared.SEED, help="Everyone who opens this link gets the same set.")


@dataclass(frozen=True, kw_only=True)
class ItemName(Param[str]):
    """The id of a question or claim. Empty leaves the choice to the reader's progress."""

    known: Collection[str]

    @property
    def allowed(self) -> str:
        return f"the id of a {self.name} in the bank"

    def parse(self, text: str) -> str:
        if text.strip().lower() not in (*self.known, self.default):
            raise ValueError(text)
        return text.strip().lower()


@contextmanager
def frame() -> Iterator[Progress]:
    """Gives the reader's progress, and keeps it in their browser."""
    store, connection = storage.store(), st.container(key="progress-connection")
    if store.trouble:
        st.warning(
            f"The progress saved in this browser cannot be read. {store.trouble} It is left as it "
            "is, and nothing new is saved until you reset it on the [Progress](progress) page."
        )
    elif not store.is_lasting:
        st.warning("This browser will not save your progress. Export it before you leave.")
    _end_expired_mocks(store)
    yield store.progress
    # Last, because the browser's reply starts a new run, which would cut this one short.
    with connection:
        mount("card", key="card-top", data=links.join("", st.query_params.to_dict()))
        storage.connect()


def _end_expired_mocks(store: Store) -> None:
    """Their marks count from the deadline, wherever the reader was at that time."""
    for plan, sitting in mock.begun(store.progress):
        deadline = plan.deadline(sitting)
        if sitting.withheld and (sitting.ended or storage.now() >= deadline):
            store.change(partial(Progress.ended, name=sitting.name, time=deadline))


def bank_with_faults_shown() -> Bank:
    bank = load()
    if bank.faults:
        with st.expander(f"{words.count(len(bank.faults), 'fault')} in the question files"):
            st.text("\n".join(bank.faults))
    return bank


@contextmanager
def faults_reported(*, skip: Callable[[], None] | None = None) -> Iterator[None]:
    """For faults that show only once the engine has run, such as a check that fails."""
    try:
        yield
    except Fault as fault:
        st.error("This entry has a fault, so it is left out.")
        st.text(str(fault))
        if skip:
            st.button("Skip it", on_click=skip)


def clearing(param: Param[T], *names: str) -> T:
    """Shows its control, each change to which also clears the inputs `names`."""
    return screen.control(replace(param, clears=names))


def showing(key: str, value: object) -> str:
    """The key of a widget whose value is kept elsewhere, and may change there.

    Give the widget that value as its default too. A value that is only set here is lost if the run
    is cut short, and the browser's default then comes back as if the reader had chosen it.
    """
    if st.session_state.get(key, value) != value:
        st.session_state[key] = value
    return key


def new_seed() -> int:
    """Any seed but the present one."""
    largest = int(SEED.high)
    return (screen.peek(SEED) + random.randint(1, largest)) % (largest + 1)


def commit(page: str, set_name: str, entry: str, given: str, marks: Mapping[str, bool]) -> None:
    """Keep an answer and its marks, by progress key. A second answer to one entry is ignored."""
    now = storage.now()

    def change(progress: Progress) -> Progress:
        if entry in progress.sitting(page, set_name).answers:
            return progress
        for key, is_right in marks.items():
            progress = progress.marked(key, is_right, now)
        return progress.noted(page, set_name, entry, given, now)

    storage.store().change(change)


def show_me(target: ShowMe, label: str = "Show me") -> None:
    route = ROUTES[target.path]
    name = route.title if target.path else "Paths meeting a barrier"  # "Home" names no picture
    screen.page_link(target.path, f"**{label}**: {name}", target.query)


def links_of(item: Item) -> None:
    show_me(item.show_me)
    if item.see_also:
        show_me(item.see_also, "See also")


def assumptions(item: Item) -> None:
    if item.assumptions:
        st.caption(item.assumptions)


def bullets(items: Iterable[object]) -> str:
    return "\n".join(f"- {item}" for item in items)


def slug(title: str) -> str:
    return re.sub(r"\W+", "-", title.lower()).strip("-")


def go_to(**inputs: object) -> Callable[[], None]:
    return lambda: screen.update(inputs)
