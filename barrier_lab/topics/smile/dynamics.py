"""Three rules for how the smile moves with spot: one price today, and three deltas."""

from functools import lru_cache

import numpy as np

from barrier_lab.kit import Charts, Inputs, Number, Reading, Scene, Table, effort, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import DELTA, PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.never_pays import require_a_payoff
from barrier_lab.topics.smile import cost
from barrier_lab.topics.smile.depth import smile_snippet
from barrier_lab.topics.smile.market import require_a_path, smile_of
from pricing import Array, Barrier, LocalVol
from pricing.smile import deviation, prices_after_move, smile_deltas, smiles_after_move

HEADING = (
    "Delta depends on how the smile moves with spot",
    "Today's prices do not say how the smile will move, so a trader must assume a rule. Sticky "
    "moneyness is also called **sticky delta**.",
)
MATHS = r"""
Write $\Sigma(K,T)$ for today's implied vols, and let spot move from $S$ to $S'$. Each rule gives
the smile after the move, and the option is then priced under that smile's local vol.

| Rule | After the move |
|---|---|
| Sticky strike | $\Sigma'(K,T)=\Sigma(K,T)$ |
| Sticky moneyness, or sticky delta | $\Sigma'(K,T)=\Sigma(K\,S/S',\,T)$ |
| Local vol | $\sigma(S,t)$ stays the same function, and the smile is whatever it then gives |

With $S'=S$ nothing changes, so all three give the local-vol price today. Delta is the slope of the
price in $S'$. For a vanilla it has two parts:

$$
\Delta = \Delta_\text{BS} + \text{vega}\cdot\frac{\partial\Sigma'}{\partial S'}.
$$

The last factor is zero under sticky strike, and $-\frac{K}{S}\,\partial\Sigma/\partial K$ under
sticky moneyness. Under local vol it has the opposite sign: if local vol is a straight line in spot
and the same on every date, it is about $+\partial\Sigma/\partial K$. So on an equity skew a fall in
spot lowers a strike's vol under one rule, and raises it under another.

A barrier has no single implied vol, so its deltas come from pricing it again on a grid. Heston,
with its variance held fixed, is a sticky-moneyness model. No market follows one rule for long.
"""
MOVE = Number(
    "move",
    "Spot moves by (%)",
    -5.0,
    low=-10,
    high=10,
    step=0.1,
    slider=(-10, 10),
    help="The move is instant: no time passes.",
)
# By field of ByRule: its name, its colour and what it keeps fixed.
RULES = {
    "sticky_strike": ("Sticky strike", "second", "The vol of each strike"),
    "sticky_moneyness": ("Sticky moneyness", "fourth", "The vol of each strike ÷ spot"),
    "local_vol": ("Local vol", "third", "The vol at each spot and date"),
}
_HEIGHT = 350
_SOLVES = 10
_FURTHEST = 2.5  # standard deviations, beyond which a strike's vol cannot be read off a price
_RESOLUTION = 5e-4  # of a share

_CODE = """
from pricing.smile import smile_deltas

delta = smile_deltas(option, market)
print(f"{delta.sticky_strike:.3f} {delta.sticky_moneyness:.3f} {delta.local_vol:.3f}")
"""


@lru_cache(maxsize=64)
def deltas_of(option: Barrier, market: LocalVol) -> dict[str, float]:
    return vars(smile_deltas(option, market))


def view(inputs: Inputs) -> Scene:
    option, market = smile_of(inputs)
    require_a_path(inputs)
    require_a_payoff(option, "dynamics")
    cost.require_affordable([(option, market)] * _SOLVES)
    moved = market.spot * (1 + inputs[MOVE] / 100)
    spots, prices = _prices(option, market, effort.full_or_rough(13, 5))
    deltas = deltas_of(option, market)
    charts = _price_chart(option, market, spots, prices), _smile_chart(option, market, moved)
    for chart in charts:
        label = f"Spot moves to {words.level(moved, 5)}"
        chart.rule(moved, label, colour="option", width=2, after=moved > market.spot, low=True)
        chart.grip(MOVE.name, moved, colour="option", scale=market.spot / 100, offset=market.spot)
    rows = [
        {"Rule": name, "What stays the same": kept, DELTA.axis: _delta(deltas[rule])}
        for rule, (name, _, kept) in RULES.items()
    ]
    value = float(np.interp(market.spot, spots, prices["local_vol"]))
    prints = " ".join(f"{delta:.3f}" for delta in deltas.values())
    return Scene(
        Charts(*charts),
        Reading(sentence(option, value, deltas)),
        Table(rows, label="The three rules", text_columns=2),
        python=smile_snippet(inputs, _CODE, prints, market, option=option),
    )


@lru_cache(maxsize=16)
def _prices(option: Barrier, market: LocalVol, solves: int) -> tuple[Array, dict[str, Array]]:
    """Over every move that the slider allows, as far as the barrier."""
    low, high = market.spot * (1 + np.array([MOVE.low, MOVE.high]) / 100)
    wall = grids.just_inside(option)
    low, high = (low, min(high, wall)) if option.is_up else (max(low, wall), high)
    spots = np.union1d(np.linspace(low, high, 61), [market.spot])
    return spots, vars(prices_after_move(option, market, spots, solves))


def _smile_chart(option: Barrier, market: LocalVol, moved: float) -> Chart:
    spread = deviation(market, option.expiry)
    reach = max(min(spread, 0.5), 0.12)
    strikes = market.spot * np.exp(np.linspace(-reach, reach, 61))
    smiles = vars(smiles_after_move(market, moved, strikes, option.expiry))
    distance = np.abs(np.log(strikes / moved) - market.carry * option.expiry)
    smiles["local_vol"] = np.where(distance < _FURTHEST * spread, smiles["local_vol"], np.nan)
    vols = 100 * np.array(list(smiles.values()))
    low, high = np.nanmin(vols), np.nanmax(vols)
    margin = max(0.15 * (high - low), 0.03 * high)
    chart = Chart(
        x="Strike",
        y="Implied vol (%)",
        title="The smile after the move (dotted: today)",
        alt="Implied vol against strike after spot moves, under each of three rules",
        height=_HEIGHT,
        y_range=(low - margin, high + margin),
    )
    for row, (name, colour, _) in zip(vols, RULES.values(), strict=True):
        chart.line(strikes, row, name, colour)
    today = 100 * smiles["sticky_strike"]
    return chart.line(
        strikes, today, "Today", "ink", dash="dot", width=1.5, showlegend=False
    ).given()


def _price_chart(
    option: Barrier, market: LocalVol, spots: Array, prices: dict[str, Array]
) -> Chart:
    values = np.array(list(prices.values()))
    margin = max(0.15 * np.ptp(values), 1e-5 * market.spot)
    edge = 1.15 * MOVE.high / 100
    chart = Chart(
        x="New spot",
        y=PRICE.axis,
        title="One price today, three slopes",
        alt="The option's price just after spot moves, under each of three rules",
        height=_HEIGHT,
        x_range=((1 - edge) * market.spot, (1 + edge) * market.spot),
        y_range=(values.min() - margin, values.max() + margin),
    )
    for row, (name, colour, _) in zip(values, RULES.values(), strict=True):
        chart.line(spots, row, name, colour)
    if abs(option.barrier / market.spot - 1) < edge:
        chart.barrier(option.barrier, option.is_up)
    value = np.interp(market.spot, spots, prices["local_vol"])
    return chart.points(
        [market.spot], [value], "Today", "ink", size=13, text=["Today"],
        showlegend=False,
    )  # fmt: skip


def _delta(delta: float) -> str:
    rounded = round(delta, 3)
    return f"{rounded:+.3f}".replace("-", "−") if rounded else "0.000"


def sentence(option: Barrier, value: float, deltas: dict[str, float]) -> str:
    worth = words.number(value, 3) if value > 1e-5 * option.strike else "about 0"
    lead = f"All three rules price the {words.name_of(option)} at {worth} today"
    if max(deltas.values()) - min(deltas.values()) < _RESOLUTION:
        return (
            f"{lead}, and **here they agree on its delta too: {_delta(deltas['local_vol'])}**. "
            "They differ only if vol varies with strike and the option's price depends on vol."
        )
    each = (f"{_delta(deltas[rule])} under {name.lower()}" for rule, (name, *_) in RULES.items())
    return (
        f"{lead}, yet **its delta is {words.listed(each)}**. When spot moves, each rule moves vol "
        "differently, and the hedge must cover that too."
    )
