"""The text that stores progress, in the browser or in an export. docs/practice.md describes it."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from typing import TypeGuard

from barrier_lab.practice.progress import LARGEST_COUNT, Progress, Record, Sitting

FORMAT, VERSION = "barrier-lab-progress", 2
# More than a browser's local storage holds, so that no stored text is too large to read back.
MAX_CHARACTERS = 6_000_000

_Object = dict[str, object]
_OPTIONAL = {"said", "asked"}  # version 1 has neither


class Unreadable(ValueError):
    """The text is not progress that this app can use. The message never quotes it."""


@dataclass(frozen=True)
class Saved:
    progress: Progress = field(default_factory=Progress)
    revision: int = 0  # how many times it has been written
    tabs: Mapping[str, int] = field(default_factory=dict)  # how many changes of each it includes

    def text(self) -> str:
        head = {"format": FORMAT, "version": VERSION}
        return json.dumps(
            {**head, **asdict(self.progress), "revision": self.revision, "tabs": self.tabs}
        )


def parse(data: str | bytes) -> Saved:
    """All of it or none of it: any damage raises Unreadable."""
    found = _current_version(data)
    items, sittings = found.get("items"), found.get("sittings", {})
    revision, tabs = found.get("revision", 0), found.get("tabs", {})
    if not isinstance(items, dict) or not all(map(_is_record, items.values())):
        raise Unreadable("One of its records is damaged.")
    if not isinstance(sittings, dict) or not all(map(_are_sittings, sittings.values())):
        raise Unreadable("One of its unfinished sets is damaged.")
    if not (_is_count(revision) and isinstance(tabs, dict) and all(map(_is_count, tabs.values()))):
        raise Unreadable("Its count of changes is damaged.")
    progress = Progress(
        {key: Record(**record) for key, record in items.items()},
        {page: tuple(map(_sitting, sets)) for page, sets in sittings.items()},
    )
    return Saved(progress, revision, tabs)


def _sitting(stored: _Object) -> Sitting:
    sitting = Sitting(**stored)  # type: ignore[arg-type]  # _is_sitting has checked each field
    return replace(sitting, asked=tuple(sitting.asked))


def _current_version(data: str | bytes) -> _Object:
    if len(data) > MAX_CHARACTERS:
        raise Unreadable("It is too large to be a progress file.")
    try:
        found = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise Unreadable("It is cut short, or is not JSON.") from error
    if not isinstance(found, dict) or found.get("format") != FORMAT:
        raise Unreadable("It is not a Barrier Lab progress file.")
    version = found.get("version")
    if not _is_count(version) or version < 1:
        raise Unreadable("Its format version is missing or damaged.")
    if version > VERSION:
        raise Unreadable(f"It has format version {version}, and this app reads version {VERSION}.")
    if version == 1 and isinstance(found.get("sittings"), dict):  # one set for each page
        found["sittings"] = {page: [only] for page, only in found["sittings"].items()}
    return found


def _is_count(value: object) -> TypeGuard[int]:
    return type(value) is int and 0 <= value <= LARGEST_COUNT


def _has_fields(value: object, kind: type[Record | Sitting]) -> TypeGuard[_Object]:
    names = {each.name for each in fields(kind)}
    return isinstance(value, dict) and names - _OPTIONAL <= set(value) <= names


def _is_record(value: object) -> bool:
    if not _has_fields(value, Record):
        return False
    counts = {name: count for name, count in value.items() if _is_count(count)}
    is_whole = len(counts) == len(value) - (value.get("said", 0) is None)
    is_whole = is_whole and counts.get("said", 0) <= 100
    return is_whole and 0 < counts["missed"] + counts["streak"] <= counts["answered"]


def _are_sittings(value: object) -> bool:
    return isinstance(value, list) and all(map(_is_sitting, value))


def _is_sitting(value: object) -> bool:
    return (
        _has_fields(value, Sitting)
        and isinstance(value["name"], str)
        and _is_count(value["started"])
        and _is_count(value["ended"])
        and isinstance(value["answers"], dict)
        and all(isinstance(given, str) for given in value["answers"].values())
        and isinstance(asked := value.get("asked", []), list)
        and all(isinstance(name, str) for name in asked)
    )
