"""Everything listed in public_api.txt keeps working. Lines may be added to it, never removed."""

import inspect
from importlib import import_module
from pathlib import Path

MODULES = ("pricing", "pricing.hedging", "pricing.smile", "pricing.notes")
PROMISED = Path(__file__).with_name("public_api.txt")


def public_api():
    """A line for each name, and for each of its parameters with any simple default."""
    names = [(module, name) for module in MODULES for name in import_module(module).__all__]
    names += [("barrier_lab", "figure"), ("barrier_lab.price_files", "read_prices")]
    for module, name in names:
        yield f"{module}.{name}"
        found = getattr(import_module(module), name)
        if inspect.isfunction(found) or hasattr(found, "__dataclass_fields__"):
            for each in inspect.signature(found).parameters.values():
                is_simple = isinstance(each.default, str | int | float | tuple | None)
                yield f"{module}.{name}: {each.name}" + (f"={each.default!r}" if is_simple else "")


def test_the_public_api_is_as_promised():
    assert sorted(public_api()) == PROMISED.read_text(encoding="utf-8").splitlines()
