"""Real quotes: the fit, its residuals, the arbitrage in them, and the barrier's prices."""

import textwrap
from contextlib import suppress
from functools import lru_cache

import numpy as np

from barrier_lab.kit import (
    CannotShow,
    Caption,
    Charts,
    Inputs,
    Offer,
    Part,
    Reading,
    Scene,
    Table,
    Text,
    effort,
    words,
)
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common.contract import barrier_of, touched
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.smile import prices
from barrier_lab.topics.smile.market import require_a_path, require_an_expiry, require_small_grids
from barrier_lab.topics.smile.quoted_market import DAX_RATE, DAX_SPOT, fit_of, is_own
from pricing import Barrier, InputError, LocalStochastic, LocalVol, UnsupportedError
from pricing.smile import Arbitrage, QuoteFit, fit_over_life
from pricing.workings import LADDER, quick_mixed_value

HEADING = (
    "Real quotes must be smoothed before they can price a barrier",
    "A market quotes vols at a few strikes and expiries, with small errors. A barrier model needs "
    "a whole surface, and one with no **arbitrage**, which is a profit without risk.",
)
MATHS = r"""
**The fit.** Each expiry gets one SSVI smile. With $k=\ln(K/F)$, its total implied variance is

$$
\sigma^2 T = \tfrac12\left(\theta + \rho\psi k
 + \sqrt{(\psi k + \rho\theta)^2 + (1-\rho^2)\theta^2}\right).
$$

Here $\theta$ sets the level, $\rho$ the tilt and $\psi$ the steepness of the wings. They are chosen
by least squares, with equal weight on each quoted vol.

**No butterfly arbitrage.** A call's price must be convex in the strike. That holds if
$\psi(1+|\rho|) < 4$ and $\psi^2(1+|\rho|) \le 4\theta$ (Gatheral and Jacquier).

**No calendar arbitrage.** At each $k$, total variance must rise with the expiry. That holds if
$\theta$ and $\psi(1\pm\rho)$ rise, and $\psi/\theta$ does not (Hendriks and Martini). The search
never leaves these conditions, so Dupire's local variance is positive everywhere.

**Arbitrage in the quotes** is found from their own prices, with no fit. In a butterfly you sell one
call, and buy the calls on each side of it in amounts that add up to one and have the same average
strike. That position can never pay less than zero, so it should not bring in money today.
"""

_MOST_ROWS, _MOST_NAMED = 10, 8
_WEIGHT = 0.5
_FAR = 3  # times spot
_MODELS = (
    "Heston is fitted to the surface over the option's life. Its twin is the local vol with "
    "Heston's vanilla prices. Local-stochastic vol mixes the surface's local vol with that Heston."
)
_WHERE = "You can check or change your quotes further down this page."
_CREDIT = (
    'Source: Artur Sepp, "Pricing European-Style Options under Jump Diffusion Processes with '
    "Stochastic Volatility\" (2003), as tabulated in QuantLib's test suite. The DAX, a German "
    f"share index, stood at {words.level(DAX_SPOT)}. Its strikes are scaled here to your spot, and "
    f"one rate of {words.percent(DAX_RATE)} is used for all expiries."
)
_CODE = """
from pricing.smile import fit_quotes

{lists}
fit = fit_quotes(
    spot={model.spot:.12g}, rate={model.rate:.12g}, dividend_yield={model.dividend_yield:.12g},
    strikes=strikes, expiries=expiries, vols=vols,
)
print(f"error {{100 * fit.rms_error:.2f}} vol points")  # fit.model prices any option
"""


def view(inputs: Inputs) -> Scene:
    option, fit = barrier_of(inputs)[0], fit_of(inputs)
    smiles, residuals = _charts(option, fit)
    try:
        bars, sentence = _prices(inputs, option, fit)
        parts: list[Part] = [
            Charts(smiles, bars),
            Reading(f"{fit_sentence(fit)} {sentence}"),
            Caption(_MODELS),
        ]
    except CannotShow as refusal:
        parts = [Charts(smiles), Reading(fit_sentence(fit)), *refusal.scene.parts]
    return Scene(
        *parts,
        touched(inputs) if is_own(inputs) else None,  # the lesson's notice asks for the quotes
        Caption(_WHERE if is_own(inputs) else _CREDIT),
        Charts(residuals),
        Text(arbitrage_sentence(fit)),
        _table(fit, None if is_own(inputs) else DAX_SPOT) if fit.arbitrage else None,
        python=_python(fit),
    )


def fit_sentence(fit: QuoteFit) -> str:
    count = "1 quote" if fit.strikes.size == 1 else f"{fit.strikes.size:,} quotes"
    return (
        f"A surface with no arbitrage fits {count} with **a "
        f"root-mean-square error of {100 * fit.rms_error:.2f} vol points**."
    )


def arbitrage_sentence(fit: QuoteFit) -> str:
    worst = int(np.argmax(np.abs(fit.residuals)))
    residual = (
        "A **residual** is the fitted vol minus the quoted vol. The largest is "
        f"{100 * abs(fit.residuals[worst]):.2f} vol points in size, at strike "
        f"{words.level(fit.strikes[worst], 5)} and {words.duration(fit.expiries[worst])}."
    )
    count = len(_too_high(fit))
    if not count:
        return f"{residual} **No spread or butterfly of these quotes is an arbitrage.**"
    shown = f" The table has the best {_MOST_ROWS}." if len(fit.arbitrage) > _MOST_ROWS else ""
    return (
        f"{residual} **{count:,} {'quote allows' if count == 1 else 'quotes allow'} an "
        "arbitrage**, so no model can match all the quotes. Each trade below brings in money today "
        "and can never lose. In a real market the bid-ask spread is often larger than this profit, "
        f"or one of the quotes is out of date.{shown}"
    )


def _too_high(fit: QuoteFit) -> list[int]:
    return sorted({each.sell for each in fit.arbitrage})


def _charts(option: Barrier, fit: QuoteFit) -> tuple[Chart, Chart]:
    errors, quoted = 100 * fit.residuals, 100 * fit.market_vols
    reach, margin = max(1.2 * np.abs(errors).max(), 0.1), max(np.ptp(quoted) / 12, 1.0)
    smiles = Chart(
        x="Strike",
        y="Implied vol (%)",
        title="The quotes (dots) and the fit (lines)",
        alt="Quoted and fitted implied vols against strike, at each expiry",
        height=prices.HEIGHT - 20,
        y_range=(quoted.min() - margin, quoted.max() + margin),
    )
    residuals = Chart(
        x="Strike",
        y="Residual (vol points)",
        title="The fit minus the quotes",
        alt="The fitted vol less the quoted one against strike, at each expiry",
        height=prices.HEIGHT - 60,
        y_range=(-reach, reach),
    )
    expiries = np.unique(fit.expiries)
    named = np.linspace(0, len(expiries) - 1, _MOST_NAMED).round()
    for number, expiry in enumerate(expiries):
        at = np.flatnonzero(fit.expiries == expiry)
        at = at[np.argsort(fit.strikes[at])]
        name, colour = words.duration(expiry), f"ramp:{number / max(len(expiries) - 1, 1):.2f}"
        strikes, is_named = fit.strikes[at], number in named
        along = np.linspace(strikes[0], strikes[-1], 41)
        curve = 100 * fit.model.implied_vol(along, expiry)
        smiles.line(along, curve, name, colour, width=2, showlegend=number in named[[0, -1]])
        smiles.points(strikes, quoted[at], f"Quotes, {name}", colour, size=7, showlegend=False)
        residuals.line(
            strikes, errors[at], name, colour, width=2, mode="lines+markers", showlegend=is_named
        )
    if high := _too_high(fit):
        for chart, heights in (smiles, quoted), (residuals, errors):
            chart.points(
                fit.strikes[high], heights[high], "Arbitrage", "ink", symbol="circle-open", size=13
            )
    if fit.strikes.min() <= option.barrier <= fit.strikes.max():
        smiles.barrier(option.barrier, option.is_up)
    return smiles, residuals


def _prices(inputs: Inputs, option: Barrier, fit: QuoteFit) -> tuple[Chart, str]:
    market = fit.model
    _require_one_scale(option, market.spot)
    require_a_path(inputs)
    require_an_expiry(option)
    require_small_grids(option, market)
    try:
        found = prices.model_prices(option, market)
    except (InputError, UnsupportedError):
        why = "The models cannot all price this option on this surface. A shorter life may help."
        shorter = {"expiry": float(f"{option.expiry / 2:.3g}")}
        raise CannotShow(Offer(why, "Halve the expiry", shorter, keep=True)) from None
    mixed = _mixed_price(option, market, effort.current().is_dragging)
    chart = prices.price_chart(option, market, found, mixed)
    chart.layout["height"] = prices.HEIGHT - 20
    flat, local, heston = (
        prices.written(value or 0.0, option, market)
        for value in (found.flat, found.local_vol, found.heston)
    )
    miss = 100 * fit_over_life(market, option.expiry).rms_error
    return chart, (
        f"On it, the {words.name_of(option)} costs **{local} under local vol, {heston} under "
        f"Heston and {flat} under flat vol**. Heston itself misses the surface by {miss:.2f} vol "
        f"points.{_beyond_the_quotes(option, fit)}"
    )


def _require_one_scale(option: Barrier, spot: float) -> None:
    """After spot is typed in the quotes' units, the strike and barrier are still near 100."""
    ratios = np.array([option.strike, option.barrier]) / spot
    if ratios.max() < 1 / _FAR or ratios.min() > _FAR:
        barrier = float(f"{option.barrier * spot / option.strike:.6g}")
        why = f"The option's strike and barrier are both far from the spot of {words.level(spot)}."
        button = f"Move them to {words.level(spot)} and {words.level(barrier)}"
        raise CannotShow(Offer(why, button, {"strike": spot, "barrier": barrier}, keep=True))


@lru_cache(maxsize=64)
def _mixed_price(option: Barrier, market: LocalVol, is_rough: bool) -> float:
    """NaN if no leverage keeps the surface."""
    heston = fit_over_life(market, option.expiry).model
    with suppress(UnsupportedError):
        model = LocalStochastic(smile=market, heston=heston, mixing=_WEIGHT)
        return quick_mixed_value(option, model, LADDER[0 if is_rough else 2])
    return np.nan


def _beyond_the_quotes(option: Barrier, fit: QuoteFit) -> str:
    low, high = fit.strikes.min(), fit.strikes.max()
    levels = {"strike": option.strike, "barrier": option.barrier}
    outside = [name for name, level in levels.items() if not low <= level <= high]
    outside += ["expiry"] if option.expiry > 1.01 * fit.expiries.max() else []
    if not outside:
        return ""
    return f" The quotes do not reach the option's {words.listed(outside)}, so the fit is extended."


def _table(fit: QuoteFit, index_spot: float | None) -> Table:
    def named(at: int, with_expiry: bool = True) -> str:
        strike = words.level(fit.strikes[at], 5)
        if index_spot:
            strike += f" (DAX {words.level(fit.strikes[at] * index_spot / fit.model.spot)})"
        return f"{strike}, {words.duration(fit.expiries[at])}" if with_expiry else strike

    def row(trade: Arbitrage) -> dict[str, str]:
        is_later = trade.kind == "calendar spread"
        vol = words.percent(fit.market_vols[trade.sell], 2)
        return {
            "Trade": trade.kind.capitalize(),
            "Sell the strike": f"{named(trade.sell)}, at {vol}",
            "Buy the strikes": " and ".join(named(at, is_later) for at in trade.buy),
            "Profit": words.number(trade.profit, 2),
        }

    rows = [row(trade) for trade in fit.arbitrage[:_MOST_ROWS]]
    return Table(rows, label="Quotes that allow an arbitrage", text_columns=3)


def _python(fit: QuoteFit) -> str:
    columns = {"strikes": fit.strikes, "expiries": fit.expiries, "vols": fit.market_vols}
    lists = "\n".join(
        textwrap.fill(
            f"{name} = [{', '.join(f'{each:.7g}' for each in values)}]",
            88,
            subsequent_indent="    ",
        )
        for name, values in columns.items()
    )
    body = _CODE.format(lists=lists, model=fit.model)
    return snippet(body, prints=f"error {100 * fit.rms_error:.2f} vol points")
