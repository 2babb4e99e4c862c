import numpy as np
import pytest
from scipy.optimize import brentq

from pricing import Vanilla, price
from pricing.analysis import bermudan_levels, with_dates
from pricing.workings import exercise_boundary
from tests.cases import market


@pytest.mark.parametrize(("right", "income", "far"), [("put", 0, 0), ("call", 0.08, np.inf)])
@pytest.mark.parametrize("count", [2, 12, 52])
def test_levels_against_the_last_european_and_the_american(right, income, far, count):
    american = Vanilla(right=right, strike=100, expiry=1, exercise="american")
    model = market(dividend_yield=income)
    found = bermudan_levels(with_dates(american, count), model)
    last = Vanilla(right=right, strike=100, expiry=1 / count)

    def gain(spot):
        return last.payoff(spot) - price(last, market(spot=spot, dividend_yield=income)).value

    assert found.spots[-1] == pytest.approx(brentq(gain, 100, 100 + 50 * last.sign), abs=0.15)
    assert len(found.times) == count - 1 and np.all(found.far == far)
    boundary = exercise_boundary(american, model)
    deeper = np.interp(found.times, boundary.times, boundary.spots)
    assert np.all(last.sign * (deeper - found.spots) > 0)


def test_negative_rates_close_the_region_at_both_ends():
    put = with_dates(Vanilla(right="put", strike=100, expiry=1), 4)
    found = bermudan_levels(put, market(vol=0.05, rate=-0.04, dividend_yield=-0.08))
    assert np.all((found.far > 45) & (found.far < found.spots) & (found.spots < 100))
