from barrier_lab import lesson
from barrier_lab.inputs import Choice, Number, barrier_inputs, page_inputs, side_by_side
from barrier_lab.inputs.shared import SEED
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.presets import presets
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.jumps import MATHS, MOST_JUMPS, against_diffusion, gaps, paths_for
from pricing import Merton, MonteCarlo
from pricing.methods.monte_carlo.landings import landings

VIEW = Choice(
    "view",
    "View",
    "paths",
    options={
        "paths": "Paths",
        "overshoot": "The overshoot",
        "touch": "Chance of a touch",
        "price": "Price",
    },
    style="tabs",
)
IN_LOGS = "Of the jump in the log of spot. The vol above is the vol between jumps."
JUMPS = (
    Number("intensity", "Jumps a year", 1.0, low=0, high=20, step=0.25),
    Number("jump_mean", "Mean jump (%)", -5.0, low=-50, high=50, step=1.0, help=IN_LOGS),
    Number("jump_vol", "Jump vol (%)", 15.0, low=0, high=50, step=1.0, help=IN_LOGS),
    SEED,
)
HOW_OFTEN = ("Rarely", "About half the time", "Nearly always")
CRASHES = {"kind": "down-and-out", "vol": 15, "intensity": 0.5, "jump_mean": -15, "jump_vol": 10}
CASES = {
    "Rare crashes, barrier 95": {**CRASHES, "barrier": 95},
    "Rare crashes, barrier 60": {**CRASHES, "barrier": 60},
}

lesson.heading(
    "A jump can land far past the barrier",
    "That still counts as a touch, but nobody could trade at the barrier on the way, and the "
    "chance of it is not what Black-Scholes says.",
)
# Whether spot touches does not depend on what the option pays.
option, market = barrier_inputs(() if VIEW.value == "price" else ("right", "strike", "rebate"))
with page_inputs():
    chosen = side_by_side(JUMPS, "jumps")
model = Merton(
    spot=market.spot,
    vol=market.vol,
    rate=market.rate,
    dividend_yield=market.dividend_yield,
    intensity=chosen["intensity"],
    jump_mean=chosen["jump_mean"] / 100,
    jump_vol=chosen["jump_vol"] / 100,
)
is_touched = lesson.explain_if_touched(option, market)
view = VIEW.control()
if option.expiry == 0:
    lesson.offer("At expiry there is no time to jump.", "Give it a year", {"expiry": 1}, keep=True)
    lesson.end()
if model.intensity * option.expiry > MOST_JUMPS:
    lesson.offer(
        f"This page simulates up to {MOST_JUMPS} jumps a path on average, and these inputs expect "
        f"{words.level(model.intensity * option.expiry)}.",
        "Use one jump a year, for a year",
        {"intensity": 1, "expiry": 1},
        keep=True,
    )
    lesson.end()
method = MonteCarlo(paths=paths_for(model.intensity * option.expiry), seed=chosen["seed"])

if view in ("paths", "overshoot"):
    if is_touched:
        lesson.end()
    found = landings(option, model, paths=4 * method.paths, seed=method.seed)
    python = snippet(
        "from pricing.methods.monte_carlo.landings import landings\n"
        f"found = landings(option, model, paths={4 * method.paths}, seed={method.seed})\n"
        'print(f"{found.touch_chance:.0%} touch, {found.share_by_jump:.0%} of them by a jump")',
        prints=f"{found.touch_chance:.0%} touch, {found.share_by_jump:.0%} of them by a jump",
        option=option,
        model=model,
    )
    if view == "paths":
        show(gaps.path_chart(option, model, method.seed), key="jumps")
        lesson.reading(gaps.path_sentence(found, 4 * method.paths))
    elif found.chances.size:
        show(gaps.overshoot_chart(found), key="jumps")
        lesson.reading(gaps.overshoot_sentence(option, found))
    if not found.chances.size:
        lesson.offer(
            "An overshoot needs jumps that go towards the barrier and can reach it.",
            "Show jumps that do",
            {"view": view},
        )
elif view == "touch":
    compared = against_diffusion.touch_chances(option, model, method)
    show(against_diffusion.touch_chart(compared, model), key="jumps")
    lesson.reading(against_diffusion.touch_sentence(compared))
    python = against_diffusion.python(against_diffusion.bet_on_touch(option, model), model, method)
else:
    compared = against_diffusion.prices(option, model, method)
    show(
        against_diffusion.price_chart(compared, model),
        against_diffusion.gap_chart(compared),
        key="jumps",
    )
    lesson.reading(against_diffusion.price_sentence(option, compared))
    python = against_diffusion.python(option, model, method)
presets(CASES, view=view)


def likelier() -> str:
    return "The share that crashes" if compared.signs[compared.today] > 0 else "The smooth share"


def both_chances() -> str:
    with_jumps, _, without = compared.here
    return f"{words.chance(with_jumps)} with crashes, {words.chance(without)} without."


try_this(
    Prompt(
        question="One share crashes by about 15%, on average once in two years. Another has the "
        "same variance and never jumps. Which is likelier to fall from 100 to 95 within a year?",
        guesses=("The share that crashes", "The smooth share"),
        inputs={**CRASHES, "barrier": 95, "view": "touch"},
        answer=likelier,
        explain=lambda: (
            f"{both_chances()} Variance spent on rare crashes is missing from the daily moves that "
            "reach a near barrier, and between crashes the share drifts up."
        ),
    ),
    Prompt(
        question="Same two shares. Which is likelier to fall all the way to 60?",
        guesses=("The share that crashes", "The smooth share"),
        inputs={**CRASHES, "barrier": 60, "view": "touch"},
        answer=likelier,
        explain=lambda: (
            f"{both_chances()} A far barrier is reached by a crash or two much more easily than by "
            "a long run of small moves."
        ),
    ),
    Prompt(
        question="The share that crashes touches a barrier at 80. How often does it get there by "
        "a jump, with no chance to trade at 80?",
        guesses=HOW_OFTEN,
        inputs={**CRASHES, "barrier": 80, "view": "overshoot"},
        answer=lambda: HOW_OFTEN[round(2 * found.share_by_jump)],
        explain=lambda: (
            f"In {words.chance(found.share_by_jump)} of touches. The desk that sold the "
            "down-and-out call holds shares against it, and sells them where the jump lands."
        ),
    ),
)
lesson.depth(maths=MATHS, python=python)
