"""Whole curves of spots from one solve."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import QuantLib as ql

from benchmarks import peer
from benchmarks.finite_differences import AMERICAN_PUT
from benchmarks.heston import HESTON
from benchmarks.peer import MODEL, OPTION
from benchmarks.timing import Result, cpu_seconds, in_alternation, speed_up, within
from pricing import (
    Barrier,
    BlackScholes,
    Dividend,
    FiniteDifference,
    Heston,
    Vanilla,
    greeks,
    price,
)
from pricing.fields import Array
from pricing.varying import varied

TOLERANCE = 1e-4
MOST_COST = 3
_SPOTS = np.linspace(70, 119, 50)


def run() -> list[Result]:
    grid, paying = FiniteDifference(), replace(MODEL, dividends=(Dividend(time=0.3, cash=2),))
    window = replace(OPTION, window=(0.25, 0.75))
    return [
        _american_puts(),
        _cost_of_spots("a barrier on the grid", OPTION, MODEL, grid),
        _cost_of_spots("an American put with a dividend", AMERICAN_PUT, paying),
        _cost_of_spots("52 fixings by quadrature", replace(OPTION, fixings=52), MODEL),
        _cost_of_spots("a Heston barrier", OPTION, HESTON),
        within("A window barrier", seconds=cpu_seconds(lambda: price(window, MODEL)), limit=0.008),
    ]


def _american_puts() -> Result:
    spots, quote = np.linspace(60, 140, 200), ql.SimpleQuote(MODEL.spot)

    def loop(scheme: object) -> Array:
        put = ql.VanillaOption(*peer.terms(AMERICAN_PUT))
        put.setPricingEngine(ql.QdFpAmericanEngine(peer.process(MODEL, spot=quote), scheme))
        values = []
        for spot in spots:
            quote.setValue(spot)
            values.append(put.NPV())
        return np.array(values)

    def ours() -> Array:
        return price(AMERICAN_PUT, varied(MODEL, spot=spots)).value

    error = np.abs(ours() - loop(ql.QdFpAmericanEngine.highPrecisionScheme())).max()
    mine, theirs = in_alternation(ours, lambda: loop(ql.QdFpAmericanEngine.accurateScheme()), 3)
    work = "American put at 200 spots, to 1e-4, against a loop over QdFpAmericanEngine"
    row = speed_up(work, ours=mine, peer=theirs, target=3, note=f"largest error {error:.0e}")
    return replace(row, met=row.met and error <= TOLERANCE)


def _cost_of_spots(
    name: str,
    contract: Barrier | Vanilla,
    model: BlackScholes | Heston,
    method: FiniteDifference | None = None,
) -> Result:
    def cost(task: Callable[..., object]) -> float:
        many = cpu_seconds(lambda: task(contract, varied(model, spot=_SPOTS), method), 3)
        return many / cpu_seconds(lambda: task(contract, model, method), 3)

    of_prices, of_greeks = cost(price), cost(greeks)
    return Result(
        f"Cost of 50 spots against one: {name}",
        f"{of_prices:.1f}× for prices, {of_greeks:.1f}× for Greeks",
        f"at most {MOST_COST}×",
        max(of_prices, of_greeks) <= MOST_COST,
    )
