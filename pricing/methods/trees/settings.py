"""Settings of the two trees."""

from dataclasses import dataclass

from pricing import fields

DEFAULT_STEPS = 4_000
MAX_STEPS = 100_000


@dataclass(frozen=True, kw_only=True)
class Binomial:
    """The Cox-Ross-Rubinstein tree.

    Its layers ignore the barrier, so a barrier price converges in a sawtooth. `align=True` raises
    `steps` to the next count at which a layer meets the barrier (Boyle and Lau).
    """

    steps: int = DEFAULT_STEPS
    align: bool = False

    def __post_init__(self) -> None:
        fields.whole_number(self, "steps", at_least=1, at_most=MAX_STEPS)
        fields.flag(self, "align")


@dataclass(frozen=True, kw_only=True)
class Trinomial:
    """Ritchken's tree: the layers are stretched until one lies on the barrier.

    If the barrier is closer than one layer, a layer stays on the barrier, spot falls between
    layers, and its value is interpolated.
    """

    steps: int = DEFAULT_STEPS

    def __post_init__(self) -> None:
        fields.whole_number(self, "steps", at_least=1, at_most=MAX_STEPS)
