"""Parts for a page that is read as a story, with its words beside one figure."""

from collections.abc import Sequence
from dataclasses import dataclass

from barrier_lab.kit.scene import Case, Part


@dataclass(frozen=True)
class Steps(Part):
    """A numbered link to each step, above the title. The reader's other inputs are kept."""

    shows_answer = False
    steps: Sequence[Case]
    current: int  # counted from 0


@dataclass(frozen=True)
class Sliders(Part):
    """The controls whose place is "chart" stand here, and not above the scene."""

    shows_answer = False
