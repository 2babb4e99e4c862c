"""The history page's inputs. Levels are relative to the first close, so they suit any series."""

from dataclasses import replace
from datetime import date
from typing import Self

from barrier_lab.kit import CannotShow, Choice, Day, Inputs, Number, Offer, Switch, shared, words
from barrier_lab.kit.inputs import Closes
from barrier_lab.kit.terms import line, unusual
from barrier_lab.topics.history import index_case
from barrier_lab.topics.history.series import PAIRS, Series, euro_rate
from barrier_lab.topics.history.trade import FEWEST_RETURNS, Period, sold_option
from pricing import Barrier, BlackScholes

_BEFORE_THE_VOTE = date(2016, 6, 1)

SERIES: Choice = Choice(
    "series",
    "Prices",
    "gbp",
    options={**PAIRS, "index": "A stock index, 2020", "upload": "Your own file"},
    also_set=lambda new, old: {} if old[SERIES] in PAIRS and new in PAIRS else {"start": None},
)
LIFE = Number(
    "life", "Life (closes)", 21, low=2, high=1_260, step=1, slider=(2, 252),
    help="How many closing prices the option lasts for. With daily prices, 21 is about a month.",
)  # fmt: skip
WINDOW = Number(
    "window", "Vol window", 63, low=5, high=756, step=1, slider=(5, 252),
    help="Vol is measured from this many returns, up to the day of the sale.",
)  # fmt: skip
DISTANCE = Number(
    "distance", "Barrier (% away)", 5.0, low=0.01, high=90, step=0.25, slider=(0.25, 25),
    help="Above the first close for an up barrier, and below it for a down one.",
)  # fmt: skip
STRIKE = Number(
    "moneyness", "Strike (% of spot)", 100.0, low=10, high=300, step=1.0, slider=(80, 120)
)
# Rates of their own: the 5% that other pages start from would be a false statement about the past.
RATE = replace(
    shared.RATE,
    name="cash_rate",
    default=0.0,
    help="For an exchange rate, this is the second currency's interest rate.",
)
YIELD = replace(
    shared.DIVIDEND_YIELD,
    name="asset_yield",
    help="For an exchange rate, this is the first currency's interest rate.",
)
HINDSIGHT = Switch(
    "hindsight", "Use the future vol", False,
    help="Use the vol realised during the option's life, not the vol before it.",
)  # fmt: skip
AT_CLOSES = Switch(
    "fixings", "Price with closes as fixings", False,
    help="Only closes can touch the barrier here. This shifts the barrier in the formula to allow "
    "for that.",
)  # fmt: skip
INDEX_SPOT = Number(
    "index_spot", "Spot", index_case.MODEL.spot, low=8_000, high=10_500, step=10.0,
    slider=(8_000, 10_500),
)  # fmt: skip


def is_index(inputs: Inputs) -> bool:
    return inputs[SERIES] == "index"


def has_closes(inputs: Inputs) -> bool:
    return inputs[SERIES] in PAIRS or (inputs[SERIES] == "upload" and inputs.upload is not None)


def series_of(inputs: Inputs) -> Series:
    if inputs[SERIES] in PAIRS:
        return euro_rate(inputs[SERIES])
    if not isinstance(inputs.upload, Closes):
        raise CannotShow
    return Series(inputs.upload.dates, inputs.upload.closes)


class _Start(Day):
    def fitted(self, inputs: Inputs) -> Self:
        series = series_of(inputs)
        last = series.closes.size - 3  # a life needs two returns to have a vol
        early = series.day(min(WINDOW.default, last * 2 // 3))
        default = _BEFORE_THE_VOTE if inputs[SERIES] in PAIRS else early
        return replace(self, default=default, first=series.day(0), last=series.day(last))


START = _Start("start", "Sold on", _BEFORE_THE_VOTE, first=date.min, last=date.max)
PERIOD = [each.only(has_closes) for each in (START, LIFE, WINDOW)]
_TRADE = (HINDSIGHT, shared.KIND, shared.RIGHT, DISTANCE, STRIKE, AT_CLOSES, RATE, YIELD)
TRADE = [*PERIOD, *(each.only(has_closes) for each in _TRADE), INDEX_SPOT.only(is_index)]


def contract(inputs: Inputs) -> str:
    if is_index(inputs):
        return index_case.contract(inputs[INDEX_SPOT])
    prices = PAIRS.get(inputs[SERIES], "your closes")
    if not inputs.uses(START):
        return line(prices)
    period = period_of(inputs)
    life = f"{period.end - period.start:,} closes from {period.series.written(period.start)}"
    if not inputs.uses(DISTANCE):
        return line(prices, f"an option's life of {life}")
    carry = ((RATE, "rate"), (YIELD, "yield"))
    return line(
        f"{inputs[shared.KIND]} {inputs[shared.RIGHT]} on {prices}",
        f"strike {words.level(inputs[STRIKE])}% of spot",
        f"barrier {words.level(inputs[DISTANCE])}% away",
        life,
        unusual("future vol known") if inputs[HINDSIGHT] else None,
        *(unusual(f"{name} {words.level(inputs[each])}%") for each, name in carry if inputs[each]),
    )


def period_of(inputs: Inputs) -> Period:
    series = series_of(inputs)
    return Period.of(series, series.row_from(inputs[START]), inputs[LIFE], inputs[WINDOW])


def sale_of(inputs: Inputs) -> tuple[Period, Barrier, BlackScholes]:
    period = period_of(inputs)
    vol = period.vol_during if inputs[HINDSIGHT] else period.vol_before
    if vol is None:
        why = (
            f"Measuring vol takes {FEWEST_RETURNS} returns before the sale. Choose a later date, "
            "or use the vol of the option's own life."
        )
        raise CannotShow(Offer(why, "Use the future vol", {"hindsight": True}, keep=True))
    strike, distance, rate, income = (
        inputs[each] / 100 for each in (STRIKE, DISTANCE, RATE, YIELD)
    )
    kind, right = inputs[shared.KIND], inputs[shared.RIGHT]
    option = sold_option(period, kind, right, strike, distance, inputs[AT_CLOSES])
    return (
        period,
        option,
        BlackScholes(spot=period.closes[0], vol=vol, rate=rate, dividend_yield=income),
    )
