from dataclasses import replace

import pytest

from barrier_lab.topics.delta_hedge.experiment import Calendar, Experiment, chosen_path, paths_of
from pricing import price
from pricing.hedging import Desk
from pricing.hedging.desk import Book
from tests.cases import EIGHT_TYPES, market, option
from tests.pages.checks import check_snippet
from tests.pages.harness import Visit


@pytest.mark.parametrize(
    ("expiry", "gap", "expected"),
    [
        (1, 1, (252, 252, 1, False)),
        (1, 5, (252, 252, 5, False)),
        (1, 1 / 8, (252, 2016, 1, False)),
        (0.0192, 1, (5, 40, 8, False)),
        (0.0192, 1 / 8, (5, 40, 1, False)),
        (50, 1, (12_600, 2016, 1, True)),
    ],
)
def test_the_calendar_trades_as_often_as_asked_or_says_that_it_cannot(expiry, gap, expected):
    assert Calendar.of(expiry, gap) == Calendar(*expected)


def test_the_chosen_path_is_what_its_label_says():
    run = Experiment(option(), market(), market(), None, steps=20, seed=1)
    paths = paths_of(run)
    assert 0.8 < paths.touch_time[chosen_path("touch", run, Desk())] < 1
    escape = chosen_path("escape", run, Desk())
    assert not paths.touched[escape] and paths.spots[-1, escape] > 115
    assert chosen_path("touch", replace(run, option=option(barrier=900)), Desk()) is None


def test_the_touch_is_dated_in_whole_days():
    assert "knocks out on day 237 of 252" in Visit("delta-hedge").readings[0]


def test_fewer_paths_are_hedged_where_every_delta_must_be_exact():
    usual = Experiment(option(), market(), market(), None, steps=252, seed=1)
    for model, world in ((market(vol=0.002),) * 2, (market(), market(vol=1.0))):
        assert replace(usual, model=model, world=world).count < usual.count / 3


def test_every_control_reaches_the_snippet_and_moving_vol_brings_in_its_greeks():
    visit = Visit(
        "delta-hedge?view=causes&expiry=0.25&rebalance=weekly&cost=5&cap=2&shift=1&extra_vol=5"
        "&jumps=3&jump_size=-4&vol_of_vol=50&correlation=-0.5&seed=7"
    )
    assert {"Vega", "Vanna", "Volga", "Costs"} <= set(visit.charts[1].traces[0]["y"])
    code = visit.python
    for part in ("every=5", "cost=0.0005", "cap=2", "shift=0.01", "vol=0.25", "intensity=3"):
        assert part in code
    charged = price(option(expiry=0.25, barrier=121.2), market()).value
    assert f"you charge {charged:.4f}" in visit.text
    check_snippet(visit)


def test_the_opening_profit_is_called_luck_and_the_worst_path_is_one_press_away():
    first = Visit("delta-hedge")
    assert "P&L is +" in first.readings[0] and "This profit is luck" in first.readings[0]
    (worst,) = first.press("Replay the worst path").readings
    assert "P&L is −" in worst and "luck" not in worst
    assert "luck" not in Visit("delta-hedge?shift=3&pick=best").readings[0]


def test_a_preset_and_the_long_run():
    visit = Visit("delta-hedge?view=paths").press("Barrier 98")
    assert visit.query["barrier"] == "98"
    assert "Over 5,000 paths" in visit.readings[0]
    assert "Over 20,000 paths" in visit.press("Run 20,000 paths").readings[0]


def test_a_shift_that_undercharges_says_so():
    link = "delta-hedge?view=causes&kind=down-and-out&barrier=80&shift=2"
    visit = Visit(f"{link}&rebate=3")
    charged, fair = (
        price(option("down-and-out", barrier=level, rebate=3), market()).value
        for level in (78.4, 80)
    )
    assert charged < fair
    assert f"charge {charged:.4f} for an option worth {fair:.4f}. That is too little" in visit.text
    assert "With no rebate you then charge more" in visit.controls["shift"].help
    assert "undercharges" not in Visit(link).text


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_with_no_rebate_the_shift_never_undercharges(kind, right):
    for model in (market(), market(vol=0.05, rate=0.1), market(vol=0.6, rate=-0.02)):
        for strike in (70, 100, 130):
            sold = option(kind, right, strike=strike)
            assert Book(sold, model, Desk(shift=0.02)).premium >= price(sold, model).value - 1e-12
