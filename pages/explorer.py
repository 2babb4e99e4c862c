from barrier_lab.kit import Answer, Inputs, Lesson, View, prompt, shared, words
from barrier_lab.topics.common.contract import barrier_of, touched
from barrier_lab.topics.common.quantities import DELTA, QUANTITY
from barrier_lab.topics.common.snippets import price_snippet
from barrier_lab.topics.explorer import scenes
from barrier_lab.topics.explorer.pin import PIN
from barrier_lab.topics.explorer.views import MATHS
from pricing import price
from pricing.analysis import touch_probability


@prompt(
    "A one-year call struck at 100 knocks out at 120. Most paths never get there. How much of the "
    "vanilla's value does it keep?",
    guesses=("Over half", "Under half"),
    inputs={"view": "parity"},
)
def share_kept(inputs: Inputs) -> Answer:
    option, model = barrier_of(inputs)
    share = price(option, model).value / price(option.vanilla, model).value
    return Answer(
        "Over half" if share > 0.5 else "Under half",
        f"It keeps {words.percent(share, 0)}. Only "
        f"{words.chance(touch_probability(option, model))} of paths touch, but they include every "
        "path on which the vanilla pays 20 or more.",
    )


@prompt(
    "An up-and-out call has strike 100, barrier 120 and a year left. Spot is 112, well in the "
    "money. What does a further rise do to its price?",
    guesses=("Raises it", "Lowers it"),
    inputs={"spot": 112},
)
def further_rise(inputs: Inputs) -> Answer:
    delta = DELTA.of(*barrier_of(inputs))
    return Answer(
        "Raises it" if delta > 0 else "Lowers it",
        f"Delta is {words.number(delta, 3)}. A rise adds a little to the payoff, but makes a touch "
        "more likely, and that matters more.",
    )


@prompt(
    "A down-and-out call with barrier 95 pays a rebate of 10 if it dies. Can it cost more than the "
    "vanilla?",
    guesses=("It can", "It cannot"),
    inputs={"kind": "down-and-out", "barrier": 95, "rebate": 10},
)
def dearer_with_a_rebate(inputs: Inputs) -> Answer:
    option, model = barrier_of(inputs)
    value, vanilla = price(option, model).value, price(option.vanilla, model).value
    return Answer(
        "It can" if value > vanilla else "It cannot",
        f"It costs {words.money(value)} against {words.money(vanilla)}. The rebate is worth more "
        "than the call that is lost at the barrier.",
    )


LESSON = Lesson(
    title="A barrier splits the vanilla in two",
    why="The knock-in pays on paths that touch the barrier, and the knock-out on the rest. Each "
    "can behave quite unlike the plain option.",
    controls=shared.BARRIER_OPTION,
    notice=touched,
    views=[
        View(
            "curve",
            "Price and Greeks",
            scenes.price_and_greeks,
            controls=(QUANTITY, scenes.AGAINST, PIN),
        ),
        View("payoff", "Payoff", scenes.payoff),
        View("parity", "In + out = vanilla", scenes.parity),
        View("touch", "Chance of a touch", scenes.touch),
    ],
    prompts=[share_kept, further_rise, dearer_with_a_rebate],
    maths=MATHS,
    python=lambda inputs: price_snippet(*barrier_of(inputs)),
)
