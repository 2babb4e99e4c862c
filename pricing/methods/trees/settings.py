"""Settings of the two trees."""

from dataclasses import dataclass

from pricing import fields

DEFAULT_STEPS = 4_000
MAX_STEPS = 100_000


@dataclass(frozen=True, kw_only=True)
class Binomial:
    """The Cox-Ross-Rubinstein tree. Its layers ignore a barrier, so it converges in a sawtooth.

    steps: time steps to expiry.
    align: raise `steps` to the next count at which a layer meets the barrier (Boyle and Lau).

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> round(price(option, model, Binomial(steps=500, align=True)), 2)
    1.18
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

    steps: time steps to expiry.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> round(price(option, BlackScholes(spot=100, vol=0.2, rate=0.05), Trinomial(steps=500)), 2)
    1.17
    """

    steps: int = DEFAULT_STEPS

    def __post_init__(self) -> None:
        fields.whole_number(self, "steps", at_least=1, at_most=MAX_STEPS)
