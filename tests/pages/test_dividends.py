import numpy as np
import pytest

from barrier_lab.topics.dividends import schedules, terms
from pricing import price
from pricing.analysis import dividend_effects as effects
from tests.cases import market, option
from tests.pages.harness import Visit


def test_the_date_moves_the_barrier_option_and_not_the_vanilla():
    model = terms.with_dividend(market(), 0.5, 0.03, is_cash=False)
    sweep = schedules.by_date(option("down-and-out", barrier=90), model)
    assert sweep.vanilla == pytest.approx(8.626741, abs=1e-6)
    assert np.all(np.diff(sweep.option) > 0)


def test_instalments_approach_the_yield_with_the_same_forward():
    sweep = schedules.by_count(option(), market(), 0.05)
    gaps = np.abs(sweep.option - price(option(), effects.as_yield(market(), 1, 0.05)).value)
    assert gaps[-1] < gaps[0] / 10
    _, forwards = effects.forward_curve(effects.in_instalments(market(), 1, 0.05, 4), 1)
    assert forwards[-1] == pytest.approx(95 * np.exp(0.05))


@pytest.mark.parametrize(
    ("query", "finding"),
    [
        ("view=drop", "cannot cause a touch"),
        ("view=drop&kind=down-and-out&barrier=90", "Between 90 and 94.74"),
        (
            "view=drop&kind=down-and-in&barrier=90&paid_as=cash",
            "95.00 **the drop itself knocks the option in",
        ),
        ("view=date&paid_as=cash", "cash dividend also changes the final spot"),
    ],
)
def test_readings(query, finding):
    assert finding in Visit(f"dividends?{query}").readings[0]
