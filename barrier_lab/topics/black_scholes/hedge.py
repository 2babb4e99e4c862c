"""The hedging argument: the drift drops out, and the PDE is what is left."""

from dataclasses import dataclass, replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Number, Reading, Scene, effort, shared, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.topics.black_scholes import HEIGHT, SCRUBBED_HEIGHT
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import vanilla_of
from barrier_lab.topics.common.drawable import require_drawable_spread
from barrier_lab.topics.common.snippets import snippet
from pricing import Array, BlackScholes, Vanilla, varied
from pricing.foundations import pde_terms
from pricing.hedging import Outcomes, Paths, delta_hedge, simulate

PATHS, STEPS, DRAWN = 200, 250, 24
USUAL_DRIFT = 0.3  # the axes stay put for drifts up to this, so that the paths are seen to move
_CLOSE = 0.05  # as a share of the price
_TERMS = (
    ("Time decay", "option"),
    ("Gamma term", "second"),
    ("Carry", "third"),
    ("Funding", "fourth"),
)
DRIFT = Number(
    "drift",
    "Real drift (%)",
    20.0,
    low=-50,
    high=50,
    step=1.0,
    slider=(-30, 30),
    help="The share's expected return a year, dividends included.",
)


@dataclass(frozen=True)
class Experiment:
    option: Vanilla
    model: BlackScholes
    drift: float
    paths: Paths
    outcomes: Outcomes

    @property
    def costs(self) -> Array:
        """What it cost, on each path, to produce the payoff by trading the share."""
        return self.outcomes.premium - self.outcomes.pnl


def run(option: Vanilla, model: BlackScholes, drift: float, seed: int) -> Experiment:
    """`drift` is the share's expected return, dividends included."""
    paths = simulate(option, replace(model, rate=drift), paths=PATHS, steps=STEPS, seed=seed)
    return Experiment(option, model, drift, paths, delta_hedge(option, model, paths))


def run_of(inputs: Inputs) -> Experiment:
    option, model = vanilla_of(inputs)
    require_drawable_spread(model, option.expiry)
    return run(option, model, inputs[DRIFT] / 100, inputs[shared.SEED])


def hedge_view(inputs: Inputs) -> Scene:
    run = run_of(inputs)
    option, model, paths = run.option, run.model, run.paths
    reach = max(abs(run.drift - model.dividend_yield), USUAL_DRIFT) * option.expiry
    deviation = model.vol * np.sqrt(option.expiry)
    room = np.exp(reach + 2.5 * deviation + deviation**2 / 2)
    left = Chart(
        x="Time (years)",
        y="Spot (log scale)",
        alt="Simulated paths under the real-world drift",
        title="The drift moves the paths",
        height=HEIGHT,
        y_range=(model.spot / room, model.spot * room),
        log_y=True,
    )
    left.paths(paths.times[::2], paths.spots[::2, :DRAWN].T, f"{DRAWN} of the paths", "muted/0.55")
    left.line(paths.times, paths.spots.mean(axis=1), f"Average of all {PATHS}", "second")
    right = Chart(
        x="Spot at expiry",
        y="Value today (currency)",
        alt="Each path's payoff, and the cost of hedging it, which stays at the price",
        title="It does not move the cost of the hedge",
        height=HEIGHT,
    )
    right.points(paths.spots[-1], run.outcomes.payout, "Discounted payoff", "second", size=7)
    right.points(paths.spots[-1], run.costs, "Cost of hedging it", size=7, symbol="diamond")
    for trace in right.traces:  # outlines would hide points this crowded
        trace["marker"]["line"]["width"] = 0
    price = run.outcomes.premium
    right.rule(price, f"Price {words.money(price)}", "y", "ink", width=1, after=True, low=True)
    left.strike(option.strike, "y").grip("spot", model.spot, "y", at=0)
    return Scene(Charts(left, right), Reading(sentence(run)))


def sentence(run: Experiment) -> str:
    premium = run.outcomes.premium
    verdict = "it is the cost of the hedge."
    if abs(run.costs.mean() - premium) > _CLOSE * premium:
        verdict = "with ever more trades and paths, the hedge's average cost tends to it."
    return (
        f"With a drift of {words.percent(run.drift)}, the {run.option.right}'s discounted payoff "
        f"averages {words.number(run.outcomes.payout.mean())} on these paths. Producing that "
        f"payoff by delta hedging {STEPS} times costs **{words.number(run.costs.mean())}** on "
        f"average, with a standard deviation of {words.number(run.costs.std(), 2)}. **The price is "
        f"{words.money(premium)} at every drift**: {verdict}"
    )


def pde_view(inputs: Inputs) -> Scene:
    option, model = vanilla_of(inputs)
    room = np.exp(np.clip(2.5 * model.vol * np.sqrt(option.expiry), 0.05, 0.8))
    ends = sorted((model.spot, option.strike))
    span = grids.held(ends[0] / room, ends[1] * room)
    spots = np.union1d(np.linspace(*span, effort.full_or_rough(160, 80)), ends)
    times = option.expiry * np.linspace(1, 0.2, 17)
    terms = pde_terms(varied(option, expiry=times[:, None]), varied(model, spot=spots))
    chart = Chart(
        x="Spot",
        y="Value (currency a year)",
        alt="The four terms of the Black-Scholes equation against spot, and their sum of zero",
        height=SCRUBBED_HEIGHT,
    )
    for values, (name, colour) in zip(terms, _TERMS, strict=True):
        chart.line(spots, Frames(values), name, colour)
    chart.line(spots, Frames(sum(terms)), "Sum", "ink", width=4)
    chart.strike(option.strike).spot(model.spot, 0.0)

    today = pde_terms(option, model)
    decay, convexity, carry, funding = (words.number(term, signed=True) for term in today)
    text = (
        f"Today, at spot {words.level(model.spot)}, time decay ∂V/∂t is {decay} a year, the gamma "
        f"term ½σ²S²Γ is {convexity}, carry (r − q)SΔ is {carry} and funding −rV is {funding}. "
        "**They add up to zero**, here and at every other spot and time."
    )
    python = snippet(
        "from pricing.foundations import pde_terms\n"
        "terms = pde_terms(option, model)  # decay, convexity, carry and funding\n"
        'print(*(f"{term:+.4g}" for term in terms))',
        prints=" ".join(f"{term:+.4g}" for term in today),
        option=option,
        model=model,
    )
    scrubber = Scrubber("Time left", [words.duration(time) for time in times])
    return Scene(Charts(chart, scrubber=scrubber), Reading(text), python=python)
