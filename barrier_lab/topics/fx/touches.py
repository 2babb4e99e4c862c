"""A one-touch in per cent of its payout: in either currency, and against its theoretical value."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Caption, Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.topics.common.rounding import cleaned
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.fx import terms
from barrier_lab.topics.fx.quotes import smile_snippet
from pricing import Array, Heston, LocalVol, Numbers, Touch, analysis, price, varied

_X = "Barrier (dollars per euro)"
_LEAST_SHOWN = 0.00005  # half of the last digit quoted
_RULE_OF_THUMB = (
    "The one-touch pays dollars at expiry. Its smile price is by vanna-volga, which is an "
    "approximation. Models that fit the same vanillas [give other prices](smile?), and may even "
    "move the price the other way."
)
_NO_SMILE = " **These quotes give no smile as far out as this barrier,** so do not trust it here."
_BREAKS_DOWN = (
    " **At these quotes it fails:** in one place it gives a more distant barrier a higher price, "
    "which no model allows."
)


def _both_ways(inputs: Inputs) -> list[tuple[Array, Touch[Numbers]]]:
    """One-touches on every barrier below spot, and on every barrier above it."""
    touch, sides = (
        terms.touch_of(inputs),
        zip(("down", "up"), terms.either_side(inputs), strict=True),
    )
    return [
        (levels, varied(replace(touch, direction=way), barrier=levels)) for way, levels in sides
    ]


def in_each_currency(inputs: Inputs) -> tuple[float, float]:
    dollars, euros = analysis.touch_quotes(terms.touch_of(inputs), terms.market_of(inputs))
    return float(dollars), float(euros)


def payout(inputs: Inputs) -> Scene:
    touch, model = terms.touch_of(inputs), terms.market_of(inputs)
    below, above = (
        np.array([levels, *analysis.touch_quotes(row, model)]) for levels, row in _both_ways(inputs)
    )
    levels, dollars, euros = np.hstack([below[:, ::-1], above]) * [[1], [100], [100]]
    ours, theirs = in_each_currency(inputs)
    gap = Chart(
        x=_X,
        y="Difference (% of payout)",
        alt="How much more a one-touch costs, as a share of its payout, if that is in euros",
        title="Paid in euros, minus paid in dollars",
        height=360,
        y_range=padded(euros - dollars, below=0.2, above=0.2),
    )
    gap.line(levels, euros - dollars, "Difference", "second", fill=True)
    gap.today(touch.barrier, 100 * (theirs - ours), "This one-touch")
    prices = Chart(
        x=_X,
        y="Price (% of payout)",
        alt="A one-touch's price against its barrier, paid in dollars and paid in euros",
        title="The same bet, two prices",
        height=360,
        y_range=padded(dollars, euros, below=0.12, above=0.12),
    )
    prices.line(levels, dollars, "Paid in dollars", width=2).given()
    prices.line(levels, euros, "Paid in euros", "second", width=2)
    body = """
from dataclasses import replace
in_euros = price(replace(touch, pays="asset"), model).value / model.spot
print(f"{price(touch, model).value:.2%} {in_euros:.2%}")
"""
    return Scene(
        Charts(terms.with_barrier(gap, inputs), terms.with_barrier(prices, inputs)),
        Reading(_payout_sentence(touch, model.spot, ours, theirs)),
        python=snippet(body, prints=f"{ours:.2%} {theirs:.2%}", touch=touch, model=model),
    )


def _payout_sentence(touch: Touch, spot: float, dollars: float, euros: float) -> str:
    level = terms.rate(touch.barrier)
    if touch.barrier == spot:
        why = "Spot is on the barrier, so it is sure to pay."
    else:
        why = (
            f"At the touch a euro is worth {level} dollars, {'more' if touch.is_up else 'less'} "
            f"than today's {terms.rate(spot)}."
        )
    if touch.pay_at == "expiry":
        why += " From then to expiry, each payout is discounted at its own currency's rate."
    return (
        f"A one-touch at {level} costs **{words.percent(dollars, 2)} of a payout in dollars, and "
        f"{words.percent(euros, 2)} of one in euros**. {why}"
    )


def against_theory(inputs: Inputs) -> tuple[float, float]:
    """The theoretical value, and the price on the smile."""
    found = terms.smile_of(inputs).adjustment(terms.touch_of(inputs)).unchecked
    return float(found.flat_value), float(found.value)


def change_by_model(inputs: Inputs) -> tuple[float, float]:
    """What Heston with no skew adds to the theoretical value, and what its local-vol twin adds."""
    touch, flat = terms.touch_of(inputs), terms.market_of(inputs)
    heston = Heston(
        spot=flat.spot, rate=flat.rate, dividend_yield=flat.dividend_yield, v0=flat.vol**2,
        theta=flat.vol**2, kappa=1.5, xi=3 * flat.vol, rho=0.0,
    )  # fmt: skip
    twin = LocalVol.from_model(heston)
    forward = flat.spot * np.exp(flat.carry * touch.expiry)
    theory = price(touch, replace(flat, vol=float(twin.implied_vol(forward, touch.expiry)))).value
    return float(price(touch, heston).value - theory), float(price(touch, twin).value - theory)


def moustache(inputs: Inputs) -> Scene:
    smile, touch = terms.smile_of(inputs), terms.touch_of(inputs)
    theory, value = against_theory(inputs)
    sides = [(levels, smile.adjustment(row).unchecked) for levels, row in _both_ways(inputs)]
    charges = [100 * cleaned(found.value - found.flat_value, 1.0) for _, found in sides]
    by_barrier, by_theory = (
        Chart(
            x=x,
            y="Smile adjustment (% of payout)",
            alt=f"What the smile adds to a one-touch's theoretical value. {title}",
            title=title,
            height=360,
            y_range=padded(*charges, [-0.5, 0.5], below=0.25, above=0.25),
        )
        for x, title in ((_X, "By barrier"), ("Theoretical value (%)", "By Black-Scholes price"))
    )
    looks = ("Below spot", "second"), ("Above spot", "option")
    for (levels, found), charge, (name, colour) in zip(sides, charges, looks, strict=True):
        by_barrier.line(levels, charge, name, colour, fill=True)
        by_theory.line(100 * found.flat_value, charge, name, colour)
    here, name = 100 * (value - theory), "This one-touch"
    by_barrier.today(touch.barrier, here, name).traces[-1]["showlegend"] = False
    by_theory.points([100 * theory], [here], name, "ink", showlegend=False)
    is_broken = any(np.diff(found.value).max() > _LEAST_SHOWN for _, found in sides)
    is_beyond = not smile.span[0] <= touch.barrier <= smile.span[1]
    warning = _BREAKS_DOWN if is_broken else _NO_SMILE if is_beyond else ""
    body = 'found = smile.price(touch)\nprint(f"{found.flat_value:.2%} {found.value:.2%}")'
    python = smile_snippet(body, f"{theory:.2%} {value:.2%}", smile, touch=touch)
    fails = bool(smile.adjustment(touch).fails)
    return Scene(
        Charts(terms.with_barrier(by_barrier, inputs), by_theory),
        Reading(_moustache_sentence(touch, smile.market.vol, theory, value, fails)),
        Caption(_RULE_OF_THUMB + warning),
        python=None if fails else python,
    )


def _moustache_sentence(touch: Touch, vol: float, theory: float, value: float, fails: bool) -> str:
    change = value - theory
    if fails:
        finding = "**Vanna-volga fails at this barrier, and gives no usable price.**"
    elif abs(change) < _LEAST_SHOWN:
        finding = "**By vanna-volga, the smile leaves that almost unchanged.**"
    else:
        finding = (
            f"**By vanna-volga, the smile {'adds' if change > 0 else 'subtracts'} "
            f"{100 * abs(change):.2f} percentage points, making {words.percent(value, 2)}.**"
        )
    return (
        f"At one vol of {words.level(100 * vol)}%, a one-touch at {terms.rate(touch.barrier)} is "
        f"worth {words.percent(theory, 2)} of its payout. Traders call this its theoretical value. "
        f"{finding}"
    )
