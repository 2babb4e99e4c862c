from barrier_lab import lesson
from barrier_lab.inputs import Choice, Number, Switch, barrier_inputs, page_inputs, side_by_side
from barrier_lab.inputs.shared import SEED
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.monte_carlo import MATHS, charts, runs
from pricing import MonteCarlo, price

VIEW = Choice(
    "view",
    "View",
    "paths",
    options={
        "paths": "Paths",
        "estimate": "The estimate",
        "bias": "Missed touches",
        "variance": "Less noise",
    },
    style="tabs",
)
STEPS = Number("steps", "Steps", 12, low=1, high=365, step=1, slider=(1, 100))
PATHS = Number("paths", "Paths", 10_000, low=100, high=200_000, step=1_000)
BRIDGE = Switch("bridge", "Bridge", True, help="Allow for touches between steps.")
ANTITHETIC = Switch("antithetic", "Antithetic", False)
CONTROL = Switch(
    "control", "Control", False, help="Correct by the same paths' error on the vanilla."
)
SOBOL = Switch("sobol", "Sobol", False, help="Spread the random numbers evenly.")
CONTROLS: dict[str, list[Number | Switch]] = {
    "paths": [SEED],
    "estimate": [PATHS, SEED, BRIDGE, ANTITHETIC, CONTROL, SOBOL],
    "bias": [PATHS, SEED],
    "variance": [PATHS, SEED],
}

lesson.heading(
    "A simulation misses touches between its steps",
    "More paths shrink the noise but leave that bias, so a narrow interval can surround the wrong "
    "price. A Brownian bridge removes it.",
)
option, model = barrier_inputs()
lesson.explain_if_touched(option, model)
view = VIEW.control()
with page_inputs():
    steps = 1 if view == "bias" else STEPS.control()
    unshown = {"paths": PATHS.default, "antithetic": False, "control": False}
    method = MonteCarlo(steps=steps, **unshown | side_by_side(CONTROLS[view], "simulation"))
if option.expiry == 0:
    lesson.offer("At expiry there is no path left.", "Give it a year", {"expiry": 1}, keep=True)
    lesson.end()
exact = price(option, model).value

if view == "paths":
    fates = runs.fates(option, model, steps, method.seed)
    show(charts.fate_chart(option, fates), key="simulation")
    lesson.reading(charts.fate_sentence(option, model, fates, steps))
    method = MonteCarlo(paths=PATHS.default, steps=steps, seed=method.seed, bridge=False)
    headline = price(option, model, method)
elif view == "estimate":
    (tally,) = runs.simulate(option, model, [method])
    counts, found = runs.running(tally)
    headline = found.price(-1)
    chart, scrubber = charts.running_chart(counts, found, exact)
    show(chart, key="simulation", scrubber=scrubber)
    lesson.reading(charts.running_sentence(counts[-1], found, exact, method))
elif view == "bias":
    found = runs.Estimates.of(runs.simulate(option, model, runs.by_steps(method)))
    plain, bridged = charts.split_by_bridge(found)
    headline = bridged.price(0)
    limits = [runs.plain_limit(option, model, count) for count in runs.STEP_COUNTS]
    show(charts.bias_chart(plain, bridged, limits, exact), key="simulation")
    lesson.reading(charts.bias_sentence(bridged, limits, exact))
else:
    found = runs.Estimates.of(runs.simulate(option, model, runs.by_technique(method)))
    headline = found.price(0)
    if charts.is_noisy(found)[0]:
        show(charts.gain_chart(found), key="simulation")
        lesson.reading(charts.gain_sentence(found))
    else:
        lesson.offer(
            "Every path pays the same here, so there is no noise to reduce.",
            "Show a contract with noise",
            {"view": "variance"},
        )

try_this(
    Prompt(
        question="Simulate the up-and-out call on 52 weekly steps, with no bridge and 100,000 "
        "paths. Where does the estimate settle?",
        guesses=("Below the formula", "On the formula", "Above the formula"),
        inputs={"view": "estimate", "steps": 52, "paths": 100_000, "bridge": False},
        answer=lambda: ("Below the formula", "On the formula", "Above the formula")[
            1 if found.cover(exact)[-1] else 2 * int(found.values[-1] > exact)
        ],
        explain=lambda: (
            f"It is {words.percent(found.values[-1] / exact - 1, 0)} too high. A missed touch lets "
            "a dead option pay, and these are paths near the barrier, where this call pays most."
        ),
    ),
    Prompt(
        question="With the bridge, which gives the narrower interval from the same number of "
        "paths: one step to expiry, or 128?",
        guesses=("One step", "128 steps"),
        inputs={"view": "bias"},
        answer=lambda: "One step" if bridged.margins[0] < bridged.margins[-1] else "128 steps",
        explain=lambda: (
            f"±{words.number(bridged.margins[0], 2)} against "
            f"±{words.number(bridged.margins[-1], 2)}. Neither is biased. One step averages over "
            "the whole middle of the path exactly, where more steps only sample it."
        ),
    ),
    Prompt(
        question="Correcting by the vanilla's error, as a control, does almost nothing for the "
        "up-and-out call. What is it worth for the up-and-in?",
        guesses=("Under 2× the paths", "Over 10× the paths", "Something between"),
        inputs={"view": "variance", "kind": "up-and-in"},
        answer=lambda: ("Under 2× the paths", "Something between", "Over 10× the paths")[
            sum(int(charts.gain_of("Control", found) > edge) for edge in (2, 10))
        ],
        explain=lambda: (
            f"About {words.level(charts.gain_of('Control', found), 2)}×. A control helps as far as "
            "it moves with the payoff, and this knock-in collects all the vanilla's large payoffs."
        ),
    ),
)
lesson.depth(
    maths=MATHS,
    python=snippet(
        'result = price(option, model, method)\nprint(f"{result.value:.6g} {result.stderr:.2g}")',
        prints=f"{headline.value:.6g} {headline.stderr:.2g}",
        option=option,
        model=model,
        method=method,
    ),
)
