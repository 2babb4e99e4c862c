import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, Number, market_inputs, page_inputs, shared
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.black_scholes import INTRODUCTIONS, MATHS, hedge, parity, walk
from barrier_lab.topics.common.drawable import require_drawable_spread
from barrier_lab.topics.common.snippets import snippet
from pricing import Vanilla, price
from pricing.foundations.lognormal import Lognormal
from pricing.foundations.replication import Parity

VIEW = Choice(
    "view",
    "View",
    "walk",
    options={
        "walk": "Random walk",
        "lognormal": "Lognormal prices",
        "area": "Price as an area",
        "hedge": "The hedge",
        "pde": "The equation",
        "parity": "Put-call parity",
    },
    style="tabs",
)
DRIFT = Number(
    "drift",
    "Real drift (%)",
    20.0,
    low=-50,
    high=50,
    step=1.0,
    slider=(-30, 30),
    help="The share's expected return a year, dividends included.",
)
MISQUOTE = Number(
    "misquote",
    "Misquote (%)",
    20.0,
    help="How far the quoted call is above its parity price.",
    low=-100,
    high=500,
    step=1.0,
    slider=(-50, 50),
)
UNUSED = {
    "walk": ("right", "strike", "spot", "vol", "rate", "dividend_yield"),
    "lognormal": ("right", "strike"),
    "parity": ("right",),
}

lesson.heading(
    "From a random walk to an option's price",
    "Six steps show why the price is the cost of a hedge, and needs vol but no forecast.",
)
view = VIEW.control()
model = market_inputs("right", "strike", "expiry", without=UNUSED.get(view, ()))
option = Vanilla(right=shared.RIGHT.value, strike=shared.STRIKE.value, expiry=shared.EXPIRY.value)
if option.expiry == 0:
    lesson.offer("At expiry nothing is left to chance.", "Give it a year", {"expiry": 1}, keep=True)
    lesson.end()
if view in ("lognormal", "area", "hedge"):
    require_drawable_spread(model, option.expiry)
st.markdown(INTRODUCTIONS[view])
python = snippet(
    'print(f"{price(option, model).value:.4f}")',
    prints=f"{price(option, model).value:.4f}",
    option=option,
    model=model,
)

if view == "walk":
    with page_inputs():
        seed = shared.SEED.control()
    pair, scrubber, sentence = walk.walk_view(option.expiry, seed)
    show(*pair, key="walk", scrubber=scrubber)
    lesson.reading(sentence)
    python = walk.walk_python(option.expiry, seed)
elif view == "lognormal":
    chart, scrubber, sentence = walk.lognormal_view(option, model)
    show(chart, key="lognormal", scrubber=scrubber)
    lesson.reading(sentence)
    python = walk.lognormal_python(option, model)
elif view == "area":
    pair, sentence = walk.area_view(option, model)
    show(*pair, key="area")
    lesson.reading(sentence)
elif view == "hedge":
    with page_inputs():
        run = hedge.run(option, model, DRIFT.control() / 100, shared.SEED.control())
    show(*hedge.charts(run), key="hedge")
    lesson.reading(hedge.sentence(run))
elif view == "pde":
    chart, scrubber, sentence = hedge.pde_view(option, model)
    show(chart, key="pde", scrubber=scrubber)
    lesson.reading(sentence)
    python = hedge.pde_python(option, model)
else:
    fair = Parity.of(option, model)
    with page_inputs():
        quote = fair.call * (1 + MISQUOTE.control() / 100)
    show(*parity.charts(fair, quote), key="parity")
    lesson.reading(parity.sentence(fair, quote))
    parity.table(fair, quote)
    python = parity.python(option, model)


def result_of_a_halving() -> str:
    halved, unmoved = (parity.profit(fair, quote, final) for final in (50.0, 100.0))
    if abs(halved - unmoved) < 1e-9:
        return "The same profit"
    return "A larger profit" if halved > unmoved else "A loss"


try_this(
    Prompt(
        question="A share at 100 is expected to grow 5% a year, with 60% vol. After a year, is it "
        "more likely to be up or down?",
        guesses=("Up", "Down"),
        inputs={"view": "lognormal", "vol": 60},
        answer=lambda: "Up" if Lognormal.at_expiry(option, model).median > model.spot else "Down",
        explain=lambda: (
            f"{words.chance(Lognormal.at_expiry(option, model).chance_beyond(model.spot, -1))} of "
            "paths end below 100. A few very large gains hold the mean up."
        ),
    ),
    Prompt(
        question="Everyone expects the share to fall 30% a year, so a call will seldom pay. What "
        "happens to the cost of hedging one?",
        guesses=("It collapses", "It barely moves"),
        inputs={"view": "hedge", "drift": -30},
        answer=lambda: (
            "It collapses" if run.costs.mean() < 0.9 * run.outcomes.premium else "It barely moves"
        ),
        explain=lambda: (
            f"The payoff averages {words.number(run.outcomes.payout.mean(), 2)}, but the hedge "
            f"still costs {words.number(run.costs.mean())}. The seller holds shares, and loses on "
            "them what is saved on the payoff."
        ),
    ),
    Prompt(
        question="A call is quoted 20% too cheap against the put. You buy it, sell the put and the "
        "share, and lend the cash. What if the share then halves?",
        guesses=("A loss", "The same profit", "A larger profit"),
        inputs={"view": "parity", "misquote": -20},
        answer=result_of_a_halving,
        explain=lambda: (
            f"You took {words.money(fair.call - quote)} on the first day. At expiry your loan "
            "brings back 100: 50 settles the put, and 50 buys back the share."
        ),
    ),
)
lesson.depth(maths=MATHS, python=python)
