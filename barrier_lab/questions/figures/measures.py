"""The quantities that a data file may ask the engine for, in the units shown on screen."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from barrier_lab.quantities import GREEKS, Quantity
from barrier_lab.questions.figures.desk import DESK_MEASURES
from barrier_lab.questions.figures.setup import Setup
from pricing import LocalVol, greeks, hedging, implied_vol, price
from pricing.analysis import vega_flips
from pricing.workings import shifted_level

_HEDGED_PATHS = 1_000


def _price(setup: Setup) -> Any:
    return price(setup.contract, setup.model, setup.method).value


def _stderr(setup: Setup) -> Any:
    return price(setup.contract, setup.model, (setup | {"method": "monte-carlo"}).method).stderr


def _greek(quantity: Quantity, setup: Setup) -> Any:
    return quantity.read(greeks(setup.contract, setup.model, setup.method))


def _touch_chance(setup: Setup) -> Any:
    growth = np.exp(setup.decimal("rate") * setup["expiry"])
    return _price(setup | {"contract": "one-touch", "pays": "cash", "pay_at": "expiry"}) * growth


def _implied_vol(setup: Setup) -> Any:
    value = _price(setup | {"contract": "vanilla"})
    return 100 * implied_vol(setup.barrier.vanilla, setup.black_scholes, value)


def _local_vol(setup: Setup) -> Any:
    model = setup.model
    if not isinstance(model, LocalVol):
        raise ValueError("local_vol needs model=smile, smile-twin or local-vol.")
    return 100 * model.local_vol(setup["strike"], setup["expiry"])


def _vega_flip(setup: Setup) -> float:
    flips = vega_flips(setup.barrier, setup.black_scholes).flips
    if not flips:
        raise ValueError("this option's vega never changes sign.")
    return min(flips, key=lambda spot: abs(spot - setup["barrier"]))


def _symmetry(setup: Setup) -> hedging.Portfolio:
    return hedging.symmetry_hedge(setup.barrier, setup.black_scholes)


def _strip(setup: Setup) -> hedging.Portfolio:
    return hedging.strip_hedge(setup.barrier, setup.black_scholes, setup["maturities"])


def _cost(build: Callable[[Setup], hedging.Portfolio], setup: Setup) -> float:
    return build(setup).cost(setup.black_scholes)


def _leak(build: Callable[[Setup], hedging.Portfolio], setup: Setup) -> Any:
    move = hedging.SmileMove(vol=setup.decimal("vol_move"), skew=setup.decimal("skew_move"))
    return hedging.leak(build(setup), setup.barrier, setup.black_scholes, setup["time"], move)


def _hedge_error(setup: Setup) -> float:
    option = setup.barrier.vanilla if setup["contract"] == "vanilla" else setup.barrier
    model, steps = setup.black_scholes, setup["steps"] or 52
    paths = hedging.simulate(option, model, paths=_HEDGED_PATHS, steps=steps, seed=setup["seed"])
    desk = hedging.Desk(shift=setup.decimal("shift"))
    return float(hedging.delta_hedge(option, model, paths, desk).pnl.std())


MEASURES: dict[str, Callable[[Setup], Any]] = {
    "price": _price,
    **{quantity.name: partial(_greek, quantity) for quantity in GREEKS},
    "vanilla_price": lambda setup: _price(setup | {"contract": "vanilla"}),
    "stderr": _stderr,
    "touch_chance": _touch_chance,
    "implied_vol": _implied_vol,
    "local_vol": _local_vol,
    "vega_flip": _vega_flip,
    "shifted_barrier": lambda setup: shifted_level(setup.barrier, setup.decimal("vol")),
    "symmetry_cost": partial(_cost, _symmetry),
    "symmetry_leak": partial(_leak, _symmetry),
    "strip_cost": partial(_cost, _strip),
    "strip_leak": partial(_leak, _strip),
    "hedge_error": _hedge_error,
    **DESK_MEASURES,
}
