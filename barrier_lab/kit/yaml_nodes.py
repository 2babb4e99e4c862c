"""From a YAML file, as any editor saved it, to its nodes."""

import codecs
from pathlib import Path

import yaml

MAX_BYTES, MAX_DEPTH = 1_000_000, 20
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class Unparsed(Exception):
    def __init__(self, line: int, problem: str) -> None:
        super().__init__(problem)
        self.line = line


def read(path: Path) -> yaml.Node:
    try:
        with path.open("rb") as file:
            return parse(file.read(MAX_BYTES + 1))
    except OSError as error:
        raise Unparsed(1, f"the file cannot be read: {error.strerror}.") from error


def parse(data: bytes) -> yaml.Node:
    if len(data) > MAX_BYTES:
        raise Unparsed(1, f"the file is over {MAX_BYTES:,} bytes. Split it.")
    text = _decoded(data)
    if control := yaml.reader.Reader.NON_PRINTABLE.search(text):
        raise Unparsed(_last_line(text[: control.start()]), "this line holds a control character.")
    try:
        _check_depth(text)
        node = yaml.compose(text, Loader=_LOADER)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        advice = _advice(text.splitlines()[max(line - 2, 0) : line])
        raise Unparsed(line, f"this is not YAML ({error.problem}). {advice}") from error
    if node is None:
        raise Unparsed(1, "the file is empty.")
    return node


def _advice(lines: list[str]) -> str:
    """For the line at fault and the one above, whose fault may be invisible."""
    if any(line.lstrip(" ").startswith("\t") for line in lines):
        return "Indent with spaces, not tabs."
    if any(line.startswith("```") for line in lines):
        return "Remove the lines that begin with ```."
    if any("\xa0" in line for line in lines):
        return "Retype the spaces here and in the line above: some are no-break spaces."
    return "Check the indentation, and put text that holds ': ' in quotes."


def _decoded(data: bytes) -> str:
    encoding = _encoding(data)
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = _last_line(data[: error.start].decode(encoding))
        raise Unparsed(line, "the file must be saved as UTF-8.") from error


def _encoding(data: bytes) -> str:
    """As YAML prescribes: by the byte-order mark, or by the zeros in the first character."""
    if data.startswith((codecs.BOM_UTF32_BE, b"\0\0\0")):
        return "utf-32-be"
    if data.startswith(codecs.BOM_UTF32_LE) or data[1:4] == b"\0\0\0":
        return "utf-32-le"
    if data.startswith((codecs.BOM_UTF16_BE, b"\0")):
        return "utf-16-be"
    return "utf-16-le" if data.startswith(codecs.BOM_UTF16_LE) or data[1:2] == b"\0" else "utf-8"


def _last_line(text: str) -> int:
    return len(f"{text}.".splitlines())


def _check_depth(text: str) -> None:
    """Composing recurses in C, where too deep a nest ends the process. Parsing does not recurse."""
    depth = 0
    for event in yaml.parse(text, Loader=_LOADER):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH:
            line = event.start_mark.line + 1 if event.start_mark else 1
            raise Unparsed(line, f"lists and fields are nested more than {MAX_DEPTH} deep.")
