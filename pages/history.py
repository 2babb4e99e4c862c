from barrier_lab.kit import (
    VIEW,
    Answer,
    AskForFile,
    Case,
    Cases,
    Inputs,
    Lesson,
    View,
    prediction,
    shared,
    words,
)
from barrier_lab.topics.history import controls, returns, scenes, trade

MISSES = ("Under 5% of the premium", "From 5% to 50%", "Over 50%")
FRANC = {
    "series": "chf",
    "start": "2014-12-01",
    "life": 42,
    "kind": "down-and-in",
    "right": "put",
    "distance": 1,
    "barrier": 80,  # unused here, but it keeps the put alive on the next page that is opened
}
CASES = Cases(
    [
        Case("Load the Swiss franc, 2015", FRANC),
        Case("Load the pound, 2016", {}),
        Case("Load a stock index, 2020", {"series": "index"}),
    ],
    place="chart",
)


@prediction(
    "In December 2014 Switzerland is holding the euro above 1.20 francs. You sell a put that "
    "knocks in 1% lower, and hedge daily. How large is your loss, as a multiple of the premium?",
    guesses=("Under 5", "From 5 to 20", "Over 20"),
    inputs=FRANC,
    title="The Swiss franc",
    is_blind=True,
)
def franc_floor(inputs: Inputs) -> Answer:
    period, option, model = controls.sale_of(inputs)
    path = trade.run(period, option, model)
    return Answer(
        ("Under 5", "From 5 to 20", "Over 20")[
            sum(-path.pnl[-1] > edge * path.premium for edge in (5, 20))
        ],
        f"You lose {words.number(-path.pnl[-1] / path.premium, 2)} times the premium. The central "
        f"bank's minimum rate kept vol at {words.percent(period.vol_before or 0)}, so the put "
        "looked safe. When the bank gave it up, one close was "
        f"{words.level(path.spots[(path.touch or 0) - 1])} and the next "
        f"{words.level(path.spots[path.touch or 0])}.",
    )


@prediction(
    "You sell a knock-in put on EUR/CHF weeks before the franc jumps in January 2015, knowing "
    "exactly the vol that its life will have. With a daily hedge, how large is your final profit "
    "or loss?",
    guesses=MISSES,
    inputs={**FRANC, "hindsight": True},
    title="Knowing the vol",
)
def with_hindsight(inputs: Inputs) -> Answer:
    period, option, model = controls.sale_of(inputs)
    path = trade.run(period, option, model)
    return Answer(
        MISSES[sum(abs(path.pnl[-1]) > share * path.premium for share in (0.05, 0.5))],
        f"At {words.percent(period.vol_during)} vol you charge {words.number(path.premium, 3)} and "
        f"end with {words.number(path.pnl[-1], 3, signed=True)}. Even the right vol is not enough: "
        "the model spreads it evenly over the days, but nearly all of it came on one day.",
    )


@prediction(
    "In seven years of normal daily returns, the largest would be about 3.5 standard deviations. "
    "How many standard deviations was the British pound's largest against the euro?",
    guesses=("Under 5", "From 5 to 8", "Over 8"),
    inputs={"view": "returns"},
    title="The pound's largest move",
)
def largest_return(inputs: Inputs) -> Answer:
    fit = returns.fit_of(controls.series_of(inputs))
    return Answer(
        ("Under 5", "From 5 to 8", "Over 8")[
            sum(returns.largest_score(fit) > edge for edge in (5, 8))
        ],
        f"It was {words.number(returns.largest_score(fit), 3)}, on the day after the Brexit "
        "vote. Such a day can carry spot far through a barrier.",
    )


LESSON = Lesson(
    title="Real prices jump, and the hedge cannot follow",
    why="Sell a barrier option on a day in the past, knowing only what was known then. Hedge it, "
    "and watch your profit or loss (P&L).",
    controls=[controls.SERIES],
    contract=controls.contract,
    notice=lambda inputs: AskForFile() if inputs[controls.SERIES] == "upload" else CASES,
    tabs=VIEW.only(lambda inputs: not controls.is_index(inputs)),
    views=[
        View(
            "replay",
            "Hedging backtest",
            scenes.replay,
            controls=controls.TRADE,
            shows=[
                controls.SERIES,
                controls.START,
                shared.KIND,
                controls.DISTANCE,
                controls.INDEX_SPOT,
            ],
            index_name="Backtest of a hedge on historical prices",
        ),
        View(
            "vol",
            "Realised volatility",
            scenes.realised_vol,
            heading=(
                "Past volatility can be a poor guide to future volatility",
                "**Realised volatility** is measured from past closing prices. The seller knows it "
                "before the sale, but the hedge depends on what comes after.",
            ),
            controls=controls.PERIOD,
            shows=[controls.SERIES, *controls.PERIOD],
            index_name="Realised (historical) volatility",
        ),
        View(
            "returns",
            "Fat tails",
            scenes.histogram,
            heading=(
                "Real markets have more large moves than the normal curve allows",
                "This is called **fat tails**. Black-Scholes assumes normal returns, and one large "
                "move can take spot far past a barrier.",
            ),
            shows=[controls.SERIES],
            index_name="Fat tails and the distribution of returns",
        ),
    ],
    maths=returns.MATHS,
    predictions=[franc_floor, with_hindsight, largest_return],
    priced=lambda inputs: controls.sale_of(inputs)[1:] if inputs.uses(controls.DISTANCE) else None,
)
