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
        f"Buy the call and sell {words.number(-hedge.legs[1].quantity)} puts with strike "
        f"{words.level(hedge.legs[1].strike or 0)}, which is the call's strike reflected in the "
        "barrier. With spot at 90 the two legs cancel, whatever the date and the vol.",
    )


@prediction(
    "You hedge a down-and-out call, strike 100 and barrier 90, by buying the call and selling puts "
    "with strike 81. At the touch, low strikes trade at higher vols than high ones. What is your "
    "result when you close the hedge?",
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
        f"A skew of −2 points costs {words.number(-change, 3)}: the puts you buy back are more "
        "expensive, and the call you sell is cheaper. A static hedge still depends on the model.",
    )


@prediction(
    "You hedge an up-and-out call with strike 100 and barrier 120 with a strip of vanillas that "
    "has 12 monthly expiry dates (maturities). How far is the strip's cost from the formula price?",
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
    title="Plain options can replace a barrier option",
    why="A **static hedge** is a set of options (its **legs**) worth what you would owe at a "
    "touch, whenever it comes. You buy them today, and trade only once more, to close them.",
    controls=(*shared.BARRIER_OPTION, scenes.MATURITIES),
    shows=[shared.KIND, shared.BARRIER, scenes.MATURITIES, scenes.METHOD],
    contract=scenes.contract,
    views=[
        View(
            "legs",
            "Static replication",
            scenes.leg_by_leg,
            controls=[scenes.METHOD],
            index_name="Static replication and put-call symmetry",
        ),
        View(
            "pnl",
            "Static against dynamic",
            scenes.against_delta,
            heading=(
                "A static hedge's result varies only on paths that touch",
                "A delta hedge is **dynamic**: it trades every day, and can make an error on any "
                "path. The first two charts are static hedges.",
            ),
            shows=[shared.KIND, shared.BARRIER, scenes.MATURITIES],
            index_name="Static against dynamic hedging",
            controls=[scenes.VOL_MOVE, scenes.SKEW, shared.SEED],
        ),
        View(
            "convergence",
            "Convergence",
            scenes.cost,
            heading=(
                "With more maturities, the hedge's cost tends to the formula",
                "A hedge that copies the option must cost what the option is worth, so this is a "
                "second way to find the price.",
            ),
            is_advanced=True,
            index_name="Static hedge: convergence of its cost",
        ),
        View(
            "breaks",
            "Model risk",
            scenes.what_breaks,
            heading=(
                "A static hedge still depends on the model",
                "You close it at future prices. Those change if vol moves, or if vol differs from "
                "strike to strike, which is called a **skew**.",
            ),
            is_advanced=True,
            index_name="Static hedge: model risk",
        ),
    ],
    python=scenes.python,
    predictions=[exact_hedge, skew, monthly_strip],
    maths=MATHS,
    priced=barrier_of,
)
