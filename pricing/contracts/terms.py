"""The terms that change a price but that most code does not handle.

Whatever takes a contract says which of these it honours, and the rest are refused by name. So a
new term is never ignored by code written before it. Each name follows "does not price".
"""

from collections.abc import Collection

from pricing.errors import UnsupportedError

WINDOW = "a barrier watched in a window"
LISTED_FIXINGS = "fixings on listed dates"
BERMUDAN = "Bermudan exercise"
PAYS_ASSET = "a payout in shares"


def unhonoured(contract: object, honours: Collection[str] = ()) -> str | None:
    """The first such term of the contract that is not in `honours`."""
    if getattr(contract, "window", None) is not None and WINDOW not in honours:
        return WINDOW
    if isinstance(getattr(contract, "fixings", None), tuple) and LISTED_FIXINGS not in honours:
        return LISTED_FIXINGS
    if getattr(contract, "exercise", None) == "bermudan" and BERMUDAN not in honours:
        return BERMUDAN
    if getattr(contract, "pays", None) == "asset" and PAYS_ASSET not in honours:
        return PAYS_ASSET
    inner = getattr(contract, "underlying", None) or getattr(contract, "option", None)
    return None if inner is None else unhonoured(inner, honours)


def require_honoured(contract: object, by: str, honours: Collection[str] = ()) -> None:
    if term := unhonoured(contract, honours):
        raise UnsupportedError(f"{by} does not cover {term}.")
