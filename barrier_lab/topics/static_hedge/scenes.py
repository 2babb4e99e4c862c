"""The static hedge page's own inputs, and its views."""

from barrier_lab.kit import (
    CannotShow,
    Caption,
    Charts,
    Choice,
    Inputs,
    Number,
    Offer,
    Reading,
    Scene,
    Table,
    shared,
    terms,
    words,
)
from barrier_lab.topics.common.contract import barrier_of, require_time_left, require_untouched
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.delta_hedge import outcomes
from barrier_lab.topics.static_hedge import NAMES, breaks, contest, convergence, legs
from pricing import UnsupportedError, price
from pricing.hedging import Portfolio, strip_hedge, symmetry_hedge

METHOD = Choice(
    "hedge",
    "Hedge",
    "strip",
    options=NAMES,
    help="A strip uses options with several expiry dates. Put-call symmetry uses a mirror image.",
)
MATURITIES = Number(
    "maturities",
    "Maturities",
    6,
    low=1,
    high=52,
    step=1,
    slider=(1, 52),
    help="How many expiry dates the strip uses.",
    when=lambda inputs: inputs[METHOD] == "strip",
)
VOL_MOVE = Number(
    "vol_move", "Vol move (points)", 0.0, low=-50, high=50, step=1.0, slider=(-15, 15),
    help="How far implied vol has moved by the time of the touch, in points.",
)  # fmt: skip
SKEW = Number(
    "skew", "Skew (points)", 0.0, low=-10, high=10, step=0.5, slider=(-5, 5),
    help="The skew at the touch: vol points added for a strike 10% higher.",
)  # fmt: skip


_STRIP = (
    "A **strip** adds one option for each of several expiry dates (maturities), to match the "
    "barrier option on one date after another. Under *Hedge* you can also choose **put-call "
    "symmetry**, which needs fewer legs."
)
_SYMMETRY = (
    "A mirror image of the payoff cancels it on the barrier",
    "**Put-call symmetry** says that, with spot on the barrier, a call is worth the same as some "
    "puts at the reflected strike. It is exact if the rate equals the yield.",
)


def hedges_of(inputs: Inputs) -> dict[str, Portfolio]:
    """By method, or a refusal if there is nothing to hedge."""
    require_untouched(inputs)
    require_time_left(inputs, "At expiry there is nothing to hedge.")
    option, model = barrier_of(inputs)
    hedges = {"symmetry": symmetry_hedge(option, model)}
    if inputs[METHOD] == "strip":
        try:
            hedges = {"strip": strip_hedge(option, model, inputs[MATURITIES]), **hedges}
        except UnsupportedError as refusal:
            why = (
                f"With vol {words.level(inputs[shared.VOL])}% for {words.duration(option.expiry)}, "
                "an option with its strike at the barrier is worth almost nothing there, so no "
                "strip of them can hedge."
            )
            offer = Offer(why, "Use 20% and a year", {"vol": 20, "expiry": 1}, keep=True)
            raise CannotShow(offer) from refusal
    if not hedges[inputs[METHOD]].legs:
        why = "On these terms the option pays nothing, so there is nothing to hedge."
        raise CannotShow(Offer(why, "Show one that pays", {}))
    return hedges


def leg_by_leg(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    hedge, is_strip = hedges_of(inputs)[inputs[METHOD]], inputs.uses(MATURITIES)
    return Scene(
        *legs.building(hedge, option, model, inputs[MATURITIES] if is_strip else None),
        None if is_strip else breaks.symmetry_flaw(option, model, hedge),
        Caption(_STRIP) if is_strip else None,
        Table(legs.rows(hedge, model), label="The portfolio"),
        heading=None if is_strip else _SYMMETRY,
    )


def cost(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    symmetry, maturities = hedges_of(inputs)["symmetry"], inputs[MATURITIES]
    costs = convergence.strip_costs(option, model, maturities)
    found = costs, price(option, model).value, symmetry.cost(model), maturities
    return Scene(
        Charts(*convergence.charts(*found, model.spot)),
        Reading(convergence.sentence(*found)),
        breaks.symmetry_flaw(option, model, symmetry),
    )


def against_delta(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    hedges, move = hedges_of(inputs), breaks.smile_move(inputs[VOL_MOVE], inputs[SKEW])
    scope = ""
    if inputs[VOL_MOVE] or inputs[SKEW]:
        scope = " The vol move and the skew apply only when the static hedges are closed."
    samples = contest.samples(hedges, option, model, move, inputs[shared.SEED])
    return Scene(
        Charts(*outcomes.histograms(samples, model.spot)),
        contest.reading(samples, model.spot),
        outcomes.table(contest.rows(samples, model.spot), "P&L of each hedge"),
        Caption(
            f"Each seller charges the formula price and pays no trading costs.{scope} "
            f"{outcomes.END_BARS}"
        ),
        breaks.symmetry_flaw(option, model, hedges["symmetry"]),
        python=contest.python(
            samples, option, model, move, inputs[shared.SEED], inputs[MATURITIES]
        ),
    )


def what_breaks(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    hedges, dates = hedges_of(inputs), breaks.touch_dates(option, inputs[MATURITIES])
    return Scene(
        breaks.charts(hedges, option, model, dates),
        Reading(breaks.sentence(hedges, option, model, dates[dates.size // 2])),
        breaks.symmetry_flaw(option, model, hedges["symmetry"]),
        python=breaks.python(hedges, option, model, dates[dates.size // 2], inputs[MATURITIES]),
    )


def contract(inputs: Inputs) -> str:
    strip = "hedged by symmetry"
    if inputs.uses(MATURITIES):
        strip = f"strip of {words.count(inputs[MATURITIES], 'expiry date')}"
    moves = (("vol move", inputs[VOL_MOVE]), ("skew", inputs[SKEW]))
    moved = (terms.unusual(f"{name} {words.level(size)}") for name, size in moves if size)
    return terms.contract_line(inputs, None, strip, *moved)


def python(inputs: Inputs) -> str:
    option, model = barrier_of(inputs)
    method, count = inputs[METHOD], f", {inputs[MATURITIES]}" * inputs.uses(MATURITIES)
    return snippet(
        f"from pricing.hedging import {method}_hedge\n"
        f"hedge = {method}_hedge(option, model{count})  # see hedge.legs\n"
        'print(f"{hedge.cost(model):z.4f}")',
        prints=f"{hedges_of(inputs)[method].cost(model):z.4f}",
        option=option,
        model=model,
    )
