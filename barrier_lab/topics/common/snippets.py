"""The "In Python" code that reproduces numbers which a view shows."""

import dataclasses
import math
import re
from typing import Any

import pricing
from pricing import Contract, Method, Model

_WIDTH = 88


def snippet(body: str, *, prints: str, **objects: object) -> str:
    """Imports, an assignment for each of `objects`, then `body`, which must print `prints`.

    Take `prints` from the view's own results. A test runs every view's snippet, and compares what
    it prints with its last line and with the numbers that the view shows.
    """
    lines = [f"{name} = {_wrapped(name, value)}" for name, value in objects.items()]
    body_lines = body.strip().splitlines()
    imports = [line for line in body_lines if line.startswith(("import ", "from "))]
    rest = "\n".join(line for line in body_lines if line not in imports).strip()
    code = "\n".join([*lines, rest])
    called = set(re.findall(r"(?<![\w.])(\w+)(?=[(.])", code))
    used = [name for name in pricing.__all__ if name in called]
    if used:
        imports.insert(0, f"from pricing import {', '.join(used)}")
    return "\n".join([*imports, "", code, f"# prints {prints}"])


def price_snippet(option: Contract, model: Model, style: str = ".4f") -> str:
    body = f'print(f"{{price(option, model).value:{style}}}")'
    prints = format(pricing.price(option, model).value, style)
    return snippet(body, prints=prints, option=option, model=model)


def method_snippet(option: Contract, model: Model, method: Method) -> str:
    body = 'print(f"{price(option, model, method).value:.6g}")'
    prints = f"{pricing.price(option, model, method).value:.6g}"
    return snippet(body, prints=prints, option=option, model=model, method=method)


def source(value: Any) -> str:
    """Python that rebuilds a contract, model or method, leaving out fields at their defaults."""
    if dataclasses.is_dataclass(value):
        return f"{type(value).__name__}({', '.join(_arguments(value))})"
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(source, value))}]"
    if isinstance(value, float):
        return f"{value:.15g}" if math.isfinite(value) else f'float("{value}")'
    return f'"{value}"' if isinstance(value, str) else repr(value)


def _arguments(value: Any) -> list[str]:
    fields = [field for field in dataclasses.fields(value) if field.init]
    fields.sort(key=lambda field: field.default is not dataclasses.MISSING)
    return [
        f"{field.name}={source(getattr(value, field.name))}"
        for field in fields
        if getattr(value, field.name) != field.default
    ]


def _wrapped(name: str, value: Any) -> str:
    text = source(value)
    if len(name) + len(text) + 3 <= _WIDTH:
        return text
    if isinstance(value, list):
        return "[\n" + "".join(f"    {source(item)},\n" for item in value) + "]"
    if not dataclasses.is_dataclass(value):
        return text
    arguments = "".join(f"    {argument},\n" for argument in _arguments(value))
    return f"{type(value).__name__}(\n{arguments})"
