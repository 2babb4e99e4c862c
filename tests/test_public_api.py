"""Everything listed in public_api.txt keeps working. Lines may be added to it, never removed.

`python -m tests.test_public_api` adds those of a new name or field.
"""

import inspect
from importlib import import_module
from pathlib import Path

MODULES = ("pricing", "pricing.hedging", "pricing.smile", "pricing.notes")
PROMISED = Path(__file__).with_name("public_api.txt")


def public_names():
    names = [(module, name) for module in MODULES for name in import_module(module).__all__]
    names += [("barrier_lab.price_files", name) for name in ("examine", "read_prices")]
    return [*names, ("barrier_lab", "check"), ("barrier_lab", "figure")]


def public_api():
    """A line for each name, and for each of its parameters with any simple default."""
    for module, name in public_names():
        yield f"{module}.{name}"
        found = getattr(import_module(module), name)
        if inspect.isfunction(found) or hasattr(found, "__dataclass_fields__"):
            for each in inspect.signature(found).parameters.values():
                is_simple = isinstance(each.default, str | int | float | tuple | None)
                yield f"{module}.{name}: {each.name}" + (f"={each.default!r}" if is_simple else "")


def test_the_public_api_is_as_promised():
    assert sorted(public_api()) == PROMISED.read_text(encoding="utf-8").splitlines()


if __name__ == "__main__":
    lines = {*PROMISED.read_text(encoding="utf-8").splitlines(), *public_api()}
    PROMISED.write_text("\n".join(sorted(lines)) + "\n", encoding="utf-8")
