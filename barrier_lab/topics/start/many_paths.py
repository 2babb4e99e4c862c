"""Steps 3 to 5: the price as an average payoff, the knock-in, and what more vol does."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Caption, Case, Cases, Figures, Inputs, Reading, Scene, words
from barrier_lab.kit.story import Sliders
from barrier_lab.questions import multiple_choice
from barrier_lab.topics.start import BARRIER, CALL, MODEL, OUT, STRIKE
from barrier_lab.topics.start.crowd import ALL, Crowd
from barrier_lab.topics.start.flow import (
    GUESS,
    LEVEL,
    PATHS,
    SWING,
    asked,
    noted,
    onward,
    step,
    verdict,
)
from pricing import Digital, price
from pricing.analysis import touch_probability, twin

_ENOUGH = 500  # paths, to draw the lesson from
_PILE = "Each bar on the right adds up the payoffs of the paths that end at its height."


def three_prices(barrier: float = OUT.barrier, vol: float = MODEL.vol) -> list[float]:
    """Of the knock-out, the knock-in and the plain call."""
    option, model = replace(OUT, barrier=barrier), replace(MODEL, vol=vol)
    return [price(each, model).value for each in (option, twin(option), CALL)]


def as_a_sum(barrier: float, vol: float = MODEL.vol) -> Figures:
    """The knock-in's price takes up any rounding, so that the sum on show is right."""
    out, _, plain = (round(each, 2) for each in three_prices(barrier, vol))
    values = {"Knock-out": out, "+ Knock-in": plain - out, "= Plain call": plain}
    return Figures({label: f"{value:.2f}" for label, value in values.items()})


def _averages(crowd: Crowd) -> tuple[float, float]:
    """The plain call's payoff, on the paths that touch and on the rest."""
    return crowd.pays[crowd.touched].mean(), crowd.pays[~crowd.touched].mean()


def why_so_cheap(crowd: Crowd) -> str:
    touched, pays = crowd.touched, crowd.pays
    dead, alive = _averages(crowd)
    return (
        f"**The barrier removes the best paths.** Only {words.percent(touched.mean(), 0)} of the "
        f"paths touch, but they are the ones that rose: they would have paid {dead:.0f} each, on "
        f"average. The rest pay {alive:.0f}, since most end below {STRIKE} and none can end above "
        f"{BARRIER}. So the knock-out loses {words.percent(pays[touched].sum() / pays.sum(), 0)} "
        "of the total payoff."
    )


def fair_price(inputs: Inputs) -> Scene:
    heading = (
        "The price is the average payoff",
        "The barrier can only remove payoffs, so the knock-out is cheaper. To find its **fair "
        "price**, average its payoff over many paths and take off a year's interest.",
    )
    dead, alive = _averages(Crowd())
    guess = multiple_choice(
        f"About {10 * touch_probability(OUT, MODEL):.0f} paths in 10 touch the barrier. **What "
        "would a plain call pay on those paths, on average, compared with the rest?**",
        ("About the same", "Twice as much", "Ten times as much"),
        right=int(np.abs(np.log(dead / alive / np.array([1, 2, 10]))).argmin()),
    )
    if not inputs[GUESS]:
        return step(inputs, heading, Crowd().paths(), *asked(guess))
    crowd = Crowd(int(inputs[PATHS]))
    plain, out = crowd.prices()
    prices = Figures({"Knock-out (blue)": f"{out:.2f}", "Plain call (all)": f"{plain:.2f}"})
    one = Case("Add one more", {PATHS.name: crowd.count + 1}, keep=True, repeats=True)
    every = Case(f"Add all {ALL:,}", {PATHS.name: ALL}, keep=True, seconds=5)
    if crowd.count < _ENOUGH:
        reading = f"{_latest(crowd)} {_PILE}\n\n{noted(guess, inputs)} Add more paths to find out."
        parts = Sliders(), Reading(reading), Cases([every, one], style="main")
        return step(inputs, heading, crowd.piled(), prices, *parts)
    out, _, plain = three_prices()
    small_print = Caption(
        f"{_PILE} With more and more paths, the prices tend to {out:.2f} and {plain:.2f}. For "
        "pricing, the share is made to grow at the interest rate on average: [here is "
        "why](black-scholes?)."
    )
    reading = (
        f"{verdict(guess, inputs)} {why_so_cheap(crowd)}\n\n**Why buy one?** If you expect a rise "
        f"that stays under {BARRIER}, it pays the same as the plain call and costs only "
        f"{words.percent(out / plain, 0)} as much."
    )
    buttons = onward(inputs) if crowd.count == ALL else onward(inputs, every)
    kept = crowd.pays[~crowd.touched].sum() / crowd.pays.sum()
    chart = crowd.piled(f"Paid: {words.percent(kept, 0)}", f"Lost: {words.percent(1 - kept, 0)}")
    return step(inputs, heading, chart, prices, Sliders(), Reading(reading), buttons, small_print)


def _latest(crowd: Crowd) -> str:
    if crowd.count > 20:
        return "A payoff is blue if the knock-out pays it, and orange if it is lost."
    pays = f"{crowd.pays[-1]:.1f}"
    opening = f"Path {crowd.count} ends at {crowd.spots[-1, -1]:.1f}"
    if not crowd.pays[-1]:
        return f"{opening}, below the strike, so it pays nothing."
    if crowd.touched[-1]:
        return (
            f"{opening}, but it touched. The knock-out loses its payoff of {pays}, which is drawn "
            "in orange."
        )
    return f"{opening} and never touched. Its payoff of {pays} is drawn in blue."


def knock_in(inputs: Inputs) -> Scene:
    heading = (
        "A knock-in pays on the other paths",
        "Reverse the rule: this call pays nothing *unless* the share touches the barrier. It is a "
        "**knock-in**, and it pays on the orange paths.",
    )
    out, inside, plain = (f"{each:.2f}" for each in three_prices())
    guess = multiple_choice(
        f"The plain call costs {plain} and the knock-out {out}. **What must the knock-in cost?**",
        (out, inside, plain),
        right=1,
    )
    crowd = Crowd(barrier=inputs[LEVEL], can_move=inputs[GUESS] > 0)
    if not inputs[GUESS]:
        return step(inputs, heading, crowd.paths("touched"), *asked(guess))
    reading = (
        f"{verdict(guess, inputs)} Every path is blue or orange, so the two options together pay "
        f"the same as the plain call. **Their prices must add up to {plain}.**\n\nDrag the "
        "barrier. Value passes from one to the other, and the total does not change."
    )
    chart = crowd.piled("Knock-out", "Knock-in", "touched")
    return step(
        inputs, heading, chart, as_a_sum(crowd.barrier), Sliders(), Reading(reading), onward(inputs)
    )


def chance_it_pays(vol: float) -> str:
    bet = Digital(
        right="call", strike=OUT.strike, expiry=OUT.expiry, kind=OUT.kind, barrier=OUT.barrier
    )
    return words.percent(price(bet, replace(MODEL, vol=vol)).value / MODEL.discount(OUT.expiry))


def what_vol_does(vol: float) -> str:
    (was, _, plain_was), (out, _, plain) = three_prices(), three_prices(vol=vol)
    chances = f"from {chance_it_pays(MODEL.vol)} to {chance_it_pays(vol)}"
    if vol < MODEL.vol:
        return (
            f"**Lower vol makes the knock-out more expensive:** {out:.2f}, up from {was:.2f}. "
            f"Fewer paths reach the barrier, and the chance that it pays rises {chances}. Now try "
            "a higher vol."
        )
    return (
        f"**More vol makes it cheaper:** {out:.2f}, down from {was:.2f}. Larger moves bring larger "
        f"payoffs, which raise the plain call from {plain_was:.2f} to {plain:.2f}. But the "
        "knock-out never receives a large payoff. It only touches the barrier more often, and the "
        f"chance that it pays at all falls {chances}."
    )


def volatility(inputs: Inputs) -> Scene:
    usual = words.percent(MODEL.vol, 0)
    heading = (
        "What if the share price moves more?",
        f"The size of a share's moves is its **volatility**, or vol: so far, {usual} a year. More "
        "vol makes a plain call more expensive: large payoffs grow, and the worst is still 0.",
    )
    most = SWING.high / 100
    guess = multiple_choice(
        f"Vol goes from {usual} to {words.percent(most, 0)}. **What happens to the knock-out?**",
        ("It gets more expensive", "No change", "It gets cheaper"),
        right=0 if three_prices(vol=most)[0] > three_prices()[0] else 2,
    )
    crowd = Crowd(vol=inputs[SWING] / 100)
    out, _, plain = three_prices(vol=crowd.vol)
    shown = crowd.piled(), Figures({"Knock-out": f"{out:.2f}", "Plain call": f"{plain:.2f}"})
    if not inputs[GUESS]:
        return step(inputs, heading, *shown, *asked(guess))
    turned = round((inputs[SWING] - SWING.default) / (SWING.step or 1))
    if turned > 0:
        reading = f"{verdict(guess, inputs)} {what_vol_does(crowd.vol)}"
        limit = Caption("Not every barrier option behaves like this: [see which do](vega-flip?).")
        return step(inputs, heading, *shown, Sliders(), Reading(reading), onward(inputs), limit)
    reading = f"{noted(guess, inputs)} Raise the vol, and watch the blue bars."
    if turned < 0:
        reading = what_vol_does(crowd.vol)
    turn = Cases(
        [Case("Raise the vol", {SWING.name: SWING.high}, keep=True, seconds=3)], style="main"
    )
    return step(inputs, heading, *shown, Sliders(), Reading(reading), turn)
