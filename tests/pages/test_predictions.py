"""The right answer to every prediction, so that none can flip under its fixed explanation."""

import pytest

from barrier_lab import course

# By page, then by the prediction's title.
RIGHT_GUESSES = {
    "explorer": {
        "A distant barrier": "Under half",
        "A further fall": "Lowers it",
        "A rebate": "It can",
    },
    "book": {"An accumulator": "Spot stays at 100", "A gap through the barrier": "A loss"},
    "delta-spike": {
        "A barrier below the strike": "There is no spike",
        "A barrier above the strike": "It spikes up",
        "A rebate": "There is no spike",
    },
    "delta-hedge": {
        "The last week": "Over 5",
        "More vol than you charged": "Gain",
        "A jump through the barrier": "You lose",
    },
    "vega-flip": {
        "A distant barrier": "It stays positive",
        "A close barrier": "Negative",
        "The best vol": "Under 10%",
        "Counting implied vols": "None",
    },
    "black-scholes": {
        "Up or down": "Down",
        "A falling share": "It hardly changes",
        "A call at the wrong price": "The same profit",
    },
    "reflection": {
        "Touching and ending": "Twice as large",
        "The first touch": "The first month",
        "The image's weight": "1.25",
    },
    "static-hedge": {
        "An exact hedge": "Two",
        "A skew appears": "A loss",
        "Twelve maturities": "Over 10%",
    },
    "surfaces": {"The sign of gamma": "It takes both signs", "A day with no move": "Gains"},
    "discrete-monitoring": {
        "Daily fixings": "Over 10%",
        "The direction of the shift": "Down, away from spot",
        "Past the barrier": "Still something",
        "Half of the year": "The first half",
    },
    "smile": {
        "A steep skew": "Less",
        "A regular barrier": "By under 10%",
        "A symmetric smile": "Heston",
        "Three rules for delta": "Sticky moneyness",
        "A short-dated vol": "It loses",
        "The order of the vols": "High vol first",
        "A perfect fit": "No",
        "Half the weight": "About a third",
    },
    "jumps": {
        "A near barrier": "The share with no jumps",
        "A far barrier": "The share that crashes",
        "How it gets there": "About half the time",
    },
    "dividends": {
        "A drop and an up barrier": "Cheaper",
        "Just before the dividend": "Nothing",
        "The best date": "Late",
    },
    "history": {
        "The Swiss franc": "Over 20",
        "Knowing the vol": "From 5% to 50%",
        "The pound's largest move": "Over 8",
    },
    "tree": {
        "One more step": "It grows more than tenfold",
        "A knock-in's node": "Nothing",
        "A close barrier": "It will not",
    },
    "monte-carlo": {
        "Weekly steps": "Above the formula",
        "How many steps": "One step",
        "A control variate": "Over 10× the paths",
    },
    "finite-differences": {
        "Staying stable": "Four times as many",
        "A finer grid": "They grow",
        "Between two nodes": "Too high",
    },
    "compare": {
        "Two trees": "The trinomial",
        "More paths": "To a half",
        "A close barrier": "10% or more",
    },
    "digitals": {
        "A narrower spread": "It about halves",
        "The strike's own vol": "Too low",
        "Counting touches": "20",
    },
    "double-barrier": {
        "One image each": "A negative price",
        "Touching neither barrier": "It is lower",
        "A corridor and vol": "Short vol",
        "120 before 90": "One in three",
    },
    "structured-notes": {
        "Low or high volatility": "The one with 40% vol",
        "A shark fin and vol": "It rises",
        "What an importer pays": "140",
        "Adding memory": "It falls",
        "Two ways to a bigger coupon": "The worst of three",
        "The last week": "More than 10",
    },
    "worst-of": {
        "Related or unrelated shares": "The unrelated firms",
        "Five shares instead of one": "3 or 4 times",
        "A new worst share": "Over twice as much",
    },
    "turbos": {"Right about the direction": "About 70%", "A small spread": "About 60%"},
    "fx": {
        "Dollars or euros": "The euro one",
        "A likely touch": "Lowers it",
        "A safer barrier": "It gets worse",
    },
    "early-exercise": {
        "A put in the money": "Wait",
        "Expecting a fall": "Sell the call",
        "In plus out": "More than the vanilla",
        "Four dates": "Over two thirds",
    },
    "lookback": {
        "The cost of the best price": "About 2",
        "After a high": "It cannot",
        "Weekly fixings": "Over 5%",
    },
    "compound": {
        "When to pay": "I would not",
        "Two payments": "It is more",
        "An expensive put": "No fall is enough",
    },
    "bonds": {
        "The ten-year yield": "Below 5%",
        "The price of risk": "The curve",
        "A very volatile rate": "Touch zero",
    },
    "check": {"Between the steps": "Too high", "An easy test": "No"},
}


@pytest.mark.parametrize("path", course.LESSONS, ids=lambda path: path or "home")
def test_each_prediction_has_its_pinned_answer(path):
    lesson = course.lesson_at(path)
    found = {
        prediction.title: course.question_of(lesson, prediction).key.right
        for prediction in lesson.predictions
    }
    assert found == RIGHT_GUESSES.get(path, {})
