from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.priced import Priced
from barrier_lab.topics.bonds import MATHS, rates, terms, values
from pricing import CIR, Bond
from pricing.analysis import risk_premium
from pricing.workings import zero_yield

BOND = (terms.MATURITY, terms.COUPON)
VOLS = (terms.VASICEK_VOL, terms.CIR_VOL)
SEED = shared.SEED.only(terms.is_random)


@prediction(
    "A random short rate starts at its long-run level of 5% and is expected to stay there, and "
    "there is no risk premium. What is the 10-year yield?",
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
        "The rate behaves as before, but lenders now want to be paid for its risk. The 10-year "
        f"yield rises by {words.number(100 * risk_premium(model, 10.0), 3)} percentage points.",
    )


@prediction(
    "Under CIR, raise vol to 30%, past the Feller condition. What can the rate do?",
    guesses=("Stay above zero", "Touch zero", "Go negative"),
    inputs={"view": "zero", "model": "cir", "cir_vol": 30},
    title="A very volatile rate",
    is_blind=True,
)
def past_feller(inputs: Inputs) -> Answer:
    model = terms.rate_model(inputs)
    return Answer(
        "Touch zero" if isinstance(model, CIR) and not model.meets_feller else "Stay above zero",
        "Random moves can now take it down to zero. But at zero there are no random moves, only "
        "the pull towards the long-run level, so it rises again at once.",
    )


def priced(inputs: Inputs) -> Priced | None:
    bond = terms.bond_of(inputs) if inputs.uses(terms.COUPON) else Bond(maturity=10)
    return bond, terms.rate_model(inputs)


LESSON = Lesson(
    title="A model of the short rate gives the whole yield curve",
    why="The **short rate** is the interest paid from one moment to the next. A bond's payments "
    "are discounted at that rate, so one model prices every bond.",
    controls=terms.CONTROLS,
    contract=terms.contract,
    shows=[terms.MODEL, terms.SHORT_RATE, *terms.LATER_RATES, terms.LEVEL, terms.SPEED],
    views=[
        View(
            "paths",
            "Short rate models",
            values.paths_and_yields,
            intro="A zero-coupon bond, or zero, pays once, at maturity. Its yield is the yearly "
            "return from holding it until then.",
            index_name="Short rate models (Vasicek, CIR) and the yield curve",
            controls=[SEED],
        ),
        View(
            "yields",
            "Convexity and risk premium",
            values.parts_of_a_yield,
            heading=(
                "A yield is the expected average rate, with two corrections",
                "The corrections are **convexity** and the **risk premium**. Because of them, the "
                "yield curve is not simply a forecast.",
            ),
            shows=[terms.MODEL, *VOLS, terms.SPEED, terms.RISK_PRICE],
            index_name="Yield: convexity and risk premium",
        ),
        View(
            "zero",
            "Negative rates",
            rates.near_zero,
            heading=(
                "Vasicek's rate can be negative, and CIR's cannot",
                "Both models pull the rate towards a long-run level. In CIR (Cox-Ingersoll-Ross), "
                "the random moves shrink as the rate nears zero.",
            ),
            shows=[terms.MODEL, terms.SHORT_RATE, terms.LEVEL, *VOLS],
            index_name="Negative rates and the Feller condition",
            controls=[SEED.only(terms.is_cir)],
            without=[terms.RISK_PRICE],
        ),
        View(
            "bond",
            "Coupon bond",
            values.coupon_bond,
            heading=(
                "A coupon bond is a sum of zero-coupon bonds",
                "Price each coupon and the final repayment (the **face value**) separately, then "
                "add them.",
            ),
            shows=[terms.MODEL, terms.SHORT_RATE, *BOND],
            controls=BOND,
        ),
        View(
            "check",
            "Simulation and Greeks",
            values.check,
            heading=(
                "A simulation of the rate checks the bond formula",
                "The two methods are independent, so agreement is good evidence for both. The "
                "table shows how the price responds to each input.",
            ),
            controls=[*BOND, SEED],
            shows=[terms.MODEL, terms.SHORT_RATE, *BOND],
            is_advanced=True,
            index_name="Bonds: simulation and Greeks",
        ),
    ],
    maths=MATHS,
    python=values.python,
    predictions=[convexity, price_of_risk, past_feller],
    priced=priced,
)
