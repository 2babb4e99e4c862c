from barrier_lab import lesson
from barrier_lab.inputs import Choice, Number, barrier_inputs, page_inputs
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common import grid_limits
from barrier_lab.topics.common.never_pays import end_if_it_never_pays
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.finite_differences import MATHS, accuracy, failures, spread
from pricing import FiniteDifference, price
from pricing.methods.finite_difference import experiments
from pricing.methods.finite_difference.solution import solve

VIEW = Choice(
    "view",
    "View",
    "spread",
    options={
        "spread": "The grid",
        "stability": "Explicit blow-up",
        "ringing": "Ringing",
        "placement": "Barrier on a node",
        "order": "Convergence",
    },
    style="tabs",
)
NODES = Number("nodes", "Nodes", 60, low=20, high=140, step=1, slider=(20, 140))
STEPS = Number("steps", "Time steps", 12, low=2, high=200, step=1, slider=(2, 200))
SCHEME = Choice(
    "scheme",
    "Scheme",
    "crank-nicolson",
    options={"crank-nicolson": "Crank-Nicolson", "implicit": "Implicit"},
    help="The explicit scheme needs many more steps, and has a view of its own.",
)

lesson.heading(
    "On a grid, a barrier is just an edge",
    "Fix the value at expiry and on the barrier, then step back to today. The same solver copes "
    "with dividends, early exercise and a smile.",
)
option, model = barrier_inputs()
view = VIEW.control()
with page_inputs():
    nodes = NODES.control() if view in ("spread", "stability", "ringing") else NODES.default
    steps = STEPS.control() if view in ("spread", "ringing") else STEPS.default
    scheme = SCHEME.control() if view == "spread" else SCHEME.default
if lesson.explain_if_touched(option, model):
    lesson.end()
end_if_it_never_pays(option, view)
grid_limits.end_if_no_grid(option, model, "With no vol nothing spreads: spot follows the forward.")
grid_limits.end_if_barrier_is_remote(option, model)

method = FiniteDifference(nodes=nodes, steps=steps, scheme=scheme)
exact, on_grid = price(option, model).value, price(option, model, method).value
if view == "spread":
    *charts, scrubber = spread.charts(option, model, solve(option, model, method))
    show(*charts, key="spread", scrubber=scrubber)
    lesson.reading(spread.sentence(method, on_grid, exact))
elif view == "stability":
    runs = experiments.explicit_runs(option, model, nodes, failures.STEP_SHARES)
    *charts, scrubber = failures.stability_charts(option, model, runs)
    show(*charts, key="stability", scrubber=scrubber)
    lesson.reading(failures.stability_sentence(runs, nodes))
elif view == "ringing":
    gammas = experiments.ringing(option, model, nodes, steps)
    show(*failures.ringing_charts(option, model, gammas), key="ringing")
    lesson.reading(failures.ringing_sentence(option, gammas))
elif view == "placement":
    placed = accuracy.placement(option, model, exact)
    show(accuracy.placement_chart(placed), key="placement")
    lesson.reading(accuracy.placement_sentence(option, model, placed))
else:
    errors = accuracy.errors_by_scheme(option, model, exact)
    show(accuracy.order_chart(errors), key="order")
    lesson.reading(accuracy.order_sentence(errors))


def limit_on_half_the_nodes() -> int:
    return experiments.explicit_runs(option, model, nodes // 2, [1]).limit


def gamma_error_on_half_the_nodes() -> float:
    return failures.gamma_errors(experiments.ringing(option, model, nodes // 2, steps))[0]


try_this(
    Prompt(
        question="Double the explicit scheme's nodes from 60 to 120. How many time steps "
        "does it need to stay stable?",
        guesses=("The same", "Twice as many", "Four times as many"),
        inputs={"view": "stability", "nodes": 120},
        answer=lambda: {1: "The same", 2: "Twice as many", 4: "Four times as many"}[
            round(runs.limit / limit_on_half_the_nodes())
        ],
        explain=lambda: (
            f"It needs {runs.limit} in place of {limit_on_half_the_nodes()}. Spot's typical "
            "move in one step must fit in a cell. That move goes as the square root of the step, "
            "so half the cell needs a quarter of the step."
        ),
    ),
    Prompt(
        question="Crank-Nicolson is stable at any step size. Keep 12 steps and double the nodes to "
        "120. What happens to the ringing in gamma?",
        guesses=("It fades", "It gets worse"),
        inputs={"view": "ringing", "nodes": 120},
        answer=lambda: (
            "It gets worse"
            if failures.gamma_errors(gammas)[0] > gamma_error_on_half_the_nodes()
            else "It fades"
        ),
        explain=lambda: (
            f"The largest error goes from {words.number(gamma_error_on_half_the_nodes(), 2)} to "
            f"{words.number(failures.gamma_errors(gammas)[0], 2)}. Smaller cells hold shorter "
            "waves, and those are damped least. Stable means only that they do not grow."
        ),
    ),
    Prompt(
        question="The barrier of the up-and-out call falls between two nodes. Which way is the "
        "grid's price wrong?",
        guesses=("Too high", "Too low"),
        inputs={"view": "placement"},
        answer=lambda: "Too high" if placed.off.mean() > exact else "Too low",
        explain=lambda: (
            f"It is up to {words.percent(placed.off.max() / exact - 1, 0)} too high. The option "
            "lives on until the next node, so the grid prices a more distant barrier."
        ),
    ),
)
lesson.depth(
    maths=MATHS,
    python=snippet(
        'print(f"{price(option, model, method).value:.6g}")',
        prints=f"{on_grid:.6g}",
        option=option,
        model=model,
        method=method,
    ),
)
