"""How numbers, times and names are written, so that every page writes them alike."""

import math
import re
from collections.abc import Iterable

DAYS_A_YEAR = 365
_LONGEST_QUOTE = 60


def number(value: float, digits: int = 4, *, signed: bool = False) -> str:
    """`digits` significant digits, thousands separated, with a true minus sign."""
    if value == 0 or abs(value) < 1e-99:
        return "0"
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    sign = "+" if signed else ""
    if not 1e-6 <= abs(value) < 1e12:
        return _with_minus(f"{value:{sign}.{min(digits, 2) - 1}e}")
    decimals = max(digits - 1 - math.floor(math.log10(abs(value))), 0)
    return _with_minus(f"{value:{sign},.{decimals}f}")


def money(value: float, *, signed: bool = False) -> str:
    """A price: four decimals, or three significant digits if that would hide it."""
    if not 0.01 <= abs(value) < 1e12:
        return number(value, 3, signed=signed)
    return _with_minus(f"{value:{'+' if signed else ''},.4f}")


def level(value: float, digits: int = 6) -> str:
    """A spot, strike, barrier or other input, with no trailing zeros: 120, 1.0825, 9,092.19."""
    text = number(value, digits)
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text


def percent(share: float, decimals: int = 1, *, signed: bool = False) -> str:
    """A decimal as per cent: 0.2 gives 20.0%."""
    rounded = round(100 * share, decimals) + 0.0
    return _with_minus(f"{rounded:{'+' if signed and rounded else ''},.{decimals}f}%")


def chance(probability: float) -> str:
    """A probability, never rounded to impossible or certain."""
    if 0 < probability < 0.0005:
        return "under 0.1%"
    return "over 99.9%" if 0.9995 <= probability < 1 else percent(probability)


def duration(years: float) -> str:
    """In the most natural unit: 1 year, 3 months, 7 days, 6 hours."""
    days = years * DAYS_A_YEAR
    for size, unit in ((years * 12, "month"), (years * 52, "week")):
        if round(size) == 1 and abs(size - 1) < 0.004:
            return count(1, unit)
    if years >= 0.9995:
        return count(years, "year")
    if days > 58:
        return count(round(years * 12, 1), "month")
    if days >= 0.9995:
        return count(round(days, 0 if days > 10 else 1), "day")
    for size, unit in ((days * 24, "hour"), (days * 24 * 60, "minute")):
        if size >= 0.9995:
            return count(round(size, 0 if size > 10 else 1), unit)
    return count(days * 24 * 3600, "second")


def count(size: float, unit: str) -> str:
    text = level(size, 3)
    return f"{text} {unit}" + ("" if text == "1" else "s")


def listed(items: Iterable[str]) -> str:
    """Joins as "a, b and c"."""
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last


def name_of(option: object) -> str:
    """Such as "up-and-out call", or "vanilla call"."""
    return f"{getattr(option, 'kind', 'vanilla')} {getattr(option, 'right', '')}".strip()


def literal(text: str, longest: int = _LONGEST_QUOTE) -> str:
    """A reader's text as Markdown that shows it and does nothing else."""
    shown = "".join(c if c.isprintable() else " " for c in text[:longest]).replace("`", "'")
    ellipsis = "…" if len(text) > longest else ""
    return f"`{shown}{ellipsis}`" if shown.strip() else "nothing"


def plain(text: str) -> str:
    """A lecturer's text as Markdown in ordinary type, with no character taken as markup."""
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))


def _with_minus(text: str) -> str:
    return text.replace("-", "−")
