"""The revision sheet's figures, and its general statements in random markets."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.special import ndtr

from pricing import Barrier, BlackScholes, Vanilla, greeks, price, varied
from pricing.analysis import touch_probability
from tests.pages.screens import Session


def markets(count=25):
    draw = np.random.default_rng(20).uniform
    for _ in range(count):
        rate, dividend_yield = draw(-0.05, 0.15, 2)
        model = BlackScholes(
            spot=100, vol=draw(0.05, 0.6), rate=rate, dividend_yield=dividend_yield
        )
        yield model, draw(0.02, 3), draw(60, 140), draw(60, 99), draw(101, 150)


def option(name, strike, barrier, expiry):
    kind, right = name.split()
    return Barrier(kind=kind, right=right, strike=strike, barrier=barrier, expiry=expiry)


def test_it_quotes_the_known_figures():
    text = " ".join(" ".join(part["cards"]) for part in Session("sheet").parts)
    for figure in ("1.18", "9.27", "10.45", "6.797", "6.799", "5.636", "4.204", "0.5826", "7.88"):
        assert figure in text


@pytest.mark.parametrize(("model", "time", "strike", "down", "up"), list(markets(8)))
def test_its_formulas_give_the_prices_and_the_touches(model, time, strike, down, up):
    r, q, spread = model.rate, model.dividend_yield, model.vol * time**0.5
    mu = (r - q) / model.vol**2 - 0.5

    def digital(spot, level, share=0):
        return np.exp(-r * time) * ndtr(np.log(spot / level) / spread + (mu + share) * spread)

    def call(spot, level):
        forward = spot * np.exp((r - q) * time)
        return forward * digital(spot, level, 1) - level * digital(spot, level)

    low, high = min(strike, up - 1), max(strike, down)
    below, above = np.array([100, down**2 / 100]), np.array([100, up**2 / 100])
    cut = call(above, low) - call(above, up) - (up - low) * digital(above, up)
    for contract, (plain, image), side in (
        (option("down-and-out call", high, down, time), call(below, high), -1),
        (option("up-and-out call", low, up, time), cut, 1),
    ):
        weight = (contract.barrier / 100) ** (2 * mu)
        assert plain - weight * image == pytest.approx(price(contract, model).value, abs=1e-5)
        h, m = np.log(contract.barrier / 100), mu * spread**2
        chance = ndtr(side * (m - h) / spread) + weight * ndtr(side * (-m - h) / spread)
        assert chance == pytest.approx(touch_probability(contract, model))


def test_its_rules_for_signs_have_no_counter_example():
    for model, time, strike, down, up in markets():
        above = varied(model, spot=down * np.geomspace(1.0001, 3, 40))
        below = varied(model, spot=up / np.geomspace(1.0001, 3, 40))
        for name, barrier, market, sign in (
            ("down-and-out call", down, above, 1),
            ("up-and-in call", up, below, 1),
            ("up-and-out put", up, below, -1),
            ("down-and-in put", down, above, -1),
        ):
            assert (sign * greeks(option(name, strike, barrier, time), market).delta > -1e-9).all()
        for regular, market in (
            (option("down-and-out call", max(strike, down), down, time), above),
            (option("up-and-out put", min(strike, up), up, time), below),
        ):
            assert (greeks(regular, varied(market, rate=model.dividend_yield)).vega > -1e-9).all()


def test_its_static_hedge_and_its_shortcut_are_exact_with_no_carry():
    for model, time, strike, down, _ in markets(8):
        flat, strike = replace(model, dividend_yield=model.rate), max(strike, down)
        call, put = (
            price(Vanilla(right=right, strike=level, expiry=time), flat).value
            for right, level in (("call", strike), ("put", down**2 / strike))
        )
        hedged, at_barrier = (option("down-and-out call", k, down, time) for k in (strike, down))
        assert price(hedged, flat).value == pytest.approx(call - strike / down * put)
        shortcut = np.exp(-flat.rate * time) * (100 - down)
        assert price(at_barrier, flat).value == pytest.approx(shortcut)
