"""Doing a set again keeps the answers so far, as an earlier attempt that a link can open."""

import streamlit as st

from barrier_lab.kit import Number, words
from barrier_lab.practice.progress import TICKS, Progress, Sitting
from barrier_lab.web import screen
from barrier_lab.web.practice import common, storage

ATTEMPT = Number("attempt", "Earlier attempt", 0, low=0, high=9_999, step=1)


def linked(progress: Progress, page: str, set_name: str) -> Sitting:
    """The earlier attempt that the link names, if this reader has it, or else the current one."""
    earlier = progress.sitting(page, f"{set_name}@{screen.read(ATTEMPT)}")
    return earlier if earlier.answers or earlier.started else progress.sitting(page, set_name)


def form_name(progress: Progress, page: str, sitting: Sitting) -> str:
    """It differs for each attempt, so that one never opens with what was typed in another."""
    earlier = sum(not each.is_current for each in progress.attempts(page, sitting.set_name))
    return f"{sitting.name}-{earlier}"


def again_button(label: str, page: str, sitting: Sitting, **inputs: object) -> None:
    name = sitting.set_name

    def restart() -> None:
        storage.store().change(lambda progress: progress.restarted(page, name))
        screen.update({"attempt": None, **inputs})

    st.button(label, type="tertiary", on_click=restart)


def others(progress: Progress, page: str, shown: Sitting) -> None:
    """Buttons to the other attempts at this set."""
    if not shown.is_current:
        st.button("Back to the current attempt", on_click=common.go_to(attempt=None))
    earlier = [
        each
        for each in progress.attempts(page, shown.set_name)
        if each.name not in (shown.name, shown.set_name)
    ]
    if earlier:
        with st.popover("Earlier attempts"):
            for each in earlier:
                count = sum(not entry.endswith(TICKS) for entry in each.answers)
                st.button(
                    f"Attempt {words.literal(each.attempt)}: {words.count(count, 'answer')}",
                    type="tertiary",
                    on_click=common.go_to(attempt=each.attempt),
                )
