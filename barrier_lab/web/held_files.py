"""Readers' files, in memory alone, so that a tab finds its own again after a reload.

A reload starts a new session. The tab keeps the file's random token, and shows it to that session.
"""

import secrets
import threading
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import streamlit as st
from cachetools import TTLCache

from barrier_lab.web.browser import mount

if TYPE_CHECKING:
    from barrier_lab.price_files import Reading

HOURS = 4
_MOST_BYTES = 100 * 2**20
_LEAST_BYTES = 2**18  # counted for a small file, so that their number is bounded too
_FILE, _COMPONENT = "held-file", "held-file-token"


@dataclass
class HeldFile:
    name: str
    content: bytes
    answers: dict[str, str] = field(default_factory=dict)
    outcome: "Reading | str | None" = None  # with these answers: the reading, or why there is none
    token: str = field(default_factory=lambda: secrets.token_hex(16))


_held: TTLCache[str, HeldFile] = TTLCache(
    _MOST_BYTES, HOURS * 3_600, getsizeof=lambda file: max(len(file.content), _LEAST_BYTES)
)
_guard = threading.Lock()


def current() -> HeldFile | None:
    file: HeldFile | None = st.session_state.get(_FILE)
    return file


def is_lost() -> bool:
    """Whether the tab had a file that the server no longer holds."""
    return bool(st.session_state.get("held-file-lost"))


def hold(file: HeldFile | None) -> None:
    """In place of this reader's last."""
    if old := current():
        with _guard:
            _held.pop(old.token, None)
    st.session_state.update({_FILE: file, "held-file-lost": False})


def renew() -> None:
    """On every run of a lesson: this reader's file is held for longer, and expired ones go."""
    file = current()
    with _guard:
        _held.expire()
        if file:
            _held[file.token] = file


def connect() -> None:
    """Gives the tab its token, or "" for no file. A new session gives None, which asks for it."""
    file = current()
    token = file.token if file else "" if _FILE in st.session_state else None
    mount("held_file", key=_COMPONENT, data=token, on_report_change=_find)


def _find() -> None:
    report = st.session_state[_COMPONENT].get("report")
    if isinstance(report, dict) and _FILE not in st.session_state:
        with _guard:
            file = _held.get(str(report.get("token")))
        st.session_state.update({_FILE: file, "held-file-lost": file is None})
