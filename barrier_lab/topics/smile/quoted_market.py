"""The quotes on show, the DAX's or the reader's, and the surface that is fitted to them."""

import io
from functools import cache, lru_cache

import numpy as np

from barrier_lab.kit import CannotShow, Choice, Inputs, Offer, Text, shared, words
from barrier_lab.kit.files import asset_text
from barrier_lab.kit.inputs import Quotes
from barrier_lab.kit.terms import contract_line
from barrier_lab.topics.common.contract import barrier_of
from pricing import Barrier, LocalVol
from pricing.smile import QuoteFit, fit_quotes

SOURCE = Choice(
    "quotes",
    "Quotes",
    "dax",
    options={"dax": "The DAX, 5 July 2002", "own": "Your own quotes"},
    style="buttons",
    place="chart",
)
DAX_SPOT, DAX_RATE = 4468.17, 0.036
_NEAR = 1.05  # spot may lie outside the strikes by this factor


def is_own(inputs: Inputs) -> bool:
    return inputs[SOURCE] == "own"


CONTROLS = (SOURCE, shared.RATE.only(is_own), shared.DIVIDEND_YIELD.only(is_own))


def contract(inputs: Inputs) -> str:
    dax = f"the DAX's smile and its rate of {words.percent(DAX_RATE)}"
    return contract_line(inputs, None, "your quotes" if is_own(inputs) else dax)


@cache
def dax_quotes() -> Quotes:
    table = io.StringIO(asset_text("prices/dax_vols_2002_07_05.csv"))
    days, strikes, vols = np.loadtxt(table, delimiter=",", skiprows=1).T
    shares, years = strikes / DAX_SPOT, days / words.DAYS_A_YEAR
    return Quotes(tuple(shares), tuple(years), tuple(vols), is_relative=True)


def fit_of(inputs: Inputs) -> QuoteFit:
    spot = inputs[shared.SPOT]
    if not is_own(inputs):
        return fitted(dax_quotes(), spot, DAX_RATE, 0.0)
    quotes = inputs.upload
    if not isinstance(quotes, Quotes):
        why = "The fit will appear here. Set spot, the rate and the yield to those of your quotes."
        raise CannotShow(Text(why))
    if not quotes.is_relative:
        _require_spot_among(quotes.strikes, inputs)
    return fitted(quotes, spot, inputs[shared.RATE] / 100, inputs[shared.DIVIDEND_YIELD] / 100)


def priced(inputs: Inputs) -> tuple[Barrier, LocalVol]:
    return barrier_of(inputs)[0], fit_of(inputs).model


@lru_cache(maxsize=16)
def fitted(quotes: Quotes, spot: float, rate: float, dividend_yield: float) -> QuoteFit:
    return fit_quotes(
        spot=spot,
        strikes=np.array(quotes.strikes) * (spot if quotes.is_relative else 1),
        expiries=np.array(quotes.expiries),
        vols=np.array(quotes.vols),
        rate=rate,
        dividend_yield=dividend_yield,
    )


def _require_spot_among(strikes: tuple[float, ...], inputs: Inputs) -> None:
    spot, low, high = inputs[shared.SPOT], min(strikes), max(strikes)
    if low / _NEAR <= spot <= high * _NEAR:
        return
    middle = float(f"{np.median(strikes):.6g}")
    levels = shared.SPOT, shared.STRIKE, shared.BARRIER
    moved = {each.name: float(f"{inputs[each] * middle / spot:.6g}") for each in levels}
    why = (
        f"Your strikes run from {words.level(low)} to {words.level(high)}, but spot is "
        f"{words.level(spot)}. The button moves spot to the middle strike, and the option's strike "
        "and barrier with it. Then type the true spot at the time of the quotes."
    )
    offer = Offer(why, f"Move spot to {words.level(middle)}", moved, keep=True)
    raise CannotShow(offer)
