"""Reads a YAML file that a lecturer wrote, so that every fault can be named by file and line.

The file is only parsed into nodes. No tag is ever acted on and every value is text, so `No` stays
a word and nothing in a file can run.
"""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

import yaml

MAX_BYTES = 1_000_000
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


@dataclass(frozen=True)
class Place:
    file: str
    line: int

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Turns a ValueError into a fault at this place."""
        try:
            yield
        except ValueError as error:
            raise Fault(self, str(error)) from error


class Fault(Exception):
    def __init__(self, place: Place, problem: str) -> None:
        super().__init__(f"{place.file}, line {place.line}: {problem}")
        self.place = place


@dataclass(frozen=True)
class Entry:
    """One value in the file. Asking for the wrong shape raises a Fault."""

    file: str
    name: str
    node: yaml.Node

    @property
    def place(self) -> Place:
        return Place(self.file, self.node.start_mark.line + 1)

    def fault(self, problem: str) -> Fault:
        return Fault(self.place, problem)

    def text(self) -> str:
        if not isinstance(self.node, yaml.ScalarNode):
            raise self.fault(
                f"{self.name} must be text. Put it in quotes if it holds ': ' or starts with a "
                "bracket."
            )
        if not self.node.value.strip():
            raise self.fault(f"{self.name} is empty.")
        return self.node.value.strip()

    def one_of(self, options: Collection[str]) -> str:
        with self.place.blamed():
            return one_of(self.name, self.text(), options)

    def items(self) -> list["Entry"]:
        if not isinstance(self.node, yaml.SequenceNode) or not self.node.value:
            raise self.fault(f"{self.name} must be a list, with a dash before each item.")
        return [Entry(self.file, f"an item of {self.name}", node) for node in self.node.value]

    def pairs(self) -> dict[str, "Entry"]:
        return {key.text(): value for key, value in self._keyed()}

    def fields(
        self, required: Collection[str], optional: Collection[str] = ()
    ) -> dict[str, "Entry"]:
        for key, _ in self._keyed():
            key.one_of([*required, *optional])
        found = self.pairs()
        if missing := [name for name in required if name not in found]:
            raise self.fault(f"{self.name} lacks {', '.join(missing)}.")
        return found

    def _keyed(self) -> Iterator[tuple["Entry", "Entry"]]:
        if not isinstance(self.node, yaml.MappingNode):
            raise self.fault(f"{self.name} must be lines of the form 'name: value'.")
        seen = set()
        for key_node, value_node in self.node.value:
            key = Entry(self.file, "a field's name", key_node)
            if key.text() in seen:
                raise key.fault(f"{key.text()} is given twice.")
            seen.add(key.text())
            yield key, Entry(self.file, key.text(), value_node)


def one_of(name: str, text: str, options: Collection[str]) -> str:
    if text in options:
        return text
    close = get_close_matches(text, options, n=1)
    advice = f"Did you mean {close[0]}?" if close else f"Use one of {', '.join(options)}."
    raise ValueError(f"{name} cannot be {text[:60]!r}. {advice}")


def read(path: Path, *, version: int, sections: Collection[str]) -> dict[str, Entry]:
    """The file's top-level sections. It must declare `format: <version>`."""
    root = Entry(path.name, "the file", _parse(path))
    declared = root.pairs().get("format")
    if declared is None:
        raise root.fault(f"the file must start with 'format: {version}'.")
    if declared.text() != str(version):
        raise declared.fault(f"this app reads format {version}, not {declared.text()[:20]}.")
    found = root.fields(["format"], sections)
    return {name: found[name] for name in sections if name in found}


def _parse(path: Path) -> yaml.Node:
    top = Place(path.name, 1)
    try:
        if path.stat().st_size > MAX_BYTES:
            raise Fault(top, f"the file is over {MAX_BYTES:,} bytes. Split it.")
        data = path.read_bytes()
        node = yaml.compose(data.decode("utf-8-sig"), Loader=_LOADER)
    except OSError as error:
        raise Fault(top, f"the file cannot be read: {error.strerror}.") from error
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise Fault(Place(path.name, line), "the file must be saved as UTF-8.") from error
    except yaml.reader.ReaderError as error:
        line = data.count(b"\n", 0, error.position) + 1
        raise Fault(Place(path.name, line), "this line holds a control character.") from error
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise Fault(
            Place(path.name, line),
            f"this is not YAML ({error.problem}). Check the indentation, and put text that holds "
            "': ' in quotes.",
        ) from error
    if node is None:
        raise Fault(top, "the file is empty.")
    return node
