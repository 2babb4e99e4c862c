from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.topics.common.contract import barrier_of, require_time_left, touched
from barrier_lab.topics.monte_carlo import MATHS, charts, scenes
from barrier_lab.topics.monte_carlo.scenes import ANTITHETIC, BRIDGE, CONTROL, PATHS, SOBOL, STEPS
from pricing import price

PLACES = ("Below the formula", "On the formula", "Above the formula")


@prediction(
    "Simulate an up-and-out call on 52 weekly steps, with no bridge and 100,000 paths. Where does "
    "the estimate settle?",
    guesses=PLACES,
    inputs={"view": "estimate", "steps": 52, "paths": 100_000, "bridge": False},
    title="Weekly steps",
)
def no_bridge(inputs: Inputs) -> Answer:
    (_, found), exact = scenes.as_paths_come_in(inputs), price(*barrier_of(inputs)).value
    return Answer(
        PLACES[1 if found.cover(exact)[-1] else 2 * int(found.values[-1] > exact)],
        f"It is {words.percent(found.values[-1] / exact - 1, 0)} too high. A missed touch lets a "
        "dead option pay, and these are paths near the barrier, where this call pays most.",
    )


@prediction(
    "You simulate an up-and-out call with a Brownian bridge. Which gives the narrower interval "
    "from the same number of paths: one step to expiry, or 128?",
    guesses=("One step", "128 steps"),
    inputs={"view": "bias"},
    title="How many steps",
)
def one_step(inputs: Inputs) -> Answer:
    _, bridged = scenes.plain_and_bridged(inputs)
    return Answer(
        "One step" if bridged.margins[0] < bridged.margins[-1] else "128 steps",
        f"±{words.number(bridged.margins[0], 2)} against ±{words.number(bridged.margins[-1], 2)}. "
        "Neither is biased. One step averages over the whole middle of the path exactly, where "
        "more steps only sample it.",
    )


@prediction(
    "A control corrects a simulation by the same paths' error on the vanilla. What is that worth "
    "for an up-and-in call with strike 100 and barrier 120?",
    guesses=("Under 2× the paths", "Over 10× the paths", "Something between"),
    inputs={"view": "variance", "kind": "up-and-in"},
    title="A control",
)
def control(inputs: Inputs) -> Answer:
    gain = charts.gain_of("Control", scenes.by_technique(inputs))
    return Answer(
        ("Under 2× the paths", "Something between", "Over 10× the paths")[
            sum(gain > edge for edge in (2, 10))
        ],
        f"About {words.level(gain, 2)}×. A control helps as far as it moves with the payoff, and "
        "this knock-in collects all the vanilla's large payoffs.",
    )


LESSON = Lesson(
    title="A simulation misses touches between its steps",
    why="More paths shrink the noise but leave that bias, so a narrow interval can surround the "
    "wrong price. Under Black-Scholes, a Brownian bridge removes it.",
    controls=(*shared.BARRIER_OPTION, STEPS, PATHS, shared.SEED),
    notice=touched,
    guard=lambda inputs: require_time_left(inputs, "At expiry there is no path left."),
    views=[
        View("paths", "Paths", scenes.paths, without=[PATHS]),
        View(
            "estimate",
            "The estimate",
            scenes.estimate,
            controls=[BRIDGE, ANTITHETIC, CONTROL, SOBOL],
        ),
        View("bias", "Missed touches", scenes.bias, without=[STEPS]),
        View("variance", "Less noise", scenes.variance),
    ],
    predictions=[no_bridge, one_step, control],
    maths=MATHS,
)
