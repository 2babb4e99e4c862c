"""Settings of the method."""

from dataclasses import dataclass

from pricing import fields

MIN_PATHS = 10
MAX_PATHS = 1_000_000_000
MAX_STEPS = 100_000
MAX_WORK = 2_000_000_000  # paths × steps, where each expected jump counts as a step


@dataclass(frozen=True, kw_only=True)
class MonteCarlo:
    """Averages over simulated paths. The value ± 1.96 standard errors is a 95% interval.

    paths: how many, counting both halves of an antithetic pair.
    steps: time steps to expiry. None takes as many as the model needs: one, where a step is exact.
        Fixing and dividend dates are always stepped on as well.
    seed: the same seed gives the same result.
    bridge: allow for touches between steps. Without it a continuous barrier is looked at only on
        the steps, which misses some touches.
    antithetic: pair each path with its mirror image.
    control: correct the average by the error that the same paths make on a known price.
    sobol: spread the paths evenly with scrambled Sobol points.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> found = price(option, BlackScholes(spot=100, vol=0.2, rate=0.05), MonteCarlo(seed=1))
    >>> abs(found.value - 1.1761) < 4 * found.stderr
    True
    """

    paths: int = 100_000
    steps: int | None = None
    seed: int = 0
    bridge: bool = True
    antithetic: bool = True
    control: bool = True
    sobol: bool = False

    def __post_init__(self) -> None:
        fields.whole_number(self, "paths", at_least=MIN_PATHS, at_most=MAX_PATHS)
        if self.steps is not None:
            fields.whole_number(self, "steps", at_least=1, at_most=MAX_STEPS)
        fields.whole_number(self, "seed", at_least=0, at_most=2**64 - 1)
        fields.flag(self, "bridge", "antithetic", "control", "sobol")
