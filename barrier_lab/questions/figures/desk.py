"""Measures for what desks trade: corridors, baskets, autocallables, FX and the smile's movement."""

from collections.abc import Callable

import numpy as np

from barrier_lab.questions.figures.setup import Setup
from pricing import (
    Barrier,
    BlackScholes,
    LocalVol,
    MonteCarlo,
    Numeric,
    Touch,
    Vanilla,
    WorstOf,
    basket_greeks,
    implied_vols,
)
from pricing.analysis import chance_upper_first, expected_exit_time
from pricing.notes import MAX_OBSERVATIONS, Autocallable, Turbo
from pricing.smile import FxSmile, price_with_vols, smile_deltas, zero_cost_strikes


def _simulation(setup: Setup) -> MonteCarlo:
    return MonteCarlo(paths=setup["paths"], seed=setup["seed"])


def _share_delta(setup: Setup) -> float:
    contract = setup.contract
    if not isinstance(contract, WorstOf):
        raise ValueError("share_delta needs a basket.")
    return float(basket_greeks(contract, setup.basket, _simulation(setup)).delta[0])


def _note(setup: Setup) -> Autocallable:
    steps = np.arange(min(setup["reviews"], MAX_OBSERVATIONS))
    return Autocallable(
        expiry=setup["expiry"],
        barrier=setup.decimal("barrier"),
        trigger=(setup.decimal("trigger") - setup.decimal("step_down") * steps).tolist(),
        observations=setup["reviews"],
        coupon_barrier=setup.decimal("coupon_barrier") or None,
        memory=setup["memory"] == "on",
        knock_in=setup["watch"],
        coupon=setup.decimal("coupon"),
        start=setup["start"] or None,
        age=setup["age"],
        touched=setup["touched"] == "on",
        issuer_spread=setup.decimal("issuer_spread"),
    )


def _note_market(setup: Setup) -> BlackScholes | LocalVol:
    model = setup.model
    if not isinstance(model, BlackScholes | LocalVol):
        raise ValueError("this measure is for one share, under black-scholes or a local vol.")
    return model


def _one_share(setup: Setup) -> BlackScholes:
    if setup["basket"]:
        raise ValueError("this measure is for one share, not a basket.")
    return setup.black_scholes


def _fair_coupon(setup: Setup) -> float:
    note = _note(setup)
    if setup["basket"]:
        found = note.simulate(setup.basket, _simulation(setup)).fair_coupon
        coupon = None if found is None else found.value
    else:
        fair = note.fair(setup.black_scholes)
        coupon = None if fair is None else fair.coupon
    if coupon is None:
        raise ValueError("no coupon makes this note worth 100.")
    return 100 * coupon


def _first_call(setup: Setup) -> float:
    note = _note(setup)
    return float(note.endings(_one_share(setup)).called[note.reviews_past])


def _turbo(setup: Setup) -> Turbo:
    return Turbo(
        direction="long" if setup["kind"].startswith("down") else "short",
        financing=setup["strike"],
        stop_loss=setup["barrier"],
        spread=setup.decimal("spread"),
    )


def _vols_of_quote(setup: Setup) -> tuple[float, ...]:
    return implied_vols(setup.contract, setup.black_scholes, setup["quote"])


def _vol_of_quote(setup: Setup, place: int) -> float:
    if vols := _vols_of_quote(setup):
        return 100 * vols[place]
    raise ValueError("no vol gives this quote.")


def _fx_smile(setup: Setup) -> FxSmile:
    return FxSmile(
        market=setup.black_scholes,
        expiry=setup["expiry"],
        risk_reversal=setup.decimal("risk_reversal"),
        butterfly=setup.decimal("butterfly"),
        delta="spot",
    )


def _fx_price(setup: Setup) -> float:
    contract = setup.contract
    if not isinstance(contract, Vanilla | Barrier | Touch):
        raise ValueError("fx_price needs a vanilla, a barrier option or a touch.")
    return _fx_smile(setup).price(contract).value


def _zero_cost_strike(setup: Setup) -> float:
    if np.ndim(setup["barrier"]):
        raise ValueError("it takes one barrier.")
    buys = setup["kind"].startswith("down")
    return float(zero_cost_strikes(_fx_smile(setup), np.array([setup["barrier"]]), buys=buys)[0])


def _option(setup: Setup) -> Vanilla | Barrier:
    contract = setup.contract
    if not isinstance(contract, Vanilla | Barrier):
        raise ValueError("this measure needs a vanilla or a barrier option, on one share.")
    return contract


def _smile_delta(setup: Setup) -> float:
    found = smile_deltas(_option(setup), setup.smile)
    by_rule = {"strike": found.sticky_strike, "moneyness": found.sticky_moneyness}
    return by_rule.get(setup["sticky"], found.local_vol)


def _two_vol_price(setup: Setup) -> float:
    vols = setup.decimal("vol"), setup.decimal("late_vol") or setup.decimal("vol")
    return price_with_vols(_option(setup), setup.black_scholes, vols)


DESK_MEASURES: dict[str, Callable[[Setup], Numeric]] = {
    "upper_first": lambda s: chance_upper_first(s["lower"], s["upper"], s.black_scholes),
    "exit_time": lambda s: expected_exit_time(s["lower"], s["upper"], s.black_scholes),
    "vol_count": lambda setup: len(_vols_of_quote(setup)),
    "lowest_vol": lambda setup: _vol_of_quote(setup, 0),
    "highest_vol": lambda setup: _vol_of_quote(setup, -1),
    "share_delta": _share_delta,
    "fair_coupon": _fair_coupon,
    "fair_term": _fair_coupon,  # on a view of another note, its participation or bonus level
    "expected_life": lambda setup: _note(setup).expected_life(_one_share(setup)),
    "note_value": lambda setup: _note(setup).value(_note_market(setup)),
    "note_delta": lambda setup: _note(setup).risk(_note_market(setup)).delta,
    "first_call": _first_call,
    "loss_chance": lambda setup: _note(setup).endings(_one_share(setup)).loss_chance,
    "turbo_value": lambda s: _turbo(s).value(_one_share(s), s["expiry"]),
    "turbo_chance": lambda s: _turbo(s).knock_out_chance(_one_share(s), s["expiry"]),
    "fx_vol": lambda setup: 100 * _fx_smile(setup).implied_vol(setup["strike"]),
    "fx_price": _fx_price,
    "zero_cost_strike": _zero_cost_strike,
    "smile_delta": _smile_delta,
    "two_vol_price": _two_vol_price,
}
