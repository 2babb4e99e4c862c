from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.kit.inputs import Control
from barrier_lab.quantities import Priced
from barrier_lab.topics.digitals import MATHS, parts, shift, skew, spread, terms
from barrier_lab.topics.digitals.terms import CARRY, SHIFT, WIDTH
from barrier_lab.topics.smile.market import CURVATURE, SKEW
from pricing import price
from pricing.analysis import cliff, reverse_parts

EXTRA_COSTS = ("It about halves", "It hardly changes", "It about doubles")


@prediction(
    "A desk has sold a digital call struck at 100, and covers it with a 92/100 call spread. It "
    "narrows that to 96/100. What happens to the extra that the spread costs over the digital?",
    guesses=EXTRA_COSTS,
    inputs={"width": 4},
    title="A narrower spread",
    is_blind=True,
)
def narrower(inputs: Inputs) -> Answer:
    (wide, narrow), (calm, lively) = spread.on_halving(inputs)
    return Answer(
        EXTRA_COSTS[sum(narrow / wide > edge for edge in (0.75, 1.5))],
        f"It goes from {words.money(wide)} to {words.money(narrow)}, since the surplus is a "
        "triangle with half the base. The desk pays in risk: its largest delta goes from "
        f"{words.level(calm)} to {words.level(lively)} shares.",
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
    "Rates are zero. An up-and-out call with strike 100 and barrier 120 is a spread of vanilla "
    "calls, less some one-touches that each pay 1 if spot touches 120. How many?",
    guesses=("1", "20", "100", "120"),
    inputs={"view": "parts", "rate": 0},
    title="Counting touches",
)
def touches(inputs: Inputs) -> Answer:
    option, model = terms.reverse_of(inputs)
    found = reverse_parts(option, model)
    return Answer(
        words.level(cliff(option)),
        "At a touch the spread is worth the barrier less the strike, whenever that happens, and "
        f"the one-touches must cancel it. Today the spread costs {words.money(float(found.spread))}"
        f" and they bring in {words.money(float(found.touches))}, which leaves "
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
    title="A desk hedges a ramp that covers the cliff",
    why="A digital pays all or nothing, so its hedge has no limit. The seller hedges a spread of "
    "vanillas instead, and charges for it.",
    controls=(),
    contract=terms.contract,
    guard=terms.guard,
    views=[
        View("spread", "The spread", spread.cover, controls=[WIDTH, *DIGITAL]),
        View("delta", "The last days", spread.countdown, controls=[WIDTH, *AT_ANY_SPOT]),
        View("skew", "The skew", skew.correction, controls=[SKEW, CURVATURE, WIDTH, *DIGITAL]),
        View("shift", "The barrier shift", shift.shifted, controls=[SHIFT, *KNOCK_OUT]),
        View("parts", "A knock-out in parts", parts.taken_apart, controls=[CARRY, *AT_ANY_YIELD]),
    ],
    predictions=[narrower, own_vol, touches],
    maths=MATHS,
    python=spread.python,
    priced=priced,
)
