"""The bonds page's controls. They are its own: a short rate's vol is not a share's."""

from barrier_lab.kit import CannotShow, Choice, Inputs, Number, Offer, words
from barrier_lab.kit.terms import line, unusual
from pricing import CIR, Bond, RateCurve, Vasicek
from pricing.workings import RateModel, level_coupons

FACE = 100.0
CURVE_YEARS = (0.0, 5.0, 15.0)


def _rate(name: str, label: str, default: float) -> Number:
    return Number(name, f"{label} (%)", default, low=-10, high=50, step=0.25, slider=(-2, 12))


MODEL = Choice(
    "model",
    "Short rate",
    "vasicek",
    options={"known": "Known", "vasicek": "Vasicek", "cir": "CIR"},
    style="buttons",
)
SHORT_RATE = _rate("short_rate", "Rate today", 3.0)
LATER_RATES = (_rate("rate_5", "Rate in 5 years", 6.0), _rate("rate_15", "Rate in 15 years", 4.0))
LEVEL = _rate("level", "Long-run level", 5.0)
SPEED = Number(
    "speed",
    "Speed (per year)",
    0.4,
    low=0,
    high=10,
    step=0.01,
    slider=(0, 2),
    help="The speed of mean reversion: how fast the rate is pulled towards its long-run level.",
)
VASICEK_VOL = Number(
    "rate_vol", "Vol (rate points)", 2.0, low=0, high=10, step=0.1, slider=(0, 6),
    help="With no mean reversion, the standard deviation of a year's change in the rate.",
)  # fmt: skip
CIR_VOL = Number(
    "cir_vol", "Vol (%, times √rate)", 10.0, low=0, high=100, step=0.5, slider=(0, 50),
    help="At a rate of 4%, a vol of 10% gives random moves of about 2 percentage points a year.",
)  # fmt: skip
RISK_PRICE = Number(
    "risk_price", "Market price of risk", 0.0, low=-2, high=2, step=0.05, slider=(-1, 1),
    help="A negative value pays bond holders a premium, and lifts long yields.",
)  # fmt: skip
MATURITY = Number("maturity", "Maturity (years)", 10.0, low=0, high=50, step=0.5, slider=(0, 30))
COUPON = Number("coupon", "Yearly coupon (%)", 4.0, low=0, high=50, step=0.25, slider=(0, 12))
MAKE_IT_RANDOM = Offer(
    "A known rate has one path: no convexity, no risk to price and nothing to simulate.",
    "Make it random",
    {"model": "vasicek"},
    keep=True,
)


def is_random(inputs: Inputs) -> bool:
    return inputs[MODEL] != "known"


def is_cir(inputs: Inputs) -> bool:
    return inputs[MODEL] == "cir"


CONTROLS = (
    MODEL,
    SHORT_RATE,
    *(each.only(lambda inputs: not is_random(inputs)) for each in LATER_RATES),
    LEVEL.only(is_random),
    SPEED.only(is_random),
    VASICEK_VOL.only(lambda inputs: inputs[MODEL] == "vasicek"),
    CIR_VOL.only(is_cir),
    RISK_PRICE.only(is_random),
)


def contract(inputs: Inputs) -> str:
    written = {
        MATURITY: "maturity {}", COUPON: "coupon {}%", SHORT_RATE: "rate today {}%",
        LATER_RATES[0]: "{}% in 5 years", LATER_RATES[1]: "{}% in 15 years", LEVEL: "level {}%",
        SPEED: "speed {}", VASICEK_VOL: "vol {} points", CIR_VOL: "vol {}% × √rate",
    }  # fmt: skip
    used = (
        text.format(words.level(inputs[each]))
        for each, text in written.items()
        if inputs.uses(each)
    )
    risk = (
        unusual(f"price of risk {words.level(inputs[RISK_PRICE])}") if inputs[RISK_PRICE] else None
    )
    model = MODEL.options[inputs[MODEL]] if is_random(inputs) else "a known rate"
    return line(f"{'bond' if inputs.uses(COUPON) else 'zeros'} under {model}", *used, risk)


def rate_model(inputs: Inputs) -> RateModel:
    if is_random(inputs):
        return random_model(inputs)
    rates = tuple(inputs[each] / 100 for each in (SHORT_RATE, *LATER_RATES))
    return RateCurve(times=CURVE_YEARS, rates=rates)


def random_model(inputs: Inputs) -> Vasicek | CIR:
    if not is_random(inputs):
        raise CannotShow(MAKE_IT_RANDOM)
    rate, level = inputs[SHORT_RATE] / 100, inputs[LEVEL] / 100
    if is_cir(inputs) and min(rate, level) < 0:
        why = (
            "CIR takes the square root of the rate, so neither the rate nor its level can be "
            "negative."
        )
        raise CannotShow(Offer(why, "Use Vasicek", {"model": "vasicek"}, keep=True))
    vol = inputs[CIR_VOL if is_cir(inputs) else VASICEK_VOL] / 100
    model = CIR if is_cir(inputs) else Vasicek
    return model(
        rate=rate, speed=inputs[SPEED], level=level, vol=vol, risk_price=inputs[RISK_PRICE]
    )


def bond_of(inputs: Inputs) -> Bond:
    maturity, coupon = inputs[MATURITY], inputs[COUPON] / 100 * FACE
    return Bond(maturity=maturity, face=FACE, coupons=level_coupons(maturity, coupon))
