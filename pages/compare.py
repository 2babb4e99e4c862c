from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.topics.common.contract import barrier_of, touched
from barrier_lab.topics.compare import MATHS, report, runs
from pricing import Binomial, MonteCarlo, Trinomial, price


def error(inputs: Inputs, method: Binomial | Trinomial | MonteCarlo) -> float:
    return runs.typical_error(*barrier_of(inputs), method)


@prediction(
    "Which is closer to the formula on an up-and-out call: a plain binomial tree of 2,000 steps, "
    "or a trinomial of 200 with a layer on the barrier?",
    guesses=("The binomial", "The trinomial"),
    inputs={"steps": 2_000},
    title="Two trees",
)
def closer_tree(inputs: Inputs) -> Answer:
    binomial, trinomial = error(inputs, Binomial(steps=2_000)), error(inputs, Trinomial(steps=200))
    return Answer(
        "The binomial" if binomial < trinomial else "The trinomial",
        f"The binomial is wrong by {words.number(binomial, 2)} and the trinomial by "
        f"{words.number(trinomial, 2)}. A plain tree acts as if the barrier were on the first "
        "layer of nodes past it, and that gap closes slowly.",
    )


@prediction(
    "Go from 100,000 paths to 400,000. How far does Monte Carlo's interval shrink?",
    guesses=("To a half", "To a quarter"),
    inputs={"paths": 400_000},
    title="More paths",
)
def more_paths(inputs: Inputs) -> Answer:
    few, many = (error(inputs, MonteCarlo(paths=n, seed=1)) for n in (100_000, 400_000))
    return Answer(
        "To a half" if few / many < 3 else "To a quarter",
        f"It is {words.number(few / many, 3)} times narrower. Sampling error falls with the square "
        "root of the paths, so each extra digit costs a hundred times the work.",
    )


@prediction(
    "An up-and-out call has barrier 120, and spot is 119.5. How large is the error of a plain "
    "binomial tree of 200 steps?",
    guesses=("Under 10%", "10% or more"),
    inputs={"spot": 119.5},
    title="A close barrier",
)
def close_barrier(inputs: Inputs) -> Answer:
    share = error(inputs, Binomial(steps=200)) / price(*barrier_of(inputs)).value
    return Answer(
        "Under 10%" if share < 0.1 else "10% or more",
        f"It is {words.percent(share, 0)}. One step of the tree already passes the barrier, so it "
        "cannot tell how close spot is. The table shows how many steps the aligned tree needed.",
    )


LESSON = Lesson(
    title="Every method finds the price, but some need much more work",
    why="Many contracts have no formula. Testing on one that has a formula shows how far you can "
    "trust a tree, a grid or a simulation.",
    controls=(*shared.BARRIER_OPTION, runs.STEPS, runs.NODES, runs.PATHS, shared.SEED),
    shows=[shared.BARRIER, runs.STEPS, runs.NODES, runs.PATHS],
    notice=touched,
    views=[
        View(
            "work",
            "Error against work",
            report.errors,
            index_name="Numerical methods compared: error against work",
        ),
        View(
            "time",
            "Error against time",
            report.errors,
            heading=(
                "The best method gives a small error in a short time",
                "One unit of work takes longer in some methods than in others, so compare their "
                "running times too.",
            ),
            index_name="Numerical methods compared: error against time",
        ),
    ],
    python=report.python,
    predictions=[closer_tree, more_paths, close_barrier],
    maths=MATHS,
    priced=barrier_of,
)
