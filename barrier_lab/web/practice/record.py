"""The Progress page: the reader's record, and export, import and reset."""

from collections.abc import Mapping, Sequence

import streamlit as st

from barrier_lab.kit import Figures, Table, words
from barrier_lab.practice.bank import Bank
from barrier_lab.practice.derivations import DERIVATIONS
from barrier_lab.practice.drills import DRILLS
from barrier_lab.practice.merging import Outcome
from barrier_lab.practice.progress import RESTS, Progress
from barrier_lab.practice.progress_file import Unreadable
from barrier_lab.practice.tasks import TASKS
from barrier_lab.web import screen
from barrier_lab.web.practice import common, storage

_OUTCOME = "progress-outcome"
_OUTCOMES = {
    Outcome.NEW_RECORD: "Marks that are new here",
    Outcome.LATER_RECORD: "Marks updated, because the file has a later answer or later ticks",
    Outcome.OLDER_RECORD: "Marks left as they were, because the one here is later",
    Outcome.NEW_SET: "Interviews, drill sets and derivations that are new here",
    Outcome.JOINED_SET: "Interviews, drill sets and derivations that gained answers or ticks",
    Outcome.SECOND_ATTEMPT: "Second attempts at a set (both are kept, and the later one opens)",
}


def overview(bank: Bank, progress: Progress) -> None:
    groups: dict[str, list[str]] = {}
    for question in bank.questions.values():
        groups.setdefault(question.topic, []).append(question.progress_key)
    groups["All derivations"] = [derivation.progress_key for derivation in DERIVATIONS.values()]
    groups["All coding tasks"] = [task.progress_key for task in TASKS.values()]
    groups["All drills"] = [drill.progress_key for drill in DRILLS.values()]
    groups["All claims"] = [claim.progress_key for claim in bank.claims.values()]
    with st.container(key="card"):
        screen.show(Figures(tally([key for keys in groups.values() for key in keys], progress)))
        st.markdown(
            "Your progress is saved in this browser and nowhere else. An item that you get wrong "
            f"is due again in {words.count(RESTS[0] / 60, 'minute')}; an item that you get right "
            "is due in a day, and later each time, unless you tick only some of its points."
        )
        _controls()
        rows = [{"Topic": name, **tally(keys, progress)} for name, keys in groups.items()]
        screen.show(Table(rows, label="Progress by topic"))


def tally(keys: Sequence[str], progress: Progress) -> dict[str, str]:
    records = [progress.items[key] for key in keys if key in progress.items]
    return {
        "Answered": f"{len(records)} of {len(keys)}",
        "Missed": str(sum(record.is_missed for record in records)),
        "Due again": str(len(progress.due(keys, storage.now()))),
    }


def _controls() -> None:
    store = storage.store()
    uploads = st.session_state.get("progress-uploads", 0)
    with st.container(horizontal=True):
        st.download_button(
            "Export",
            store.export(),
            file_name="barrier-lab-progress.json",
            mime="application/json",
            on_click="ignore",
        )
        with st.popover("Reset", key=f"reset-{uploads}"):
            st.markdown("This erases all your progress in this browser. Export it to keep a copy.")
            st.button("Erase my progress", on_click=_reset)
    key = f"progress-file-{uploads}"
    label = "Import an exported file. It is merged with what is here."
    st.file_uploader(label, key=key, on_change=_import, args=(key,), disabled=bool(store.trouble))
    is_done, message, link = st.session_state.get(_OUTCOME, (True, "", None))
    if link == st.query_params.to_dict():  # shown until the reader moves on
        (st.success if is_done else st.error)(message)


def _report(is_done: bool, message: str) -> None:
    st.session_state[_OUTCOME] = (is_done, message, st.query_params.to_dict())
    # New keys empty the uploader and close the popover.
    st.session_state["progress-uploads"] = st.session_state.get("progress-uploads", 0) + 1


def _reset() -> None:
    storage.store().reset()
    _report(True, "Your progress is erased.")


def _import(key: str) -> None:
    if st.session_state[key] is None:
        return
    try:
        outcomes = storage.store().take_in(st.session_state[key].getvalue())
    except Unreadable as error:
        _report(False, f"That file was not imported. {error} Your progress is unchanged.")
    else:
        _report(True, _account(outcomes))


def _account(outcomes: Mapping[Outcome, int]) -> str:
    lines = [f"{label}: {outcomes[each]}" for each, label in _OUTCOMES.items() if each in outcomes]
    if not lines:
        return "The file was read, and all that it holds was here already."
    return f"The file was merged with your progress.\n\n{common.bullets(lines)}"
