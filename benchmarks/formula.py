"""One barrier price and a 100×100 surface, against QuantLib's quickest way: moving its quotes."""

from collections.abc import Callable

import numpy as np
import QuantLib as ql

from benchmarks import peer
from benchmarks.peer import MODEL, OPTION
from benchmarks.timing import Result, cpu_seconds, in_alternation, speed_up
from pricing import Barrier, BlackScholes, greeks, price, varied
from pricing.fields import Array

SPOTS, VOLS = np.linspace(80, 119, 100), np.linspace(0.05, 0.6, 100)
REPRICINGS = 13  # what central differences need for the seven Greeks


def _peer_barrier(spot: ql.SimpleQuote, vol: ql.SimpleQuote) -> ql.Instrument:
    return peer.barrier_option(OPTION, ql.AnalyticBarrierEngine(peer.process(MODEL, spot, vol)))


def peer_surface(
    build: Callable[[ql.SimpleQuote, ql.SimpleQuote], ql.Instrument] = _peer_barrier,
) -> list[list[float]]:
    spot, vol = ql.SimpleQuote(MODEL.spot), ql.SimpleQuote(MODEL.vol)
    option, rows = build(spot, vol), []
    for each_vol in VOLS.tolist():
        vol.setValue(each_vol)
        row = []
        for each_spot in SPOTS.tolist():
            spot.setValue(each_spot)
            row.append(option.NPV())
        rows.append(row)
    return rows


def _our_surface() -> Array:
    option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1.0)
    return price(option, BlackScholes(spot=SPOTS, vol=VOLS[:, None], rate=0.05)).value


def _one_price() -> Result:
    quote, spots = ql.SimpleQuote(MODEL.spot), SPOTS.tolist()
    option = _peer_barrier(quote, ql.SimpleQuote(MODEL.vol))

    def theirs() -> None:
        for spot in spots:
            quote.setValue(spot)
            option.NPV()

    def ours() -> None:
        for spot in spots:
            price(OPTION, BlackScholes(spot=spot, vol=0.2, rate=0.05))

    pairs = [(cpu_seconds(ours, repeats=1), cpu_seconds(theirs, repeats=1)) for _ in range(200)]
    mine, peers = (min(times) / len(spots) for times in zip(*pairs, strict=True))
    measured = f"{mine / peers:.1f}× the time ({mine * 1e6:.0f} µs against {peers * 1e6:.1f} µs)"
    return Result(
        "One barrier price, building the model", measured, "at most 8×", mine <= 8 * peers
    )


def run() -> list[Result]:
    markets = varied(MODEL, spot=SPOTS, vol=VOLS[:, None])
    np.testing.assert_allclose(_our_surface(), peer_surface(), atol=1e-9)
    prices = in_alternation(_our_surface, peer_surface, rounds=40)
    risks = in_alternation(
        lambda: greeks(OPTION, markets),
        lambda: [peer_surface() for _ in range(REPRICINGS)],
        rounds=5,
    )
    surface = "100×100 price surface, building contract and model"
    return [
        _one_price(),
        speed_up(surface, ours=prices[0], peer=prices[1], target=50),
        speed_up("The same with all seven Greeks", ours=risks[0], peer=risks[1], target=100),
    ]
