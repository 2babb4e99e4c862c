from dataclasses import replace

import numpy as np
import pytest
import QuantLib as ql
from scipy.integrate import quad, solve_ivp
from scipy.stats import ncx2

from benchmarks import peer
from benchmarks.heston import peer_model
from pricing import (
    Bates,
    BlackScholes,
    Formula,
    Heston,
    LocalVol,
    Merton,
    UnsupportedError,
    Vanilla,
    greeks,
    implied_vol,
    price,
)
from pricing.methods.formula.european import european_greeks, european_price
from pricing.models.equity import Equity
from pricing.models.transform import loadings
from tests.cases import GREEKS
from tests.smile_cases import heston

STRIKES = np.array([60.0, 90.0, 100.0, 115.0, 170.0])
JUMPS = {"intensity": 0.5, "jump_mean": -0.15, "jump_vol": 0.1}


def calls(expiry=1.0, strike=STRIKES):
    return Vanilla(right="call", strike=strike, expiry=expiry)


def peer_price(option, engine):
    instrument = ql.VanillaOption(*peer.terms(option))
    instrument.setPricingEngine(engine)
    return instrument.NPV()


def test_the_one_year_smile():
    option = calls(strike=np.array([80.0, 100.0, 120.0]))
    vols = implied_vol(option, heston(), price(option, heston()).value)
    assert vols == pytest.approx([0.2334, 0.1874, 0.1516], abs=5e-5)


def test_heston_agrees_with_quantlib_from_a_day_to_thirty_years():
    draw = np.random.default_rng(1)
    for _ in range(60):
        model = Heston(
            spot=100,
            rate=draw.uniform(-0.02, 0.08),
            dividend_yield=draw.uniform(0, 0.04),
            v0=draw.uniform(0.05, 0.6) ** 2,
            theta=draw.uniform(0.05, 0.6) ** 2,
            kappa=draw.uniform(0.05, 6),
            xi=draw.uniform(0.05, 2.5),
            rho=draw.uniform(-0.99, 0.95),
        )
        expiry = draw.choice([1, 7, 90, 365, 1825, 10950]) / 365
        strike = 100 * np.exp(0.3 * np.sqrt(expiry) * draw.normal())
        option = Vanilla(right=str(draw.choice(["call", "put"])), strike=strike, expiry=expiry)
        engine = ql.AnalyticHestonEngine(peer_model(model), 1e-12, 1_000_000)
        assert price(option, model).value == pytest.approx(peer_price(option, engine), abs=1e-8)


@pytest.mark.parametrize("expiry", [30 / 365, 1.0, 10.0])
def test_bates_agrees_with_quantlib(expiry):
    model = Bates(**vars(heston()), **JUMPS)
    engine = ql.BatesEngine(peer_model(model), 1e-12, 1_000_000)
    expected = [peer_price(calls(expiry, strike), engine) for strike in STRIKES]
    assert price(calls(expiry), model).value == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize("rho", [-1, -0.5, 0.9, 1])
@pytest.mark.parametrize(("kappa", "xi", "expiry"), [(0, 1, 3), (0.1, 3, 15), (2, 0, 1), (0, 0, 1)])
def test_the_transform_solves_its_equation_without_a_branch_jump(rho, kappa, xi, expiry):
    s = 0.5 + 1j * np.array([0, 0.3, 1, 4, 15])

    def slopes(_, state):
        d = state[:5]
        return np.append(
            s * (s - 1) / 2 - (kappa - rho * xi * s) * d + (xi * d) ** 2 / 2, kappa * d
        )

    start = np.zeros(10, complex)
    solved = solve_ivp(slopes, (0, expiry), start, "DOP853", rtol=1e-10, atol=1e-12).y[:, -1]
    found = loadings(s, expiry, kappa, xi, rho)
    assert np.append(found.v0, found.theta) == pytest.approx(solved, rel=1e-7)


def test_perfect_correlation_where_the_transform_barely_decays():
    # With ρ = 1 and κ = ξ/2, ln(S/F) = (v − v0 − κθT)/ξ, and v is a scaled noncentral chi-square.
    model = heston(rate=0, rho=1, kappa=0.2)
    scale = model.xi**2 * -np.expm1(-model.kappa) / (4 * model.kappa)
    degrees = 4 * model.kappa * model.theta / model.xi**2
    law = ncx2(degrees, model.v0 * np.exp(-model.kappa) / scale, scale=scale)
    offset = model.v0 + model.kappa * model.theta
    for strike in (95.0, 100.0, 130.0):
        kink = offset + model.xi * np.log(strike / 100)
        put = quad(lambda v: 100 * np.exp((v - offset) / model.xi) * law.cdf(v), 0, kink)[0]
        option = Vanilla(right="put", strike=strike, expiry=1.0)
        assert price(option, model).value == pytest.approx(put / model.xi, abs=1e-7)
        gamma = law.pdf(kink) * model.xi * strike / 100**2
        assert greeks(option, model).gamma == pytest.approx(gamma, rel=1e-6)


@pytest.mark.parametrize("right", ["call", "put"])
@pytest.mark.parametrize("xi", [0, 1e-12])
@pytest.mark.parametrize("vol", [0, 0.2])
def test_limits_are_black_scholes_and_merton(right, xi, vol):
    option = Vanilla(right=right, strike=STRIKES, expiry=np.array([[0], [1e-3], [1], [50]]))
    market = {"spot": 101, "rate": -0.01, "dividend_yield": 0.02}
    model = heston(v0=vol**2, theta=vol**2, xi=xi, **market)
    for ours, limit in (
        (model, BlackScholes(vol=vol, **market)),
        (Bates(**vars(model), **JUMPS), Merton(vol=vol, **market, **JUMPS)),
    ):
        assert price(option, ours).value == pytest.approx(price(option, limit).value, abs=1e-9)
        found, expected = greeks(option, ours), greeks(option, limit)
        for name in GREEKS:
            assert getattr(found, name) == pytest.approx(getattr(expected, name), abs=1e-6), name


def test_greeks_are_derivatives_of_the_price():
    model = Bates(**vars(heston(v0=0.09, dividend_yield=0.03)), **JUMPS)
    option, h = Vanilla(right="put", strike=STRIKES, expiry=0.7), 1e-4

    def value(spot=0, vol=0, rate=0, time=0):
        vols = {"v0": (0.3 + vol * h) ** 2, "theta": (0.2 + vol * h) ** 2}
        moved = replace(model, spot=100 + spot * 100 * h, rate=0.02 + rate * h, **vols)
        return price(replace(option, expiry=0.7 - time * h), moved).value

    expected = {
        "delta": (value(spot=1) - value(spot=-1)) / (200 * h),
        "gamma": (value(spot=1) - 2 * value() + value(spot=-1)) / (100 * h) ** 2,
        "vega": (value(vol=1) - value(vol=-1)) / (2 * h),
        "theta": (value(time=1) - value(time=-1)) / (2 * h),
        "rho": (value(rate=1) - value(rate=-1)) / (2 * h),
        "vanna": (value(1, 1) - value(1, -1) - value(-1, 1) + value(-1, -1)) / (400 * h * h),
        "volga": (value(vol=1) - 2 * value() + value(vol=-1)) / h**2,
    }
    for name in GREEKS:
        found = getattr(greeks(option, model), name)
        assert found == pytest.approx(expected[name], rel=1e-4, abs=1e-5), name


def test_every_field_broadcasts():
    xis, spots, expiries = np.array([0.0, 0.9]), np.array([90.0, 110.0]), np.array([0.0, 0.5, 2.0])
    model = heston(xi=xis[:, None, None], spot=spots[:, None])
    values = price(calls(expiries, 100), model).value
    for i, j, k in np.ndindex(2, 2, 3):
        alone = price(calls(expiries[k], 100), heston(xi=xis[i], spot=spots[j])).value
        assert values[i, j, k] == pytest.approx(alone, abs=1e-12)
    assert price(calls(strike=np.empty(0)), heston()).value.shape == (0,)


def test_corners_of_the_allowed_range_stay_within_bounds():
    draw = np.random.default_rng(2)
    ends = {
        "v0": [0, 1e-12, 25],
        "theta": [0, 1e-12, 25],
        "kappa": [0, 1e-9, 1000],
        "xi": [0, 1e-9, 10],
        "rho": [-1, 0, 1],
    }
    for _ in range(80):
        model = heston(rate=0, **{name: draw.choice(values) for name, values in ends.items()})
        option = calls(draw.choice([1e-9, 1.0, 300.0]))
        values = price(option, model).value
        assert np.all(values >= np.maximum(100 - STRIKES, 0)) and np.all(values <= 100)
        assert np.all(np.diff(values) <= 1e-9)
        assert np.all(np.isfinite(list(vars(greeks(option, model)).values())))


def test_a_vanishing_intensity_is_heston():
    model, option = heston(rate=0, rho=0), calls(1e-9, 100)
    faint = Bates(**vars(model), **JUMPS | {"intensity": 1e-300})
    assert price(option, faint).value == pytest.approx(price(option, model).value, rel=1e-9)


def test_refusals_name_their_cause():
    with pytest.raises(UnsupportedError, match="American exercise"):
        price(replace(calls(), right="put", exercise="american"), heston(), Formula())
    with pytest.raises(UnsupportedError, match="20,000 different expiries"):
        price(calls(np.linspace(0.1, 1, 20_001), 100), heston(), Formula())
    lattice = Bates(**vars(heston(v0=1e-14, theta=1e-14, xi=0)), **JUMPS | {"jump_vol": 0})
    with pytest.raises(UnsupportedError, match="does not settle"):
        price(calls(), lattice, Formula())


def test_methods_find_a_vanillas_formula_in_the_table_of_engines():
    call = Vanilla(right="call", strike=105, expiry=1)
    jumps = Merton(spot=100, vol=0.2, intensity=1, jump_mean=-0.1, jump_vol=0.1)
    for model in heston(), jumps:
        assert european_price(call, model) == price(call, model).value
        assert european_greeks(call, model).vanna == greeks(call, model).vanna
    with pytest.raises(UnsupportedError, match="greeks of this Vanilla under LocalVol"):
        european_greeks(call, LocalVol.from_model(heston()))
    with pytest.raises(UnsupportedError, match="Vanilla under Equity"):
        european_price(call, Equity(spot=100))
