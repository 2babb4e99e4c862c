"""The reader's inputs, held as the text of a link and kept in step with the address bar.

Streamlit's own binding drops bad values silently, writes labels instead of values, and forgets a
parameter on pages that lack its widget. So inputs live here, and widgets only mirror them.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

import streamlit as st

from barrier_lab.kit.words import literal

CONTRACT_NAMES = (
    "kind", "right", "spot", "strike", "barrier", "expiry", "vol", "rate", "dividend_yield",
    "rebate", "rebate_at",
)  # fmt: skip
SETTING_NAMES = ("present", "tour", "step")
_FOLLOWING = CONTRACT_NAMES + SETTING_NAMES  # these follow the reader from page to page
_MOST_NAMES_LISTED = 5


@dataclass
class _Link:
    route: str | None = None
    texts: dict[str, str] = field(default_factory=dict)
    left_on: dict[str, dict[str, str]] = field(default_factory=dict)  # page inputs, by route
    written: dict[str, str] = field(default_factory=dict)
    used: set[str] = field(default_factory=set)
    unchecked: set[str] = field(default_factory=set)
    notices: dict[str, str] = field(default_factory=dict)
    edited: bool = False
    revision: int = 0


def _link() -> _Link:
    if "link" not in st.session_state:
        st.session_state["link"] = _Link()
    return st.session_state["link"]


def begin(route: str) -> None:
    """Decide whose inputs this run shows: the address bar's, or those the reader already had."""
    link, incoming = _link(), st.query_params.to_dict()
    if route != link.route:
        if link.route is not None:
            link.left_on[link.route] = _without(link.texts, _FOLLOWING)
        if incoming:
            _adopt(link, incoming)
        else:
            _adopt(link, _only(link.texts, _FOLLOWING) | link.left_on.get(route, {}))
            link.unchecked = set()
    elif incoming != link.written and not link.edited:
        _adopt(link, incoming)  # the back or forward button
    link.route, link.written, link.used, link.edited = route, incoming, set(), False


def _adopt(link: _Link, texts: dict[str, str]) -> None:
    link.texts, link.unchecked, link.notices = dict(texts), set(texts), {}
    link.revision += 1


def finish() -> list[str]:
    """Write the address bar, and return what the reader should be told about their link."""
    link = _link()
    shown = _only(link.texts, (*_FOLLOWING, *sorted(link.used)))
    if unknown := sorted(link.unchecked - link.used - set(_FOLLOWING)):
        names = ", ".join(map(literal, unknown[:_MOST_NAMES_LISTED]))
        more = " and others" if len(unknown) > _MOST_NAMES_LISTED else ""
        link.notices[""] = f"The link sets {names}{more}, which this view does not use."
        link.texts = _without(link.texts, tuple(unknown))
    link.unchecked = set()
    if shown != link.written:
        st.query_params.from_dict(shown)
        link.written = shown
    return list(link.notices.values())


def read(name: str) -> str | None:
    link = _link()
    link.used.add(name)
    return link.texts.get(name)


def discard(name: str, notice: str | None = None) -> None:
    """Drop a value that is bad, saying why, or that is only the default."""
    link = _link()
    link.texts.pop(name, None)
    if notice:
        link.notices[name] = notice


def correct(name: str, value: object, notice: str) -> None:
    """Replace a value that does not fit with the other inputs, saying why."""
    link = _link()
    link.texts[name] = as_text(value)
    link.notices[name] = f"{notice} Using {as_text(value)} for `{name}`."


def update(values: Mapping[str, object]) -> None:
    """Set some inputs, in link units. None restores the default. For use in callbacks."""
    link = _link()
    link.texts = _without(link.texts, tuple(values)) | as_texts(values)
    link.notices, link.edited = {}, True
    link.revision += 1


def replace(values: Mapping[str, object]) -> None:
    """Set these inputs and return every other one to its default. For use in callbacks."""
    link = _link()
    link.texts = _only(link.texts, SETTING_NAMES)
    update(values)


def current(names: tuple[str, ...]) -> dict[str, str]:
    return _only(_link().texts, names)


def was_just_opened() -> bool:
    """Whether this run's inputs came from a link, rather than from the menu or a control."""
    return bool(_link().unchecked)


def revision() -> int:
    """A count that rises whenever any input changes."""
    return _link().revision


def as_texts(values: Mapping[str, object]) -> dict[str, str]:
    return {name: as_text(value) for name, value in values.items() if value is not None}


def as_text(value: object) -> str:
    if isinstance(value, bool):
        return str(int(value))
    return f"{value + 0.0:.12g}" if isinstance(value, float) else str(value)


def _only(texts: dict[str, str], names: tuple[str, ...]) -> dict[str, str]:
    return {name: texts[name] for name in names if name in texts}


def _without(texts: dict[str, str], names: tuple[str, ...]) -> dict[str, str]:
    return {name: text for name, text in texts.items() if name not in names}
