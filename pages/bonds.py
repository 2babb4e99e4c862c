from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.quantities import Priced
from barrier_lab.topics.bonds import MATHS, rates, terms, values
from pricing import CIR, Bond
from pricing.analysis import risk_premium
from pricing.workings import zero_yield

BOND = (terms.MATURITY, terms.COUPON)
SEED = shared.SEED.only(terms.is_random)


@prediction(
    "A random short rate starts at its long-run level of 5% and is expected to stay there, and "
    "risk earns nothing. Where is the 10-year yield?",
    guesses=("Below 5%", "At 5%", "Above 5%"),
    inputs={"view": "yields", "short_rate": 5, "speed": 0.1},
    title="The ten-year yield",
)
def convexity(inputs: Inputs) -> Answer:
    model = terms.rate_model(inputs)
    return Answer(
        "Below 5%" if zero_yield(model, 10.0) < model.rate else "Above 5%",
        f"It is {words.percent(zero_yield(model, 10.0), 2)}. The price averages discount "
        "factors, not rates, and the low-rate paths gain more than the high-rate paths lose.",
    )


@prediction(
    "In Vasicek's model, the market price of risk goes from 0 to −0.3. What moves: the real-world "
    "paths of the rate, the yield curve, or both?",
    guesses=("The paths", "The curve", "Both"),
    inputs={"risk_price": -0.3},
    title="The price of risk",
)
def price_of_risk(inputs: Inputs) -> Answer:
    model = terms.rate_model(inputs)
    return Answer(
        rates.what_risk_moves(model, inputs[SEED]),
        "The rate behaves as before, but lenders now want paying for its risk. The 10-year "
        f"yield rises by {words.number(100 * risk_premium(model, 10.0), 3)} points.",
    )


@prediction(
    "Under CIR, raise vol to 30%, past the Feller condition. What can the rate do?",
    guesses=("Stay above zero", "Touch zero", "Go negative"),
    inputs={"view": "zero", "model": "cir", "cir_vol": 30},
    title="A wild rate",
    is_blind=True,
)
def past_feller(inputs: Inputs) -> Answer:
    model = terms.rate_model(inputs)
    return Answer(
        "Touch zero" if isinstance(model, CIR) and not model.meets_feller else "Stay above zero",
        "The noise can now drag it all the way down. But at zero there is no noise, only the "
        "pull towards the level, so it comes straight back.",
    )


def priced(inputs: Inputs) -> Priced | None:
    bond = terms.bond_of(inputs) if inputs.uses(terms.COUPON) else Bond(maturity=10)
    return bond, terms.rate_model(inputs)


LESSON = Lesson(
    title="One short rate draws the whole yield curve",
    why="A bond is its payments discounted along every path the rate might take, so a model of "
    "that one rate prices them all.",
    controls=terms.CONTROLS,
    contract=terms.contract,
    views=[
        View(
            "paths",
            "Paths and yields",
            values.paths_and_yields,
            intro="The short rate is the interest paid from one moment to the next. A zero pays "
            "once, at maturity, and its yield is the return it locks in.",
            controls=[SEED],
        ),
        View(
            "yields",
            "What makes a yield",
            values.parts_of_a_yield,
            intro="A yield is the average short rate expected up to maturity, with two corrections "
            "for the rate being random.",
        ),
        View(
            "zero",
            "Rates near zero",
            rates.near_zero,
            intro="Vasicek and CIR both pull the rate towards its level. They differ in their "
            "noise, and so in what happens near zero.",
            controls=[SEED.only(terms.is_cir)],
            without=[terms.RISK_PRICE],
        ),
        View(
            "bond",
            "A coupon bond",
            values.coupon_bond,
            intro="Each coupon is a small zero, and the face is a large one. Price each payment "
            "alone, and add them up.",
            controls=BOND,
        ),
        View("check", "Simulation and Greeks", values.check, controls=[*BOND, SEED]),
    ],
    maths=MATHS,
    python=values.python,
    predictions=[convexity, price_of_risk, past_feller],
    priced=priced,
)
