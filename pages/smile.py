from barrier_lab.kit import (
    Answer,
    AskForFile,
    Inputs,
    Lesson,
    Part,
    View,
    prediction,
    shared,
    words,
)
from barrier_lab.priced import Priced
from barrier_lab.topics.common.contract import barrier_of, touched
from barrier_lab.topics.smile import (
    correction_charts,
    dynamics,
    maturities,
    mixing,
    order,
    prices,
    quoted_market,
    quotes,
    vols,
)
from barrier_lab.topics.smile.depth import MATHS
from barrier_lab.topics.smile.market import (
    CONTROLS,
    CURVATURE,
    SKEW,
    SMILE,
    SURFACE,
    TERM_SLOPE,
    contract,
    smile_of,
)

MODELS, PRICES, TERM = "Models", "Price and delta", "Term structure"
SKEW_AND_REBATE = (*SMILE, shared.REBATE, shared.REBATE_AT)


@prediction(
    "Give the market a steep equity skew: low strikes have high vols, and high strikes have low "
    "vols. Does a down-and-out put with strike 100 and barrier 80 cost more or less than under "
    "flat vol?",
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
    "Heston and its twin, the matching local-vol model, agree on every vanilla. On an equity skew, "
    "by how much do they differ on a down-and-out call with strike 100 and barrier 90?",
    guesses=("By over 10%", "By under 10%"),
    inputs={"kind": "down-and-out", "barrier": 90},
    title="A regular barrier",
)
def regular_barrier(inputs: Inputs) -> Answer:
    found = prices.model_prices(*smile_of(inputs))
    return Answer(
        "By over 10%" if abs(prices.gap(found)) > 0.1 else "By under 10%",
        f"They give {words.number(found.heston or 0, 3)} and {words.number(found.twin or 0, 3)}. "
        "This call is close to a vanilla call minus about one put, and the models agree on "
        "vanillas. Other types can differ much more: for a cheap knock-in, one price can be "
        "several times the other.",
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
        f"Heston charges {words.percent(prices.gap(found), 0)} more. Its vol is random, so some "
        "paths have low vol all year and survive. The twin gives every path at the same spot and "
        "date the same vol.",
    )


@prediction(
    "You have sold an up-and-out call with strike 100 and barrier 120, on an equity skew. Under "
    "which rule does its price fall fastest as spot rises from 100?",
    guesses=("Sticky strike", "Sticky moneyness", "Local vol"),
    inputs={"view": "dynamics"},
    title="Three rules for delta",
)
def steepest_rule(inputs: Inputs) -> Answer:
    deltas = dynamics.deltas_of(*smile_of(inputs))
    return Answer(
        dynamics.RULES[min(deltas, key=deltas.__getitem__)][0],
        f"Its delta is then {words.number(deltas['sticky_moneyness'], 3)}, against "
        f"{words.number(deltas['local_vol'], 2)} under local vol. If the smile moves to the right "
        "with spot, each strike's vol rises, and this call loses value when vol rises.",
    )


@prediction(
    "A down-and-out call has strike 100, barrier 95 and a year left, and the rate is 5%. The "
    "three-month implied vol rises, and the other maturities do not move. What happens to the "
    "value of the call?",
    guesses=("It gains", "Nothing", "It loses"),
    inputs={"view": "maturities", "kind": "down-and-out", "barrier": 95},
    title="A short-dated vol",
)
def early_vega(inputs: Inputs) -> Answer:
    vegas = maturities.vegas_of(*order.flat_market_of(inputs))
    return Answer(
        "It gains" if vegas[0] > 0 else "It loses" if vegas[0] < 0 else "Nothing",
        f"It moves by {words.number(vegas[0], 2, signed=True)} per vol point, against "
        f"{words.number(vegas[-1], 2, signed=True)} for the one-year vol. More of the movement now "
        "comes early, before the drift has carried spot away from the barrier.",
    )


@prediction(
    "An up-and-out call has strike 100 and barrier 120, and the rate is 5%. Vol will be high for "
    "half of the year, and low for the other half. In which order is it worth more?",
    guesses=("High vol first", "Low vol first"),
    inputs={"view": "order"},
    title="The order of the vols",
    is_blind=True,
)
def which_order(inputs: Inputs) -> Answer:
    first, last = order.both_orders(inputs)
    return Answer(
        "High vol first" if first > last else "Low vol first",
        f"It is worth {words.number(first, 3)}, against {words.number(last, 3)}. If low vol comes "
        "last, the drift lifts the surviving paths into the money. If it comes first, the drift "
        "lifts spot towards the barrier just before the large moves begin.",
    )


@prediction(
    "These are 104 real quotes of options on the DAX, a German share index. Can a model with "
    "enough parameters, and no arbitrage, match every one of them exactly?",
    guesses=("Yes", "No"),
    inputs={"view": "quotes"},
    title="A perfect fit",
)
def perfect_fit(inputs: Inputs) -> Answer:
    fit = quoted_market.fit_of(inputs)
    return Answer(
        "No" if fit.arbitrage else "Yes",
        f"{len(fit.arbitrage)} of the quotes are too high beside their neighbours: selling one and "
        "buying its neighbours would bring in money with no risk. A model with no arbitrage must "
        f"miss some of them. This fit misses by {100 * fit.rms_error:.2f} vol points overall.",
    )


@prediction(
    "An up-and-out call has strike 100 and barrier 120. Its price rises as the mixing weight goes "
    "from 0% to 100%. How much of that rise has happened at a weight of 50%?",
    guesses=("About a third", "About half", "About two thirds"),
    inputs={"view": "mixing"},
    title="Half the weight",
)
def half_the_weight(inputs: Inputs) -> Answer:
    low, middle, high = mixing.curves_of(*mixing.priced(inputs)).option([0, 50, 100])
    share = (middle - low) / (high - low)
    return Answer(
        ("About a third", "About half", "About two thirds")[int(share > 0.42) + int(share > 0.58)],
        f"The price goes from {low:.2f} to {middle:.2f} and then to {high:.2f}, so the share is "
        f"{words.percent(share, 0)}. The weight scales the vol of variance, and here its effect "
        "starts slowly. So the mixed price is not a weighted average of the two ends.",
    )


def contract_of(inputs: Inputs) -> str:
    if inputs.uses(quoted_market.SOURCE):
        return quoted_market.contract(inputs)
    return mixing.contract(inputs) if inputs.uses(mixing.MARKET) else contract(inputs)


def priced(inputs: Inputs) -> Priced:
    if inputs.uses(quoted_market.SOURCE):
        return quoted_market.priced(inputs)
    if inputs.uses(mixing.MARKET):
        return mixing.priced(inputs)
    return (smile_of if inputs.uses(SKEW) or inputs.uses(SURFACE) else barrier_of)(inputs)


def notice(inputs: Inputs) -> Part | None:
    return AskForFile("quotes") if quoted_market.is_own(inputs) else touched(inputs)


LESSON = Lesson(
    title="The same smile allows different barrier prices",
    why="The **smile** is implied vol plotted against strike. It says where spot may end, but a "
    "barrier also depends on the path.",
    controls=CONTROLS,
    contract=contract_of,
    notice=notice,
    shows=[SKEW, shared.KIND, shared.RIGHT, shared.BARRIER],
    views=[
        View(
            "prices",
            "Model risk",
            prices.model_against_model,
            group=MODELS,
            index_name="Model risk: Heston against local volatility",
        ),
        View(
            "vols",
            "Local volatility",
            vols.implied_and_local,
            heading=(
                "Local volatility sets one volatility for each spot and date",
                "It is the simplest model that gives every vanilla its market price. A barrier "
                "depends on the local vols along the way.",
            ),
            shows=[SKEW, CURVATURE, TERM_SLOPE, shared.BARRIER],
            group=MODELS,
            index_name="Local volatility (Dupire) and implied volatility",
        ),
        View(
            "quotes",
            "Market quotes",
            quotes.view,
            heading=quotes.HEADING,
            maths=quotes.MATHS,
            controls=quoted_market.CONTROLS,
            without=[*SMILE, shared.VOL],
            shows=[shared.KIND, shared.RIGHT, shared.BARRIER, shared.SPOT],
            group=MODELS,
            index_name="Volatility surface: fitting market quotes without arbitrage",
        ),
        View(
            "mixing",
            "Local-stochastic volatility",
            mixing.view,
            heading=mixing.HEADING,
            maths=mixing.MATHS,
            controls=mixing.CONTROLS,
            shows=[mixing.WEIGHT, mixing.QUOTE, shared.KIND, shared.BARRIER],
            group=MODELS,
            is_advanced=True,
            index_name="Local-stochastic volatility and the mixing weight",
        ),
        View(
            "fit",
            "Heston calibration",
            vols.hestons_fit,
            heading=(
                "Five Heston parameters must fit the whole smile",
                "In Heston's model vol is random. To **calibrate** it is to choose the parameters "
                "that best match the prices of vanillas.",
            ),
            shows=[SKEW, CURVATURE, TERM_SLOPE, shared.VOL],
            group=MODELS,
            is_advanced=True,
            index_name="Heston model (stochastic volatility): calibration",
        ),
        View(
            "barrier",
            "By barrier",
            correction_charts.against_barrier,
            heading=(
                "The smile's effect on the price depends on the barrier level",
                "Flat vol means one vol for all strikes. The chart shows how far each model moves "
                "the price from there.",
            ),
            group=PRICES,
            index_name="Smile adjustment by barrier level (vanna-volga)",
        ),
        View(
            "dynamics",
            "Sticky strike and sticky delta",
            dynamics.view,
            heading=dynamics.HEADING,
            maths=dynamics.MATHS,
            controls=[dynamics.MOVE],
            without=[SURFACE],
            shows=[SKEW, shared.KIND, shared.BARRIER, dynamics.MOVE],
            group=PRICES,
        ),
        View(
            "skew",
            "By skew",
            correction_charts.against_skew,
            heading=(
                "A barrier's price can depend strongly on the skew",
                "The **skew** is the slope of the smile. In equity markets it is usually negative: "
                "low strikes have higher vols.",
            ),
            group=PRICES,
            is_advanced=True,
            index_name="Skew and the price of a barrier option",
        ),
        View(
            "order",
            "Time-dependent volatility",
            order.view,
            heading=order.HEADING,
            maths=order.MATHS,
            controls=[order.FIRST_HALF],
            without=SKEW_AND_REBATE,
            shows=[order.FIRST_HALF, shared.KIND, shared.BARRIER, shared.RATE],
            group=TERM,
        ),
        View(
            "maturities",
            "Vega by maturity",
            maturities.view,
            heading=maturities.HEADING,
            maths=maturities.MATHS,
            without=SKEW_AND_REBATE,
            shows=[shared.KIND, shared.RIGHT, shared.BARRIER, shared.RATE],
            group=TERM,
            is_advanced=True,
            index_name="Vega by maturity (vega buckets)",
        ),
    ],
    maths=MATHS,
    predictions=[
        steep_skew,
        regular_barrier,
        no_skew,
        steepest_rule,
        early_vega,
        which_order,
        perfect_fit,
        half_the_weight,
    ],
    priced=priced,
)
