"""The reader's dividend."""

from dataclasses import replace

from barrier_lab.kit import VIEW, Choice, Inputs, Number, shared, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.terms import contract_line, unusual
from barrier_lab.topics.common.contract import barrier_of, require_untouched
from barrier_lab.topics.common.grid_limits import require_a_grid
from barrier_lab.topics.common.never_pays import require_a_payoff
from pricing import Barrier, BlackScholes, Dividend

HEIGHT = 380
SIZE = Number("dividend", "Dividend (% of spot)", 5.0, low=0.1, high=30, step=0.5, slider=(0.5, 15))
DATE = Number("paid_at", "Paid at (% of life)", 50.0, low=1, high=99, step=1.0, slider=(1, 99))
FORM = Choice(
    "paid_as",
    "Paid as",
    "fraction",
    options={"fraction": "A fraction", "cash": "Cash"},
    style="buttons",
    help="A fraction of the price on the day, or a sum of cash fixed from today's spot.",
)


def with_dividend(model: BlackScholes, time: float, size: float, *, is_cash: bool) -> BlackScholes:
    """One dividend of `size` times the price: today's if it is cash, otherwise the price then."""
    terms = {"cash": size * model.spot} if is_cash else {"fraction": size}
    return replace(model, dividends=(Dividend(time=time, **terms),))


def dividend_of(inputs: Inputs) -> tuple[Barrier, BlackScholes]:
    option, plain = barrier_of(inputs)
    time, size = option.expiry * inputs[DATE] / 100, inputs[SIZE] / 100
    return option, with_dividend(plain, time, size, is_cash=inputs[FORM] == "cash")


def grip_date(chart: Chart, option: Barrier, model: BlackScholes, at: float | None = None) -> None:
    chart.grip(DATE.name, model.dividends[0].time, at=at, scale=option.expiry / 100)


def contract(inputs: Inputs) -> str:
    when = words.duration(inputs[shared.EXPIRY] * inputs[DATE] / 100)
    form = "cash dividend" if inputs[FORM] == "cash" else "dividend"
    size = f"{words.level(inputs[SIZE])}%"
    term = f"{size} {form} in {when}" if inputs.uses(DATE) else f"dividends of {size} in all"
    return contract_line(inputs, None, unusual(term))


def guard(inputs: Inputs) -> None:
    require_untouched(inputs)
    option, plain = barrier_of(inputs)
    require_a_payoff(option, inputs[VIEW])
    why = "With no vol there is one path, and the option's value just grows at the rate."
    require_a_grid(option, plain, why, many_grids=inputs[VIEW] in ("yield", "date"))
