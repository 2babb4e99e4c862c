from barrier_lab.kit import VIEW, Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.topics import listings
from barrier_lab.topics.common import grid_limits
from barrier_lab.topics.common.contract import barrier_of, require_untouched
from barrier_lab.topics.common.never_pays import require_a_payoff
from barrier_lab.topics.common.snippets import method_snippet
from barrier_lab.topics.finite_differences import (
    MATHS,
    NODES,
    SCHEME,
    STEPS,
    accuracy,
    failures,
    method_of,
    spread,
)
from pricing.workings import explicit_runs, ringing


def require_a_small_grid(inputs: Inputs) -> None:
    option, model = barrier_of(inputs)
    require_untouched(inputs)
    require_a_payoff(option, inputs[VIEW])
    grid_limits.require_a_grid(
        option, model, "With no vol nothing spreads: spot follows the forward."
    )
    grid_limits.require_a_near_barrier(option, model)


@prediction(
    "Double the explicit scheme's nodes from 60 to 120. How many time steps does it need to stay "
    "stable?",
    guesses=("The same", "Twice as many", "Four times as many"),
    inputs={"view": "stability", "nodes": 120},
    title="Staying stable",
)
def explicit_limit(inputs: Inputs) -> Answer:
    coarse, fine = (explicit_runs(*barrier_of(inputs), nodes, [1]).limit for nodes in (60, 120))
    return Answer(
        {1: "The same", 2: "Twice as many", 4: "Four times as many"}[round(fine / coarse)],
        f"It needs {fine} in place of {coarse}. Spot's typical move in one step must fit in a "
        "cell. That move is proportional to the square root of the step, so half the cell needs a "
        "quarter of the step.",
    )


@prediction(
    "Crank-Nicolson is stable at any step size. Keep 12 steps and double the nodes to 120. What "
    "happens to the oscillations in gamma?",
    guesses=("They shrink", "They grow"),
    inputs={"view": "ringing", "nodes": 120},
    title="A finer grid",
)
def more_ringing(inputs: Inputs) -> Answer:
    coarse, fine = (
        failures.gamma_errors(ringing(*barrier_of(inputs), nodes, inputs[STEPS]))[0]
        for nodes in (60, 120)
    )
    return Answer(
        "They grow" if fine > coarse else "They shrink",
        f"The largest error goes from {words.number(coarse, 2)} to {words.number(fine, 2)}. "
        "Smaller cells hold shorter waves, and those are damped least. Stable means only that they "
        "do not grow.",
    )


@prediction(
    "The barrier of an up-and-out call falls between two nodes. Which way is the grid's price "
    "wrong?",
    guesses=("Too high", "Too low"),
    inputs={"view": "placement"},
    title="Between two nodes",
)
def between_nodes(inputs: Inputs) -> Answer:
    placed = accuracy.placement(*barrier_of(inputs))
    return Answer(
        "Too high" if placed.off.mean() > placed.exact else "Too low",
        f"It is up to {words.percent(placed.off.max() / placed.exact - 1, 0)} too high. The option "
        "stays alive until the next node, so the grid prices a more distant barrier.",
    )


LESSON = Lesson(
    title="On a grid, a barrier is just an edge",
    why="**Finite differences** solve the Black-Scholes equation at the points (nodes) of a grid. "
    "Fix the value at expiry and on the barrier, then step back to today.",
    controls=shared.BARRIER_OPTION,
    shows=[shared.KIND, shared.BARRIER, NODES, STEPS],
    guard=require_a_small_grid,
    views=[
        View(
            "spread",
            "Boundary conditions",
            spread.view,
            controls=[NODES, STEPS, SCHEME],
            index_name="Finite differences: grid and boundary conditions",
        ),
        View(
            "stability",
            "Explicit scheme",
            failures.stability,
            heading=(
                "With too few time steps, the explicit scheme is unstable",
                "The **explicit** scheme finds each node directly from three later ones. It is the "
                "simplest, but its errors can grow at every step.",
            ),
            controls=[NODES],
            index_name="Explicit scheme and stability",
        ),
        View(
            "placement",
            "Barrier on a node",
            accuracy.on_and_off,
            heading=(
                "A grid is accurate when a node lies on the barrier",
                "Between two nodes, the barrier acts as if it were further away, and adding nodes "
                "helps only slowly.",
            ),
            index_name="Finite differences: barrier on a node",
        ),
        View(
            "ringing",
            "Crank-Nicolson",
            failures.ringing,
            heading=(
                "Crank-Nicolson is stable, but its gamma can oscillate",
                "These oscillations, called *ringing*, spoil the hedge. A few implicit steps at "
                "the start (Rannacher's method) remove them.",
            ),
            controls=[NODES, STEPS],
            is_advanced=True,
            index_name="Crank-Nicolson and Rannacher steps",
        ),
        View(
            "order",
            "Convergence",
            accuracy.order,
            heading=(
                "A second-order scheme gains more from a finer grid",
                "If you know how fast the error falls, you can combine two grids to cancel most of "
                "it (Richardson extrapolation).",
            ),
            is_advanced=True,
            index_name="Finite differences: order of convergence",
        ),
        listings.GRID,
    ],
    python=lambda inputs: method_snippet(*barrier_of(inputs), method_of(inputs)),
    predictions=[explicit_limit, more_ringing, between_nodes],
    maths=MATHS,
    priced=barrier_of,
)
