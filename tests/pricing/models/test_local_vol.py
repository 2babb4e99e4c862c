import re
from dataclasses import replace

import numpy as np
import pytest

from pricing import (
    SSVI,
    Bates,
    BlackScholes,
    Dividend,
    FiniteDifference,
    InputError,
    LocalVol,
    MonteCarlo,
    UnsupportedError,
    Vanilla,
    implied_vol,
    price,
)
from tests.cases import EIGHT_TYPES, market, option
from tests.smile_cases import heston, skewed

MARKETS = {
    "skew": skewed(),
    "steep and inverted": skewed(skew=-0.5, curvature=0, term_slope=-0.08),
    "smile": skewed(level=0.1, skew=0.05, curvature=3, term_slope=0.04),
    "heston": LocalVol.from_model(heston()),
    "heston far from feller": LocalVol.from_model(heston(xi=1, kappa=0.5, v0=0.02)),
}
every_market = pytest.mark.parametrize("model", MARKETS.values(), ids=MARKETS)


def calls(model, strike, expiry):
    return price(Vanilla(right="call", strike=strike, expiry=expiry), model).value


def test_the_four_numbers_mean_what_they_say():
    surface, h = SSVI(level=0.25, skew=-0.3, curvature=0.8, term_slope=0.05), 1e-4
    below, at, above = surface.implied_vol(np.array([-h, 0, h]), 1.0)
    assert at == pytest.approx(0.25)
    assert (above - below) / (2 * h) == pytest.approx(-0.3)
    assert (above - 2 * at + below) / h**2 == pytest.approx(0.8, rel=1e-5)
    assert surface.implied_vol(0.0, 0.0) == pytest.approx(0.20)


@every_market
def test_local_vol_is_dupires_ratio_of_call_prices(model):
    strike, expiry, dk, dt = np.array([80.0, 100.0, 115.0]), 0.8, 0.05, 1e-4
    below, at, above = (calls(model, strike + shift, expiry) for shift in (-dk, 0, dk))
    calendar = (calls(model, strike, expiry + dt) - calls(model, strike, expiry - dt)) / (2 * dt)
    calendar += model.carry * strike * (above - below) / (2 * dk) + model.dividend_yield * at
    butterfly = strike**2 * (above - 2 * at + below) / dk**2 / 2
    assert model.local_vol(strike, expiry) == pytest.approx(np.sqrt(calendar / butterfly), rel=2e-3)


@every_market
@pytest.mark.parametrize("expiry", [0.05, 1.0, 5.0])
def test_the_grid_reprices_the_surface(model, expiry):
    deviation = model.surface.implied_vol(0.0, expiry) * np.sqrt(expiry)
    strike = 100 * np.exp(model.carry * expiry + deviation * np.array([-2, -1, 0, 1, 1.5]))
    vanillas = Vanilla(right="call", strike=strike, expiry=expiry)
    vols = implied_vol(vanillas, model, price(vanillas, model, FiniteDifference()).value)
    assert vols == pytest.approx(model.implied_vol(strike, expiry), abs=0.05 / 100)


@pytest.mark.parametrize("name", ["skew", "heston"])
def test_simulation_agrees_on_a_vanilla_and_a_barrier(name):
    for contract in (option().vanilla, option()):
        simulated = price(contract, MARKETS[name], MonteCarlo(paths=20_000, seed=3))
        exact = price(contract, MARKETS[name]).value
        assert simulated.value == pytest.approx(exact, abs=3.5 * simulated.stderr)


def test_hestons_twin_has_its_vanillas_but_not_its_barriers():
    twin = LocalVol.from_model(heston())
    assert calls(twin, 110, 2.0) == calls(heston(), 110, 2.0)
    contracts = option("down-and-out", barrier=90), option(), option("down-and-out", "put")
    values = [price(contract, twin).value for contract in contracts]
    assert values == pytest.approx([6.724, 2.43, 1.06], abs=0.01)
    assert price(option(), heston()).value / values[1] == pytest.approx(1.23, abs=0.005)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_no_smile_is_black_scholes(kind, right):
    contract = option(kind, right, rebate=2)
    expected = price(contract, market()).value
    for source in (market(), heston(rate=0.05, xi=0)):
        assert price(contract, LocalVol.from_model(source)).value == pytest.approx(
            expected, abs=1e-4
        )


@pytest.mark.parametrize(
    "model",
    [
        skewed(),
        LocalVol(spot=100, surface=SSVI(level=0)),
        *(
            LocalVol.from_model(heston(**changes))
            for changes in (
                {"v0": 0, "rho": -1},
                {"v0": 0, "theta": 0},
                {"kappa": 0, "xi": 10, "rho": 1},
                {"v0": 25, "kappa": 1000},
            )
        ),
    ],
)
def test_local_vol_is_finite_everywhere(model):
    vols = model.local_vol([1e-300, 1e-3, 100, 1e5, 1e300], [[0], [1e-12], [0.3], [1e4]])
    assert vols.shape == (4, 5) and np.all((vols >= 0) & (vols <= 10))


def test_accepted_surfaces_have_no_negative_butterfly_or_calendar():
    draw, accepted = np.random.default_rng(4), 0
    strikes, expiries = 100 * np.exp(np.linspace(-2, 2, 401)), np.geomspace(0.01, 30, 25)[:, None]
    for _ in range(60):
        shape = draw.uniform([0.05, -1.2, 0, -0.15], [0.8, 1.2, 8, 0.05])
        try:
            surface = SSVI(level=shape[0], skew=shape[1], curvature=shape[2], term_slope=shape[3])
        except InputError:
            continue
        accepted += 1
        values = calls(LocalVol(spot=100, surface=surface), strikes, expiries)
        assert np.diff(np.diff(values) / np.diff(strikes)).min() > -1e-11
        assert np.diff(values, axis=0).min() > -1e-11
    assert 15 < accepted < 55


@pytest.mark.parametrize("shape", [{"curvature": 30}, {"skew": -1.1}, {"skew": 1.2}])
def test_the_named_butterfly_really_has_a_negative_price(shape, monkeypatch):
    with pytest.raises(InputError, match="butterfly arbitrage") as refusal:
        SSVI(level=0.2, **shape)
    expiry, share = re.search(r"expiry (\S+) years, strike (\d+)%", str(refusal.value)).groups()
    monkeypatch.setattr(SSVI, "_check_butterflies", lambda self: None)
    model = LocalVol(spot=100, surface=SSVI(level=0.2, **shape))
    assert calls(model, float(share) + np.array([-0.1, 0, 0.1]), float(expiry)) @ [1, -2, 1] < 0


def test_the_named_calendar_spread_is_where_prices_turn_down(monkeypatch):
    with pytest.raises(InputError, match=r"beyond 0\.925 years.*at least -0\.1042"):
        SSVI(level=0.2, term_slope=-0.15)
    assert SSVI(level=0.2, term_slope=-0.104).local_variance(0.0, 100.0) > 0
    monkeypatch.setattr(SSVI, "_check_calendar", lambda self: None)
    model = LocalVol(spot=100, surface=SSVI(level=0.2, term_slope=-0.15))
    assert calls(model, 100, np.array([0.915, 0.925, 0.935])).argmax() == 1


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: SSVI(level=20), "level must"),
        (lambda: SSVI(level=[0.1, 0.2]), "level must be a single number"),
        (lambda: SSVI(level=0, skew=-0.1), "level must be at least"),
        (lambda: SSVI(level=0.2, curvature=-0.1), "curvature must be above"),
        (lambda: SSVI(level=0.2, term_slope=0.3), "term_slope must be at most"),
        (lambda: LocalVol(spot=100, surface=0.2), "surface must"),
        (lambda: skewed().local_vol(-1, 1), "spot must"),
        (lambda: skewed().implied_vol(100, -1), "expiry must"),
        (lambda: LocalVol.from_model("heston"), "model must"),
        (lambda: LocalVol.from_model(heston(xi=[0.1, 0.2])), "one surface"),
    ],
)
def test_bad_input_is_named(build, message):
    with pytest.raises(InputError, match=message):
        build()


def test_from_model_refuses_what_a_diffusion_cannot_imitate():
    with pytest.raises(UnsupportedError, match="jump"):
        LocalVol.from_model(Bates(**vars(heston()), intensity=1, jump_mean=0, jump_vol=0.1))
    with pytest.raises(UnsupportedError, match="discrete dividends"):
        LocalVol.from_model(BlackScholes(spot=1, vol=0.2, dividends=[Dividend(time=1, cash=0.1)]))


def test_spot_may_be_an_array_and_carries_the_smile_along():
    for model in (skewed(), LocalVol.from_model(heston())):
        spots = np.array([50.0, 200.0])
        values = calls(replace(model, spot=spots), 1.1 * spots, 1.0)
        assert values == pytest.approx(spots / 100 * calls(model, 110, 1.0))


def test_hestons_implied_vols_hold_where_the_price_is_lost_in_rounding():
    """As expiry nears, the smile tends to Forde and Jacquier's limit, from large deviations."""
    model, strikes = heston(rate=0), np.array([60, 80, 110, 120, 150.0])
    xi, rho, rest = model.xi, model.rho, np.sqrt(1 - model.rho**2)
    s = np.linspace(np.arctan(rest / rho), np.pi + np.arctan(rest / rho), 20_000)[1:-1]
    moments = model.v0 * (2 * s / (xi * rest)) / (xi * (rest / np.tan(s) - rho))
    k = np.log(strikes / 100)
    decay = (np.outer(k, 2 * s / (xi * rest)) - moments).max(axis=1)
    found = LocalVol.from_model(model).implied_vol(strikes, 1e-4)
    assert found == pytest.approx(np.abs(k) / np.sqrt(2 * decay), abs=2e-5)
