"""Links: a page's path, and its inputs as text."""

from collections.abc import Mapping
from urllib.parse import parse_qsl, urlencode, urlsplit

Texts = Mapping[str, str]
Values = Mapping[str, object]  # in link units; None stands for the default

CONTRACT_NAMES = (
    "kind", "right", "spot", "strike", "barrier", "expiry", "vol", "rate", "dividend_yield",
    "rebate", "rebate_at",
)  # fmt: skip
SETTING_NAMES = ("present", "tour", "step", "room")
FOLLOWING = CONTRACT_NAMES + SETTING_NAMES  # these follow the reader from page to page


def split(link: str) -> tuple[str, dict[str, str]]:
    """The path and inputs of a link, which may be a whole address, with any path prefix."""
    address = urlsplit(link.strip())
    return address.path.rpartition("/")[2], dict(parse_qsl(address.query, keep_blank_values=True))


def join(path: str, values: Values) -> str:
    """A link that opens on exactly these inputs. Without its `?`, the reader's own would follow."""
    return f"{path or './'}?{urlencode(as_texts(values))}"


def as_texts(values: Values) -> dict[str, str]:
    return {name: as_text(value) for name, value in values.items() if value is not None}


def as_text(value: object) -> str:
    if isinstance(value, bool):
        return str(int(value))
    return f"{value + 0.0:.12g}" if isinstance(value, float) else str(value)
