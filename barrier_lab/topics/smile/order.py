"""Time-dependent volatility: the same total variance, in either order."""

import math

import numpy as np

from barrier_lab.kit import VIEW, Charts, Inputs, Number, Offer, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.grid_limits import require_a_grid
from barrier_lab.topics.common.never_pays import require_a_payoff
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.smile.market import require_a_path
from pricing import Array, Barrier, BlackScholes, price, varied
from pricing.smile import curve_with_vols, price_with_vols

HEADING = (
    "For a barrier, it can matter when volatility is high",
    "A vanilla depends only on the total variance. A barrier also depends on where the drift has "
    "taken spot when the large moves come.",
)
MATHS = r"""
Let vol be $\sigma_1$ for the first half of the life and $\sigma_2$ for the second, whatever spot
does. The final spot depends only on the total variance, so a vanilla has its Black-Scholes price at

$$
\Sigma^2=\tfrac12\left(\sigma_1^2+\sigma_2^2\right),
$$

in either order. The page holds $\Sigma$ at the vol you set.

Now measure time by the variance so far, $\tau=\int_0^t\sigma^2\,du$, in place of calendar time.
On that clock

$$
d\ln S=\left(\frac{r-q}{\sigma^2}-\frac12\right)d\tau+dW_\tau .
$$

If $r=q$, the vols have dropped out. The path has the same shape in either order, and is only run
faster or slower, so **with no drift the order does not matter**. Otherwise the drift has
most effect while vol is low, so spot is nearer the barrier, or further from it, when vol is high.

Calendar time matters in other ways too: a rebate paid at the hit is discounted from its date, and
fixings and windows are set by date. The prices here come from a finite-difference grid.
"""
FIRST_HALF = Number(
    "first_half",
    "Early vol (% of vol)",
    135.0,
    low=30,
    high=138,
    step=1.0,
    slider=(30, 138),
    help="The first half's vol. The second half takes the rest of the variance, so the vanilla's "
    "price never changes.",
)
HEIGHT = 350
UNRESOLVED = 2e-6  # of spot: a smaller amount is within the grid's error

_CODE = """
from pricing.smile import price_with_vols

yours, swapped = (price_with_vols(option, model, each) for each in (vols, vols[::-1]))
print(f"{yours:.4g} {swapped:.4g}")
"""


def flat_market_of(inputs: Inputs) -> tuple[Barrier, BlackScholes]:
    """Stops the view unless the option is alive and suits a small grid."""
    require_a_path(inputs)
    option, model = barrier_of(inputs)
    require_a_payoff(option, inputs[VIEW])
    why = "With no vol, there is no variance to divide between the periods."
    require_a_grid(option, model, why, many_grids=True)
    return option, model


def live_spots(option: Barrier, model: BlackScholes) -> Array:
    spots = grids.spot_grid(option, model, 120)
    return spots[~option.is_breached(spots)]


def give_it_drift(model: BlackScholes) -> Offer | None:
    if model.carry:
        return None
    drift = {"rate": 5, "dividend_yield": 0}
    return Offer("The rate equals the yield, so spot has no drift.", "Add drift", drift, keep=True)


def vols_of(inputs: Inputs) -> tuple[float, float]:
    vol, share = barrier_of(inputs)[1].vol, inputs[FIRST_HALF] / 100
    return vol * share, vol * math.sqrt(2 - share**2)


def both_orders(inputs: Inputs) -> tuple[float, float]:
    """The price with the high-vol half first, and with it last."""
    option, model = flat_market_of(inputs)
    low, high = sorted(vols_of(inputs))
    return price_with_vols(option, model, (high, low)), price_with_vols(option, model, (low, high))


def view(inputs: Inputs) -> Scene:
    option, model = flat_market_of(inputs)
    vols, spots = vols_of(inputs), live_spots(option, model)
    high_first, high_last = both_orders(inputs)
    yours, swapped = (high_first, high_last) if vols[0] >= vols[1] else (high_last, high_first)
    prices = Chart(
        x="Spot",
        y=PRICE.axis,
        title=words.name_of(option).capitalize(),
        alt="The option's price against spot, with the two halves in either order",
        height=HEIGHT,
    )
    for name, colour, each in (("Your order", "option", vols), ("Swapped", "second", vols[::-1])):
        curve = curve_with_vols(option, model, each, spots)
        prices.line(spots, curve, name, colour)
    flat = price(option, varied(model, spot=spots)).value
    prices.line(spots, flat, "One vol", "vanilla", width=2)
    prices.barrier(option.barrier, option.is_up).spot(model.spot, yours)
    prices.traces[-1]["showlegend"] = False
    return Scene(
        Charts(prices, _vol_chart(option.expiry, model.vol, vols)),
        Reading(sentence(option, model, vols, high_first, high_last)),
        give_it_drift(model),
        python=snippet(
            _CODE, prints=f"{yours:.4g} {swapped:.4g}", option=option, model=model, vols=vols
        ),
    )


def _vol_chart(expiry: float, vol: float, vols: tuple[float, float]) -> Chart:
    chart = Chart(
        x="Time (years)",
        y="Vol (%)",
        title="The same total variance",
        alt="Vol in each half of the option's life, in your order and swapped",
        height=HEIGHT,
        x_range=(0, expiry),
        y_range=(0, 155 * vol),
    )
    times, steps = expiry * np.array([0, 0.5, 0.5, 1]), 100 * np.repeat(vols, 2)
    chart.line(times, steps, "Your order", width=4, fill=True).given()
    chart.line(times, steps[::-1], "Swapped", "second").given()
    chart.line([0, expiry], [100 * vol] * 2, "One vol", "vanilla", width=2)
    return chart.grip(FIRST_HALF.name, steps[0], "y", "option", at=expiry / 4, scale=vol)


def sentence(
    option: Barrier, model: BlackScholes, vols: tuple[float, float], first: float, last: float
) -> str:
    name, least = words.name_of(option), UNRESOLVED * model.spot

    def written(value: float) -> str:
        return words.number(value, 3) if value > 10 * least else "about 0"

    flat = written(price(option, model).value)
    if math.isclose(*vols):
        return f"Both halves have the same vol, so **there is no order**: the {name} costs {flat}."
    low, high = (words.percent(vol) for vol in sorted(vols))
    lead = f"With {high} vol in one half and {low} in the other"
    if model.carry == 0:
        return (
            f"{lead}, **the {name} costs {flat} in either order**. With no drift, vol only sets "
            "how fast spot moves along its path, and a touch does not depend on that."
        )
    vanilla = f"The vanilla costs {written(price(option.vanilla, model).value)} either way."
    if written(first) == written(last):
        return f"{lead}, **the order hardly matters here**: {written(first)} for both. {vanilla}"
    towards = "towards" if (model.carry > 0) == option.is_up else "away from"
    return (
        f"{lead}, **the {name} costs {written(first)} with the high vol first and {written(last)} "
        f"with it last**. {vanilla} The forward drifts {towards} the barrier, so large moves that "
        "come late start from a different place."
    )
