"""How the sold put's barrier is watched, on one share or the worst of several."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Caption, Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common.contract import market_of
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.structured_notes import notes, small_print
from barrier_lab.topics.structured_notes.controls import LOWER
from barrier_lab.topics.structured_notes.small_print import CORRELATION, HEIGHT, KNOCK_IN, SHARES
from pricing import Array, Basket, MonteCarlo, Price
from pricing.notes import Autocallable

HEADING = (
    "A bigger coupon means more ways to lose",
    "The investor has sold a put. It is worth more if the barrier is checked more often, or "
    "applies to the worst of several shares.",
)
MATHS = r"""
Quote every share at 100 on the day of issue, and let $W_t$ be the lowest of them. The trigger, the
coupon barrier and the barrier $H$ all apply to $W_t$. If the note is never called, the holder loses

$$
(100-W_T)^+\quad\text{if}\quad\min_{t\in D}W_t\le H ,
$$

where $D$ is the expiry alone, about 252 closes a year, or every moment. Each of these sets contains
the one before, so each makes the put worth at least as much. Nothing else in the note changes. The
fair coupon spends what the put brings in:

$$
c=\frac{100-\text{face}+\text{put}}{100\,A},
$$

with $A$ the value of the coupons at a rate of 1 a year.

A second share can only lower $W_t$. The note is then called later, and is more likely to knock in.
At a correlation of 100%, shares with one vol are one share.

One share is priced by numerical integration. The worst of several is simulated, with the same
random numbers whatever the inputs, and with touches between dates allowed for. Every share has the
vol and yield that you set, and every pair the same correlation.
"""
_MOST_PATHS, _MOST_POINTS = 12_000, 150_000
_CODE = """
from pricing.notes import Autocallable

basket = Basket(shares=[model] * shares, correlation=correlation)
coupon = note.simulate(basket, method).fair_coupon
print(f"{coupon.value:.1%} ± {coupon.stderr:.1%}")
"""


def _misfit(paths: Array, reviews: Array) -> Array:
    """Never called, through the usual barrier, and partly back."""
    is_called = reviews.max(axis=1) >= 100
    return np.abs(paths.min(axis=1) - 66) + np.abs(paths[:, -1] - 84) / 2 + 100 * is_called


def basket_of(inputs: Inputs) -> Basket:
    shares = [market_of(inputs)] * inputs[SHARES]
    return Basket(shares=shares, correlation=inputs[CORRELATION] / 100)


def _method(note: Autocallable, shares: int) -> MonteCarlo:
    return MonteCarlo(
        paths=min(_MOST_PATHS, round(_MOST_POINTS // (shares * note.observations), -3))
    )


def fair_coupons(inputs: Inputs, shares: int) -> dict[str, Price]:
    """By how the barrier is watched. `shares` is 1 or the reader's number."""
    found = {}
    for watch in KNOCK_IN.options:
        note = replace(small_print.note_of(inputs), knock_in=watch)
        if shares > 1:
            coupon = note.simulate(basket_of(inputs), _method(note, shares)).fair_coupon
        else:
            fair = note.fair(market_of(inputs))
            coupon = Price(value=fair.coupon) if fair else None
        if coupon is None:
            small_print.stop_for_no_coupon(inputs)
        found[watch] = coupon
    return found


def view(inputs: Inputs) -> Scene:
    note, model, shares = small_print.note_of(inputs), market_of(inputs), inputs[SHARES]
    coupons = {count: fair_coupons(inputs, count) for count in sorted({1, shares})}
    own = coupons[shares][note.knock_in]
    path, caption = _path(note, basket_of(inputs))
    if own.stderr is None:
        python = notes.python(note, note.with_term(own.value), model)
    else:
        caption += (
            f" Coupons on {shares} shares are simulated, with a standard error of about "
            f"{words.level(100 * own.stderr, 1)} percentage points."
        )
        python = snippet(
            _CODE, prints=f"{own.value:.1%} ± {own.stderr:.1%}", note=note, model=model,
            shares=shares, correlation=inputs[CORRELATION] / 100, method=_method(note, shares),
        )  # fmt: skip
    return Scene(
        Charts(_coupon_chart(coupons), path),
        Reading(sentence(inputs, coupons)),
        Caption(caption),
        python=python,
    )


def _path(note: Autocallable, basket: Basket) -> tuple[Chart, str]:
    drawn, stride = small_print.example_path(note, basket, _misfit)
    worst, is_one = drawn.worst[0], len(basket.shares) == 1
    called = note.payments_on(worst[stride::stride, None] / 100, 0.0, note.dates).called[:, 0]
    end = (int(np.argmax(called)) + 1) * stride + 1 if called.any() else len(worst)
    times, worst = drawn.times[:end], worst[:end]
    chart = small_print.path_chart(note, drawn.spots, "A path of each share, and of the worst")
    if not is_one:
        chart.paths(times, drawn.spots[0, :, :end], "Each share", "muted/0.6").given()
    colour = "second" if is_one else "option"
    chart.line(times, worst, "Spot" if is_one else "The worst", colour, width=2.5).given()
    chart.barrier(100 * note.barrier, False, "y", grip=LOWER.name)
    if called.any():
        return chart, f"On this path the note is called after {words.duration(times[-1])}."
    looks = np.linspace(0, note.expiry, note.fixings + 1)[1:] if note.fixings else times
    seen = np.interp(looks, times, worst)
    touches = np.flatnonzero(seen <= 100 * note.barrier)[:1]
    chart.points(looks[touches], seen[touches], "Knock-in", "barrier", symbol="x", size=15)
    loses = len(touches) > 0 and worst[-1] < 100
    fate = "knocks in" if len(touches) else "does not knock in"
    return chart, (
        f"On this path, with the barrier monitored {small_print.MONITORED[note.knock_in]}, the put "
        f"{fate} and the note repays {words.level(worst[-1] if loses else 100, 3)}."
    )


def _coupon_chart(coupons: dict[int, dict[str, Price]]) -> Chart:
    rates = {n: [100 * each.value for each in found.values()] for n, found in coupons.items()}
    chart = Chart(
        x="Barrier monitoring",
        y="Fair coupon (% a year)",
        title="What the issuer can offer",
        alt="The fair coupon by how the barrier is monitored, on one share and on the worst",
        height=HEIGHT,
        x_range=(-0.55, 2.55),
        y_range=(0, 1.2 * max(map(max, rates.values())) or 1.0),
    )
    ticks = {"tickvals": [0, 1, 2], "ticktext": list(KNOCK_IN.options.values())}
    chart.layout["xaxis"] |= ticks | {"showgrid": False, "zeroline": False}
    for shares, values in rates.items():
        name, colour = ("One share", "second") if shares == 1 else (f"Worst of {shares}", "option")
        side = 0 if len(rates) == 1 else -0.21 if shares == 1 else 0.21
        text = [f"{value:,.1f}" for value in values]
        chart.bars(
            np.arange(3) + side, values, name, colour, width=0.4, text=text, textposition="outside"
        ).stands_for(x=list(KNOCK_IN.options.values()))
    return chart


def sentence(inputs: Inputs, coupons: dict[int, dict[str, Price]]) -> str:
    shares, watch = inputs[SHARES], inputs[KNOCK_IN]

    def rate(count: int, rule: str) -> str:
        return words.percent(coupons[count][rule].value)

    others = (
        f"{rate(shares, rule)} if monitored {how}"
        for rule, how in small_print.MONITORED.items()
        if rule != watch
    )
    lead = (
        f"With the barrier monitored {small_print.MONITORED[watch]}, **the fair coupon is "
        f"{rate(shares, watch)}"
    )
    if shares == 1:
        return f"{lead} a year**. It would be {words.listed(others)}."
    return (
        f"{lead} a year on the worst of {shares} shares, against {rate(1, watch)} on one**, at "
        f"a correlation of {words.level(inputs[CORRELATION])}%. The worst-of would pay "
        f"{words.listed(others)}."
    )
