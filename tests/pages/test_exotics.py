import numpy as np
import pytest

from pricing import CIR, Bond, Compound, Lookback, RateCurve, Vanilla, price
from pricing.analysis.compounds import tender_outcomes
from pricing.contracts.bond import level_coupons
from tests.cases import market
from tests.pages.harness import Visit

SEASONED = "vol=30&dividend_yield=2"


@pytest.mark.parametrize(
    ("link", "claims"),
    [
        (f"lookback?so_far=10&{SEASONED}", ["minimum", "**23.7455**"]),
        (
            f"lookback?view=strip&style=fixed&strike=105&so_far=10&{SEASONED}",
            ["past 110", "23.3837"],
        ),
        (f"lookback?right=put&so_far=10&{SEASONED}", ["highest so far is 110", "**25.2429**"]),
        (
            f"lookback?view=cost&style=fixed&right=put&strike=80&so_far=10&{SEASONED}",
            ["lowest so far is 90", "**5.5850**"],
        ),
        (f"compound?view=check&{SEASONED}", ["9.1435", "6.2235", "0.9998", "20,000 paths"]),
        ("bonds?view=bond&maturity=5&coupon=0&model=cir", ["**81.5036**"]),
        ("double-barrier?view=check&lower=95&upper=105&knock=in", ["simulation agrees"]),
        ("compound?expiry=0", ["no later date"]),
        ("double-barrier?lower=90&upper=110", ["which is below zero"]),
        ("double-barrier?lower=99&upper=101", ["sine waves"]),
        ("double-barrier?spot=120&knock=in", ["is now a vanilla call"]),
        ("double-barrier?lower=120", ["must be below the upper"]),
        (f"compound?outer=put&right=put&{SEASONED}", ["sell the put", "is above", "**0.9767**"]),
        ("compound?right=put&first_strike=98", ["no critical spot", "never worthwhile"]),
        ("bonds?view=bond&maturity=5&coupon=0", ["**81.5147**"]),
        ("bonds?view=zero&model=cir&cir_vol=20", ["Feller condition holds"]),
        ("bonds?view=zero&model=cir&cir_vol=20.5", ["Feller condition fails"]),
        ("bonds?model=cir&short_rate=-1", ["neither the rate nor its level can be negative"]),
        ("lookback?view=check&vol=500&expiry=50", ["Simulation cannot price", "Volga"]),
    ],
)
def test_what_the_pages_say(link, claims):
    text = Visit(link).text
    assert [claim for claim in claims if claim not in text] == []


@pytest.mark.parametrize("right", ["call", "put"])
def test_ladders_of_one_touches_climb_to_the_lookback(right):
    option = Lookback(right=right, strike=100, expiry=1.0)
    ladder = Visit(f"lookback?view=strip&style=fixed&right={right}").charts[0].traces[0]
    costs = np.abs(np.trapezoid(ladder["y"].values, ladder["x"]))
    assert np.all(np.diff(costs) > 0)
    assert 0.98 < costs[-1] / price(option, market()).value < 1


@pytest.mark.parametrize("right", ["call", "put"])
def test_every_hedge_of_the_tender_is_a_fair_bet(right):
    underlying = Vanilla(right=right, strike=100, expiry=1)
    option = Compound(right="call", strike=5, expiry=0.5, underlying=underlying)
    z = np.linspace(-8, 8, 4001)
    spots = 100 * np.exp(0.03 * 0.5 + 0.2 * np.sqrt(0.5) * z)
    need, hedges = tender_outcomes(option, market(), spots)
    for profit in (need, *hedges.values()):
        assert np.average(profit, weights=np.exp(-z * z / 2)) == pytest.approx(0, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "model"),
    [
        ("cir", CIR(rate=0.03, speed=0.4, level=0.05, vol=0.1)),
        ("known", RateCurve(times=[0, 5, 15], rates=[0.03, 0.06, 0.04])),
    ],
)
def test_a_bond_drops_by_each_coupon_and_ends_at_its_last_payment(name, model):
    bond = Bond(maturity=2.5, face=100, coupons=level_coupons(2.5, 4))
    life = Visit(f"bonds?view=bond&maturity=2.5&model={name}").charts[1].traces[0]["y"]
    assert life[[0, -1]] == pytest.approx([price(bond, model).value, 104])
    assert np.diff(life)[np.diff(life) < 0] == pytest.approx([-4, -4])
