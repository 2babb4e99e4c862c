"""Conditional coupons, with and without memory."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from barrier_lab.kit import Caption, Charts, Inputs, Reading, Scene, effort, words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common.contract import market_of
from barrier_lab.topics.structured_notes import notes, small_print
from barrier_lab.topics.structured_notes.controls import LOWER
from barrier_lab.topics.structured_notes.small_print import COUPON_BARRIER, HEIGHT
from pricing import Array, Basket, BlackScholes
from pricing.notes import Autocallable

HEADING = (
    "Memory pays the coupons that were missed",
    "Many autocallables pay a coupon only if spot is high enough on the day. Memory pays missed "
    "coupons later, but that is not free.",
)
MATHS = r"""
On review date $t_i$, a note that is still alive pays a coupon if spot is at the coupon barrier $B$
or above, and is called at 100 if spot is at the trigger or above. Let $N_i$ be the number of
coupons paid that day. Without memory it is 0 or 1. With memory a payment also brings every coupon
missed since the last one. With reviews $\Delta t$ apart and a yearly coupon $c$,

$$
\text{note}=\text{face}+100\,c\,\underbrace{\Delta t\sum_i e^{-rt_i}E[N_i]}_{A}-\text{put}.
$$

Neither $B$ nor memory changes when the note is called or what it loses, so the face and the put
stay as they are. They leave a fixed budget, which is divided among the coupons:

$$
c=\frac{100-\text{face}+\text{put}}{100\,A}.
$$

Memory can only raise $N_i$, so it can only lower $c$. A higher $B$ withholds coupons, and raises
$c$. Memory is no guarantee: coupons still owed at expiry are lost.

$E[N_i]$ comes from carrying the density of spot from review to review by numerical integration,
along with the coupons owed. Vol is flat, and the issuer is sure to pay.
"""
_DIP = ([0, 0.25, 0.5, 0.75, 1], [100, 93, 79, 81, 94])  # a path on which memory matters
_LINES = {True: ("With memory", "option"), False: ("Without", "second")}


def _misfit(paths: Array, reviews: Array) -> Array:
    wanted = np.interp(np.linspace(0, 1, reviews.shape[1] + 1)[1:], *_DIP)
    return np.abs(reviews - wanted).max(axis=1) + 100 * (reviews.max(axis=1) >= 100)


def fair_notes(inputs: Inputs) -> tuple[Autocallable, Autocallable]:
    """With memory, and without."""
    note, model = small_print.note_of(inputs), market_of(inputs)
    kept, lost = (replace(note, memory=memory).fair(model) for memory in _LINES)
    if kept is None or lost is None:
        small_print.stop_for_no_coupon(inputs)
    return kept, lost


def view(inputs: Inputs) -> Scene:
    (kept, lost), model = fair_notes(inputs), market_of(inputs)
    note = kept if inputs[small_print.MEMORY] else lost
    path, caption = _path(note, model)
    return Scene(
        Charts(path, _coupon_chart(note, model)),
        Reading(sentence(kept, lost, model)),
        caption,
        python=notes.python(note.with_term(0.0), note, model),
    )


def _path(note: Autocallable, model: BlackScholes) -> tuple[Chart, Caption]:
    drawn, stride = small_print.example_path(note, Basket(shares=[model], correlation=1), _misfit)
    spots, dates = drawn.worst[0], note.dates
    reviews = spots[stride::stride]
    paid = {
        memory: replace(note, memory=memory).payments_on(reviews[:, None] / 100, 0.0, dates)
        for memory in _LINES
    }
    called, coupons = paid[note.memory].called[:, 0], paid[note.memory].coupons[:, 0]
    life = int(np.argmax(called)) + 1 if called.any() else len(dates)
    end = life * stride + 1
    chart = small_print.path_chart(note, spots, "A path, with the coupons paid on each review date")
    chart.line(drawn.times[:end], spots[:end], "Spot", "ink", width=1.5, showlegend=False).given()
    is_paid, is_missed = coupons > 0, (coupons == 0) & (np.arange(len(dates)) < life)
    text = [f"×{count:g}" for count in coupons[is_paid]]
    chart.points(dates[is_paid], reviews[is_paid], "Coupons paid", "third", size=15, text=text)
    chart.points(dates[is_missed], reviews[is_missed], "Missed", "fourth", symbol="x", size=13)
    level = 100 * note.coupon_level
    label = f"Coupon barrier {words.level(level)}"
    chart.rule(level, label, "y", "third", dash="solid", width=2.5)
    chart.grip(COUPON_BARRIER.name, level, "y", "third")
    chart.barrier(100 * note.barrier, False, "y", grip=LOWER.name)
    kept, lost = (int(each.coupons.sum()) for each in paid.values())
    ending = f" It is called on review date {life}." if called.any() else ""
    caption = f"This path pays {words.count(kept, 'coupon')} with memory and {lost} without."
    return chart, Caption(caption + ending)


@lru_cache(maxsize=32)
def _coupons(note: Autocallable, model: BlackScholes, points: int) -> tuple[Array, Array]:
    levels = note.trigger * (1 - np.linspace(1, 0, points) ** 1.4 / 2)
    fair = (replace(note, coupon_barrier=level).fair(model) for level in levels)
    return 100 * levels, np.array([100 * each.coupon if each else np.nan for each in fair])


def _coupon_chart(note: Autocallable, model: BlackScholes) -> Chart:
    chart = Chart(
        x="Coupon barrier",
        y="Fair coupon (% a year)",
        title="What the issuer can offer",
        alt="The fair coupon against the coupon barrier, with and without memory",
        height=HEIGHT,
    )
    points = effort.full_or_rough(21, 8 if note.observations <= 8 else 4)
    for memory, (name, colour) in _LINES.items():
        bare = replace(note, memory=memory, coupon=0.0, coupon_barrier=None)
        chart.line(*_coupons(bare, model, points), name, colour)
    level, coupon = 100 * note.coupon_level, 100 * note.coupon
    return chart.today(level, coupon, "This note").grip(COUPON_BARRIER.name, level, at=coupon)


def sentence(kept: Autocallable, lost: Autocallable, model: BlackScholes) -> str:
    with_memory, without = (words.percent(note.coupon, 2) for note in (kept, lost))
    if with_memory == without:
        return (
            f"**The fair coupon is {with_memory} a year, with memory or without.** On these terms "
            "there is almost nothing for memory to pay."
        )
    more, fewer = (words.number(note.endings(model).coupons.sum(), 3) for note in (kept, lost))
    paid = (
        "slightly more coupons"
        if more == fewer
        else f"{more} coupons on average instead of {fewer},"
    )
    return (
        f"**The fair coupon is {with_memory} a year with memory, and {without} without.** Memory "
        f"pays {paid} out of the same budget, so each is smaller."
    )
