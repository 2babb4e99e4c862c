"""How the smile moves with spot, and vol that depends on the date."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import norm

from pricing import SSVI, Heston, InputError, LocalVol, UnsupportedError, greeks, price, varied
from pricing.smile import (
    price_with_vols,
    prices_after_move,
    smile_deltas,
    smiles_after_move,
    vega_by_maturity,
    vols_on_grid,
)
from tests.cases import EIGHT_TYPES, market, option

SMILE = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
HESTON = Heston(spot=100, rate=0.02, v0=0.04, theta=0.04, kappa=1.5, xi=0.4, rho=-0.7)
every_type = pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)


@pytest.mark.parametrize("smile", [SMILE, LocalVol.from_model(HESTON)])
@pytest.mark.parametrize("expiry", [1 / 52, 1, 5])
def test_the_forward_equation_gives_back_the_surface(smile, expiry):
    strikes = 100 * np.exp(
        smile.carry * expiry + 0.2 * math.sqrt(expiry) * np.linspace(-1.5, 1.5, 5)
    )
    wanted = smile.implied_vol(strikes, expiry)
    assert vols_on_grid(smile, strikes, expiry) == pytest.approx(wanted, abs=2e-4)


def test_the_up_and_out_calls_deltas():
    found = smile_deltas(option(), SMILE)
    assert (found.local_vol, found.sticky_moneyness) == pytest.approx((-0.022, -0.105), abs=5e-4)


def test_a_vanillas_deltas_are_black_scholes_plus_vega_times_the_move_in_its_vol():
    call, strike = option().vanilla, np.array([99.0, 100.0, 101.0])
    flat = greeks(call, market(vol=float(SMILE.implied_vol(100, 1))))
    up, down = (vars(smiles_after_move(SMILE, spot, strike, 1)) for spot in (100.2, 99.8))
    found = smile_deltas(call, SMILE)
    for rule, delta in vars(found).items():
        move = (up[rule][1] - down[rule][1]) / 0.4
        assert delta == pytest.approx(flat.delta + flat.vega * move, abs=2e-4), rule
    assert found.local_vol < found.sticky_strike < found.sticky_moneyness


@every_type
def test_deltas_against_bumps_and_with_no_smile(kind, right):
    contract = option(kind, right, rebate=1)
    up, down = (price(contract, replace(SMILE, spot=spot)).value for spot in (100.1, 99.9))
    assert smile_deltas(contract, SMILE).sticky_moneyness == pytest.approx(
        (up - down) / 0.2, abs=3e-4
    )
    flat = vars(smile_deltas(contract, LocalVol.from_model(market())))
    assert list(flat.values()) == pytest.approx([greeks(contract, market()).delta] * 3, abs=1e-4)


def test_prices_after_a_move_meet_today_and_match_a_fresh_price():
    spots = np.array([90.0, 93.0, 100.0, 108.0, 110.0])
    found = prices_after_move(option(), SMILE, spots, solves=9)
    assert found.sticky_strike[2] == found.sticky_moneyness[2] == found.local_vol[2]
    fresh = [price(option(), replace(SMILE, spot=spot)).value for spot in spots]
    assert found.sticky_moneyness == pytest.approx(fresh, rel=3e-3)


def in_two_halves(contract, model, first, second):
    """The second half's formula, averaged over the paths that survive the first."""
    out = replace(contract, kind=contract.kind.replace("-in", "-out"), expiry=contract.expiry / 2)
    spread, wall = first * math.sqrt(out.expiry), math.log(out.barrier / model.spot)
    mean = model.carry * out.expiry - spread**2 / 2
    nodes, weights = np.polynomial.legendre.leggauss(300)
    far = mean - math.copysign(9 * spread, wall)
    x = wall + (far - wall) * (nodes + 1) / 2
    alive = norm.pdf(x, mean, spread) * -np.expm1(-2 * wall * (wall - x) / spread**2)
    later = price(out, varied(model, spot=model.spot * np.exp(x), vol=second)).value
    value = model.discount(out.expiry) * abs(far - wall) / 2 * weights @ (alive * later)
    vanilla = price(contract.vanilla, replace(model, vol=math.hypot(first, second) / 2**0.5)).value
    return value if contract.knocks_out else vanilla - value


@every_type
@pytest.mark.parametrize("vols", [(0.276, 0.06), (0.06, 0.276)])
def test_two_vols_against_an_integral(kind, right, vols):
    contract = option(kind, right)
    wanted = in_two_halves(contract, market(), *vols)
    assert price_with_vols(contract, market(), vols) == pytest.approx(wanted, abs=1e-4)


@every_type
def test_with_no_drift_neither_order_nor_early_maturities_matter(kind, right):
    contract, still = option(kind, right), market(dividend_yield=0.05)
    wanted = price(contract, replace(still, vol=math.sqrt(0.14 / 3))).value
    assert price_with_vols(contract, still, [0.3, 0.1, 0.2]) == pytest.approx(wanted, abs=1e-4)
    assert vega_by_maturity(contract, still)[:-1] == pytest.approx(0, abs=2e-3)


@every_type
def test_vegas_by_maturity_match_the_integral_and_add_up(kind, right):
    contract = option(kind, right)
    early, late = vega_by_maturity(contract, market(), periods=2)
    up, down = (
        in_two_halves(contract, market(), vol, math.sqrt(0.08 - vol**2)) for vol in (0.2001, 0.1999)
    )
    assert early == pytest.approx((up - down) / 2e-4, abs=2e-3)
    assert early + late == pytest.approx(greeks(contract, market()).vega, abs=2e-3)


def test_a_vanillas_vega_is_all_at_its_expiry():
    call = option().vanilla
    wanted = [0, 0, 0, greeks(call, market()).vega]
    assert vega_by_maturity(call, market()) == pytest.approx(wanted, abs=2e-3)


@pytest.mark.parametrize(
    ("call", "error", "named"),
    [
        (lambda: smile_deltas(option(), market()), UnsupportedError, "SSVI"),
        (lambda: smile_deltas(option(), LocalVol.from_model(HESTON)), UnsupportedError, "SSVI"),
        (lambda: smile_deltas(option(fixings=12), SMILE), UnsupportedError, "fixings"),
        (lambda: smile_deltas(option(window=(0, 0.5)), SMILE), UnsupportedError, "window"),
        (lambda: vega_by_maturity(option(exercise="american"), market()), UnsupportedError, "exer"),
        (lambda: vega_by_maturity(option(barrier=90), market()), UnsupportedError, "knocked out"),
        (lambda: vega_by_maturity(option(), SMILE), UnsupportedError, "BlackScholes"),
        (lambda: vega_by_maturity(option(), market(), periods=0), InputError, "periods"),
        (lambda: vega_by_maturity(option(strike=[90, 100]), market()), InputError, "arrays"),
        (lambda: price_with_vols(option(), market(), [0.2, -0.1]), InputError, "vols"),
        (lambda: price_with_vols(option(), market(), []), InputError, "vols"),
    ],
)
def test_what_is_not_covered_is_refused_by_name(call, error, named):
    with pytest.raises(error, match=named):
        call()
