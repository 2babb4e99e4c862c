import numpy as np
import pytest

from pricing import Vanilla, price
from pricing.analysis.waiting import gains_from_waiting
from tests.cases import market
from tests.pages.harness import Visit


@pytest.mark.parametrize(
    ("query", "finding"),
    [
        ("", "exercise the put at spot 80.9 or below"),
        ("american=call&dividend_yield=2", "the boundary has moved to 250."),
        ("american=call", "never worth exercising early"),
        ("rate=-2&dividend_yield=-10", "avoids the negative yield"),
        ("view=call&rate=-10&dividend_yield=-2", "Exercise is better at spots from"),
        ("view=premium", "put is worth 6.090"),
        ("view=premium", "to the European 5.5735"),
        ("view=perpetual", "**12.3200**, and its boundary settles at **71.43**"),
        ("view=perpetual&rate=-1", "grows without limit"),
        ("view=parity", "knock-out at 9.2293 and knock-in at 9.2745"),
        ("view=parity&kind=down-and-out&barrier=80", "which is the vanilla"),
    ],
)
def test_readings(query, finding):
    assert finding in Visit(f"early-exercise?{query}").readings[0]


def test_a_call_is_offered_a_yield_and_then_has_a_boundary():
    visit = Visit("early-exercise?view=call")
    assert "Holding is better at every spot" in visit.readings[0]
    assert "Exercise is better at spot" in visit.press("Set the yield").readings[0]


def test_the_three_gains_add_up_to_the_call_less_its_payoff():
    call = Vanilla(right="call", strike=100, expiry=2)
    model = market(spot=np.array([100, 130, 300]), dividend_yield=0.03)
    wanted = price(call, model).value - call.payoff(model.spot)
    assert gains_from_waiting(call, model).total == pytest.approx(wanted)
