from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.topics.common.contract import barrier_of, touched
from barrier_lab.topics.smile import correction_charts, dynamics, maturities, order, prices, vols
from barrier_lab.topics.smile.depth import MATHS
from barrier_lab.topics.smile.market import CONTROLS, SKEW, SMILE, SURFACE, contract, smile_of

SKEW_AND_REBATE = (*SMILE, shared.REBATE, shared.REBATE_AT)


@prediction(
    "Give the market a steep equity skew: low strikes dear, high strikes cheap. Does "
    "a down-and-out put with strike 100 and barrier 80 cost more or less than under flat vol?",
    guesses=("More", "Less"),
    inputs={"skew": -30, "kind": "down-and-out", "right": "put", "barrier": 80},
    title="A steep skew",
)
def steep_skew(inputs: Inputs) -> Answer:
    found = prices.model_prices(*smile_of(inputs))
    return Answer(
        "More" if found.local_vol > found.flat else "Less",
        f"It costs {words.number(found.local_vol, 3)} under local vol and "
        f"{words.number(found.heston or 0, 3)} under Heston, against "
        f"{words.number(found.flat, 3)}. Vol rises as spot falls, so fewer paths end in the "
        "money without touching the barrier.",
    )


@prediction(
    "Heston and its local-vol twin agree on every vanilla. On an equity skew, by how much do they "
    "differ on a down-and-out call with strike 100 and barrier 90?",
    guesses=("By over 10%", "By under 10%"),
    inputs={"kind": "down-and-out", "barrier": 90},
    title="A regular barrier",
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


@prediction(
    "Heston and its local-vol twin share a symmetric smile. Which charges more for an up-and-out "
    "call with strike 100 and barrier 120?",
    guesses=("Heston", "Its twin", "Neither"),
    inputs={"skew": 0, "curvature": 100},
    title="A symmetric smile",
)
def no_skew(inputs: Inputs) -> Answer:
    found = prices.model_prices(*smile_of(inputs))
    return Answer(
        ("Its twin", "Neither", "Heston")[sum(prices.gap(found) > edge for edge in (-0.01, 0.01))],
        f"Heston charges {words.percent(prices.gap(found), 0)} more. Its vol is random, so "
        "some paths stay quiet all year and survive. The twin gives every path at the same "
        "spot and date the same vol.",
    )


@prediction(
    "You have sold an up-and-out call with strike 100 and barrier 120, on an equity skew. Under "
    "which rule does its price fall fastest as spot rises from 100?",
    guesses=("Sticky strike", "Sticky moneyness", "Local vol"),
    inputs={"view": "dynamics"},
    title="Three deltas",
)
def steepest_rule(inputs: Inputs) -> Answer:
    deltas = dynamics.deltas_of(*smile_of(inputs))
    return Answer(
        dynamics.RULES[min(deltas, key=deltas.__getitem__)][0],
        f"Its delta is then {words.number(deltas['sticky_moneyness'], 3)}, against "
        f"{words.number(deltas['local_vol'], 2)} under local vol. If the smile slides up "
        "with spot, each strike's vol goes up, and this call is short vol.",
    )


@prediction(
    "A down-and-out call has strike 100, barrier 95 and a year left, and the rate is 5%. The "
    "implied vol of three months rises, and no other maturity's moves. What does the call do?",
    guesses=("It gains", "Nothing", "It loses"),
    inputs={"view": "maturities", "kind": "down-and-out", "barrier": 95},
    title="A short-dated vol",
)
def early_vega(inputs: Inputs) -> Answer:
    vegas = maturities.vegas_of(*order.flat_market_of(inputs))
    return Answer(
        "It gains" if vegas[0] > 0 else "It loses" if vegas[0] < 0 else "Nothing",
        f"It moves by {words.number(vegas[0], 2, signed=True)} a vol point, though by "
        f"{words.number(vegas[-1], 2, signed=True)} for the one-year vol. The swings now come "
        "before the drift has carried spot clear of the barrier.",
    )


@prediction(
    "An up-and-out call has strike 100 and barrier 120, and the rate is 5%. Half of its year will "
    "be wild and half calm. In which order is it worth more?",
    guesses=("Wild first", "Calm first"),
    inputs={"view": "order"},
    title="The order of the vols",
    is_blind=True,
)
def which_order(inputs: Inputs) -> Answer:
    first, last = order.both_orders(inputs)
    return Answer(
        "Wild first" if first > last else "Calm first",
        f"It is worth {words.number(first, 3)}, against {words.number(last, 3)}. Coming last, the "
        "calm half lets the drift lift survivors into the money. Coming first, it lifts spot "
        "towards the barrier in time for the swings.",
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
        View(
            "dynamics",
            "Three deltas",
            dynamics.view,
            heading=dynamics.HEADING,
            maths=dynamics.MATHS,
            controls=[dynamics.MOVE],
            without=[SURFACE],
        ),
        View(
            "maturities",
            "Vega by maturity",
            maturities.view,
            heading=maturities.HEADING,
            maths=maturities.MATHS,
            without=SKEW_AND_REBATE,
        ),
        View(
            "order",
            "Calm and wild",
            order.view,
            heading=order.HEADING,
            maths=order.MATHS,
            controls=[order.FIRST_HALF],
            without=SKEW_AND_REBATE,
        ),
    ],
    maths=MATHS,
    predictions=[steep_skew, regular_barrier, no_skew, steepest_rule, early_vega, which_order],
    priced=lambda inputs: (smile_of if inputs.uses(SKEW) or inputs.uses(SURFACE) else barrier_of)(
        inputs
    ),
)
