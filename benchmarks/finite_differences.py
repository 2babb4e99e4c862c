"""Finite differences against QuantLib's."""

from itertools import product
from typing import Any

import QuantLib as ql

from benchmarks import peer
from benchmarks.timing import Result, cpu_seconds, speed_up
from pricing import FiniteDifference, Vanilla, price

AMERICAN_PUT = Vanilla(right="put", strike=100, expiry=1.0, exercise="american")
AMERICAN_TOLERANCE = 1e-3
_PEER_SIZES = (50, 70, 100, 140, 200, 280, 400, 560, 800, 1120, 1600)


def run() -> list[Result]:
    return [_reverse_barrier(), _american_put()]


def _reverse_barrier() -> Result:
    def theirs() -> float:
        engine = ql.FdBlackScholesBarrierEngine(peer.process(peer.MODEL), 3200, 3200)
        return peer.barrier_option(peer.OPTION, engine).NPV()

    def ours() -> float:
        return price(peer.OPTION, peer.MODEL, FiniteDifference()).value

    exact = price(peer.OPTION, peer.MODEL).value
    return speed_up(
        "Up-and-out call by finite differences, against QuantLib at 3200×3200",
        ours=cpu_seconds(ours, 20),
        peer=cpu_seconds(theirs, 2),
        target=100,
        note=f"errors {abs(ours() - exact):.0e} and {abs(theirs() - exact):.1e}",
    )


def _american_put() -> Result:
    """Each side runs its cheapest grid that is within the tolerance."""
    process = peer.process(peer.MODEL)
    exact = _peer_put(ql.QdFpAmericanEngine(process, ql.QdFpAmericanEngine.highPrecisionScheme()))

    def theirs(steps: int, nodes: int) -> float:
        return _peer_put(ql.FdBlackScholesVanillaEngine(process, steps, nodes))

    def ours(steps: int, nodes: int) -> float:
        return price(AMERICAN_PUT, peer.MODEL, FiniteDifference(nodes=nodes, steps=steps)).value

    def cheapest(solve: Any, sizes: tuple[int, ...]) -> tuple[int, int]:
        by_cost = sorted(product(sizes, sizes), key=lambda size: size[0] * size[1])
        return next(size for size in by_cost if abs(solve(*size) - exact) <= AMERICAN_TOLERANCE)

    their_size, our_size = cheapest(theirs, _PEER_SIZES), cheapest(ours, (25, 35, *_PEER_SIZES))
    default_seconds = cpu_seconds(lambda: price(AMERICAN_PUT, peer.MODEL, FiniteDifference()))
    default_error = abs(price(AMERICAN_PUT, peer.MODEL, FiniteDifference()).value - exact)
    return speed_up(
        "American put to 1e-3, against QuantLib's finite differences",
        ours=cpu_seconds(lambda: ours(*our_size)),
        peer=cpu_seconds(lambda: theirs(*their_size)),
        target=1,
        note="steps × nodes {}×{} and {}×{}; ".format(*our_size, *their_size)
        + f"the default grid is {default_error:.0e} off in {default_seconds * 1e3:.0f} ms",
    )


def _peer_put(engine: Any) -> float:
    put = ql.VanillaOption(*peer.terms(AMERICAN_PUT))
    put.setPricingEngine(engine)
    return put.NPV()
