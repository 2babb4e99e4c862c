"""The market and contracts of the pages for newcomers, which take none of the reader's inputs."""

from pricing import Barrier, BlackScholes

MODEL = BlackScholes(spot=100, vol=0.2, rate=0.05)


def example(kind: str, right: str, barrier: float | None = None) -> Barrier:
    barrier = barrier or (120 if kind.startswith("up") else 80)
    return Barrier(kind=kind, right=right, strike=100, barrier=barrier, expiry=1)
