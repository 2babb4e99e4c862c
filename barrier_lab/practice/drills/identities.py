"""Prices that follow from other prices: parity, rebates, the mirror image and dominance."""

from dataclasses import replace
from itertools import pairwise, permutations
from random import Random

from barrier_lab.kit import words
from barrier_lab.kit.words import level, name_of
from barrier_lab.practice.drills.problem import (
    SPOT,
    Problem,
    a_name,
    draw_market,
    draw_option,
    fixed,
    link_to,
    market,
    quote,
    terms,
    twin,
    value,  # fmt: skip
)
from barrier_lab.questions import ChoiceKey, NumberKey
from pricing import Barrier, Contract, DoubleBarrier, Vanilla
from pricing.analysis import touch_bet

_CLEAR_RATIO = 1.08  # between neighbours in a ranking


def parity(draw: Random) -> Problem | None:
    option, model = draw_option(draw), draw_market(draw)
    other = replace(option, kind=twin(option.kind))
    known = quote(other, model)
    if min(known, value(option, model)) < 0.2:
        return None
    if draw.random() < 0.4:
        vanilla = quote(option.vanilla, model)
        given, steps, slips = [f"Vanilla {option.right}: {fixed(vanilla)}"], [], []
    else:
        opposite = replace(option.vanilla, right="put" if option.right == "call" else "call")
        start, forward = quote(opposite, model), SPOT - option.strike
        vanilla = start + option.vanilla.sign * forward
        given, slips = [f"Vanilla {opposite.right}: {fixed(start)}"], [start - known]
        steps = [
            f"At a zero rate, call − put = spot − strike = {level(forward)}, so the vanilla "
            f"{option.right} is worth {fixed(vanilla)}."
        ]
    return Problem(
        text=f"Price {terms(option)}. Spot is {level(SPOT)}, and there is no interest, dividend or "
        "rebate. These European options have the same terms:",
        given=(*given, f"{name_of(other).capitalize()}: {fixed(known)}"),
        key=NumberKey(value(option, model), 0.02),
        steps=(
            *steps,
            "On every path exactly one of the knock-in and the knock-out is alive at expiry, so "
            "together they are the vanilla.",
            f"{fixed(vanilla)} − {fixed(known)} = {fixed(vanilla - known)}.",
        ),
        by_hand=vanilla - known,
        slips=(known, *slips),
        show_me=link_to("explorer", option, model, view="parity"),
    )


def rebate(draw: Random) -> Problem | None:
    bare, model = draw_option(draw), draw_market(draw, rates=(0.02, 0.04, 0.06))
    option = replace(bare, rebate=draw.randint(2, 9), rebate_at="expiry")
    touch = touch_bet(bare)
    plain, one_touch = quote(bare, model), round(value(touch, model), 3)
    bond = round(float(model.discount(option.expiry)), 3)
    pays, slip = (one_touch, bond - one_touch)[:: 1 if option.knocks_out else -1]
    leg = (
        f"is touched, so it is {level(option.rebate)} one-touches at {fixed(pays, 3)}."
        if option.knocks_out
        else f"is never touched, so it is {level(option.rebate)} no-touches. A one-touch and a "
        f"no-touch make a bond, so each costs {fixed(bond, 3)} − {fixed(one_touch, 3)} = "
        f"{fixed(pays, 3)}."
    )
    total = plain + option.rebate * pays
    return Problem(
        text=f"Price {terms(option)}, if it has a rebate of {level(option.rebate)} paid at expiry.",
        given=(
            f"The same option with no rebate: {fixed(plain)}",
            f"A one-touch on that barrier, paying 1 at expiry: {fixed(one_touch, 3)}",
            f"A bond paying 1 at expiry: {fixed(bond, 3)}",
        ),
        key=NumberKey(value(option, model), 0.03),
        steps=(
            f"The rebate of a knock-{'out' if option.knocks_out else 'in'} is paid if the barrier "
            + leg,
            f"{fixed(plain)} + {level(option.rebate)} × {fixed(pays, 3)} = {fixed(total)}.",
        ),
        by_hand=total,
        slips=(plain, plain + option.rebate * slip),
        show_me=link_to(
            "explorer", option, model, rebate_at="expiry" if option.knocks_out else None
        ),
    )


def mirror(draw: Random) -> Problem | None:
    model, right = draw_market(draw), draw.choice(("call", "put"))
    side, opposite = (-1, "put") if right == "call" else (1, "call")
    barrier = SPOT + side * draw.randint(3, 12)
    strike = barrier - side * draw.randint(3, 15)
    kind = f"{'up' if side > 0 else 'down'}-and-{draw.choice(('in', 'out'))}"
    option = Barrier(kind=kind, right=right, strike=strike, barrier=barrier, expiry=1.0)
    image, count = barrier**2 / strike, strike / barrier
    quotes = {
        k: quote(Vanilla(right=opposite, strike=k, expiry=1.0), model)
        for k in sorted((image, barrier, strike))
    }
    vanilla, knock_in = quote(option.vanilla, model), count * quotes[image]

    def finish(worth: float) -> float:
        return vanilla - worth if option.knocks_out else worth

    by_parity = f"By parity the knock-out is {fixed(vanilla)} − {fixed(knock_in, 3)} = "
    return Problem(
        text=f"Use put-call symmetry to price {terms(option)}. Spot is {level(SPOT)}, rate and "
        "yield are zero, and the smile is flat. These vanillas have the same expiry:",
        given=(
            f"{right.capitalize()}, strike {level(strike)}: {fixed(vanilla)}",
            *(
                f"{opposite.capitalize()}, strike {level(k, 5)}: {fixed(q)}"
                for k, q in quotes.items()
            ),
        ),
        key=NumberKey(value(option, model), 0.03),
        steps=(
            f"The strike's mirror image in the barrier is H²/K = {level(barrier)}² / "
            f"{level(strike)} = {level(image, 5)}.",
            f"With spot on the barrier, the {right} is worth K/H = {fixed(count, 4)} {opposite}s "
            f"of that strike, and with no touch those {opposite}s expire worthless. So they "
            f"replicate the knock-in: {fixed(count, 4)} × {fixed(quotes[image])} = "
            f"{fixed(knock_in, 3)}.",
            *([f"{by_parity}{fixed(finish(knock_in))}."] if option.knocks_out else []),
        ),
        by_hand=finish(knock_in),
        slips=(finish(quotes[image]), finish(quotes[image] / count)),
        show_me=link_to("static-hedge", option, model, hedge="symmetry"),
    )


def ranking(draw: Random) -> Problem | None:
    option, model = draw_option(draw, gaps=range(5, 16)), draw_market(draw, rates=(0.0, 0.03))
    further = option.barrier + draw.randint(5, 12) * (1 if option.is_up else -1)
    name, near = name_of(option).capitalize(), level(option.barrier)
    contracts: dict[str, Contract] = {f"{name}, barrier {near}": option}
    style = draw.choice(("levels", "fixings", "double"))
    if style == "fixings":
        for count in (12, 3):
            label = f"{name}, barrier {near}, checked at {count} equally spaced fixings"
            contracts[label] = replace(option, fixings=count)
        why = "The 3 fixings are among the 12, and continuous monitoring includes all of them."
        show_me = link_to("discrete-monitoring", option, model, view="count")
    elif style == "levels":
        contracts[f"{name}, barrier {level(further)}"] = replace(option, barrier=further)
        contracts[f"Vanilla {option.right}"] = option.vanilla
        why = f"A path must pass {near} to reach {level(further)}. The vanilla is always alive."
        show_me = link_to("explorer", option, model, against="barrier")
    else:
        lower, upper = sorted((option.barrier, 2 * SPOT - further))
        kind = "knock-out" if option.knocks_out else "knock-in"
        contracts[f"Double {kind} {option.right}, barriers {level(lower)} and {level(upper)}"] = (
            DoubleBarrier(
                kind=kind, right=option.right, strike=option.strike, lower=lower, upper=upper,
                expiry=option.expiry,
            )
        )  # fmt: skip
        contracts[f"Vanilla {option.right}"] = option.vanilla
        why = "A second barrier can only add touches. The vanilla is always alive."
        show_me = link_to(
            "double-barrier", option, model, kind=None, barrier=None, view="price",
            knock=kind.removeprefix("knock-"), lower=lower, upper=upper,
        )  # fmt: skip
    labels = dict(zip("ABC", draw.sample(list(contracts), 3), strict=True))
    prices = {letter: value(contracts[label], model) for letter, label in labels.items()}
    order = sorted(prices, key=prices.__getitem__)
    if any(prices[b] < max(_CLEAR_RATIO * prices[a], prices[a] + 0.05) for a, b in pairwise(order)):
        return None
    return Problem(
        text=f"Rank these from cheapest to most expensive. Each has strike {level(option.strike)} "
        f"and {words.duration(option.expiry)} left, has no rebate, and is monitored continuously "
        f"unless it says otherwise. {market(model)}",
        given=tuple(f"{letter}: {label}" for letter, label in labels.items()),
        key=ChoiceKey(tuple(" < ".join(each) for each in permutations("ABC")), " < ".join(order)),
        steps=(
            "All three pay the same if alive at expiry, so the one alive on more paths costs more. "
            "More touches make a "
            f"knock-{'out cheaper' if option.knocks_out else 'in more expensive'}.",
            why,
            f"The prices are {words.listed(f'{each} {fixed(prices[each])}' for each in order)}.",
        ),
        show_me=show_me,
    )


def idle_barrier(draw: Random) -> Problem | None:
    start, model = draw_option(draw, gaps=range(5, 16)), draw_market(draw, rates=(0.0, 0.03))
    outward = 1 if start.is_up else -1
    option = replace(start, strike=start.barrier + outward * draw.choice((-12, 3, 5, 8)))
    worth, vanilla = value(option, model), value(option.vanilla, model)
    share = worth / vanilla
    choices = ("Exactly zero", "Strictly between zero and the vanilla", "Exactly the vanilla")
    if vanilla < 0.2 or 1e-12 < min(share, 1 - share) < 0.03:
        return None
    place = round(share) * 2 if min(share, 1 - share) <= 1e-12 else 1
    zone = f"{'above' if option.right == 'call' else 'below'} {level(option.strike)}"
    if place != 1:
        why = (
            f"To get there spot must pass the barrier at {level(option.barrier)}, so every path "
            f"that would pay has knocked {'out' if option.knocks_out else 'in'}."
        )
    else:
        why = "Some paths end there after touching the barrier, and some without touching it."
    return Problem(
        text=f"Without a formula: what is {terms(option)} worth? It has no rebate. {market(model)}",
        key=ChoiceKey(choices, choices[place]),
        steps=(
            f"The {option.right} pays only if spot ends {zone}.",
            why,
            f"{a_name(option).capitalize()} on these terms is worth {fixed(worth)}, and the "
            f"vanilla {fixed(vanilla)}.",
        ),
        show_me=link_to("explorer", option, model, view="parity"),
    )
