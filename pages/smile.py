from barrier_lab.kit import Answer, Inputs, Lesson, View, prompt, words
from barrier_lab.topics.common.contract import touched
from barrier_lab.topics.smile import correction_charts, prices, vols
from barrier_lab.topics.smile.depth import MATHS, python
from barrier_lab.topics.smile.market import CONTROLS, contract, smile_of


@prompt(
    "Give the market a steep equity skew: low strikes dear, high strikes cheap. Does "
    "an up-and-out call with barrier 120 cost more or less than under flat vol?",
    guesses=("More", "Less"),
    inputs={"skew": -30},
)
def steep_skew(inputs: Inputs) -> Answer:
    found = prices.model_prices(*smile_of(inputs))
    return Answer(
        "More" if found.local_vol > found.flat else "Less",
        f"It costs {words.number(found.local_vol, 3)} under local vol and "
        f"{words.number(found.heston or 0, 3)} under Heston, against "
        f"{words.number(found.flat, 3)}. Vol falls as spot climbs, so more paths end in the "
        "money without touching the barrier.",
    )


@prompt(
    "Heston and its local-vol twin agree on every vanilla. On an equity skew, by how much do they "
    "differ on a down-and-out call with strike 100 and barrier 90?",
    guesses=("By over 10%", "By under 10%"),
    inputs={"kind": "down-and-out", "barrier": 90},
)
def regular_barrier(inputs: Inputs) -> Answer:
    found = prices.model_prices(*smile_of(inputs))
    return Answer(
        "By over 10%" if abs(prices.gap(found)) > 0.1 else "By under 10%",
        f"They give {words.number(found.heston or 0, 3)} and {words.number(found.twin or 0, 3)}. "
        f"This call is close to a vanilla call minus about one put, and the models agree on "
        f"vanillas. Do not count on that for other types: a cheap knock-in can differ by a "
        f"multiple.",
    )


@prompt(
    "Heston and its local-vol twin share a symmetric smile. Which charges more for an up-and-out "
    "call with strike 100 and barrier 120?",
    guesses=("Heston", "Its twin", "Neither"),
    inputs={"skew": 0, "curvature": 100},
)
def no_skew(inputs: Inputs) -> Answer:
    found = prices.model_prices(*smile_of(inputs))
    return Answer(
        ("Its twin", "Neither", "Heston")[sum(prices.gap(found) > edge for edge in (-0.01, 0.01))],
        f"Heston charges {words.percent(prices.gap(found), 0)} more. Its vol is random, so "
        "some paths stay quiet all year and survive. The twin gives every path at the same "
        "spot and date the same vol.",
    )


LESSON = Lesson(
    title="The same smile allows different barrier prices",
    why="Vanillas say where spot may end up, but a barrier asks how it gets there, so its price "
    "depends on the model.",
    controls=CONTROLS,
    contract=contract,
    notice=touched,
    views=[
        View("prices", "Model against model", prices.model_against_model),
        View("vols", "Implied and local vol", vols.implied_and_local),
        View("barrier", "Against barrier", correction_charts.against_barrier),
        View("skew", "Against skew", correction_charts.against_skew),
        View("fit", "Heston's fit", vols.hestons_fit),
    ],
    maths=MATHS,
    python=python,
    prompts=[steep_skew, regular_barrier, no_skew],
)
