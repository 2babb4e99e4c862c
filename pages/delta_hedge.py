from barrier_lab.kit import VIEW, Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.priced import Priced
from barrier_lab.topics.common.contract import barrier_of, require_time_left, touched
from barrier_lab.topics.delta_hedge import controls, play, scenes, story
from barrier_lab.topics.delta_hedge.delta import MATHS
from barrier_lab.topics.delta_hedge.scenes import CLOSE_BARRIER, LAST_WEEK

SIZES = ("Under 1", "From 1 to 5", "Over 5")
CONTROLS = (*shared.BARRIER_OPTION, *controls.DESK)


@prediction(
    "An up-and-out call with strike 100 and barrier 120 has a week left, and spot is 118. Its "
    "vanilla is hedged with at most one share. How many might the barrier option need?",
    guesses=SIZES,
    inputs={**LAST_WEEK, "pick": "escape"},
    title="The last week",
)
def largest_position(inputs: Inputs) -> Answer:
    largest = abs(scenes.chosen(inputs)[0].positions).max()
    return Answer(
        SIZES[sum(largest > edge for edge in (1, 5))],
        f"On this path the position reaches {words.number(largest, 3)} shares sold short. The "
        "option pays nearly 20 just under the barrier and nothing on it. Under *More inputs*, try "
        "a position limit or a barrier shift.",
    )


@prediction(
    "You sell an up-and-out call with strike 100 and barrier 120 at 20% vol, and hedge daily for a "
    "year. In fact spot moves with 30% vol. On average, do you gain or lose?",
    guesses=("Gain", "Lose"),
    inputs={"extra_vol": 10, "view": "paths"},
    title="More vol than you charged",
)
def extra_vol(inputs: Inputs) -> Answer:
    sold, vanilla = scenes.both_hedged(inputs)
    return Answer(
        "Gain" if sold.pnl.mean() > 0 else "Lose",
        f"Your mean P&L is {words.number(sold.pnl.mean(), 2, signed=True)}, while the vanilla's "
        f"seller makes {words.number(vanilla.pnl.mean(), 2, signed=True)}. More vol makes this "
        "option cheaper, so its seller gains.",
    )


@prediction(
    "A one-week down-and-out call has spot 100 and barrier 98. You sell it and hedge it. Spot "
    "jumps down 5%, and the option dies. Do you gain or lose?",
    guesses=("You gain", "You lose"),
    inputs={**CLOSE_BARRIER, "jumps": 10, "pick": "worst"},
    title="A jump through the barrier",
)
def gap(inputs: Inputs) -> Answer:
    path, *_ = scenes.chosen(inputs)
    return Answer(
        "You gain" if path.pnl[-1] > 0 else "You lose",
        f"This is the worst path. You were {story.holding(-path.unwind)} shares, which you meant "
        f"to sell at 98, but you sold them at {words.level(path.spots[path.touch or 0], 4)}. The "
        "option stops losing value at the barrier, and your shares do not. This is gap risk.",
    )


def priced(inputs: Inputs) -> Priced | None:
    if inputs[VIEW] != "play":
        return barrier_of(inputs)
    market = play.game_of(inputs).market
    return market.option, market.model


LESSON = Lesson(
    title="Near a barrier, a delta hedge can miss in either direction",
    why="You sell one option for its price, the **premium**, and hold delta shares. A perfect "
    "hedge would end with a profit or loss (**P&L**) of zero.",
    controls=CONTROLS,
    shows=[shared.KIND, shared.BARRIER, controls.REBALANCE, controls.PATH],
    contract=lambda inputs: (play if inputs[VIEW] == "play" else controls).contract(inputs),
    notice=touched,
    guard=lambda inputs: require_time_left(inputs, "At expiry there is nothing to hedge."),
    views=[
        View(
            "replay",
            "Delta hedging",
            scenes.one_path,
            controls=[controls.PATH],
            index_name="Delta hedging on one path",
        ),
        View(
            "play",
            "Hedge it yourself",
            play.view,
            heading=play.HEADING,
            shows=[],
            index_name="Delta hedging game",
            controls=play.CONTROLS,
            without=CONTROLS,
            has_example=False,
        ),
        View(
            "paths",
            "Hedging error",
            scenes.many_paths,
            heading=(
                "A barrier can defeat the delta hedge",
                "One path can be lucky, so judge a hedge by the spread of its profit or loss (P&L) "
                "over many paths.",
            ),
            shows=[shared.KIND, shared.BARRIER, controls.REBALANCE, controls.EXTRA_VOL],
        ),
        View(
            "causes",
            "P&L attribution",
            scenes.explained,
            heading=(
                "The Greeks explain where the profit or loss came from",
                "A trader who knows the cause of a loss knows which risk to hedge next.",
            ),
            controls=[controls.PATH],
            shows=[controls.REBALANCE, controls.EXTRA_VOL, controls.VOL_OF_VOL, controls.PATH],
            is_advanced=True,
        ),
        View(
            "frequency",
            "Rebalancing frequency",
            scenes.frequency,
            heading=(
                "Trading more often reduces the error, but slowly",
                "To **rebalance** is to trade back to delta shares. Each trade has a cost, so the "
                "seller must choose how often.",
            ),
            without=[controls.REBALANCE],
            shows=[shared.KIND, shared.BARRIER, controls.COST],
            is_advanced=True,
        ),
    ],
    predictions=[largest_position, extra_vol, gap],
    maths=MATHS,
    priced=priced,
)
