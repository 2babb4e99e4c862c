"""How an autocallable ends: called on a review date, repaid, or at a loss."""

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from pricing import BlackScholes
from pricing.notes import Autocallable


def endings_chart(note: Autocallable, model: BlackScholes) -> Chart:
    found = note.endings(model)
    chart = Chart(
        x="Review date of the call, or how it ends with no call",
        y="Risk-neutral chance (%)",
        alt="The chance of a call on each date, and of each ending with no call",
        title="How it ends",
        height=300,
    )
    chart.layout["xaxis"]["type"] = "category"
    dates = [str(date + 1) for date in range(note.observations)]
    chart.bars(dates, 100 * found.called, "Called: 100 and coupons")
    chart.bars(["No call"], [100 * found.face_only_chance], "100 and no coupon", "muted")
    return chart.bars(["Loss"], [100 * found.loss_chance], "Less than 100", "barrier")


def endings_sentence(note: Autocallable, model: BlackScholes) -> str:
    found = note.endings(model)
    text = (
        "The risk-neutral chance of a call on the first date, after "
        f"{words.duration(note.dates[0])}, is "
        f"**{words.chance(found.called[0])}**, and the note lasts "
        f"{words.duration(note.expected_life(model))} on average. The chance of losing capital is "
        f"{words.chance(found.loss_chance)}"
    )
    if found.loss_chance < 1e-6:
        return text + "."
    return (
        f"{text}, and the loss then averages {words.percent(found.mean_loss / found.loss_chance)}."
    )
