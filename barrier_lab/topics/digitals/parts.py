"""A reverse knock-out as a spread of vanillas less one-touches, and what that leaves out."""

from dataclasses import replace

from barrier_lab.kit import Caption, Charts, Inputs, Reading, Scene, Table, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.kit.charts.waterfall import waterfall
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.rounding import cleaned
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.digitals.terms import reverse_of
from pricing import Barrier, BlackScholes, price, varied
from pricing.analysis import ReverseParts, reverse_parts, touch_bet

_EXACT = (
    "In any model, the knock-out is exactly the vanilla minus the two true values. Each substitute "
    "equals its true value under the condition beside it."
)


def taken_apart(inputs: Inputs) -> Scene:
    option, model = reverse_of(inputs)
    parts, value = reverse_parts(option, model), price(option, model).value
    spread, touches, rest = (
        float(cleaned(each, 0.01 * model.spot))
        for each in (parts.spread, parts.touches, value - parts.estimate)
    )
    sum_today = waterfall(
        {"Spread": spread, "Touches": -touches, "Carry": rest},
        "Knock-out",
        y=PRICE.axis,
        alt="The spread, less the one-touches, and what carry changes, add up to the knock-out",
        title="At today's spot",
    )
    return Scene(
        Charts(_against_spot(option, model, value), sum_today),
        Reading(_sentence(option, model, parts, rest)),
        _stand_ins(option, model, parts),
        Caption(_EXACT),
        python=_python(option, model, parts),
    )


def _against_spot(option: Barrier, model: BlackScholes, value: float) -> Chart:
    spots = grids.spot_grid(option, model, 120)
    spots = spots[~option.is_breached(spots)]
    markets = varied(model, spot=spots)
    parts, values = reverse_parts(option, markets), price(option, markets).value
    chart = Chart(
        x="Spot",
        y=PRICE.axis,
        alt="The spread and the one-touches against spot, with the gap between them",
        title="With no carry, the knock-out is the gap",
        height=360,
        x_range=grids.held(*grids.spot_range(option, model)),
        y_range=padded(parts.spread, parts.touches, parts.estimate, below=0.12, above=0.12),
    )
    chart.line(spots, parts.spread, "Spread", "second")
    chart.line(spots, parts.touches, "Touches", "third")
    chart.line(spots, values, "Knock-out")
    chart.line(spots, parts.estimate, "Gap", "ink", dash="dot", width=2)
    chart.barrier(option.barrier, option.is_up).strike(option.strike)
    chart.spot(model.spot, value).traces[-1]["showlegend"] = False
    return chart


def _mirror(option: Barrier, parts: ReverseParts) -> str:
    count = words.count(option.strike / option.barrier, option.right)
    return f"{count} struck at {words.level(parts.mirror_strike, 5)}"


def _touches(option: Barrier) -> str:
    return f"one-touches paying {words.level(abs(option.barrier - option.strike))}"


def _sentence(option: Barrier, model: BlackScholes, parts: ReverseParts, rest: float) -> str:
    verdict = "**With no carry and one vol, that is exactly the knock-out.**"
    if model.carry:
        change = f"{words.money(abs(rest))} {'more' if rest > 0 else 'less'}"
        verdict = (
            f"**With carry this is not exact:** at {words.level(100 * model.carry)}%, the "
            f"knock-out is worth {change if rest else 'almost the same'}."
        )
    estimate = cleaned(parts.estimate, 0.01 * model.spot)
    return (
        f"Buy the {option.right} and sell {_mirror(option, parts)}, which makes a spread. Then "
        f"sell {_touches(option)} in total, which is the height of the cliff. All this costs "
        f"{words.money(estimate)}. {verdict}"
    )


def _stand_ins(option: Barrier, model: BlackScholes, parts: ReverseParts) -> Table:
    other = "up-and-in put" if option.is_up else "down-and-in call"
    deal = f"{'Buying' if option.is_up else 'Selling'} the share at the strike, if touched"
    rows = (
        (_touches(option), deal, "No carry, no jumps", parts.touches, parts.forward),
        (_mirror(option, parts), other, "Also a symmetric smile", parts.mirror, parts.knock_in),
    )
    return Table(
        [
            {
                "Substitute": stand_in.capitalize(),
                "For": truth.capitalize(),
                "Exact with": condition,
                "Its value": words.money(cleaned(ours, 0.01 * model.spot)),
                "True value": words.money(cleaned(true, 0.01 * model.spot)),
            }
            for stand_in, truth, condition, ours, true in rows
        ],
        label="What is exact and what is not",
        text_columns=3,
    )


def _python(option: Barrier, model: BlackScholes, parts: ReverseParts) -> str:
    mirror = replace(option.vanilla, strike=parts.mirror_strike)
    touches = touch_bet(option, payout=abs(option.barrier - option.strike))
    body = """
count = option.strike / option.barrier
spread = price(option.vanilla, model).value - count * price(mirror, model).value
print(f"{spread - price(touches, model).value:.4f} {price(option, model).value:.4f}")
"""
    prints = f"{parts.estimate:.4f} {price(option, model).value:.4f}"
    return snippet(body, prints=prints, option=option, mirror=mirror, touches=touches, model=model)
