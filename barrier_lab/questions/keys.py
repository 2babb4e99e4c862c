"""The keys of a choice and of a number: how each is written, and how an answer is marked."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from barrier_lab.kit import words
from barrier_lab.kit.typed_numbers import readings

LONGEST_ANSWER = 40


class Mark(NamedTuple):
    is_right: bool
    remark: str = ""  # Markdown, for the answer's author


@dataclass(frozen=True)
class ChoiceKey:
    """An answer is the text of a choice."""

    choices: tuple[str, ...]  # in the order shown
    right: str = ""  # a poll has none
    was_right: tuple[str, ...] = ()  # earlier wordings, which stored answers may hold

    @property
    def solution(self) -> str:
        return self.right

    def understands(self, given: str) -> bool:
        return given in self.choices

    def is_right(self, given: str) -> bool:
        return bool(given) and given in (self.right, *self.was_right)

    def mark(self, given: str) -> Mark:
        return Mark(self.is_right(given))


@dataclass(frozen=True)
class NumberKey:
    """An answer is a typed number. It is marked against the key as `printed`, not `value`."""

    value: float
    within: float
    unit: str = ""  # "%" if the reader answers in per cent
    least_decimals: int = 0  # a key that its author typed keeps the digits typed

    @property
    def decimals(self) -> int:
        """Down to the tolerance's first digit, so that `value` itself is always right."""
        return max(-math.floor(math.log10(self.within)), self.least_decimals)

    @property
    def printed(self) -> float:
        return round(self.value, self.decimals) + 0.0

    @property
    def solution(self) -> str:
        return self.with_unit(f"{self.printed:.{self.decimals}f}".replace("-", "−"))

    @property
    def tolerance(self) -> str:
        """In points for a per cent, since "within 5%" would read as a share of the answer."""
        size = words.level(self.within)
        return f"{size} point{'' if size == '1' else 's'}" if self.unit == "%" else size

    @property
    def instruction(self) -> str:
        unit = "per cent" if self.unit == "%" else self.unit
        return f"{unit and f'in {unit}, '}to within {self.tolerance}"

    def with_unit(self, figure: str) -> str:
        return f"{figure}{self.unit}" if self.unit in ("", "%") else f"{figure} {self.unit}"

    def readings(self, given: str) -> list[float]:
        """The unit may be typed too."""
        return readings(given) or readings(given.strip().removesuffix(self.unit))

    def understands(self, given: str) -> bool:
        return bool(self.readings(given))

    def read(self, given: str) -> float:
        """1,250 has two readings, a thousand times apart. The one nearer the answer is meant."""
        return min(self.readings(given), key=lambda x: abs(x - self.value), default=math.nan)

    def is_right(self, given: str) -> bool:
        # The slack keeps an answer exactly on the stated limit from failing by rounding.
        slack = 1e-9 * self.within + 4 * math.ulp(self.printed)
        return abs(self.read(given) - self.printed) <= self.within + slack

    def mark(self, given: str) -> Mark:
        return Mark(self.is_right(given), f"Within {self.tolerance} of the answer counts as right.")
