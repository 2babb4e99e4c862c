"""What a reader commits to, and how it is marked: a pick from a list, or a typed number."""

import math
import re
from dataclasses import dataclass

from barrier_lab.kit import words

LONGEST_ANSWER = 40
_DECIMAL = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", re.ASCII)
_SWAP_MARKS = str.maketrans(",.", ".,")


def readings(typed: str) -> list[float]:
    """Every number that the text could mean: 1,25 is 1.25, and 1,250 may also be 1250."""
    text = re.sub(r"\s", "", typed).lower().replace("−", "-").removesuffix("%")
    found = []
    if _DECIMAL.fullmatch(plain := text.replace(",", ".")):
        found.append(float(plain))
    if _GROUPED.fullmatch(text):
        found.append(float(text.replace(",", "")))
    elif not found and _GROUPED.fullmatch(swapped := text.translate(_SWAP_MARKS)):
        found.append(float(swapped.replace(",", "")))
    return [value for value in found if math.isfinite(value)]


@dataclass(frozen=True)
class Pick:
    choices: tuple[str, ...]
    right: str
    was_right: tuple[str, ...] = ()  # earlier wordings, which stored answers may hold

    @property
    def solution(self) -> str:
        return self.right

    def understands(self, given: str) -> bool:
        return given in self.choices

    def is_right(self, given: str) -> bool:
        return given == self.right or given in self.was_right


@dataclass(frozen=True)
class Typed:
    value: float
    within: float
    unit: str = ""  # "%" if the reader answers in per cent

    @property
    def instruction(self) -> str:
        if self.unit == "%":
            return f"in per cent, to within {words.count(self.within, 'point')}"
        return f"to within {words.level(self.within)}"

    @property
    def solution(self) -> str:
        decimals = max(-math.floor(math.log10(self.within)), 0)
        return f"{round(self.value, decimals) + 0.0:.{decimals}f}{self.unit}".replace("-", "−")

    def understands(self, given: str) -> bool:
        return bool(readings(given))

    def is_right(self, given: str) -> bool:
        # The slack keeps an answer exactly on the stated limit from failing by rounding.
        return any(abs(x - self.value) <= self.within * (1 + 1e-9) for x in readings(given))


Key = Pick | Typed
