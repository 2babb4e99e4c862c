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
        f"{words.chance(law.chance_beyond(spot, -1))} of paths end below 100. The mean is higher "
        "because of a few very large gains.",
    )


@prediction(
    "Everyone expects the share to fall 30% a year, so a call will rarely pay. What happens to the "
    "cost of hedging one?",
    guesses=("It falls a lot", "It hardly changes"),
    inputs={"view": "hedge", "drift": -30},
    title="A falling share",
)
def falling_share(inputs: Inputs) -> Answer:
    run = hedge.run_of(inputs)
    return Answer(
        "It falls a lot" if run.costs.mean() < 0.9 * run.outcomes.premium else "It hardly changes",
        f"The payoff averages {words.number(run.outcomes.payout.mean(), 2)}, but the hedge still "
        f"costs {words.number(run.costs.mean())}. The seller holds shares, and loses on them what "
        "is saved on the payoff.",
    )


@prediction(
    "A call costs 20% less than put-call parity says. You buy it, sell the put and the share, and "
    "lend the cash. What if the share then halves?",
    guesses=("A loss", "The same profit", "A larger profit"),
    inputs={"view": "parity", "misquote": -20},
    title="A call at the wrong price",
)
def halving(inputs: Inputs) -> Answer:
    fair, quote = parity.quoted(inputs)
    halved, unmoved = (parity.profit(fair, quote, final) for final in (50.0, 100.0))
    changed = "A larger profit" if halved > unmoved else "A loss"
    return Answer(
        "The same profit" if abs(halved - unmoved) < 1e-9 else changed,
        f"You received {words.money(fair.call - quote)} on the first day. At expiry your loan is "
        "repaid with 100: 50 pays the put's holder, and 50 buys back the share.",
    )


LESSON = Lesson(
    title="A random walk's squared steps add up to time",
    why="Every barrier price is built on the vanilla's, and the vanilla's starts here. In a "
    "**random walk** W, each step ΔW is up or down at random. With very small steps it is called "
    "**Brownian motion**.",
    controls=(RIGHT, *MARKET, STRIKE, EXPIRY),
    shows=[RIGHT, shared.VOL, STRIKE, EXPIRY],
    contract=contract,
    guard=lambda inputs: require_time_left(inputs, "At expiry nothing is random any more."),
    views=[
        View(
            "walk",
            "Brownian motion",
            walk.walk_view,
            shows=[EXPIRY, SEED],
            index_name="Brownian motion and the random walk",
            controls=[SEED],
            without=[RIGHT, STRIKE, *MARKET],
        ),
        View(
            "lognormal",
            "Lognormal distribution",
            walk.lognormal_view,
            heading=(
                "Many small percentage moves give a lognormal price",
                "Let each toss of a coin move spot up or down by a percentage. The curve that "
                "appears is the one that Black-Scholes assumes.",
            ),
            shows=[shared.VOL, shared.RATE, EXPIRY],
            without=[RIGHT, STRIKE],
        ),
        View(
            "area",
            "Risk-neutral pricing",
            walk.area_view,
            heading=(
                "A price is an average payoff, discounted to today",
                "To **discount** is to take off interest. The average uses **risk-neutral** "
                "chances, under which spot grows at the interest rate minus the dividend yield.",
            ),
        ),
        View(
            "hedge",
            "Replication",
            hedge.hedge_view,
            heading=(
                "The share's real growth does not change the price",
                "A seller who always holds delta shares **replicates** (copies) the payoff. That "
                "costs the same at any **drift**, the share's expected growth.",
            ),
            shows=[RIGHT, shared.VOL, hedge.DRIFT],
            index_name="Replication by delta hedging",
            controls=[hedge.DRIFT, SEED],
        ),
        View(
            "parity",
            "Put-call parity",
            parity.view,
            heading=(
                "A put, a share and a loan together make a call",
                "They pay the same at expiry, so they must cost the same today. If not, there is "
                "an **arbitrage**: a profit with no risk.",
            ),
            shows=[STRIKE, shared.RATE, parity.MISQUOTE],
            controls=[parity.MISQUOTE],
            without=[RIGHT],
        ),
        View(
            "pde",
            "Black-Scholes equation",
            hedge.pde_view,
            heading=(
                "A hedged option must earn the interest rate",
                "It has no risk, so any other return would be an arbitrage. The Black-Scholes "
                "equation says this in four terms that add up to zero.",
            ),
            is_advanced=True,
            index_name="Black-Scholes equation (PDE)",
        ),
    ],
    python=lambda inputs: price_snippet(*vanilla_of(inputs)),
    predictions=[up_or_down, falling_share, halving],
    maths=MATHS,
    priced=lambda inputs: vanilla_of(inputs) if inputs.uses(STRIKE) else None,
)
