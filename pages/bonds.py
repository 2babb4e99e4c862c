import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, page_inputs, shared
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.bonds import INTRODUCTIONS, MATHS, inputs, rates, values
from barrier_lab.topics.common import cross_check
from barrier_lab.topics.common.snippets import snippet
from pricing import CIR, Bond, RateCurve, Vasicek, price
from pricing.analysis.yields import risk_premium
from pricing.methods.formula.bond import zero_yield
from pricing.methods.formula.rate_law import chance_below
from pricing.methods.monte_carlo import bond as simulation

VIEW = Choice(
    "view",
    "View",
    "paths",
    options={
        "paths": "Paths and yields",
        "yields": "What makes a yield",
        "zero": "Rates near zero",
        "bond": "A coupon bond",
        "check": "Simulation and Greeks",
    },
    style="tabs",
)

lesson.heading(
    "One short rate draws the whole yield curve",
    "A bond is its payments discounted along every path the rate might take, so a model of that "
    "one rate prices them all.",
)
view = VIEW.control()
with page_inputs():
    chosen = inputs.rate_model(prices_risk=view != "zero")
    bond = inputs.bond() if view in ("bond", "check") else Bond(maturity=10)
    has_paths = view in ("paths", "check") or (view == "zero" and isinstance(chosen, CIR))
    seed = shared.SEED.control() if has_paths and not isinstance(chosen, RateCurve) else 0
if chosen is None:
    why = (
        "CIR takes the square root of the rate, so neither the rate nor its level can be negative."
    )
    lesson.offer(why, "Use Vasicek", {"model": "vasicek"}, keep=True)
    lesson.end()
model = chosen

if view in INTRODUCTIONS:
    st.markdown(INTRODUCTIONS[view])
if view == "paths":
    show(rates.paths_chart(model, seed), values.curve_chart(model), key="bonds")
    lesson.reading(rates.paths_sentence(model))
elif view == "bond":
    show(*values.bond_charts(bond, model), key="bonds")
    lesson.reading(values.bond_sentence(bond, model))
elif isinstance(model, RateCurve):
    why = "A known rate has one path: no convexity, no risk to price and nothing to simulate."
    lesson.offer(why, "Make it random", {"model": "vasicek"}, keep=True)
elif view == "yields":
    charts, scrubber = values.parts_charts(model)
    show(*charts, key="bonds", scrubber=scrubber)
    lesson.reading(values.parts_sentence(model))
elif view == "zero":
    charts, scrubber = rates.zero_charts(model, seed)
    show(*charts, key="bonds", scrubber=scrubber)
    lesson.reading(rates.zero_sentence(model))
else:
    method = values.simulation(bond, model, seed)
    cross_check.show_simulation(simulation, bond, model, method, exact=price(bond, model).value)
if view == "check":
    lesson.table(values.greek_rows(bond, model), label="Price and Greeks")

try_this(
    Prompt(
        question="The rate starts at its level of 5%, is expected to stay there, and risk earns "
        "nothing. Where is the 10-year yield?",
        guesses=("Below 5%", "At 5%", "Above 5%"),
        inputs={"view": "yields", "short_rate": 5, "speed": 0.1},
        answer=lambda: "Below 5%" if zero_yield(model, 10.0) < model.rate else "Above 5%",
        explain=lambda: (
            f"It is {words.percent(zero_yield(model, 10.0), 2)}. The price averages discount "
            "factors, not rates, and the low-rate paths gain more than the high-rate paths lose."
        ),
    ),
    Prompt(
        question="Set the market price of risk to −0.3. What moves: the paths of the rate, the "
        "yield curve, or both?",
        guesses=("The paths", "The curve", "Both"),
        inputs={"risk_price": -0.3},
        answer=lambda: rates.what_risk_moves(model, seed),
        explain=lambda: (
            "The rate behaves as before, but lenders now want paying for its risk. The 10-year "
            f"yield rises by {words.number(100 * risk_premium(model, 10.0), 3)} points."
        ),
    ),
    Prompt(
        question="Under CIR, raise vol to 30%, past the Feller condition. What can the rate do?",
        guesses=("Stay above zero", "Touch zero", "Go negative"),
        inputs={"view": "zero", "model": "cir", "cir_vol": 30},
        answer=lambda: (
            "Touch zero" if isinstance(model, CIR) and not model.meets_feller else "Stay above zero"
        ),
        explain=lambda: (
            "The noise can now drag it all the way down. But at zero there is no noise, only the "
            "pull towards the level, so it comes straight back."
        ),
    ),
)
if view in ("bond", "check"):
    code, printed = 'print(f"{price(bond, model).value:.6g}")', f"{price(bond, model).value:.6g}"
elif view == "zero" and isinstance(model, Vasicek):
    code = (
        "from pricing.methods.formula.rate_law import chance_below\n"
        'print(f"{chance_below(model, 5):.1%}")'
    )
    printed = f"{chance_below(model, 5):.1%}"
else:
    code = 'import math\nprint(f"{-math.log(price(bond, model).value) / bond.maturity:.4%}")'
    printed = f"{zero_yield(model, bond.maturity):.4%}"
objects = {"bond": bond, "model": model} if "price(bond" in code else {"model": model}
lesson.depth(maths=MATHS, python=snippet(code, prints=printed, **objects))
