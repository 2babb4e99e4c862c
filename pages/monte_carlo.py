from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.topics import listings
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
        f"It is {words.percent(found.values[-1] / exact - 1, 0)} too high. After a missed touch, "
        "an option pays that should have been knocked out. These paths are near the barrier, where "
        "this call pays most.",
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
    "A control variate corrects a simulation by the error that the same paths make on the vanilla. "
    "How many more paths is that worth, for an up-and-in call with strike 100 and barrier 120?",
    guesses=("Under 2× the paths", "Over 10× the paths", "Something between"),
    inputs={"view": "variance", "kind": "up-and-in"},
    title="A control variate",
)
def control(inputs: Inputs) -> Answer:
    gain = charts.gain_of("Control", scenes.by_technique(inputs))
    return Answer(
        ("Under 2× the paths", "Something between", "Over 10× the paths")[
            sum(gain > edge for edge in (2, 10))
        ],
        f"About {words.level(gain, 2)}×. A control helps most when it moves closely with the "
        "payoff, and this knock-in receives all the vanilla's large payoffs.",
    )


LESSON = Lesson(
    title="A simulation misses touches between its steps",
    why="**Monte Carlo** prices an option by averaging its payoff over random paths. It sees each "
    "path only at its steps, so it can miss a touch and give the wrong price.",
    controls=(*shared.BARRIER_OPTION, STEPS, PATHS, shared.SEED),
    shows=[shared.KIND, shared.BARRIER, STEPS, PATHS],
    notice=touched,
    guard=lambda inputs: require_time_left(inputs, "At expiry there is no path left."),
    views=[
        View(
            "paths",
            "Simulated paths",
            scenes.paths,
            without=[PATHS],
            shows=[shared.BARRIER, shared.VOL, STEPS, shared.SEED],
            index_name="Monte Carlo simulation",
        ),
        View(
            "estimate",
            "Standard error",
            scenes.estimate,
            heading=(
                "More paths give a narrower confidence interval",
                "An average of random paths has a **sampling error**. The 95% interval shows how "
                "large it may be, but not whether touches were missed.",
            ),
            shows=[shared.BARRIER, STEPS, PATHS, BRIDGE],
            index_name="Standard error of a simulation",
            controls=[BRIDGE, ANTITHETIC, CONTROL, SOBOL],
        ),
        View(
            "bias",
            "Brownian bridge",
            scenes.bias,
            heading=(
                "A Brownian bridge removes the bias from missed touches",
                "A **bias** is an error that more paths do not remove. The bridge gives the chance "
                "of a touch between two steps, exactly under Black-Scholes.",
            ),
            without=[STEPS],
        ),
        View(
            "variance",
            "Variance reduction",
            scenes.variance,
            heading=(
                "Better use of the same paths reduces the sampling error",
                "Antithetic paths, a control variate and Sobol points can each do the work of many "
                "more paths.",
            ),
            is_advanced=True,
        ),
        listings.MONTE_CARLO,
    ],
    predictions=[no_bridge, one_step, control],
    maths=MATHS,
    priced=barrier_of,
)
