"""The pinned contract. It is kept in the link, so a comparison can be shared."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from barrier_lab.inputs import link, shared
from barrier_lab.inputs.contract import barrier_from
from barrier_lab.inputs.params import Param
from barrier_lab.kit import words
from pricing import Barrier, BlackScholes


@dataclass(frozen=True)
class _Pin(Param[Any]):
    @property
    def allowed(self) -> str:
        return "a contract saved by the Pin button"

    def parse(self, text: str) -> dict[str, Any]:
        parts = zip(shared.CONTRACT, text.split("_"), strict=True)
        return {param.name: param.parse(part) for param, part in parts}


_PIN = _Pin("pin", "Pinned contract", "none")


@dataclass(frozen=True)
class Pinned:
    option: Barrier
    model: BlackScholes
    changes: list[str]  # the pinned inputs that differ from today's

    @property
    def label(self) -> str:
        """Short enough for one row of the legend."""
        return f"Pinned: {self.changes[0]}" if len(self.changes) == 1 else "Pinned"


def pin_control() -> Pinned | None:
    """Draw the buttons, and return the pinned contract if there is one."""
    now = {param.name: param.value for param in shared.CONTRACT}
    text = "_".join(map(link.as_text, now.values()))
    st.button("Pin this curve", on_click=link.update, args=({"pin": text},))
    if _PIN.value == _PIN.default:
        return None
    st.button("Unpin", on_click=link.update, args=({"pin": None},))
    changes = [
        _described(param, then)
        for param in shared.CONTRACT
        if (then := _PIN.value[param.name]) != now[param.name]
    ]
    return Pinned(*barrier_from(_PIN.value), changes)


def _described(param: Param[Any], value: Any) -> str:
    """Such as "vol 25%", "expiry 3 months" or "put"."""
    if param is shared.EXPIRY:
        return f"expiry {words.duration(value)}"
    if param is shared.REBATE_AT:
        return f"rebate {shared.REBATE_AT.options[value].lower()}"
    if isinstance(value, str):
        return value
    name, is_percent, _ = param.label.lower().partition(" (%)")
    return f"{name} {words.level(value)}{'%' if is_percent else ''}"
