"""What the practice pages share: the frame, the answer form and the verdict."""

import math
import random
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

import streamlit as st

from barrier_lab.kit import VIEW, links, shared, words
from barrier_lab.kit.data_file import Fault
from barrier_lab.kit.params import Param
from barrier_lab.kit.routes import ROUTES
from barrier_lab.practice.answers import LONGEST_ANSWER, Key, Pick
from barrier_lab.practice.bank import Bank, Item, load
from barrier_lab.practice.bank.items import ShowMe
from barrier_lab.practice.progress import Progress
from barrier_lab.web import screen
from barrier_lab.web.browser import mount
from barrier_lab.web.practice import storage

T = TypeVar("T")
Moves = Mapping[str, Callable[[], None]]  # buttons, by label

NO_ANSWER = "No answer, so it counts as missed"
LONGEST_NOTE = 200
_UNITS = ((1_440, "day"), (60, "hour"), (1, "minute"))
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
        mount("card", key="card-top", data=links.join("", st.query_params.to_dict()))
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
        return progress.noted(page, set_name, entry, given)

    storage.store().change(change)


def answer_form(
    name: str, key: Key, on_answer: Callable[[str], None], moves: Moves | None = None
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
            st.radio(
                "Your answer", key.choices, index=None, key=field, horizontal=is_short,
                label_visibility="collapsed", width="stretch",
            )  # fmt: skip
            advice = "Pick an answer first."
        else:
            label = f"Your answer, {key.instruction}"
            st.text_input(label, key=field, max_chars=LONGEST_ANSWER, autocomplete="off")
            advice = "Type a number, such as 1.25 or 1,25. Nothing has been marked."
        form_buttons({"Commit": submit, "I don't know": partial(on_answer, ""), **(moves or {})})
        if st.session_state.pop("unreadable-answer", None) == field:
            st.info(advice)


def form_buttons(moves: Moves) -> None:
    """The first is the main one, which the Enter key presses."""
    with st.container(horizontal=True, vertical_alignment="center", key="moves"):
        for number, (label, move) in enumerate(moves.items()):
            st.form_submit_button(label, type="tertiary" if number else "primary", on_click=move)


def verdict(key: Key, given: str | None) -> None:
    """Only an answer that the key itself offers is written as Markdown. None was never reached."""
    solution = f"The answer: {key.solution.rstrip('.')}."
    if not given:
        judged(False, f"**{'Not reached' if given is None else NO_ANSWER}.** {solution}")
    elif key.is_right(given):
        judged(True, f"**Right.** {solution}")
    else:
        is_offered = isinstance(key, Pick) and key.understands(given)
        said = given.rstrip(".") if is_offered else quoted(given)
        judged(False, f"**No.** {solution} You said: {said}.")


def judged(is_right: bool, text: str) -> None:
    with st.container(key="right" if is_right else "missed"):
        screen.reading(text)


def quoted(typed: str) -> str:
    """A reader's own text, in full, and as text."""
    return words.literal(typed, LONGEST_NOTE)


def comes_back(progress: Progress, key: str) -> str:
    """When an item that has been answered is next due."""
    minutes = math.ceil((progress.items[key].settled.due - storage.now()) / 60)
    if minutes <= 0:
        return "It is due again now."
    size, unit = next(each for each in _UNITS if minutes > 0.9 * each[0])
    return f"It comes back in {words.count(round(minutes / size), unit)}."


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
