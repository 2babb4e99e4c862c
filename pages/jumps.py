from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.priced import Priced
from barrier_lab.topics.common.contract import touched
from barrier_lab.topics.jumps import MATHS, against_diffusion, gaps, market
from barrier_lab.topics.jumps.market import CRASHES
from pricing.analysis import touch_bet

HOW_OFTEN = ("Rarely", "About half the time", "Nearly always")
# Whether spot touches does not depend on what the option pays.
PAYOFF = (shared.RIGHT, shared.STRIKE, shared.REBATE, shared.REBATE_AT)


def _compared(inputs: Inputs) -> tuple[str, str]:
    found = against_diffusion.touch_chances(*market.jumps_of(inputs))
    with_jumps, _, without = found.here
    return (
        "The share that crashes" if found.signs[found.today] > 0 else "The share with no jumps",
        f"{words.chance(with_jumps)} with crashes, {words.chance(without)} without.",
    )


@prediction(
    "One share crashes by about 15%, on average once in two years. Another has the same variance "
    "and never jumps. Which is more likely to fall from 100 to 95 within a year?",
    guesses=("The share that crashes", "The share with no jumps"),
    inputs={**CRASHES, "barrier": 95, "view": "touch"},
    title="A near barrier",
)
def near_barrier(inputs: Inputs) -> Answer:
    likelier, chances = _compared(inputs)
    return Answer(
        likelier,
        f"{chances} Part of the variance goes into rare crashes, so the daily moves that reach a "
        "near barrier are smaller. Also, the share drifts up between crashes.",
    )


@prediction(
    "One share crashes by about 15%, on average once in two years. Another has the same variance "
    "and never jumps. Which is more likely to fall from 100 to 60 within a year?",
    guesses=("The share that crashes", "The share with no jumps"),
    inputs={**CRASHES, "barrier": 60, "view": "touch"},
    title="A far barrier",
)
def far_barrier(inputs: Inputs) -> Answer:
    likelier, chances = _compared(inputs)
    return Answer(
        likelier,
        f"{chances} A far barrier is reached by a crash or two much more easily than by a long "
        "series of small moves.",
    )


@prediction(
    "A share at 100 has 15% vol, and crashes by about 15% once in two years on average. When it "
    "touches a barrier at 80, how often does it get there by a jump?",
    guesses=HOW_OFTEN,
    inputs={**CRASHES, "barrier": 80, "view": "overshoot"},
    title="How it gets there",
)
def by_a_jump(inputs: Inputs) -> Answer:
    found, _ = gaps.landings_of(inputs)
    return Answer(
        HOW_OFTEN[round(2 * found.share_by_jump)],
        f"In {words.chance(found.share_by_jump)} of touches. The seller of a down-and-out call "
        "holds shares as a hedge, and must sell them where the jump lands.",
    )


def priced(inputs: Inputs) -> Priced | None:
    option, model, _ = market.jumps_of(inputs)
    return option if inputs.uses(shared.STRIKE) else touch_bet(option), model


LESSON = Lesson(
    title="A jump can land far past the barrier",
    why="Black-Scholes has no jumps, and Merton's **jump diffusion** model adds them. A jump past "
    "the barrier counts as a touch, but nobody can trade at the barrier on the way.",
    controls=(*shared.BARRIER_OPTION, market.INTENSITY, market.MEAN, market.JUMP_VOL, shared.SEED),
    contract=market.contract,
    notice=touched,
    shows=[shared.KIND, shared.BARRIER, market.INTENSITY, market.MEAN],
    views=[
        View(
            "paths",
            "Jump diffusion",
            gaps.some_paths,
            without=PAYOFF,
            index_name="Jump diffusion (Merton): paths",
        ),
        View(
            "overshoot",
            "Gap risk",
            gaps.overshoot,
            heading=(
                "After a jump, the hedge is closed at a price past the barrier",
                "The distance past the barrier is the **overshoot**. The risk that it causes a "
                "loss is called **gap risk**.",
            ),
            without=PAYOFF,
            shows=[shared.BARRIER, market.INTENSITY, market.MEAN, market.JUMP_VOL],
            index_name="Gap risk and overshoot",
        ),
        View(
            "touch",
            "Touch probability",
            against_diffusion.chance_of_a_touch,
            heading=(
                "Jumps can make a touch more likely, or less likely",
                "Both models have the same variance. Large jumps can reach a far barrier, but they "
                "leave less variance for the small daily moves.",
            ),
            without=PAYOFF,
            index_name="Touch probability with jumps",
        ),
        View(
            "price",
            "Price with jumps",
            against_diffusion.option_price,
            heading=(
                "The same variance gives a different price if part of it is jumps",
                "One volatility figure is not enough to price a barrier. It also matters how the "
                "moves arrive.",
            ),
            index_name="Jump diffusion: price of a barrier option",
        ),
    ],
    maths=MATHS,
    python=against_diffusion.python,
    predictions=[near_barrier, far_barrier, by_a_jump],
    priced=priced,
)
