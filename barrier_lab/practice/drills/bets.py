"""Digitals and touches, on shares and on currencies."""

from dataclasses import replace
from random import Random

from barrier_lab.kit import words
from barrier_lab.kit.links import as_texts
from barrier_lab.kit.words import level, percent
from barrier_lab.practice.bank.items import ShowMe
from barrier_lab.practice.drills.problem import RIGHTS, SPOT, Problem, draw_market, fixed, value
from barrier_lab.questions import NumberKey
from pricing import SSVI, BlackScholes, Digital, LocalVol, Touch, Vanilla, greeks, price
from pricing.analysis import chance_upper_first

_PAYOUT = 100


def first_touch(draw: Random) -> Problem | None:
    model = draw_market(draw)
    lower, upper = SPOT - draw.randint(2, 30), SPOT + draw.randint(2, 40)
    up_first = chance_upper_first(lower, upper, model)
    asked, other, chance = draw.choice(((upper, lower, up_first), (lower, upper, 1 - up_first)))
    stake, width = abs(other - SPOT), upper - lower
    return Problem(
        text=f"A share at {level(SPOT)} has no drift and never jumps. Its vol is "
        f"{percent(model.vol, 0)}. With no time limit, what is the chance that it reaches "
        f"{level(asked)} before {level(other)}?",
        key=NumberKey(100 * chance, 1, "%"),
        steps=(
            "Hold the share until it reaches either level. With no drift that is a fair game, so "
            f"on average you get back {level(SPOT)}. Vol sets only how long it takes.",
            f"So p × {level(asked)} + (1 − p) × {level(other)} = {level(SPOT)}.",
            f"p = {level(stake)}/{level(width)} = {percent(stake / width)}.",
        ),
        by_hand=100 * stake / width,
        slips=(50, 100 - 100 * stake / width),
        show_me=ShowMe(
            "double-barrier",
            as_texts(
                {"view": "first", "lower": lower, "upper": upper, "vol": 100 * model.vol, "rate": 0}
            ),
        ),
    )


def digital_on_a_skew(draw: Random) -> Problem | None:
    vol, skew = draw.choice((0.2, 0.25, 0.3)), draw.choice((-0.25, -0.2, -0.15, -0.1, 0.1, 0.15))
    right, strike, expiry = draw.choice(RIGHTS), draw.randrange(90, 111, 5), draw.choice((0.5, 1.0))
    market = LocalVol(spot=SPOT, surface=SSVI(level=vol, skew=skew, curvature=0.2))
    below, own, above = (float(market.implied_vol(strike + gap, expiry)) for gap in (-0.1, 0, 0.1))
    flat = BlackScholes(spot=SPOT, vol=own)
    digital = Digital(right=right, strike=strike, expiry=expiry, payout=_PAYOUT)
    plain, slope = round(value(digital, flat), 1), round(100 * (above - below) / 0.2, 3)
    vega = round(greeks(Vanilla(right=right, strike=strike, expiry=expiry), flat).vega / 100, 3)
    sign = -1 if right == "call" else 1
    correction = sign * _PAYOUT * vega * slope
    bought = "lower" if right == "call" else "higher"
    return Problem(
        text=f"A digital {right} with strike {strike} and {words.duration(expiry)} left pays "
        f"{_PAYOUT}. What is it worth on the smile?",
        given=(
            f"At the strike's own vol of {percent(own)}, Black-Scholes gives {fixed(plain, 1)}.",
            f"The vanilla {right} at that strike has vega {fixed(vega, 3)} per vol point.",
            f"Implied vol {'falls' if slope < 0 else 'rises'} by {fixed(abs(slope), 3)} points for "
            "each 1 that the strike rises.",
        ),
        key=NumberKey(price(digital, market).value, 0.2),
        steps=(
            f"A digital {right} is a narrow {right} spread that buys the {bought} strike. That "
            f"strike has the {'higher' if correction > 0 else 'lower'} vol, so the smile makes it "
            f"{'more expensive' if correction > 0 else 'cheaper'}.",
            f"The correction is payout × vega × slope = {_PAYOUT} × {fixed(vega, 3)} × "
            f"{fixed(abs(slope), 3)} = {fixed(abs(correction))}.",
            f"{fixed(plain, 1)} {'+' if correction > 0 else '−'} {fixed(abs(correction))} = "
            f"{fixed(plain + correction, 1)}.",
        ),
        by_hand=plain + correction,
        slips=(plain, plain - correction),
        show_me=ShowMe(
            "digitals",
            as_texts(
                {"view": "skew", "right": right, "strike": strike, "expiry": expiry, "rate": 0}
                | {"vol": 100 * vol, "skew": 100 * skew}
            ),
        ),
    )


def payout_currency(draw: Random) -> Problem | None:
    spot = draw.randrange(105, 126) / 100
    barrier = round(spot + draw.choice((-1, 1)) * draw.randint(4, 15) / 100, 2)
    vol, months = draw.randint(7, 12), draw.choice((6, 12, 24))
    model = BlackScholes(spot=spot, vol=vol / 100, rate=0.04, dividend_yield=0.02)
    direction = "up" if barrier > spot else "down"
    touch = Touch(
        kind="one-touch", direction=direction, barrier=barrier, expiry=months / 12, pay_at="hit"
    )
    shares = {
        "dollars": 100 * value(touch, model),
        "euros": 100 * value(replace(touch, pays="asset"), model) / spot,
    }
    told, asked = draw.sample(list(shares), 2)
    quoted = round(shares[told], 1)
    top, bottom = (barrier, spot) if asked == "euros" else (spot, barrier)
    return Problem(
        text=f"A euro costs {fixed(spot)} dollars. A one-touch at {fixed(barrier)} pays at the "
        f"moment of the touch, and spot never gaps. Paying {told}, it costs {fixed(quoted, 1)}% of "
        f"its payout. What per cent of its payout does it cost if it pays {asked}?",
        key=NumberKey(shares[asked], 0.3, "%"),
        steps=(
            f"At the touch a euro is worth exactly {fixed(barrier)} dollars, so a one-touch "
            f"that pays one euro equals {fixed(barrier)} one-touches that pay one dollar.",
            f"Its premium is turned into euros at today's {fixed(spot)}. So the euro price is the "
            "dollar price times barrier over spot.",
            f"{fixed(quoted, 1)}% × {fixed(top)}/{fixed(bottom)} = "
            f"{fixed(quoted * top / bottom, 1)}%.",
        ),
        by_hand=quoted * top / bottom,
        slips=(quoted, quoted * bottom / top),
        show_me=ShowMe(
            "fx",
            as_texts(
                {"view": "payout", "pay_at": "hit", "fx_spot": spot, "fx_barrier": barrier}
                | {"atm": vol, "months": months}
            ),
        ),
    )
