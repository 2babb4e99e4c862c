"""Windows, listed fixings, Bermudan exercise, digitals and touches on the share, in each engine."""

import math
from dataclasses import replace

import numpy as np
import pytest
import QuantLib as ql

from benchmarks import peer
from pricing import (
    Binomial,
    Digital,
    Dividend,
    FiniteDifference,
    Quadrature,
    Touch,
    Trinomial,
    UnsupportedError,
    Vanilla,
    price,
)
from pricing.methods.finite_difference.solution import solve
from tests import one_date
from tests.cases import EIGHT_TYPES, market, option
from tests.smile_cases import heston, skewed
from tests.sweep import ENGINES, GRID

TOLERANCES = {"grid": 2e-5, "local vol": 5e-5, "heston": 2e-4, "trinomial": 3e-3, "binomial": 3e-3}
BERMUDAN = {"exercise": "bermudan", "exercise_dates": (0.2, 0.4, 0.6, 0.8)}
PUT = Vanilla(right="put", strike=100, expiry=1)
MODEL = market(dividend_yield=0.03)


def assert_every_engine_gives(wanted, contract, model, engines=ENGINES):
    for name in engines:
        disguise, method, _ = ENGINES[name]
        found = price(contract, disguise(model), method).value
        assert found == pytest.approx(wanted, abs=TOLERANCES[name]), name


@pytest.mark.parametrize(("window", "value"), [((0, 0.5), 5.069368), ((0.5, 1), 1.291132)])
def test_half_year_windows(window, value):
    assert one_date.windowed(option(window=window), market()) == pytest.approx(value, abs=1e-6)
    assert_every_engine_gives(value, option(window=window), market())


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_a_window_that_opens_later_with_spot_on_either_side(kind, right):
    contract = option(kind, right, window=(0.3, 1), rebate=2)
    model = replace(MODEL, spot=contract.barrier * (1.05 if right == "call" else 0.95))
    wanted = one_date.windowed(contract, model)
    assert_every_engine_gives(wanted, contract, model, ["grid", "trinomial"])


def test_windows_at_their_limits():
    def value(window, **terms):
        return price(option(window=window, rebate=1, **terms), market(), GRID).value

    assert value((0, 1)) == value(None)
    assert value((0.4, 0.4)) == pytest.approx(value(None, fixings=[0.4]), abs=2e-5)
    assert value((1, 1)) == pytest.approx(value(None, fixings=1), abs=2e-5)
    assert value((0, 0)) == pytest.approx(10.450584, abs=1e-5)
    assert value((0, 0), barrier=100) == 1
    assert value((0, 0), kind="up-and-in") == pytest.approx(math.exp(-0.05))


def test_a_drop_knocks_out_only_inside_the_window():
    def value(window):
        contract = option("down-and-out", "put", barrier=96, rebate=50, window=window)
        return price(contract, market(vol=0, dividends=[Dividend(time=0.1, cash=6)])).value

    assert value((0, 0.1)) == pytest.approx(50 * math.exp(-0.005))
    assert value((0.2, 1)) == pytest.approx(50 * math.exp(-0.01))
    assert [value((0, 0.09)), value((0.6, 1))] == pytest.approx(
        [100 * math.exp(-0.05) - 100 + 6 * math.exp(-0.005)] * 2
    )


def test_a_window_keeps_both_sides_of_the_barrier_in_the_solution():
    solution = solve(option("up-and-in", window=(0.25, 0.5)), market())
    vanilla = price(replace(option().vanilla, expiry=0.6), market(spot=130)).value
    assert solution.at(130, 0.4) == pytest.approx(vanilla, abs=5e-3)
    assert solution.at(130, 0.7) == 0


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_listed_fixings_by_two_methods(kind, right):
    contract = option(kind, right, fixings=(0.01, 0.3, 0.32, 0.7), rebate=2)
    model = replace(MODEL, dividends=[Dividend(time=0.3, fraction=0.03)])
    exact = price(contract, model, Quadrature()).value
    assert price(contract, model, GRID).value == pytest.approx(exact, abs=3e-5)


def test_listed_fixings_against_a_count_and_an_integral():
    monthly = price(option(fixings=np.arange(1, 13) / 12), market()).value
    assert monthly == pytest.approx(price(option(fixings=12), market()).value, abs=1e-11)
    held = one_date.later(option().vanilla, market(), 0.5)
    wanted = one_date.mean(market(), 0.5, lambda spots: held(spots) * (spots < 120), [120])
    for contract in option(fixings=[0.5]), option(fixings=4, window=(0.3, 0.5)):
        assert price(contract, market()).value == pytest.approx(wanted, abs=1e-9)


def test_fixings_too_close_for_the_integral_go_to_the_grid():
    found = price(option(fixings=[0.5, 0.500001]), market())
    assert found.method == FiniteDifference()
    assert found.value == pytest.approx(price(option(fixings=[0.5]), market()).value, abs=0.01)


def test_bermudan_put_matches_quantlib():
    exercise = ql.BermudanExercise([peer.TODAY + 73 * number for number in range(1, 6)])
    theirs = ql.VanillaOption(peer.terms(PUT)[0], exercise)
    theirs.setPricingEngine(ql.FdBlackScholesVanillaEngine(peer.process(MODEL), 1000, 2500))
    assert_every_engine_gives(theirs.NPV(), replace(PUT, **BERMUDAN), MODEL)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_bermudan_barriers_agree_across_engines(kind, right):
    window = (0.1, 0.7) if right == "put" else None
    contract = option(kind, right, rebate=1, window=window, **BERMUDAN)
    model = market(dividend_yield=0.07 * (right == "call"))
    engines = ["trinomial", "heston"] if (kind, right) == ("down-and-in", "put") else ["trinomial"]
    assert_every_engine_gives(price(contract, model).value, contract, model, engines)


def test_on_one_date_the_barrier_is_checked_before_exercise():
    contract = option(fixings=[0.5], exercise="bermudan", exercise_dates=[0.5])
    european = price(option(fixings=[0.5]), market()).value
    assert price(contract, market()).value == pytest.approx(european, abs=2e-5)
    assert price(contract, market(vol=0, rate=0.4)).value == 0


@pytest.mark.parametrize("pays", ["cash", "asset"])
def test_digitals_and_touches_match_their_formulas(pays):
    terms = {"expiry": 1, "pays": pays, "payout": 10 if pays == "cash" else 0.1}
    digital = Digital(right="put", strike=97, **terms)
    touch = Touch(kind="one-touch", direction="down", barrier=88, **terms)
    contracts = [digital, replace(digital, kind="up-and-in", barrier=110), touch]
    contracts += [replace(digital, kind="down-and-out", barrier=80), replace(touch, pay_at="hit")]
    for contract in contracts:
        assert_every_engine_gives(price(contract, MODEL).value, contract, MODEL)


@pytest.mark.parametrize("model", [heston(), skewed()])
def test_on_a_smile_the_grid_finds_the_digital_with_its_skew(model):
    digital = Digital(right="call", strike=105, expiry=1)
    assert price(digital, model, GRID).value == pytest.approx(price(digital, model).value, abs=1e-4)


def test_a_share_paid_at_a_drop_through_the_barrier_is_worth_the_lower_price():
    touch = Touch(
        kind="one-touch", direction="down", barrier=80, expiry=1, pay_at="hit", pays="asset"
    )
    for vol in 0, 0.05:
        model = market(vol=vol, dividends=[Dividend(time=0.1, fraction=0.4)])
        assert price(touch, model).value == pytest.approx(60, abs=1e-5)


@pytest.mark.parametrize(
    ("contract", "model", "method", "message"),
    [
        (option(window=(0.5, 0.5)), market(), Trinomial(), "window shorter"),
        (option(fixings=[0.5]), market(), Binomial(), "fixings"),
        (option(window=(0, 0.5)), market(), Quadrature(), "continuous monitoring"),
        (option(fixings=4, **BERMUDAN), market(), Quadrature(), "Bermudan"),
        (
            replace(PUT, exercise="bermudan", exercise_dates=np.linspace(0.01, 1, 100)),
            heston(),
            GRID,
            "more than 60 exercise dates",
        ),
    ],
)
def test_refusals_name_the_term(contract, model, method, message):
    with pytest.raises(UnsupportedError, match=message):
        price(contract, model, method)
