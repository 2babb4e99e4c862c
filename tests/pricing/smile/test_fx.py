from dataclasses import replace

import numpy as np
import pytest
import QuantLib as ql

from pricing import (
    Barrier,
    BlackScholes,
    InputError,
    Touch,
    UnsupportedError,
    Vanilla,
    analysis,
    greeks,
    price,
)
from pricing.smile import FxSmile, forward_legs, zero_cost_strikes
from tests.cases import EIGHT_TYPES

MARKET = BlackScholes(spot=1.0825, vol=0.07, rate=0.04, dividend_yield=0.02)
SMILE = FxSmile(market=MARKET, expiry=1, risk_reversal=-0.01, butterfly=0.003)
QUOTE = ql.DeltaVolQuote
CONVENTIONS = {
    "spot": QUOTE.Spot,
    "forward": QUOTE.Fwd,
    "spot-adjusted": QUOTE.PaSpot,
    "forward-adjusted": QUOTE.PaFwd,
}


def barrier(kind, right, strike=1.1):
    level = 1.2 if kind.startswith("up") else 1.0
    return Barrier(kind=kind, right=right, strike=strike, barrier=level, expiry=1)


@pytest.mark.parametrize("delta", CONVENTIONS)
def test_strikes_agree_with_quantlib(delta):
    draw = np.random.default_rng(2)
    for _ in range(8):
        vol, expiry, (home, abroad) = (
            draw.uniform(0.05, 0.3),
            draw.uniform(0.05, 3),
            draw.uniform(-0.02, 0.08, 2),
        )
        market = replace(MARKET, vol=vol, rate=home, dividend_yield=abroad)
        smile = replace(SMILE, market=market, expiry=expiry, delta=delta)
        discounts = np.exp(-home * expiry), np.exp(-abroad * expiry)
        put, middle, call = (
            ql.BlackDeltaCalculator(
                right, CONVENTIONS[delta], 1.0825, *discounts, each * expiry**0.5
            )
            for right, each in zip(
                (ql.Option.Put, ql.Option.Call, ql.Option.Call), smile.vols, strict=True
            )
        )
        neutral = middle.atmStrike(QUOTE.AtmDeltaNeutral)
        expected = put.strikeFromDelta(-0.25), neutral, call.strikeFromDelta(0.25)
        assert smile.strikes == pytest.approx(expected, rel=1e-8)
        at_forward = replace(smile, at_the_money="forward").strikes[1]
        assert at_forward == pytest.approx(middle.atmStrike(QUOTE.AtmFwd))


def test_an_adjusted_delta_is_the_hedge_less_the_premium():
    smile = replace(SMILE, delta="spot-adjusted")
    call, model = (
        Vanilla(right="call", strike=smile.strikes[2], expiry=1),
        replace(MARKET, vol=0.068),
    )
    assert greeks(call, model).delta - price(call, model).value / 1.0825 == pytest.approx(0.25)


def test_the_smile_gives_its_quotes_back():
    assert SMILE.implied_vol(SMILE.strikes) == pytest.approx([0.078, 0.07, 0.068])
    level = FxSmile(market=MARKET, expiry=1)
    assert level.implied_vol(np.linspace(*level.span, 7)) == pytest.approx(0.07)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_barriers_agree_with_quantlib_to_a_pip(kind, right):
    smile, today = replace(SMILE, delta="forward"), ql.Settings.instance().evaluationDate
    put, middle, call = (ql.QuoteHandle(ql.SimpleQuote(vol)) for vol in smile.vols)
    quotes = (
        QUOTE(middle, QUOTE.Fwd, 1.0, QUOTE.AtmDeltaNeutral),
        QUOTE(-0.25, put, 1.0, QUOTE.Fwd),
        QUOTE(0.25, call, 1.0, QUOTE.Fwd),
    )
    curves = [
        ql.YieldTermStructureHandle(ql.FlatForward(today, rate, ql.Actual365Fixed()))
        for rate in (0.04, 0.02)
    ]
    for strike in smile.strikes:
        option = barrier(kind, right, strike)
        theirs = ql.BarrierOption(
            getattr(ql.Barrier, kind.title().replace("-And-", "")),
            option.barrier,
            0.0,
            ql.PlainVanillaPayoff(getattr(ql.Option, right.title()), strike),
            ql.EuropeanExercise(today + 365),
        )
        spot, vanilla = ql.QuoteHandle(ql.SimpleQuote(1.0825)), smile.price(option.vanilla).value
        handles = map(ql.DeltaVolQuoteHandle, quotes)
        theirs.setPricingEngine(ql.VannaVolgaBarrierEngine(*handles, spot, *curves, True, vanilla))
        assert smile.price(option).value == pytest.approx(theirs.NPV(), abs=1e-4)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"delta": "sticky"}, "delta must be one of"),
        ({"expiry": 0}, "vol × √expiry must be"),
        ({"expiry": [1, 2]}, "expiry must be a single number"),
        ({"market": 1.08}, "market must be a BlackScholes"),
        ({"risk_reversal": 0.2}, "the put a vol of -2.70%"),
        ({"risk_reversal": 0.06}, "negative price"),
        ({"market": replace(MARKET, dividend_yield=1.5)}, "No put has a spot delta"),
        ({"market": replace(MARKET, dividend_yield=0.9)}, "must rise from put to call"),
        ({"market": replace(MARKET, vol=1.8), "delta": "forward-adjusted"}, "No call has"),
    ],
)
def test_quotes_that_make_no_smile_are_refused_by_name(change, message):
    with pytest.raises(InputError, match=message):
        replace(SMILE, **change)


def test_what_the_smile_does_not_cover_is_refused():
    with pytest.raises(InputError, match="expiry must be the smile's"):
        SMILE.price(Vanilla(right="call", strike=1.1, expiry=2))
    with pytest.raises(InputError, match="these quotes give no smile"):
        SMILE.implied_vol(3.0)
    with pytest.raises(UnsupportedError, match="a payout in shares"):
        SMILE.price(Touch(kind="one-touch", direction="up", barrier=1.2, expiry=1, pays="asset"))


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_either_currency_gives_the_same_money(kind, right):
    abroad = analysis.inverted_market(MARKET)
    for option in (
        *(barrier(kind, right, k) for k in (0.95, 1.1, 1.25)),
        barrier(kind, right).vanilla,
    ):
        ours = analysis.quotes(price(option, MARKET).value, MARKET.spot, option.strike)
        theirs = price(analysis.inverted_option(option), abroad).value
        assert theirs == pytest.approx(ours.foreign_per_domestic, abs=1e-14)


@pytest.mark.parametrize(("way", "back", "level"), [("up", "down", 1.2), ("down", "up", 1.0)])
@pytest.mark.parametrize("pay_at", ["hit", "expiry"])
def test_a_foreign_payout_is_cash_from_the_other_side(way, back, level, pay_at):
    touch = Touch(kind="one-touch", direction=way, barrier=level, expiry=1, pay_at=pay_at)
    home, foreign = analysis.touch_quotes(touch, MARKET)
    inverse = replace(touch, direction=back, barrier=1 / level)
    assert foreign == pytest.approx(price(inverse, analysis.inverted_market(MARKET)).value)
    assert (foreign / home == pytest.approx(level / MARKET.spot)) == (pay_at == "hit")


@pytest.mark.parametrize("buys", [True, False])
def test_a_knock_in_forward_costs_nothing_and_never_beats_the_forward(buys):
    side = 1 if buys else -1
    barriers = MARKET.spot * np.exp(-side * np.array([0, 0.02, 0.06, 0.1, 0.6]))
    for smile in SMILE, FxSmile(market=replace(MARKET, dividend_yield=0.08), expiry=1):
        *strikes, remote = zero_cost_strikes(smile, barriers, buys=buys)
        assert np.isnan(remote) and strikes[0] == pytest.approx(smile.forward)
        # A barrier short of the forward leaves a plain forward. Beyond it, further is worse.
        is_beyond = side * (smile.forward - barriers[1:-1]) > 0
        assert list(side * np.diff(strikes) > 1e-9) == list(is_beyond)
        assert np.all(side * np.diff(strikes) > -1e-9)
        bought, sold = forward_legs(strikes, barriers[:-1], 1, buys=buys)
        assert smile.price(bought).value == pytest.approx(smile.price(sold).value, abs=1e-8)
    assert price(bought, smile.market).value == pytest.approx(
        price(sold, smile.market).value, abs=1e-8
    )


@pytest.mark.parametrize("right", ["call", "put"])
def test_a_strike_past_the_arbitrage_on_a_steep_smile_is_refused(right):
    """The rule would give the call −0.005, and the put less than its intrinsic value."""
    market = BlackScholes(spot=90.68, vol=0.21, rate=0.0043, dividend_yield=0.0035)
    quotes = {"risk_reversal": -0.053, "butterfly": 0.0042, "delta": "spot-adjusted"}
    smile = FxSmile(market=market, expiry=31 / 365, **quotes)
    with pytest.raises(UnsupportedError, match=r"arbitrage outside strikes of 0 to 99\.523"):
        smile.price(Vanilla(right=right, strike=100, expiry=31 / 365))


def test_a_further_barrier_is_never_the_likelier_to_be_touched():
    smile = replace(SMILE, risk_reversal=-0.02, butterfly=0.005)
    with pytest.raises(UnsupportedError, match="likelier than a touch of a nearer one"):
        smile.price(replace(barrier("down-and-out", "put"), barrier=0.97))


@pytest.mark.parametrize("delta", CONVENTIONS)
def test_every_price_that_is_given_is_positive_and_in_order(delta):
    draw, priced = np.random.default_rng(list(delta.encode())), 0
    for _ in range(10):
        vol, expiry = draw.uniform(0.05, 0.3), draw.choice([1, 7, 31, 365]) / 365
        quotes = {"risk_reversal": draw.uniform(-0.3, 0.3), "butterfly": draw.uniform(-0.01, 0.05)}
        quotes = {name: vol * share for name, share in quotes.items()}
        try:
            smile = FxSmile(market=replace(MARKET, vol=vol), expiry=expiry, delta=delta, **quotes)
        except InputError:
            continue
        for right, direction, side in ("call", "up", 1), ("put", "down", -1):
            levels = MARKET.spot * np.exp(side * vol * expiry**0.5 * np.linspace(0.2, 3, 15))
            touches = Touch(kind="one-touch", direction=direction, barrier=levels, expiry=expiry)
            for option in Vanilla(right=right, strike=levels, expiry=expiry), touches:
                rule = smile.adjustment(option)
                given = rule.unchecked.value[np.logical_not(rule.fails)]
                assert np.all(given > 0) and np.all(np.diff(given) < 1e-4)
                priced += len(given)
    assert priced > 200
