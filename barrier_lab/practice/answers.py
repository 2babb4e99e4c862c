"""What a reader commits to, and how it is marked: a pick from a list, or a typed number."""

import math
from dataclasses import dataclass

from barrier_lab.kit import words
from barrier_lab.kit.typed_numbers import readings

LONGEST_ANSWER = 40
USUAL_TERMS = (
    "Unless the text says otherwise, options are European, barriers are watched continuously, "
    "there is no rebate, and a vol that is given is constant."
)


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

    def read(self, given: str) -> float:
        """1,250 has two readings, a thousand times apart. The one nearer the answer is meant."""
        return min(readings(given), key=lambda x: abs(x - self.value), default=math.nan)

    def is_right(self, given: str) -> bool:
        # The slack keeps an answer exactly on the stated limit from failing by rounding.
        return abs(self.read(given) - self.value) <= self.within * (1 + 1e-9)


Key = Pick | Typed
