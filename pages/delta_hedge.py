from barrier_lab.kit import VIEW, Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.topics.common.contract import require_time_left, touched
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
        "option pays nearly 20 just under the barrier and nothing on it. Try the cap or the shift "
        "in the controls.",
    )


@prediction(
    "You sell an up-and-out call with strike 100 and barrier 120 at 20% vol, and hedge daily for a "
    "year. Spot moves with 30% vol. On average, do you gain or lose?",
    guesses=("Gain", "Lose"),
    inputs={"extra_vol": 10, "view": "paths"},
    title="More vol than you charged",
)
def extra_vol(inputs: Inputs) -> Answer:
    sold, vanilla = scenes.both_hedged(inputs)
    return Answer(
        "Gain" if sold.pnl.mean() > 0 else "Lose",
        f"Your mean P&L is {words.number(sold.pnl.mean(), 2, signed=True)}, while the vanilla's "
        f"seller makes {words.number(vanilla.pnl.mean(), 2, signed=True)}. This option's vega is "
        "negative, so its seller gains from extra vol.",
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
        f"to sell at 98, but they fetched {words.level(path.spots[path.touch or 0], 4)}. The "
        "option stops falling at the barrier, and your shares do not. This is gap risk.",
    )


LESSON = Lesson(
    title="You are the desk: a barrier can defeat the delta hedge",
    why="You sell one option and hedge it with shares. If the model were right and you could trade "
    "nonstop at no cost, your profit or loss (P&L) would be zero.",
    controls=CONTROLS,
    contract=lambda inputs: (play if inputs[VIEW] == "play" else controls).contract(inputs),
    notice=touched,
    guard=lambda inputs: require_time_left(inputs, "At expiry there is nothing to hedge."),
    views=[
        View("replay", "Replay one path", scenes.one_path, controls=[controls.PATH]),
        View(
            "play",
            "Hedge it yourself",
            play.view,
            controls=play.CONTROLS,
            without=CONTROLS,
            has_example=False,
        ),
        View("causes", "Explain its P&L", scenes.explained, controls=[controls.PATH]),
        View("paths", "Thousands of paths", scenes.many_paths),
        View("frequency", "Hedge more often", scenes.frequency, without=[controls.REBALANCE]),
    ],
    predictions=[largest_position, extra_vol, gap],
    maths=MATHS,
)
