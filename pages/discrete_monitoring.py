from dataclasses import replace

from barrier_lab.kit import (
    VIEW,
    Answer,
    CannotShow,
    Inputs,
    Lesson,
    Offer,
    View,
    prediction,
    shared,
    terms,
    words,
)
from barrier_lab.priced import Priced
from barrier_lab.topics.common.contract import barrier_of, require_time_left
from barrier_lab.topics.common.never_pays import require_a_payoff
from barrier_lab.topics.discrete_monitoring import MATHS, near, paths, prices, window

WEEKLY = {"kind": "down-and-out", "barrier": 95, "fixings": 52}
GAPS = ("Under 1%", "From 1% to 10%", "Over 10%")


def not_yet_fixed(inputs: Inputs) -> Offer | None:
    option, model = barrier_of(inputs)
    if not option.is_breached(model.spot):
        return None
    fate = (
        ". That is a touch only for a barrier that is monitored continuously from today."
        if inputs[VIEW] == "window"
        else ", but today is not a fixing: nothing has happened yet, and spot may return in time."
    )
    return Offer(
        f"Spot {words.level(model.spot)} is on or past the barrier{fate}",
        "Move the barrier away from spot",
        {"barrier": shared.live_barrier(option.is_up, model.spot, option.barrier)},
        keep=True,
    )


def contract(inputs: Inputs) -> str:
    if inputs[VIEW] == "window":
        return window.contract(inputs)
    return terms.contract_line(inputs, None, words.count(inputs[prices.FIXINGS], "fixing"))


def require_movement(inputs: Inputs) -> None:
    if inputs[VIEW] == "window":  # it has limits of its own
        return
    require_a_payoff(barrier_of(inputs)[0], inputs[VIEW])
    require_time_left(inputs, "At expiry every fixing is now.")
    if inputs[shared.VOL] == 0:
        why = "With no vol, spot follows the forward and never turns back, so there is no shift."
        raise CannotShow(Offer(why, "Set vol to 20%", {"vol": 20}, keep=True))


@prediction(
    "An up-and-out call with strike 100 and barrier 120 is checked at every close, 252 times a "
    "year. How much more is it worth than if it is monitored continuously?",
    guesses=GAPS,
    inputs={"view": "count", "fixings": 252},
    title="Daily fixings",
)
def daily(inputs: Inputs) -> Answer:
    found = prices.of(*prices.fixed_of(inputs))
    return Answer(
        GAPS[sum(found.exact > edge * found.continuous for edge in (1.01, 1.1))],
        f"It is worth {words.percent(found.exact / found.continuous - 1)} more. The extra paths "
        "that survive are deep in the money. The gap closes slowly: to halve it, you need about "
        "four times as many fixings.",
    )


@prediction(
    "A down-and-out call with barrier 95 is monitored weekly. To price it with the continuous "
    "formula, which way do you move the barrier?",
    guesses=("Up, towards spot", "Down, away from spot"),
    inputs={"view": "shift", **WEEKLY},
    title="The direction of the shift",
)
def which_way(inputs: Inputs) -> Answer:
    found = prices.of(*prices.fixed_of(inputs))
    return Answer(
        "Down, away from spot"
        if abs(found.shifted - found.exact) < abs(found.wrong_way - found.exact)
        else "Up, towards spot",
        f"Down gives {words.money(found.shifted)} and up gives {words.money(found.wrong_way)}; the "
        f"exact price is {words.money(found.exact)}. Fewer checks mean fewer knock-outs, and so "
        "does a more distant barrier.",
    )


@prediction(
    "A down-and-out call with barrier 95 is monitored weekly. Spot is 93, with a week until the "
    "first fixing. What is the call worth?",
    guesses=("Nothing", "Still something"),
    inputs={"view": "near", "spot": 93, **WEEKLY},
    title="Past the barrier",
)
def past_the_barrier(inputs: Inputs) -> Answer:
    found = prices.of(*prices.fixed_of(inputs))
    return Answer(
        "Still something" if found.exact > 0 else "Nothing",
        f"It is worth {words.money(found.exact)}, since spot may be back above 95 by then. The "
        f"shifted barrier at {words.level(found.level, 4)} treats it as knocked out, and gives "
        f"{words.money(found.shifted)}.",
    )


@prediction(
    "A one-year up-and-out call has strike 100 and barrier 120. The barrier is monitored for only "
    "half of the year. Which half leaves the call worth more?",
    guesses=("The first half", "The second half", "It makes no difference"),
    inputs={"view": "window", "opens": 0, "closes": 50},
    title="Half of the year",
    is_blind=True,
)
def which_half(inputs: Inputs) -> Answer:
    early, late, whole = (
        window.prices_in(*barrier_of(inputs), each).always for each in ((0, 0.5), (0.5, 1), (0, 1))
    )
    return Answer(
        "The first half" if early > late else "The second half",
        f"It is worth {words.number(early, 3)}, against {words.number(late, 3)} for the second "
        f"half and {words.number(whole, 3)} for the whole year. Spot needs time to reach 120, and "
        "once the window has closed the payoff has no upper limit.",
    )


def priced(inputs: Inputs) -> Priced | None:
    if inputs.uses(prices.FIXINGS):
        return prices.fixed_of(inputs)
    option, model = barrier_of(inputs)
    return replace(option, window=window.window_of(inputs)), model


LESSON = Lesson(
    title="A touch between two fixings does not count",
    why="Many contracts check the barrier only on set dates, called **fixings**. Spot can cross "
    "and come back in between, and that changes the price.",
    controls=(*shared.BARRIER_OPTION, prices.FIXINGS),
    contract=contract,
    notice=not_yet_fixed,
    guard=require_movement,
    shows=[prices.FIXINGS, shared.KIND, shared.BARRIER, shared.VOL],
    views=[
        View(
            "path",
            "Discrete monitoring",
            paths.view,
            controls=[shared.SEED],
            index_name="Discrete monitoring on one path",
        ),
        View(
            "count",
            "Monitoring frequency",
            prices.by_count,
            heading=(
                "With more fixings, the price slowly approaches the continuous price",
                "The usual formula assumes that the barrier is checked at every moment. Even with "
                "daily fixings, it can be clearly wrong.",
            ),
        ),
        View(
            "shift",
            "Continuity correction",
            prices.shift,
            heading=(
                "To allow for fixings, move the barrier away from spot",
                "With this **continuity correction**, the continuous formula gives an approximate "
                "price for a barrier with fixings.",
            ),
            index_name="Continuity correction (Broadie-Glasserman-Kou)",
        ),
        View(
            "window",
            "Window barrier",
            window.view,
            heading=window.HEADING,
            maths=window.MATHS,
            controls=[window.OPENS, window.CLOSES],
            without=[prices.FIXINGS, shared.REBATE, shared.REBATE_AT],
            shows=[window.OPENS, window.CLOSES, shared.KIND, shared.BARRIER],
            index_name="Window (partial) barrier",
        ),
        View(
            "near",
            "Error of the correction",
            near.view,
            heading=(
                "The continuity correction is least reliable near the barrier",
                "It assumes that spot starts many steps from the barrier. Close to the barrier, "
                "you need an exact method.",
            ),
            is_advanced=True,
            index_name="Continuity correction: error near the barrier",
        ),
    ],
    python=prices.python,
    predictions=[daily, which_way, past_the_barrier, which_half],
    maths=MATHS,
    priced=priced,
)
