"""Numbers as people type them.

assets/scripts/numbers.js follows the same rule, and tests/typed_numbers.json holds both to it.
"""

import math
import re

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", re.ASCII)
_SWAP_MARKS = str.maketrans(",.", ".,")


def readings(typed: str) -> list[float]:
    """Every number that the text could mean: first with a decimal point, then a decimal comma.

    Only 18.500, 18,500 and their like have two. The caller then shows which it took, or asks.
    """
    text = re.sub("[−–]", "-", re.sub(r"[\s'’]", "", typed.lower())).removesuffix("%")
    values = (
        float(each.replace(",", ""))
        for each in (text, text.translate(_SWAP_MARKS))
        if _PLAIN.fullmatch(each) or _GROUPED.fullmatch(each)
    )
    return [value for value in dict.fromkeys(values) if math.isfinite(value)]


def unambiguous(value: float) -> str:
    """Text that has this reading and no other: 1.085 is written 1.0850."""
    text = f"{value + 0.0:.12g}"
    return f"{text}0" if len(readings(text)) > 1 else text


def last_digit(typed: str, value: float) -> float:
    """What one unit of the last digit is worth, if the text is read as `value`: 0.01 for 9.10.

    A program that prints 0 or 0.0 means exactly zero.
    """
    digits = int(re.sub(r"[^0-9]", "", typed.lower().partition("e")[0]))
    return abs(value) / digits if digits else 0.0
