import pytest

from pricing import (
    CIR,
    BlackScholes,
    Bond,
    Compound,
    DoubleBarrier,
    Lookback,
    MonteCarlo,
    UnsupportedError,
    Vanilla,
    Vasicek,
    greeks,
)

MARKET = BlackScholes(spot=100, vol=0.25, rate=0.04, dividend_yield=0.01)
PUT = Vanilla(right="put", strike=100, expiry=1)
BOND = Bond(maturity=2, coupons=[(1, 0.05), (2, 0.05)])


def corridor(kind, lower, upper):
    return DoubleBarrier(kind=kind, right="call", strike=95, lower=lower, upper=upper, expiry=0.5)


CASES = [
    (Lookback(right="call", expiry=1), MARKET),
    (Lookback(right="put", expiry=1, extreme=100), MARKET),
    (Lookback(right="call", expiry=1, extreme=90), MARKET),
    (Lookback(right="call", expiry=1, strike=100), MARKET),
    (Lookback(right="put", expiry=1, strike=100), MARKET),
    (corridor("knock-out", 80, 130), MARKET),
    (corridor("knock-out", 99.5, 140), MARKET),
    (corridor("knock-out", 100, 130), MARKET),
    (corridor("knock-in", 70, 100), MARKET),
    (Compound(right="call", strike=5, expiry=0.5, underlying=PUT), MARKET),
    (Compound(right="put", strike=9, expiry=0.002, underlying=PUT), MARKET),
    (BOND, Vasicek(rate=0.03, speed=0.4, level=0.05, vol=0.02, risk_price=0.1)),
    (BOND, CIR(rate=0.03, speed=0.4, level=0.05, vol=0.1)),
]


@pytest.mark.parametrize(("contract", "model"), CASES)
def test_simulated_greeks_match_the_formula(contract, model):
    found = greeks(contract, model, MonteCarlo(paths=4_000))
    for name, exact in vars(greeks(contract, model)).items():
        allowed = 4 * getattr(found.stderr, name) + 1e-4 * abs(exact) + 1e-8
        assert getattr(found, name) == pytest.approx(exact, abs=allowed), name


def test_with_nothing_to_simulate_the_formula_is_named():
    with pytest.raises(UnsupportedError, match=r"zero vol or zero expiry.*Formula"):
        greeks(Lookback(right="call", expiry=0), MARKET, MonteCarlo())
