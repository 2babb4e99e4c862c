from barrier_lab import lesson
from barrier_lab.inputs import Choice, Number, barrier_inputs, page_inputs, side_by_side
from barrier_lab.inputs.shared import SEED
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.compare import MATHS, report, runs
from pricing import Binomial, MonteCarlo, Trinomial, price

VIEW = Choice(
    "view",
    "View",
    "work",
    options={"work": "Error against work", "time": "Error against time"},
    style="tabs",
)
SIZES = (
    Number("steps", "Tree steps", 200, low=1, high=10_000, step=10),
    Number("nodes", "Grid nodes", 200, low=10, high=1_000, step=10),
    Number("paths", "Paths", 100_000, low=100, high=400_000, step=10_000),
    SEED,
)

lesson.heading(
    "Every method finds the price, at its own pace",
    "Many contracts have no formula. One that does shows how far to trust a tree, a grid or a "
    "simulation.",
)
option, model = barrier_inputs()
with page_inputs():
    sizes = side_by_side(SIZES, "sizes")
lesson.explain_if_touched(option, model)
view = VIEW.control()

chosen = runs.chosen_runs(option, model, sizes)
if not report.any_error(chosen):
    lesson.offer("No method makes any error on this contract.", "Show a harder one", {})
elif view == "work" and (curves := runs.curves(option, model, sizes["seed"])):
    show(report.work_chart(curves, chosen), key="errors")
    lesson.reading(report.work_sentence(curves))
else:
    show(report.time_chart(chosen), key="errors")
    lesson.reading(report.time_sentence(chosen))
lesson.table(report.table_rows(option, model, chosen), label="Each method's price", text_columns=2)


def error(method: Binomial | Trinomial | MonteCarlo) -> float:
    return runs.typical_error(option, model, method)


def paths_gain() -> float:
    few, many = (error(MonteCarlo(paths=n, seed=sizes["seed"])) for n in (100_000, 400_000))
    return few / many


try_this(
    Prompt(
        question="Which is closer to the formula on the up-and-out call: a plain binomial tree of "
        "2,000 steps, or a trinomial of 200 with a layer on the barrier?",
        guesses=("The binomial", "The trinomial"),
        inputs={"steps": 2_000},
        answer=lambda: (
            "The binomial"
            if error(Binomial(steps=2_000)) < error(Trinomial(steps=200))
            else "The trinomial"
        ),
        explain=lambda: (
            f"The binomial is off by {words.number(error(Binomial(steps=2_000)), 2)} and the "
            f"trinomial by {words.number(error(Trinomial(steps=200)), 2)}. A plain tree acts as "
            "if the barrier were on the first layer of nodes past it, and that gap closes slowly."
        ),
    ),
    Prompt(
        question="Go from 100,000 paths to 400,000. How far does Monte Carlo's interval shrink?",
        guesses=("To a half", "To a quarter"),
        inputs={"paths": 400_000},
        answer=lambda: "To a half" if paths_gain() < 3 else "To a quarter",
        explain=lambda: (
            f"It is {words.number(paths_gain(), 3)} times narrower. Noise falls with the square "
            "root of the paths, so each extra digit costs a hundred times the work."
        ),
    ),
    Prompt(
        question="Put spot at 119.5, just under the barrier at 120. How far off is the plain "
        "binomial tree of 200 steps?",
        guesses=("Under 10%", "10% or more"),
        inputs={"spot": 119.5},
        answer=lambda: (
            "Under 10%"
            if error(Binomial(steps=200)) < 0.1 * price(option, model).value
            else "10% or more"
        ),
        explain=lambda: (
            f"By {words.percent(error(Binomial(steps=200)) / price(option, model).value, 0)}. One "
            "step of the tree already leaps the barrier, so it cannot tell how close spot is. The "
            "table shows how many steps the aligned tree needed."
        ),
    ),
)
simulation = MonteCarlo(paths=sizes["paths"], seed=sizes["seed"])
lesson.depth(
    maths=MATHS,
    python=snippet(
        "exact = price(option, model).value\n"
        'print(*(f"{price(option, model, m).value - exact:+.2g}" for m in (tree, simulation)))',
        prints=report.printed_errors(option, model, Binomial(steps=sizes["steps"]), simulation),
        option=option,
        model=model,
        tree=Binomial(steps=sizes["steps"]),
        simulation=simulation,
    ),
)
