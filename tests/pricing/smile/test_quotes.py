"""`fit_quotes`: its error, its freedom from arbitrage, and the arbitrage that it finds."""

import numpy as np
import pytest

from barrier_lab.kit.files import ASSETS
from pricing import (
    SSVI,
    BlackScholes,
    Digital,
    FiniteDifference,
    InputError,
    LocalVol,
    Vanilla,
    price,
)
from pricing.smile import fit_quotes

DAYS, STRIKES, VOLS = np.loadtxt(
    ASSETS / "prices/dax_vols_2002_07_05.csv", delimiter=",", skiprows=1
).T
DAX = fit_quotes(spot=4468.17, strikes=STRIKES, expiries=DAYS / 365, vols=VOLS, rate=0.036)


def check_no_arbitrage(model):
    """From the prices alone, and not from the surface's own derivatives."""
    strikes, times = np.geomspace(0.05, 8, 300), np.geomspace(1e-3, 30, 200)[:, None]
    vols = model.surface.implied_vol(np.log(strikes), times)
    option = Vanilla(right="call", strike=strikes, expiry=times)
    slopes = np.diff(price(option, BlackScholes(spot=1, vol=vols)).value) / np.diff(strikes)
    assert slopes.min() > -1 - 1e-10 and slopes.max() < 1e-10 and np.diff(slopes).min() > -1e-10
    assert np.diff(vols**2 * times, axis=0).min() > 0


def test_the_dax_is_fitted_closely_and_without_arbitrage():
    assert DAX.rms_error < 0.0056 and DAX.residuals.shape == (104,)
    check_no_arbitrage(DAX.model)


@pytest.mark.parametrize("seed", range(6))
def test_random_quotes_give_no_arbitrage(seed):
    random = np.random.default_rng(seed)
    count = random.integers(1, 40)
    fit = fit_quotes(
        spot=100,
        strikes=random.uniform(50, 160, count),
        expiries=random.choice([0.003, 0.1, 0.11, 1, 10], count),
        vols=random.uniform(0.03, 1.5, count),
    )
    check_no_arbitrage(fit.model)


def test_its_local_vol_and_its_slope_agree_with_its_prices():
    for option in (
        Vanilla(right="put", strike=4000, expiry=0.15),
        Vanilla(right="call", strike=5200, expiry=3),
        Digital(right="call", strike=4600, expiry=0.6, payout=100),
    ):
        on_grid = price(option, DAX.model, FiniteDifference()).value
        assert on_grid == pytest.approx(price(option, DAX.model).value, rel=5e-4)


@pytest.mark.parametrize("skew", [0, -0.2, 0.2])
def test_a_grid_from_a_sound_surface_is_recovered(skew):
    market = {"spot": 100, "rate": 0.05, "dividend_yield": 0.02}
    grid = {"strikes": np.linspace(70, 130, 7), "expiries": np.array([[0.1], [0.5], [1], [3]])}
    source = LocalVol(**market, surface=SSVI(level=0.2, skew=skew, curvature=abs(skew)))
    fit = fit_quotes(**market, **grid, vols=source.implied_vol(*grid.values()))
    assert fit.rms_error < 1e-4 and fit.residuals.shape == (4, 7) and not fit.arbitrage


def test_quotes_at_one_strike_are_given_no_smile():
    fit = fit_quotes(spot=100, strikes=100, expiries=[0.5, 1], vols=0.2)
    assert fit.model.implied_vol([80, 120], 1) == pytest.approx(0.2, abs=1e-3)


def test_a_butterfly_in_the_dax_pays_what_it_is_said_to():
    best = DAX.arbitrage[0]
    assert (len(DAX.arbitrage), DAYS[best.sell], STRIKES[best.sell]) == (6, 524, 4500)
    legs = [best.sell, *best.buy]
    option = Vanilla(right="call", strike=STRIKES[legs], expiry=524 / 365)
    calls = price(option, BlackScholes(spot=4468.17, rate=0.036, vol=VOLS[legs])).value
    assert best.profit == pytest.approx(calls @ [1, -0.5, -0.5])


@pytest.mark.parametrize(
    ("strikes", "expiries", "vols", "found"),
    [
        ([100, 101], 1, [0.2, 0.3], ("call spread", 1, (0,))),
        ([100, 101], 1, [0.3, 0.2], ("put spread", 0, (1,))),
        (100, [2, 1], [0.2, 0.3], ("calendar spread", 1, (0,))),
        ([100, 95, 105], [1, 2, 2], [0.3, 0.2, 0.2], ("calendar spread", 0, (1, 2))),
    ],
)
def test_each_kind_of_arbitrage_is_named(strikes, expiries, vols, found):
    fit = fit_quotes(spot=100, strikes=strikes, expiries=expiries, vols=vols)
    assert [(each.kind, each.sell, each.buy) for each in fit.arbitrage] == [found]


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"vols": 20}, "20% is 0.2"),
        ({"vols": [0.2, np.nan]}, "vols"),
        ({"expiries": 365}, "years"),
        ({"vols": [0.2, 0.2, 0.2]}, "broadcast"),
        ({"spot": 4468}, "units of spot"),
        ({"spot": [99, 100]}, "single"),
        ({"strikes": []}, "quotes|strikes"),
        ({"strikes": np.linspace(90, 110, 2001)}, "2,000"),
        ({"strikes": 100, "expiries": np.arange(1, 42)}, "40"),
    ],
)
def test_bad_quotes_are_named(change, says):
    with pytest.raises(InputError, match=says):
        fit_quotes(**{"spot": 100, "strikes": [90, 110], "expiries": 1, "vols": 0.2} | change)
