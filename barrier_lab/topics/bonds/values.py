"""Charts and sentences about yields and bond prices."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.topics.bonds.rates import HORIZON
from barrier_lab.topics.common import cross_check
from pricing import CIR, Bond, MonteCarlo, RateCurve, Vasicek, greeks, price
from pricing.analysis.yields import price_through_life, shifted, yield_parts
from pricing.methods.formula.bond import RateModel, zero_yield
from pricing.methods.monte_carlo.bond import default_steps

_MATURITIES = HORIZON * np.linspace(0, 1, 81) ** 1.5
_PATH_STEPS = 200_000  # what the simulation may spend
_MOST_STEPS = 100
_GREEKS = (
    ("delta", "Delta (per rate point)", 0.01),
    ("gamma", "Gamma (per rate point²)", 0.0001),
    ("vega", "Vega (per vol point)", 0.01),
    ("theta", "Theta (per day)", 1 / words.DAYS_A_YEAR),
    ("vanna", "Vanna (per rate point per vol point)", 0.0001),
    ("volga", "Volga (per vol point²)", 0.0001),
)


def _yield_chart(alt: str, title: str | None, height: int) -> Chart:
    return Chart(x="Maturity (years)", y="Zero yield (%)", alt=alt, title=title, height=height)


def curve_chart(model: RateModel) -> Chart:
    chart = _yield_chart("The yield of a zero against its maturity", "The yield curve", 370)
    chart.line(_MATURITIES, 100 * zero_yield(model, _MATURITIES), "Yield")
    if not isinstance(model, RateCurve) and model.speed:
        chart.line(
            [0, HORIZON], [100 * model.level] * 2, "Long-run level", "second", dash="dot", width=2
        )
    return chart.today(0, 100 * model.rate, "Rate today")


def parts_charts(model: Vasicek | CIR) -> tuple[list[Chart], Scrubber]:
    """The curve taken apart; and how it moves with today's rate."""
    expected, convexity, premium = (100 * part for part in yield_parts(model, _MATURITIES))
    parts = _yield_chart("The yield curve and its parts", "What makes a yield", 330)
    parts.line(_MATURITIES, expected + convexity + premium, "Yield", width=4)
    parts.line(_MATURITIES, expected, "Expected average rate", "second", width=2)
    if model.risk_price:
        parts.line(_MATURITIES, expected + convexity, "After convexity", "third", width=2)

    rates = np.union1d(np.arange(0, 10.5, 0.5), [round(100 * model.rate, 9)]) / 100
    curves = 100 * zero_yield(replace(model, rate=rates[:, None]), _MATURITIES)
    shapes = _yield_chart("The yield curve as today's rate moves", "If today's rate moved", 330)
    shapes.paths(_MATURITIES, curves[::4], "Other rates", "muted/0.5")
    shapes.line(_MATURITIES, Frames(curves), "Yield")
    labels = [words.percent(rate, 2) for rate in rates]
    start = int(np.abs(rates - model.rate).argmin())
    return [parts, shapes], Scrubber("Rate today", labels, start=start)


def parts_sentence(model: Vasicek | CIR) -> str:
    expected, convexity, premium = yield_parts(model, 10.0)
    return (
        f"**The 10-year yield is {words.percent(expected + convexity + premium, 2)}**: an expected "
        f"average rate of {words.percent(expected, 2)}, convexity of "
        f"{words.percent(convexity, 2, signed=True)} and a risk premium of "
        f"{words.percent(premium, 2, signed=True)}. Convexity is the effect of not knowing the "
        "rate: a bond gains more from a low rate than it loses from a high one, so its yield falls."
    )


def bond_charts(bond: Bond, model: RateModel) -> list[Chart]:
    times, amounts = np.array(bond.payments).T
    dates, which = np.unique(times, return_inverse=True)
    paid = np.bincount(which, amounts)
    flows = Chart(
        x="Time (years)",
        y="Amount (currency)",
        alt="Each payment and its value today",
        title="A bond is a sum of zeros",
        height=370,
        x_range=(0, bond.maturity + 0.7),
    )
    flows.bars(dates, paid, "Paid", "muted/0.35", width=0.7)
    flows.bars(dates, price(Bond(maturity=dates, face=paid), model).value, "Worth today", width=0.7)

    # Each date comes twice, just before and just after its payment.
    days = np.union1d(np.linspace(0, bond.maturity, 61), [*dates, *(dates[:-1] + 1e-9)])
    life = Chart(
        x="Time (years)",
        y="Price (currency)",
        alt="The bond's price through its life, dropping by each coupon as it is paid",
        title="Its price, if the rate goes as expected",
        height=370,
    )
    life.line(days, price_through_life(bond, model, days), "Price, with the coming coupon")
    life.rule(bond.face, f"Face {words.level(bond.face)}", "y", dash="dot", after=True)
    return [flows, life.today(0, price(bond, model).value)]


def bond_sentence(bond: Bond, model: RateModel) -> str:
    value = price(bond, model).value
    face = price(replace(bond, coupons=()), model).value
    parts = (
        f": {words.money(face)} for the face and {words.money(value - face)} for "
        f"{words.count(len(bond.coupons), 'coupon')}"
        if bond.coupons
        else ""
    )
    loss = 1 - price(bond, shifted(model, 0.01)).value / value
    moved = "the whole curve" if isinstance(model, RateCurve) else "today's rate"
    return (
        f"The {'bond' if bond.coupons else 'zero'} is worth **{words.money(value)}**{parts}. A "
        f"rise of one point in {moved} takes **{words.percent(loss, 2)}** off its price."
    )


def simulation(bond: Bond, model: Vasicek | CIR, seed: int) -> MonteCarlo:
    steps = min(default_steps(bond, model, bridge=True), _MOST_STEPS)
    return cross_check.method(_PATH_STEPS // (steps + len(bond.coupons)), seed, steps)


def greek_rows(bond: Bond, model: RateModel) -> list[dict[str, str]]:
    bonds = {"This bond": bond, "Its face alone": replace(bond, coupons=())}
    found = {name: greeks(each, model) for name, each in bonds.items()}
    prices = {name: words.money(price(each, model).value) for name, each in bonds.items()}
    rows = [{"": "Price (currency)", **prices}]
    for greek, label, scale in _GREEKS:
        cells = {
            name: cross_check.greek_text(scale * getattr(each, greek))
            for name, each in found.items()
        }
        rows.append({"": label, **cells})
    return rows
