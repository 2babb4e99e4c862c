"""The Monte Carlo page's own inputs, and its views."""

from dataclasses import replace

from barrier_lab.kit import Charts, Inputs, Number, Offer, Reading, Scene, Switch, shared
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.monte_carlo import charts, runs
from pricing import Array, MonteCarlo, price
from pricing.workings import Z95

STEPS = Number("steps", "Steps", 12, low=1, high=365, step=1, slider=(1, 100))
PATHS = Number("paths", "Paths", 10_000, low=100, high=200_000, step=1_000)
BRIDGE = Switch("bridge", "Brownian bridge", True, help="Allow for touches between steps.")
ANTITHETIC = Switch(
    "antithetic", "Antithetic paths", False, help="Pair each path with its opposite."
)
CONTROL = Switch(
    "control",
    "Control variate",
    False,
    help="Correct by the error that the same paths make on the vanilla.",
)
SOBOL = Switch("sobol", "Sobol points", False, help="Spread the random numbers evenly.")
_PATHS_CODE = """
# With unlimited paths, plain stepping prices an option that has one fixing a step.
print(f"{price(stepped, model).value:.4f} {price(option, model).value:.4f}")
"""
_ESTIMATE_CODE = """
result = price(option, model, method)
print(f"{result.value:.4f} ± {1.96 * result.stderr:.2g}")
"""
_BIAS_CODE = """
from dataclasses import replace

plain, bridged = (  # the points on the chart
    [price(option, model, replace(method, steps=steps, bridge=bridge)) for steps in counts]
    for bridge in (False, True)
)
print(*(f"{result.value:.4f}" for result in (plain[0], plain[-1], bridged[0], bridged[-1])))
"""
_VARIANCE_CODE = """
print(*(f"{1.96 * price(option, model, method).stderr:.3g}" for method in methods))
"""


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
    stepped = option if option.is_breached(model.spot) else replace(option, fixings=inputs[STEPS])
    prints = (
        f"{runs.plain_limit(option, model, inputs[STEPS]):.4f} {price(option, model).value:.4f}"
    )
    python = snippet(_PATHS_CODE, prints=prints, option=option, stepped=stepped, model=model)
    return Scene(Charts(charts.fate_chart(option, fates)), Reading(sentence), python=python)


def estimate(inputs: Inputs) -> Scene:
    (counts, found), exact = as_paths_come_in(inputs), price(*barrier_of(inputs)).value
    prints = f"{found.values[-1]:.4f} ± {found.margins[-1] * 1.96 / Z95:.2g}"
    return Scene(
        charts.running_chart(counts, found, exact),
        Reading(charts.running_sentence(counts[-1], found, exact, method_of(inputs))),
        python=_python(inputs, _ESTIMATE_CODE, prints, method=method_of(inputs)),
    )


def bias(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    (plain, bridged), exact = plain_and_bridged(inputs), price(option, model).value
    limits = [runs.plain_limit(option, model, count) for count in runs.STEP_COUNTS]
    prints = " ".join(f"{value:.4f}" for each in (plain, bridged) for value in each.values[[0, -1]])
    return Scene(
        Charts(charts.bias_chart(plain, bridged, limits, exact)),
        Reading(charts.bias_sentence(bridged, limits, exact)),
        python=_python(
            inputs, _BIAS_CODE, prints, method=method_of(inputs), counts=runs.STEP_COUNTS
        ),
    )


def variance(inputs: Inputs) -> Scene:
    found = by_technique(inputs)
    prints = " ".join(f"{margin * 1.96 / Z95:.3g}" for margin in found.margins)
    code = _python(inputs, _VARIANCE_CODE, prints, methods=runs.by_technique(method_of(inputs)))
    if not charts.is_noisy(found)[0]:
        why = "Every path pays the same here, so there is no sampling error to reduce."
        return Scene(Offer(why, "Show a contract with some", {"view": "variance"}), python=code)
    return Scene(
        Charts(charts.gain_chart(found)), Reading(charts.gain_sentence(found)), python=code
    )


def _python(inputs: Inputs, body: str, prints: str, **others: object) -> str:
    option, model = barrier_of(inputs)
    return snippet(body, prints=prints, option=option, model=model, **others)
