from barrier_lab.kit import VIEW, Answer, Inputs, Lesson, View, prediction, shared, terms, words
from barrier_lab.kit.shared import EXPIRY, MARKET, RIGHT, SEED, STRIKE
from barrier_lab.topics.black_scholes import MATHS, hedge, parity, walk
from barrier_lab.topics.common.contract import require_time_left, vanilla_of
from barrier_lab.topics.common.snippets import price_snippet
from pricing.foundations import Lognormal

SUBJECTS = {"walk": "Brownian motion", "lognormal": "a share", "parity": "vanilla call and put"}


def contract(inputs: Inputs) -> str:
    return terms.contract_line(inputs, SUBJECTS.get(inputs[VIEW], f"vanilla {inputs[RIGHT]}"))


@prediction(
    "A share at 100 is expected to grow 5% a year, with 60% vol. After a year, is it more likely "
    "to be up or down?",
    guesses=("Up", "Down"),
    inputs={"view": "lognormal", "vol": 60},
    title="Up or down",
)
def up_or_down(inputs: Inputs) -> Answer:
    law, spot = Lognormal.at_expiry(*vanilla_of(inputs)), inputs[shared.SPOT]
    return Answer(
        "Up" if law.median > spot else "Down",
        f"{words.chance(law.chance_beyond(spot, -1))} of paths end below 100. A few very large "
        "gains hold the mean up.",
    )


@prediction(
    "Everyone expects the share to fall 30% a year, so a call will seldom pay. What happens to the "
    "cost of hedging one?",
    guesses=("It collapses", "It barely moves"),
    inputs={"view": "hedge", "drift": -30},
    title="A gloomy forecast",
)
def falling_share(inputs: Inputs) -> Answer:
    run = hedge.run_of(inputs)
    return Answer(
        "It collapses" if run.costs.mean() < 0.9 * run.outcomes.premium else "It barely moves",
        f"The payoff averages {words.number(run.outcomes.payout.mean(), 2)}, but the hedge still "
        f"costs {words.number(run.costs.mean())}. The seller holds shares, and loses on them what "
        "is saved on the payoff.",
    )


@prediction(
    "A call is quoted 20% too cheap against the put. You buy it, sell the put and the share, and "
    "lend the cash. What if the share then halves?",
    guesses=("A loss", "The same profit", "A larger profit"),
    inputs={"view": "parity", "misquote": -20},
    title="A misquoted call",
)
def halving(inputs: Inputs) -> Answer:
    fair, quote = parity.quoted(inputs)
    halved, unmoved = (parity.profit(fair, quote, final) for final in (50.0, 100.0))
    changed = "A larger profit" if halved > unmoved else "A loss"
    return Answer(
        "The same profit" if abs(halved - unmoved) < 1e-9 else changed,
        f"You took {words.money(fair.call - quote)} on the first day. At expiry your loan brings "
        "back 100: 50 settles the put, and 50 buys back the share.",
    )


LESSON = Lesson(
    title="From a random walk to an option's price",
    why="Every barrier price is built on the vanilla's. Six steps show where that one comes from.",
    controls=(RIGHT, *MARKET, STRIKE, EXPIRY),
    contract=contract,
    guard=lambda inputs: require_time_left(inputs, "At expiry nothing is left to chance."),
    views=[
        View(
            "walk",
            "Random walk",
            walk.walk_view,
            intro="An option's price depends on how much the share shakes, so start with the "
            "shaking alone: a random walk, W. Square each of its steps ΔW, and add them up.",
            controls=[SEED],
            without=[RIGHT, STRIKE, *MARKET],
        ),
        View(
            "lognormal",
            "Lognormal prices",
            walk.lognormal_view,
            intro="Let each toss of a coin move spot up or down by a percentage. With more and "
            "smaller tosses, a smooth curve appears.",
            without=[RIGHT, STRIKE],
        ),
        View(
            "area",
            "Price as an area",
            walk.area_view,
            intro="A price is a discounted average payoff. The chances used are risk-neutral ones, "
            "under which spot grows at the rate less the yield.",
        ),
        View(
            "hedge",
            "The hedge",
            hedge.hedge_view,
            intro="Why can the real growth be ignored? Because a seller can produce the payoff by "
            "always holding delta shares. Move the drift and see.",
            controls=[hedge.DRIFT, SEED],
        ),
        View(
            "pde",
            "The equation",
            hedge.pde_view,
            intro="A hedged option has no risk, so it must earn the interest rate. The "
            "Black-Scholes equation says so, in four terms that add up to zero.",
        ),
        View(
            "parity",
            "Put-call parity",
            parity.view,
            intro="A put, a share and a loan of the strike together pay exactly what a call pays. "
            "If their prices differ, there is a profit with no risk.",
            controls=[parity.MISQUOTE],
            without=[RIGHT],
        ),
    ],
    python=lambda inputs: price_snippet(*vanilla_of(inputs)),
    predictions=[up_or_down, falling_share, halving],
    maths=MATHS,
)
