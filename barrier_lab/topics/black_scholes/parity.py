"""Put-call parity, and the trade that profits from a quote which breaks it."""

import numpy as np

from barrier_lab.kit import Charts, Inputs, Number, Reading, Scene, Table, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.waterfall import waterfall
from barrier_lab.topics.black_scholes import HEIGHT
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import vanilla_of
from barrier_lab.topics.common.snippets import snippet
from pricing import BlackScholes, Vanilla
from pricing.foundations import Parity, Position

_COLOURS = ("option", "second", "third", "fourth")
MISQUOTE = Number(
    "misquote",
    "Call's price error (%)",
    20.0,
    help="How far the quoted call is above its parity price.",
    low=-100,
    high=500,
    step=1.0,
    slider=(-50, 50),
)


def quoted(inputs: Inputs) -> tuple[Parity, float]:
    parity = Parity.of(*vanilla_of(inputs))
    return parity, parity.call * (1 + inputs[MISQUOTE] / 100)


def view(inputs: Inputs) -> Scene:
    found, code = quoted(inputs), python(*vanilla_of(inputs))
    return Scene(Charts(*charts(*found)), Reading(sentence(*found)), table(*found), python=code)


def _action(position: Position) -> str:
    is_long = position.quantity > 0
    if position.asset == "cash":
        return "Lend" if is_long else "Borrow"
    return f"{'Buy' if is_long else 'Sell'} the {position.asset}"


def charts(parity: Parity, quote: float) -> tuple[Chart, Chart]:
    finals = np.linspace(*grids.held(0.5 * parity.strike, 1.5 * parity.strike), 21)
    finals = np.union1d(finals, [parity.strike])
    trade = parity.arbitrage(quote, finals)
    today = waterfall(
        {_action(position): position.cash_today for position in trade},
        "Profit",
        y="Cash today (currency)",
        alt="The cash from each part of the trade today, and what is left over",
        title="The trade today",
        height=HEIGHT,
    )
    later = Chart(
        x="Spot at expiry",
        y="Cash at expiry (currency)",
        alt="What each part pays at expiry, adding up to zero at every spot",
        title="At expiry its parts cancel",
        height=HEIGHT,
    )
    for position, colour in zip(trade, _COLOURS, strict=True):
        later.line(finals, position.at_expiry, position.asset.capitalize(), colour, width=2.5)
    later.line(finals, sum(position.at_expiry for position in trade), "Sum", "ink", dash="dash")
    return today, later


def sentence(parity: Parity, quote: float) -> str:
    rule = (
        f"Parity says call − put = {words.money(parity.forward_value)}, so with the put at "
        f"{words.money(parity.put)} the call must cost {words.money(parity.call)}."
    )
    if not parity.call:
        return (
            f"{rule} **This call is worth nothing, so a percentage error changes nothing.** Lower "
            "the strike."
        )
    if quote == parity.call:
        return (
            f"{rule} **It does, so the trade earns nothing.** Give the call a price error to break "
            "parity."
        )
    trade = (
        "sell it, and copy it with the put, the share and a loan"
        if quote > parity.call
        else "buy it, sell the put and the share, and lend the strike's present value"
    )
    return (
        f"{rule} It is quoted at {words.money(quote)}: {trade}. **You keep "
        f"{words.money(abs(quote - parity.call))} today and owe nothing at expiry**, wherever "
        "spot ends."
    )


def table(parity: Parity, quote: float) -> Table:
    finals = parity.strike * np.array([0.7, 1.0, 1.3])
    trade = parity.arbitrage(quote, finals)
    flows = np.array([[position.cash_today, *position.at_expiry] for position in trade])
    totals = flows.sum(axis=0)
    totals[np.abs(totals) < 1e-12 * np.abs(flows).max()] = 0.0
    names = [*(_action(position) for position in trade), "Total"]
    if parity.shares != 1:
        names[2] += f" ({words.number(parity.shares)} now, 1 with dividends by expiry)"
    headings = ["Today", *(f"Ends at {words.level(final)}" for final in finals)]
    rows = [
        {"Trade": name}
        | {
            heading: words.money(flow, signed=True)
            for heading, flow in zip(headings, row, strict=True)
        }
        for name, row in zip(names, [*flows, totals], strict=True)
    ]
    return Table(rows, label="Cash flows of the trade")


def profit(parity: Parity, quote: float, final: float) -> float:
    """All the trade's cash, today's and at expiry, if spot ends at `final`."""
    trade = parity.arbitrage(quote, np.array([final]))
    return sum(position.cash_today + float(position.at_expiry[0]) for position in trade)


def python(option: Vanilla, model: BlackScholes) -> str:
    parity = Parity.of(option, model)
    return snippet(
        "from pricing.foundations import Parity\n"
        "parity = Parity.of(option, model)\n"
        'print(f"{parity.call - parity.put:.4f} {parity.share_value - parity.bond_value:.4f}")',
        prints=f"{parity.call - parity.put:.4f} {parity.forward_value:.4f}",
        option=option,
        model=model,
    )
