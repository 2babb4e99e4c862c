from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.kit.inputs import Control
from barrier_lab.priced import Priced
from barrier_lab.topics.digitals import MATHS, parts, shift, skew, spread, terms
from barrier_lab.topics.digitals.terms import CARRY, SHIFT, WIDTH
from barrier_lab.topics.smile.market import CURVATURE, SKEW
from pricing import price
from pricing.analysis import cliff, reverse_parts

EXTRA_COSTS = ("It about halves", "It hardly changes", "It about doubles")


@prediction(
    "You have sold a digital call with strike 100. You hedge it with a call spread with strikes 92 "
    "and 100, which costs more than the digital. What happens to that extra cost if you use 96 and "
    "100?",
    guesses=EXTRA_COSTS,
    inputs={"width": 4},
    title="A narrower spread",
    is_blind=True,
)
def narrower(inputs: Inputs) -> Answer:
    (wide, narrow), (before, after) = spread.on_halving(inputs)
    return Answer(
        EXTRA_COSTS[sum(narrow / wide > edge for edge in (0.75, 1.5))],
        f"It goes from {words.money(wide)} to {words.money(narrow)}, since the surplus is a "
        "triangle with half the base. But the risk grows: the largest delta goes from "
        f"{words.level(before)} to {words.level(after)} shares.",
    )


@prediction(
    "Implied vol falls as the strike rises. You price a digital call by Black-Scholes, at the "
    "implied vol of its own strike. How does your price compare with the right one?",
    guesses=("Too low", "Right", "Too high"),
    inputs={"view": "skew", "width": 2},
    title="The strike's own vol",
)
def own_vol(inputs: Inputs) -> Answer:
    digital, _, model = terms.digital_of(inputs)
    flat, skewed = map(float, skew.prices(digital, model, skew.smile_of(inputs, model)))
    return Answer(
        "Too low" if flat < skewed else "Too high",
        f"You get {words.money(flat)}, and it is worth {words.money(skewed)}. To copy it you buy "
        "the lower strike, at the higher vol, and sell the higher strike, at the lower vol.",
    )


@prediction(
    "Rates are zero. An up-and-out call with strike 100 and barrier 120 equals a spread of vanilla "
    "calls, minus some one-touches that each pay 1 if spot touches 120. How many?",
    guesses=("1", "20", "100", "120"),
    inputs={"view": "parts", "rate": 0},
    title="Counting touches",
)
def touches(inputs: Inputs) -> Answer:
    option, model = terms.reverse_of(inputs)
    found = reverse_parts(option, model)
    return Answer(
        words.level(cliff(option)),
        "At a touch the spread is worth the barrier minus the strike, whenever that happens, and "
        "the one-touches must cancel it. Today the spread costs "
        f"{words.money(float(found.spread))} and the one-touches sell for "
        f"{words.money(float(found.touches))}, which leaves "
        f"{words.money(price(option, model).value)}.",
    )


DIGITAL: tuple[Control, ...] = (shared.RIGHT, shared.STRIKE, shared.EXPIRY, *shared.MARKET)
AT_ANY_SPOT = tuple(control for control in DIGITAL if control is not shared.SPOT)
KNOCK_OUT: tuple[Control, ...] = (shared.KIND, shared.RIGHT, shared.BARRIER, *DIGITAL[1:])
AT_ANY_YIELD = tuple(control for control in KNOCK_OUT if control is not shared.DIVIDEND_YIELD)


def priced(inputs: Inputs) -> Priced | None:
    if inputs.uses(shared.BARRIER):
        return terms.reverse_of(inputs)
    digital, _, model = terms.digital_of(inputs)
    return digital, skew.smile_of(inputs, model) if inputs.uses(SKEW) else model


LESSON = Lesson(
    title="A binary option is hedged with a spread of vanillas",
    why="A **binary**, or **digital**, pays a fixed amount or nothing, so its delta has no limit. "
    "A **spread** buys vanillas at one strike and sells them at another, and its delta is limited.",
    controls=(),
    contract=terms.contract,
    guard=terms.guard,
    shows=[WIDTH, shared.RIGHT, shared.VOL, shared.EXPIRY],
    views=[
        View(
            "spread",
            "Binary and call spread",
            spread.cover,
            controls=[WIDTH, *DIGITAL],
            index_name="Binary (digital) option and the call spread",
        ),
        View(
            "delta",
            "Binary delta",
            spread.countdown,
            heading=(
                "Near expiry, a binary option's delta grows without limit",
                "At the strike, a very small move decides the whole payment. The spread's delta "
                "stays limited, so it can be hedged.",
            ),
            controls=[WIDTH, *AT_ANY_SPOT],
            shows=[WIDTH, shared.RIGHT, shared.VOL],
            index_name="Binary (digital) option: delta near expiry",
        ),
        View(
            "skew",
            "Skew adjustment",
            skew.correction,
            heading=(
                "A binary option's price depends on the slope of the smile",
                "That slope is the **skew**. The two strikes of a spread have different implied "
                "vols, and Black-Scholes with one vol misses this.",
            ),
            controls=[SKEW, CURVATURE, WIDTH, *DIGITAL],
            shows=[SKEW, WIDTH, shared.RIGHT, shared.STRIKE],
            index_name="Binary (digital) option: skew adjustment",
        ),
        View(
            "shift",
            "Barrier shift",
            shift.shifted,
            heading=(
                "Shifting the barrier limits the hedge, at a cost",
                "A reverse knock-out has a cliff in its payoff, as a binary does. The seller "
                "prices and hedges it as if the barrier were a little further away.",
            ),
            controls=[SHIFT, *KNOCK_OUT],
            shows=[SHIFT, shared.KIND, shared.BARRIER, shared.VOL],
            index_name="Barrier shift (overhedge)",
        ),
        View(
            "parts",
            "Knock-out decomposition",
            parts.taken_apart,
            heading=(
                "With no carry, a reverse knock-out is a spread minus one-touches",
                "**Carry** is the rate minus the yield. A **one-touch** pays a fixed amount if "
                "spot touches the barrier, so it holds the risk of the cliff.",
            ),
            controls=[CARRY, *AT_ANY_YIELD],
            shows=[CARRY, shared.KIND, shared.BARRIER, shared.STRIKE],
            is_advanced=True,
            index_name="Reverse knock-out as vanillas and one-touches",
        ),
    ],
    predictions=[narrower, own_vol, touches],
    maths=MATHS,
    python=spread.python,
    priced=priced,
)
