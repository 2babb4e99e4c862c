"""The Monte Carlo page's own inputs, and its views."""

from barrier_lab.kit import Charts, Inputs, Number, Offer, Reading, Scene, Switch, shared
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.monte_carlo import charts, runs
from pricing import Array, MonteCarlo, Price, price

STEPS = Number("steps", "Steps", 12, low=1, high=365, step=1, slider=(1, 100))
PATHS = Number("paths", "Paths", 10_000, low=100, high=200_000, step=1_000)
BRIDGE = Switch("bridge", "Bridge", True, help="Allow for touches between steps.")
ANTITHETIC = Switch("antithetic", "Antithetic", False)
CONTROL = Switch(
    "control", "Control", False, help="Correct by the same paths' error on the vanilla."
)
SOBOL = Switch("sobol", "Sobol", False, help="Spread the random numbers evenly.")


def method_of(inputs: Inputs) -> MonteCarlo:
    return MonteCarlo(
        steps=inputs[STEPS] if inputs.uses(STEPS) else 1,
        paths=inputs[PATHS],
        seed=inputs[shared.SEED],
        bridge=inputs[BRIDGE],
        antithetic=inputs[ANTITHETIC],
        control=inputs[CONTROL],
        sobol=inputs[SOBOL],
    )


def as_paths_come_in(inputs: Inputs) -> tuple[Array, runs.Estimates]:
    return runs.running(*runs.simulate(*barrier_of(inputs), [method_of(inputs)]))


def plain_and_bridged(inputs: Inputs) -> tuple[runs.Estimates, runs.Estimates]:
    tallies = runs.simulate(*barrier_of(inputs), runs.by_steps(method_of(inputs)))
    half = len(runs.STEP_COUNTS)
    return runs.Estimates.of(tallies[:half]), runs.Estimates.of(tallies[half:])


def by_technique(inputs: Inputs) -> runs.Estimates:
    methods = runs.by_technique(method_of(inputs))
    return runs.Estimates.of(runs.simulate(*barrier_of(inputs), methods))


def paths(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    fates = runs.fates(option, model, inputs[STEPS], inputs[shared.SEED])
    sentence = charts.fate_sentence(option, model, fates, inputs[STEPS])
    return Scene(Charts(charts.fate_chart(option, fates)), Reading(sentence))


def estimate(inputs: Inputs) -> Scene:
    (counts, found), exact = as_paths_come_in(inputs), price(*barrier_of(inputs)).value
    return Scene(
        charts.running_chart(counts, found, exact),
        Reading(charts.running_sentence(counts[-1], found, exact, method_of(inputs))),
        python=python(inputs, found.price(-1)),
    )


def bias(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    (plain, bridged), exact = plain_and_bridged(inputs), price(option, model).value
    limits = [runs.plain_limit(option, model, count) for count in runs.STEP_COUNTS]
    return Scene(
        Charts(charts.bias_chart(plain, bridged, limits, exact)),
        Reading(charts.bias_sentence(bridged, limits, exact)),
        python=python(inputs, bridged.price(0)),
    )


def variance(inputs: Inputs) -> Scene:
    found = by_technique(inputs)
    code = python(inputs, found.price(0))
    if not charts.is_noisy(found)[0]:
        why = "Every path pays the same here, so there is no noise to reduce."
        return Scene(Offer(why, "Show a contract with noise", {"view": "variance"}), python=code)
    return Scene(
        Charts(charts.gain_chart(found)), Reading(charts.gain_sentence(found)), python=code
    )


def python(inputs: Inputs, result: Price | None = None) -> str:
    """Of the view's own `result`, or else of plain stepping."""
    (option, model), method = barrier_of(inputs), method_of(inputs)
    if result is None:
        method = MonteCarlo(paths=method.paths, steps=method.steps, seed=method.seed, bridge=False)
        result = price(option, model, method)
    return snippet(
        'result = price(option, model, method)\nprint(f"{result.value:.6g} {result.stderr:.2g}")',
        prints=f"{result.value:.6g} {result.stderr:.2g}",
        option=option,
        model=model,
        method=method,
    )
