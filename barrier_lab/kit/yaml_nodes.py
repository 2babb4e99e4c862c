"""From a YAML file, as any editor saved it, to its nodes."""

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
    try:
        _check_depth(data)
        node = yaml.compose(data, Loader=_LOADER)
    except yaml.reader.ReaderError as error:
        raise Unparsed(
            data.count(b"\n", 0, error.position) + 1,
            "the file must be saved as UTF-8, with no control characters.",
        ) from error
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        advice = _advice(data.splitlines()[max(line - 2, 0) : line])
        raise Unparsed(line, f"this is not YAML ({error.problem}). {advice}") from error
    if node is None:
        raise Unparsed(1, "the file is empty.")
    return node


def _advice(lines: list[bytes]) -> str:
    """For the line at fault and the one above, whose fault may be invisible."""
    if any(line.lstrip(b" ").startswith(b"\t") for line in lines):
        return "Indent with spaces, not tabs."
    if any(line.startswith(b"```") for line in lines):
        return "Remove the lines that begin with ```."
    if any("\xa0".encode() in line for line in lines):
        return "Retype the spaces here and in the line above: some are no-break spaces."
    return "Check the indentation, and put text that holds ': ' in quotes."


def _check_depth(data: bytes) -> None:
    """Composing recurses in C, where too deep a nest ends the process. Parsing does not recurse."""
    depth = 0
    for event in yaml.parse(data, Loader=_LOADER):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH:
            line = event.start_mark.line + 1 if event.start_mark else 1
            raise Unparsed(line, f"lists and fields are nested more than {MAX_DEPTH} deep.")
