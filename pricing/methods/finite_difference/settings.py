"""Settings of the method."""

from dataclasses import dataclass

from pricing import fields
from pricing.errors import InputError

SCHEMES = ("explicit", "implicit", "crank-nicolson")
MIN_NODES = 10
MAX_NODES = 20_000
MAX_VARIANCE_NODES = 400
MAX_STEPS = 200_000
MAX_CELLS = 200_000_000  # nodes × steps


@dataclass(frozen=True, kw_only=True)
class FiniteDifference:
    """The pricing equation solved on a grid.

    A size left as None is the engine's choice. With no size given, Crank-Nicolson solves on two
    grids and extrapolates; give a size and the answer comes from that one grid.

    nodes: how many levels of spot.
    steps: time steps to expiry.
    scheme: "crank-nicolson", "implicit" or "explicit".
    variance_nodes: how many levels of variance, under Heston or Bates. Other models refuse it.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> round(price(option, BlackScholes(spot=100, vol=0.2, rate=0.05), FiniteDifference()), 2)
    1.18
    """

    nodes: int | None = None
    steps: int | None = None
    scheme: str = "crank-nicolson"
    variance_nodes: int | None = None

    def __post_init__(self) -> None:
        fields.choice(self, "scheme", SCHEMES)
        if self.nodes is not None:
            fields.whole_number(self, "nodes", at_least=MIN_NODES, at_most=MAX_NODES)
        if self.steps is not None:
            fields.whole_number(self, "steps", at_least=1, at_most=MAX_STEPS)
        if self.variance_nodes is not None:
            fields.whole_number(self, "variance_nodes", at_least=5, at_most=MAX_VARIANCE_NODES)
        if self.nodes and self.steps and self.nodes * self.steps > MAX_CELLS:
            raise InputError(
                f"nodes × steps must be at most {MAX_CELLS:,}, not {self.nodes:,} × {self.steps:,}."
            )
