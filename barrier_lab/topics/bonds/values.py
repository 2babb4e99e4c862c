"""Charts and sentences about yields and bond prices."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import VIEW, Charts, Inputs, Reading, Scene, Table, shared, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.topics.bonds.rates import HORIZON, paths_chart, paths_sentence
from barrier_lab.topics.bonds.terms import MAKE_IT_RANDOM, bond_of, random_model, rate_model
from barrier_lab.topics.common import cross_check
from barrier_lab.topics.common.snippets import snippet
from pricing import CIR, Bond, RateCurve, Vasicek, greeks, price, varied
from pricing.analysis import price_through_life, shifted, yield_parts
from pricing.workings import RateModel, bond_simulation, bond_steps, zero_yield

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


def paths_and_yields(inputs: Inputs) -> Scene:
    model = rate_model(inputs)
    chart = _yield_chart("The yield of a zero against its maturity", "The yield curve", 370)
    chart.line(_MATURITIES, 100 * zero_yield(model, _MATURITIES), "Yield")
    if not isinstance(model, RateCurve) and model.speed:
        chart.line(
            [0, HORIZON], [100 * model.level] * 2, "Long-run level", "second", dash="dot", width=2
        )
        chart.grip("level", 100 * model.level, "y", "second")
    chart.today(0, 100 * model.rate, "Rate today").grip("short_rate", 100 * model.rate, "y", at=0)
    paths = paths_chart(model, inputs[shared.SEED])
    return Scene(Charts(paths, chart), Reading(paths_sentence(model)))


def parts_of_a_yield(inputs: Inputs) -> Scene:
    """The curve taken apart; and how it moves with today's rate."""
    model = random_model(inputs)
    expected, convexity, premium = (100 * part for part in yield_parts(model, _MATURITIES))
    parts = _yield_chart("The yield curve and its parts", "What makes a yield", 330)
    parts.line(_MATURITIES, expected + convexity + premium, "Yield", width=4)
    parts.line(_MATURITIES, expected, "Expected average rate", "second", width=2)
    if model.risk_price:
        parts.line(_MATURITIES, expected + convexity, "After convexity", "third", width=2)

    rates = np.union1d(np.arange(0, 10.5, 0.5), [round(100 * model.rate, 9)]) / 100
    curves = 100 * zero_yield(varied(model, rate=rates[:, None]), _MATURITIES)
    shapes = _yield_chart("The yield curve as today's rate moves", "If today's rate moved", 330)
    shapes.paths(_MATURITIES, curves[::4], "Other rates", "muted/0.5").guide()
    shapes.line(_MATURITIES, Frames(curves), "Yield")
    labels = [words.percent(rate, 2) for rate in rates]
    start = int(np.abs(rates - model.rate).argmin())
    charts = Charts(parts, shapes, scrubber=Scrubber("Rate today", labels, start=start))
    return Scene(charts, Reading(parts_sentence(model)))


def parts_sentence(model: Vasicek | CIR) -> str:
    expected, convexity, premium = yield_parts(model, 10.0)
    return (
        f"**The 10-year yield is {words.percent(expected + convexity + premium, 2)}**: an expected "
        f"average rate of {words.percent(expected, 2)}, convexity of "
        f"{words.percent(convexity, 2, signed=True)} and a risk premium of "
        f"{words.percent(premium, 2, signed=True)}. Convexity is the effect of not knowing the "
        "rate: a bond gains more from a low rate than it loses from a high one, so its yield falls."
    )


def coupon_bond(inputs: Inputs) -> Scene:
    bond, model = bond_of(inputs), rate_model(inputs)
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
    life.points([0], [price(bond, model).value], "Today", "ink", cliponaxis=False)
    return Scene(Charts(flows, life), Reading(bond_sentence(bond, model)))


def bond_sentence(bond: Bond, model: RateModel) -> str:
    value = price(bond, model).value
    face = price(replace(bond, coupons=()), model).value
    parts = (
        f": {words.money(face)} for the face value and {words.money(value - face)} for "
        f"{words.count(len(bond.coupons), 'coupon')}"
        if bond.coupons
        else ""
    )
    loss = 1 - price(bond, shifted(model, 0.01)).value / value
    moved = "the whole curve" if isinstance(model, RateCurve) else "today's rate"
    return (
        f"The {'bond' if bond.coupons else 'zero'} is worth **{words.money(value)}**{parts}. A "
        f"rise of one percentage point in {moved} lowers its price by "
        f"**{words.percent(loss, 2)}**."
    )


def check(inputs: Inputs) -> Scene:
    bond, model = bond_of(inputs), rate_model(inputs)
    table = Table(greek_rows(bond, model), label="Price and Greeks")
    if isinstance(model, RateCurve):
        return Scene(MAKE_IT_RANDOM, table)
    steps = min(bond_steps(bond, model, bridge=True), _MOST_STEPS)
    paths = _PATH_STEPS // (steps + len(bond.coupons))
    method, exact = cross_check.method(paths, inputs[shared.SEED], steps), price(bond, model).value
    return Scene(*cross_check.simulation(bond_simulation, bond, model, method, exact=exact), table)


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


def python(inputs: Inputs) -> str:
    model = rate_model(inputs)
    if inputs[VIEW] in ("bond", "check"):
        bond, code = bond_of(inputs), 'print(f"{price(bond, model).value:.6g}")'
        return snippet(code, prints=f"{price(bond, model).value:.6g}", bond=bond, model=model)
    code = 'import math\nprint(f"{-math.log(price(bond, model).value) / bond.maturity:.4%}")'
    return snippet(code, prints=f"{zero_yield(model, 10):.4%}", bond=Bond(maturity=10), model=model)
