"""Puts a link in order: defaults and bad values go, and the reader is told what was wrong."""

from collections.abc import Iterable
from dataclasses import dataclass

from barrier_lab.kit.inputs import Control, Inputs
from barrier_lab.kit.links import FOLLOWING, Texts
from barrier_lab.kit.words import literal

_MOST_NAMES_LISTED = 5


@dataclass(frozen=True)
class Tidied:
    texts: dict[str, str]
    notices: list[str]


def tidy(texts: Texts, inputs: Inputs, others: Iterable[Control], kept: Iterable[str]) -> Tidied:
    """`others` are inputs that this view leaves for later, and `kept` names pass unread."""
    settled = {each.control.name: (each.text, each.notice) for each in inputs.settings()}
    for control in others:
        if control.name in texts and control.name not in settled:
            settled[control.name] = control.settle(texts[control.name], inputs)
    settled = {name: (texts[name], None) for name in kept if name in texts} | settled
    notices = [notice for _, notice in settled.values() if notice]
    if unknown := sorted(set(texts) - set(settled)):
        names = ", ".join(map(literal, unknown[:_MOST_NAMES_LISTED]))
        more = " and others" if len(unknown) > _MOST_NAMES_LISTED else ""
        notices.append(f"The link sets {names}{more}, which this view does not use.")
    order = [*(name for name in FOLLOWING if name in settled), *sorted(set(settled) - {*FOLLOWING})]
    return Tidied({name: text for name in order if (text := settled[name][0]) is not None}, notices)
