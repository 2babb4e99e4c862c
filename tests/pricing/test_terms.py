"""Windows, listed dates and payouts in shares: checked when given, and never ignored."""

from dataclasses import replace

import numpy as np
import pytest

from pricing import (
    SSVI,
    Compound,
    Digital,
    DoubleTouch,
    Formula,
    InputError,
    LocalVol,
    UnsupportedError,
    hedging,
    price,
    smile,
)
from pricing.analysis.monitoring import escapes
from pricing.analysis.relatives import touch_probability
from pricing.foundations.assembly import assemble
from tests.cases import market, option

BERMUDAN = {"exercise": "bermudan", "exercise_dates": [0.25, 0.5]}
DIGITAL = {"right": "call", "strike": 100, "expiry": 1}
CORRIDOR = {"lower": 80, "upper": 120, "expiry": 1}


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: option(window=(0.6, 0.5)), r"window must be \(start, end\)"),
        (lambda: option(window=0.5), "window must be a list of times"),
        (lambda: option(window=(-1, 0.5)), "a time in window must be .* at least 0"),
        (lambda: option(window=(0, 1), expiry=[1, 0.5]), r"at most the expiry \(0.5\), not 1"),
        (lambda: option(window=(0.1, 0.2), fixings=4), "window must hold at least one"),
        (lambda: option(fixings=[]), "fixings must list 1 to 100,000 times"),
        (lambda: option(fixings=[0, 1]), "above 0, not 0 at position 0. Today"),
        (lambda: option(fixings=[0.5, 0.5]), "rising times, but 0.5 at position 1 follows 0.5"),
        (lambda: option(fixings=[30, 60]), "not 30 at position 0. Time is in years"),
        (lambda: option(exercise="bermudan"), "exercise_dates must list times"),
        (lambda: option(exercise_dates=[0.5]), "exercise must be 'bermudan'"),
        (lambda: Digital(**DIGITAL, kind="up-and-out"), "barrier must be given with kind"),
        (lambda: Digital(**DIGITAL, barrier=120), "kind must be given with barrier"),
        (lambda: Digital(**DIGITAL, pays="gold"), "pays must be one of 'cash', 'asset'"),
        (lambda: DoubleTouch(kind="no-touch", **CORRIDOR, pay_at="hit"), "pay_at must be 'expiry'"),
        (lambda: DoubleTouch(kind="no-touch", **CORRIDOR | {"lower": 120}), "lower must be below"),
    ],
)
def test_bad_terms_are_named(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_dates_are_terms_and_not_a_batch():
    listed = option(fixings=np.array([0.1, 0.2, 3 * 0.1]), expiry=0.3, window=[0.2, 0.3])
    assert (listed.fixings, listed.fixing_times) == ((0.1, 0.2, 0.3), (0.2, 0.3))
    assert hash(listed) == hash(replace(listed))
    assert option(fixings=4, window=(0.5, 0.8)).fixing_times == (0.5, 0.75)
    assert option(**BERMUDAN).vanilla.exercise_dates == (0.25, 0.5)


@pytest.mark.parametrize(
    ("terms", "name"),
    [
        ({"window": (0, 0.5)}, "window"),
        ({"fixings": [0.3]}, "listed dates"),
        (BERMUDAN, "Bermudan"),
    ],
)
@pytest.mark.parametrize(
    "use",
    [
        lambda contract: price(contract, market(), Formula()),
        lambda contract: hedging.simulate(contract, market()),
        lambda contract: hedging.strip_hedge(contract, market()),
        lambda contract: hedging.leak(hedging.Portfolio(()), contract, market(), 0.1),
        lambda contract: smile.vanna_volga(contract, LocalVol(spot=100, surface=SSVI(level=0.2))),
        lambda contract: assemble(contract, market()),
        lambda contract: escapes(contract, market(), 0),
    ],
)
def test_a_term_that_is_not_honoured_is_refused_by_name(terms, name, use):
    with pytest.raises(UnsupportedError, match=name):
        use(option(**terms))


def test_a_term_is_found_inside_a_compound_and_not_lost_in_a_relative():
    inner = option(right="put", **BERMUDAN).vanilla
    with pytest.raises(UnsupportedError, match="Bermudan"):
        price(Compound(right="call", strike=1, expiry=0.1, underlying=inner), market())
    with pytest.raises(UnsupportedError, match="window"):
        touch_probability(option(window=(0, 0.5)), market())


def test_a_bermudan_that_is_never_exercised_early_has_the_european_formula():
    assert price(option(**BERMUDAN).vanilla, market()) == price(option().vanilla, market())
