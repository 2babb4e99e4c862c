"""The text that stores progress, in the browser or in an export. See docs/practice-internals.md."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import msgspec

from barrier_lab.practice.progress import Count, Progress, Record, Sitting

FORMAT, VERSION = "barrier-lab-progress", 3
# More than a browser's local storage holds, so that no stored text is too large to read back.
MAX_CHARACTERS = 6_000_000


class Unreadable(ValueError):
    """The text is not progress that this app can use. The message never quotes it."""


@dataclass(frozen=True)
class Saved:
    progress: Progress = field(default_factory=Progress)
    revision: int = 0  # how many times it has been written
    tabs: Mapping[str, int] = field(default_factory=dict)  # how many changes of each it includes

    def text(self) -> str:
        head, body = {"format": FORMAT, "version": VERSION}, msgspec.to_builtins(self.progress)
        return json.dumps({**head, **body, "revision": self.revision, "tabs": self.tabs})


def parse(data: str | bytes) -> Saved:
    """All of it or none of it: any damage raises Unreadable."""
    found = _current_version(data)
    items = _checked(found.get("items"), dict[str, Record], "One of its records")
    sittings = _checked(
        found.get("sittings", {}), dict[str, tuple[Sitting, ...]], "One of its sets of answers"
    )
    counts = found.get("revision", 0), found.get("tabs", {})
    revision, tabs = _checked(counts, tuple[Count, dict[str, Count]], "Its count of changes")
    if not all(0 < each.missed + each.streak <= each.answered for each in items.values()):
        raise Unreadable("One of its records is damaged.")
    return Saved(Progress(items, sittings), revision, tabs)


def _checked(value: object, kind: object, name: str) -> Any:
    try:
        return msgspec.convert(value, kind)
    except ValueError as error:
        raise Unreadable(f"{name} is damaged.") from error


def _current_version(data: str | bytes) -> dict[str, object]:
    if len(data) > MAX_CHARACTERS:
        raise Unreadable("It is too large to be a progress file.")
    try:
        found = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise Unreadable("It is cut short, or is not JSON.") from error
    if not isinstance(found, dict) or found.get("format") != FORMAT:
        raise Unreadable("It is not a Barrier Lab progress file.")
    version = _checked(found.get("version") or None, Count, "Its format version")
    if version > VERSION:
        raise Unreadable(f"It has format version {version}, and this app reads version {VERSION}.")
    if version == 1 and isinstance(found.get("sittings"), dict):  # one set for each page
        found["sittings"] = {page: [only] for page, only in found["sittings"].items()}
    return found
