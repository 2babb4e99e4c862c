"""What the practice pages share: the frame, the answer form and the verdict."""

import random
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import TypeVar

import streamlit as st

from barrier_lab.kit import VIEW, shared, words
from barrier_lab.kit.data_file import Fault
from barrier_lab.kit.params import Param
from barrier_lab.kit.routes import ROUTES
from barrier_lab.practice.answers import LONGEST_ANSWER, Key, Pick
from barrier_lab.practice.bank import Bank, Item, load
from barrier_lab.practice.bank.items import ShowMe
from barrier_lab.practice.progress import Progress
from barrier_lab.web import screen
from barrier_lab.web.practice import storage

T = TypeVar("T")

_SHORT_CHOICE = 24  # characters: choices this short share a row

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
def frame(views: Mapping[str, str]) -> Iterator[tuple[str, Progress]]:
    """Draws the page's tabs, with one more for progress. Gives the view and the progress."""
    store, connection = storage.store(), st.container(key="progress-connection")
    options = {**views, "progress": "Progress"}
    view = screen.control(replace(VIEW, default=next(iter(views)), options=options))
    if store.trouble:
        st.warning(
            f"The progress saved in this browser cannot be read. {store.trouble} It is left as it "
            "is, and nothing new is saved until you reset it under Progress."
        )
    elif not store.is_lasting:
        st.warning("This browser will not save your progress. Export it before you leave.")
    yield view, store.progress
    # Last, because the browser's reply starts a new run, which would cut this one short.
    with connection:
        storage.connect()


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


def clearing(param: Param[T], name: str) -> T:
    """Shows its control, each change to which also clears the input `name`."""
    return screen.control(replace(param, clears=(name,)))


def new_seed() -> int:
    """Any seed but the present one."""
    largest = int(SEED.high)
    return (screen.peek(SEED) + random.randint(1, largest)) % (largest + 1)


def commit(page: str, set_name: str, entry: str, given: str, marks: Mapping[str, bool]) -> None:
    """Keep an answer and its marks, by progress key. A second answer to one entry is ignored."""
    now = storage.now()

    def change(progress: Progress) -> Progress:
        sitting = progress.sitting(page, set_name)
        if entry in sitting.answers:
            return progress
        for key, is_right in marks.items():
            progress = progress.marked(key, is_right, now)
        return progress.seated(page, replace(sitting, answers={**sitting.answers, entry: given}))

    storage.store().change(change)


def answer_form(
    name: str, key: Key, on_answer: Callable[[str], None], *, passing: str = "I don't know"
) -> None:
    """Calls `on_answer` with what the reader commits to: empty text if they pass."""
    field = f"answer-{name}"

    def submit() -> None:
        given = (st.session_state.get(field) or "").strip()
        if key.understands(given):
            on_answer(given)
        else:
            st.session_state["unreadable-answer"] = field

    with st.form(f"form-{name}", border=False):
        if isinstance(key, Pick):
            is_short = max(map(len, key.choices)) <= _SHORT_CHOICE
            st.radio("Your answer", key.choices, index=None, key=field, horizontal=is_short)
            advice = "Pick an answer first."
        else:
            label = f"Your answer, {key.instruction}"
            st.text_input(label, key=field, max_chars=LONGEST_ANSWER, autocomplete="off")
            advice = "Type a number, such as 1.25 or 1,25. Nothing has been marked."
        with st.container(horizontal=True):
            st.form_submit_button("Commit", type="primary", on_click=submit)
            st.form_submit_button(passing, type="tertiary", on_click=on_answer, args=("",))
        if st.session_state.pop("unreadable-answer", None) == field:
            st.info(advice)


def verdict(key: Key, given: str) -> str:
    """Markdown. Only an answer that the key itself offers is written as it stands."""
    solution = f"The answer: {key.solution.rstrip('.')}."
    if key.is_right(given):
        return f"**Right.** {solution}"
    if not given:
        return f"**Passed.** {solution}"
    said = given.rstrip(".") if isinstance(key, Pick) and key.understands(given) else None
    return f"**No.** {solution} You said: {said or words.literal(given)}."


def show_me(target: ShowMe, label: str = "Show me") -> None:
    screen.page_link(target.path, f"**{label}**: {ROUTES[target.path].title}", target.query)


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
