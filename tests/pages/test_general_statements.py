"""What the barrier lessons say of every option, tried on all eight types in several markets."""

from dataclasses import replace

import numpy as np
import pytest

from barrier_lab.topics.fx.touches import change_by_model
from pricing import SSVI, Binomial, Dividend, Heston, LocalVol, Merton, Quadrature, greeks, price
from pricing.analysis import twin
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
from pricing.smile import price_with_vols
from tests.cases import EIGHT_TYPES, market, option
from tests.pages.harness import Visit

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


# The statements that claim more than Black-Scholes, and the conditions that the others state.

MODELS = {
    "merton": Merton(spot=100, vol=0.15, rate=0.05, intensity=0.5, jump_mean=-0.15, jump_vol=0.1),
    "local-vol": LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2)),
    "heston": Heston(spot=100, rate=0.05, v0=0.04, theta=0.04, kappa=1.5, xi=0.4, rho=-0.7),
    "dividend": market(dividends=[Dividend(time=0.4, cash=4)]),
}
every_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
REVERSE = (option(), option("down-and-out", "put"))


def is_at_most(lower, higher, model):
    low, high = price(lower, model), price(higher, model)
    return low.value <= high.value + 3 * np.hypot(low.stderr or 0, high.stderr or 0) + 2e-3


@every_model
@pytest.mark.parametrize("terms", [{}, {"fixings": 4}], ids=["always", "fixings"])
def test_in_and_out_add_up_to_the_vanilla_in_any_model(model, terms):
    out = option("down-and-out", "put", **terms)
    parts = [price(each, model) for each in (out, twin(out), out.vanilla)]
    noise = 3 * np.linalg.norm([part.stderr or 0 for part in parts])
    assert parts[0].value + parts[1].value == pytest.approx(parts[2].value, abs=noise + 5e-3)


@every_model
def test_an_extra_look_can_only_make_a_knock_out_cheaper(model):
    always, quarterly, once = (option(fixings=count) for count in (None, 4, 1))
    assert is_at_most(always, quarterly, model) and is_at_most(quarterly, once, model)


@pytest.mark.parametrize("contract", REVERSE)
def test_with_fixings_a_knock_out_is_alive_on_its_barrier(contract):
    """So its vega there is not zero, and its delta can point towards the barrier."""
    regular = replace(contract, right="put" if contract.is_up else "call", fixings=12)
    assert abs(greeks(regular, beside_the_barrier(contract, market())).vega) > 1
    at_expiry = replace(contract, fixings=1, expiry=5.0)
    towards = market(spot=contract.barrier, vol=0.05, rate=-0.05 if contract.is_up else 0.08)
    delta = greeks(at_expiry, beside_the_barrier(contract, towards)).delta
    assert (delta if contract.is_up else -delta) > 0


@pytest.mark.parametrize("contract", REVERSE)
def test_early_exercise_removes_the_cliff_and_breaks_the_sum(contract):
    american = replace(contract, exercise="american")
    near = market(spot=contract.barrier * (0.995 if contract.is_up else 1.005))
    assert abs(greeks(replace(contract, expiry=1 / 365), near).delta) > 5
    assert abs(greeks(replace(american, expiry=1 / 365), near).delta) < 1.01
    out, knock_in, vanilla = (
        price(each, market()).value for each in (american, twin(american), american.vanilla)
    )
    assert out + knock_in > vanilla + 1


@pytest.mark.parametrize("name", ["local-vol", "dividend"])
def test_a_bermudan_lies_between_the_european_and_the_american(name):
    european = option(right="put").vanilla
    bermudan = replace(european, exercise="bermudan", exercise_dates=(0.25, 0.5, 0.75))
    assert is_at_most(european, bermudan, MODELS[name])
    assert is_at_most(bermudan, replace(european, exercise="american"), MODELS[name])


def test_with_no_drift_the_order_of_the_vols_matters_only_with_fixings():
    """Four fixings' worth of variance, with the wild half first or last."""

    def in_both_orders(dates):
        # With no drift, a fixing's date counts only through the variance built up by then.
        clocks = (np.interp(dates, [0, 0.5, 1], [0, early, 1]) for early in (0.9, 0.1))
        return [price(option(fixings=tuple(each)), market(rate=0)).value for each in clocks]

    first, last = (price_with_vols(option(), market(rate=0), v) for v in ((0.27, 0.1), (0.1, 0.27)))
    assert first == pytest.approx(last, abs=1e-3)
    assert np.ptp(in_both_orders([0.25, 0.5, 0.75, 1])) > 0.05


def test_one_symmetric_smile_moves_a_likely_touch_either_way():
    heston, local = change_by_model(Visit("fx?view=moustache&fx_barrier=1.115").inputs)
    assert heston < -0.02 and local > 0.003
