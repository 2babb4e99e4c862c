"""What the barrier lessons say of every option, tried on all eight types in several markets."""

from dataclasses import replace

import numpy as np
import pytest

from pricing import Binomial, Quadrature, greeks, price
from pricing.analysis.monitoring import hit_chance
from pricing.analysis.relatives import cliff, touch_probability
from pricing.hedging import (
    Desk,
    SmileMove,
    delta_hedge,
    replay,
    simulate,
    static_pnl,
    strip_cost,
    strip_hedge,
    symmetry_hedge,
)
from pricing.hedging.paths import observed
from pricing.methods.trees.views import lattice_of
from tests.cases import EIGHT_TYPES, market, option

MARKETS = (market(), market(vol=0.1, rate=0.08), market(vol=0.45, rate=-0.01, dividend_yield=0.04))
every_type = pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)


def cases(kind, right, rebates=(0, 3)):
    """With the strike on each side of the barrier."""
    for strike in (100, 130 if kind.startswith("up") else 70):
        for rebate in rebates:
            yield from ((option(kind, right, strike=strike, rebate=rebate), m) for m in MARKETS)


def beside_the_barrier(contract, model):
    return replace(model, spot=contract.barrier * (1 - 1e-8 if contract.is_up else 1 + 1e-8))


@every_type
def test_the_last_delta_is_set_by_the_cliff(kind, right):
    for contract, model in cases(kind, right):
        delta = greeks(replace(contract, expiry=1e-7), beside_the_barrier(contract, model)).delta
        law = (2 / np.pi / 1e-7) ** 0.5 * abs(cliff(contract)) / (contract.barrier * model.vol)
        assert abs(delta) == pytest.approx(law, abs=1.01, rel=0.01)


@pytest.mark.parametrize(("kind", "right"), [t for t in EIGHT_TYPES if t[0].endswith("out")])
def test_a_knock_out_with_no_rebate_slopes_down_to_its_barrier(kind, right):
    for contract, model in cases(kind, right, rebates=[0]):
        delta = greeks(contract, beside_the_barrier(contract, model)).delta
        assert (-delta if contract.is_up else delta) >= -1e-12


@every_type
def test_a_strip_s_error_is_first_order_only_with_a_cliff(kind, right):
    for contract, model in cases(kind, right):
        fair = price(contract, model).value
        coarse, fine = (strip_cost(contract, model, n) - fair for n in (250, 1_000))
        if cliff(contract):
            assert coarse / fine == pytest.approx(4, rel=0.25)
        else:
            assert abs(fine) <= abs(coarse) / 6 + 1e-11


@every_type
def test_a_static_hedge_s_result_varies_only_on_paths_that_touch(kind, right):
    for contract, model in list(cases(kind, right, rebates=[3]))[::2]:
        paths = simulate(contract, model, paths=100, steps=4, seed=1)
        for hedge in (strip_hedge(contract, model, 3), symmetry_hedge(contract, model)):
            pnl = static_pnl(hedge, contract, model, paths, SmileMove(vol=0.05))
            assert np.ptp(pnl[~paths.touched]) < 1e-9


@pytest.mark.parametrize(("kind", "right"), [t for t in EIGHT_TYPES if option(*t).is_reverse])
def test_hedging_more_often_helps_a_reverse_barrier_less_than_its_vanilla(kind, right):
    contract, model = option(kind, right), market()
    paths = simulate(contract, model, paths=1_000, steps=256, seed=1)

    def gain(sold):
        rare, often = (delta_hedge(sold, model, paths, Desk(every=n)).pnl.std() for n in (32, 1))
        return rare / often

    assert gain(contract) < 0.9 * gain(contract.vanilla)


def test_gamma_theta_and_funding_cancel_only_for_a_desk_that_holds_delta():
    contract = option("down-and-out", strike=90)
    closes = 100 * np.cumprod([1, *(1 + 0.2 / 252**0.5 * np.resize([1, -1], 252))])

    def left_over(desk):
        explained = replay(contract, market(), observed(contract, closes), desk).explained
        return abs(sum(explained[name][-1] for name in ("gamma", "theta", "funding")))

    assert left_over(Desk()) < 0.01 and left_over(Desk(cap=0.01)) > 1


@every_type
def test_a_plain_tree_prices_the_barrier_on_the_next_layer_out(kind, right):
    tree = Binomial(steps=30)
    for contract, model in cases(kind, right):
        seen = float(lattice_of(contract, model, tree).barrier_seen)
        moved = replace(contract, barrier=seen * (1 - 1e-9 if contract.is_up else 1 + 1e-9))
        assert price(moved, model, tree).value == pytest.approx(price(contract, model, tree).value)


@every_type
def test_fixings_act_as_a_more_distant_barrier(kind, right):
    for contract, model in cases(kind, right, rebates=[0]):
        fixed = replace(contract, fixings=12)
        assert hit_chance(fixed, model) < hit_chance(contract, model)
        gain = price(fixed, model, Quadrature()).value - price(contract, model).value
        assert (gain if contract.knocks_out else -gain) > -1e-9


@pytest.mark.parametrize("barrier", [60, 80, 97, 103, 120, 160])
def test_more_vol_makes_a_touch_likelier_unless_the_forward_heads_for_the_barrier(barrier):
    contract = option("up-and-out" if barrier > 100 else "down-and-out", barrier=barrier)
    towards, vols = np.sign(barrier - 100), np.linspace(0.02, 2, 100)

    def largest_fall(carry):
        chances = touch_probability(contract, market(vol=vols, rate=carry))
        return (np.maximum.accumulate(chances) - chances).max()

    assert max(largest_fall(-towards * carry) for carry in (0, 0.03, 0.3)) < 1e-12
    assert largest_fall(towards * 0.6) > 0.001


def test_a_knock_in_can_be_the_plain_option():
    contract = option("up-and-in", strike=130)
    assert price(contract, market()).value == pytest.approx(price(contract.vanilla, market()).value)
