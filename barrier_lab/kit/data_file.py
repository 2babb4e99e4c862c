"""Reads a YAML file that a lecturer wrote, so that every fault can be named by file and line.

The file is only parsed into nodes. No tag is ever acted on and every value is text, so `No` stays
a word and nothing in a file can run.
"""

import unicodedata
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

import yaml

from barrier_lab.kit import words, yaml_nodes


@dataclass(frozen=True)
class Place:
    file: str
    line: int

    @contextmanager
    def locating_errors(self) -> Iterator[None]:
        """Turns a ValueError into a fault at this place."""
        try:
            yield
        except ValueError as error:
            raise Fault(self, str(error)) from error


class Fault(Exception):
    def __init__(self, place: Place, problem: str) -> None:
        super().__init__(place, problem)  # both, so that it can be pickled
        self.place, self.problem = place, problem

    def __str__(self) -> str:
        return f"{self.place.file}, line {self.place.line}: {self.problem}"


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
        """The option that this names, in any letter case."""
        spelled = {option.lower(): option for option in options}
        text = spelled.get(unicodedata.normalize("NFKC", self.text()).lower(), self.text())
        with self.place.locating_errors():
            return one_of(self.name, text, options)

    def items(self) -> list["Entry"]:
        if not isinstance(self.node, yaml.SequenceNode) or not self.node.value:
            raise self.fault(f"{self.name} must be a list, with a dash before each item.")
        return [Entry(self.file, f"an item of {self.name}", node) for node in self.node.value]

    def pairs(self) -> dict[str, "Entry"]:
        return {key.text(): value for key, value in self._keyed()}

    def fields(
        self, required: Collection[str], optional: Collection[str] = ()
    ) -> dict[str, "Entry"]:
        found: dict[str, Entry] = {}
        for key, value in self._keyed():
            name = key.one_of([*required, *optional])
            if found.setdefault(name, value) is not value:
                raise key.fault(f"{name} is given twice.")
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
    return sections_of(root_of(path.name, path), versions=[version], sections=sections)


def root_of(name: str, source: Path | bytes) -> Entry:
    """The whole of a file, on disk or uploaded."""
    try:
        node = yaml_nodes.read(source) if isinstance(source, Path) else yaml_nodes.parse(source)
    except yaml_nodes.Unparsed as error:
        raise Fault(Place(name, error.line), str(error)) from error
    return Entry(name, "the file", node)


def sections_of(
    root: Entry, *, versions: Collection[int], sections: Collection[str]
) -> dict[str, Entry]:
    declared = {name.lower(): value for name, value in root.pairs().items()}.get("format")
    if declared is None:
        raise root.fault(f"the file must start with 'format: {max(versions)}'.")
    if declared.text() not in map(str, versions):
        known = words.listed(map(str, versions)).replace(" and ", " or ")
        raise declared.fault(f"this app reads format {known}, not {declared.text()[:20]}.")
    found = root.fields(["format"], sections)
    return {name: found[name] for name in sections if name in found}
