"""The reader's own file. It lives in that reader's session alone, and its text is never markup."""

import streamlit as st
from streamlit.typing import UploadedFile

from barrier_lab import price_files
from barrier_lab.kit.inputs import Upload
from barrier_lab.price_files import Reading, examine
from barrier_lab.web import internals, screen, workers
from pricing import InputError

FEWEST_CLOSES = 10

_KEPT = "upload-reading"


def forget() -> None:
    st.session_state.pop(_KEPT, None)


def ask_for_closes() -> Upload | None:
    """Draw the uploader and any questions about the file. None until its closes are settled."""
    losses = st.session_state.get("uploads-lost", 0)
    file = st.file_uploader(
        "Your closes, as CSV, text or xlsx, with a column of dates and a column of prices",
        key=f"upload-{losses}",
        max_upload_size=price_files.MAX_BYTES // 2**20,
        on_change=_forget_the_date,
        args=(f"upload-{losses}",),
    )
    if internals.is_lost(st.session_state[f"upload-{losses}"]):
        st.session_state["uploads-lost"] = losses + 1  # a new key empties the uploader
        st.rerun()
    if file is None:
        forget()
        if losses:
            st.warning("The server restarted, and it never keeps your file. Choose the file again.")
        st.caption(
            "Exports from Yahoo, Nasdaq, Investing.com, FRED and Stooq work as they are. "
            f"{price_files.LIMITS} The file is held for your visit only: it is not saved, "
            "shown to anyone else, or carried in a link."
        )
        return None
    prefix = f"answer-{file.file_id}-"
    answers = {
        str(key).removeprefix(prefix): value
        for key, value in st.session_state.items()
        if str(key).startswith(prefix) and value is not None
    }
    reading = _read(file, answers)
    if isinstance(reading, str):
        st.error("This file could not be read.")
        st.text(reading)
        if answers:
            st.button("Ask me the questions again", on_click=_clear, args=(prefix,))
        return None
    _ask(reading, prefix)
    if reading.prices is None:
        return None
    if reading.prices.size < FEWEST_CLOSES:
        st.error(f"The page needs {FEWEST_CLOSES} closes, and this file has {reading.prices.size}.")
        return None
    return Upload(reading.prices.index.to_numpy("datetime64[D]"), reading.prices.to_numpy(float))


def _forget_the_date(key: str) -> None:
    if not internals.is_lost(st.session_state[key]):
        screen.update({"start": None})


def _read(file: UploadedFile, answers: dict[str, str]) -> Reading | str:
    """The reading, or why there is none. Kept, so that moving a slider does not parse again."""
    kept_for, reading = st.session_state.get(_KEPT, (None, None))
    if kept_for != (file.file_id, answers):
        try:
            reading = workers.run(examine, file.getvalue(), answers)
        except InputError as refusal:
            reading = str(refusal)
        st.session_state[_KEPT] = ((file.file_id, answers), reading)
    return reading


def _clear(prefix: str) -> None:
    for key in [key for key in st.session_state if str(key).startswith(prefix)]:
        del st.session_state[key]


def _ask(reading: Reading, prefix: str) -> None:
    """The open question, or once all is settled, a folded account of how the file was read."""
    if reading.prices is None:
        box = st.container(border=True)
    else:
        skipped = len(reading.skipped)
        box = st.expander(
            f"How your file was read: {reading.prices.size:,} closes used, {skipped:,} skipped"
        )
    questions = [(each.key, each.text, each.options) for each in reading.questions]
    if len(reading.price_columns) > 1 and all(key != "price_column" for key, *_ in questions):
        questions.append(("price_column", "Use another price column?", reading.price_columns))
    # Radio buttons and labels would read the file's text as Markdown. Plain text and menus do not.
    for key, text, options in questions:
        box.text(text)
        box.selectbox("Your answer", options, None, key=prefix + key, label_visibility="collapsed")
    if reading.prices is not None:
        used = f"Dates: {reading.date_column}. Prices: {reading.price_column}."
        box.text("\n".join([used, *reading.notes, *reading.skipped_summary()]))
