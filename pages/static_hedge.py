from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.static_hedge import MATHS, breaks, scenes
from pricing import price
from pricing.hedging import symmetry_is_exact

REGULAR = {"kind": "down-and-out", "barrier": 90, "rate": 0}
GAPS = ("Under 1%", "From 1% to 10%", "Over 10%")


@prediction(
    "A down-and-out call has strike 100 and barrier 90, and rates are zero. How many vanillas make "
    "an exact hedge?",
    guesses=("Two", "About ten", "Infinitely many"),
    inputs={**REGULAR, "hedge": "symmetry"},
    title="An exact hedge",
    is_blind=True,
)
def exact_hedge(inputs: Inputs) -> Answer:
    option, model = barrier_of(inputs)
    hedge = scenes.hedges_of(inputs)["symmetry"]
    return Answer(
        "Two" if len(hedge.legs) == 2 and symmetry_is_exact(option, model) else "Infinitely many",
        f"Buy the call and sell {words.number(-hedge.legs[1].quantity)} puts struck at "
        f"{words.level(hedge.legs[1].strike or 0)}, its mirror image in the barrier. With spot at "
        "90 the two legs cancel, whatever the date and the vol.",
    )


@prediction(
    "You hedge a down-and-out call, strike 100 and barrier 90, by buying the call and selling puts "
    "struck at 81. By the touch, low strikes trade at higher vols than high ones. What does the "
    "unwind bring you?",
    guesses=("A gain", "Nothing", "A loss"),
    inputs={**REGULAR, "view": "breaks"},
    title="A skew appears",
)
def skew(inputs: Inputs) -> Answer:
    option, model = barrier_of(inputs)
    hedge = scenes.hedges_of(inputs)["symmetry"]
    change = breaks.leak_change(hedge, option, model, option.expiry / 2, breaks.smile_move(0, -2))
    return Answer(
        "A loss" if change < 0 else "A gain" if change else "Nothing",
        f"A skew of −2 points costs {words.number(-change, 3)}: the puts you buy back are dearer, "
        "and the call you sell is cheaper. A static hedge is not model-free.",
    )


@prediction(
    "You hedge an up-and-out call with strike 100 and barrier 120 with a strip of 12 monthly "
    "maturities. How far is the strip's cost from the formula price?",
    guesses=GAPS,
    inputs={"maturities": 12, "view": "convergence"},
    title="Twelve maturities",
)
def monthly_strip(inputs: Inputs) -> Answer:
    option, model = barrier_of(inputs)
    excess = scenes.hedges_of(inputs)["strip"].cost(model) / price(option, model).value - 1
    return Answer(
        GAPS[sum(abs(excess) > edge for edge in (0.01, 0.1))],
        f"It costs {words.percent(excess, 0)} more. In the last month the strip is still worth up "
        "to 20 on the barrier, where the option is worth nothing, and you pay for that today.",
    )


LESSON = Lesson(
    title="Plain options can stand in for a barrier",
    why="Buy options that together are worth what you would owe at a touch, whenever it comes. You "
    "then trade only once more, to close them out.",
    controls=(*shared.BARRIER_OPTION, scenes.MATURITIES),
    contract=scenes.contract,
    views=[
        View("legs", "Leg by leg", scenes.leg_by_leg, controls=[scenes.METHOD]),
        View("convergence", "Cost against the formula", scenes.cost),
        View(
            "pnl",
            "Against the delta hedge",
            scenes.against_delta,
            controls=[scenes.VOL_MOVE, scenes.SKEW, shared.SEED],
        ),
        View("breaks", "What breaks it", scenes.what_breaks),
    ],
    python=scenes.python,
    predictions=[exact_hedge, skew, monthly_strip],
    maths=MATHS,
)
