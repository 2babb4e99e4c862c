"""The terms that change a price but that most code does not handle.

Whatever takes a contract says which of these it honours, and the rest are refused by name. So a
new term is never ignored by code written before it. Each name follows "does not price".
"""

from collections.abc import Collection, Iterator

from pricing.errors import UnsupportedError

WINDOW = "a barrier watched in a window"
LISTED_FIXINGS = "fixings on listed dates"
BERMUDAN = "Bermudan exercise"
PAYS_ASSET = "a payout in shares"


def unhonoured(contract: object, honours: Collection[str] = ()) -> str | None:
    """The first such term of the contract that is not in `honours`."""
    for term in _terms_of(contract):
        if term not in honours:
            return term
    return None


def require_honoured(contract: object, by: str, honours: Collection[str] = ()) -> None:
    if term := unhonoured(contract, honours):
        raise UnsupportedError(f"{by} does not cover {term}.")


def _terms_of(contract: object) -> Iterator[str]:
    if getattr(contract, "window", None) is not None:
        yield WINDOW
    if isinstance(getattr(contract, "fixings", None), tuple):
        yield LISTED_FIXINGS
    if getattr(contract, "exercise", None) == "bermudan":
        yield BERMUDAN
    if getattr(contract, "pays", None) == "asset":
        yield PAYS_ASSET
    if inner := getattr(contract, "underlying", None) or getattr(contract, "option", None):
        yield from _terms_of(inner)
