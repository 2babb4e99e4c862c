"""The page's inputs, and the note and basket that they make."""

from dataclasses import replace

from barrier_lab.kit import CannotShow, Case, Cases, Choice, Inputs, Number, Offer, shared, words
from barrier_lab.kit.terms import contract_line, unusual
from barrier_lab.topics.common.contract import market_of
from barrier_lab.topics.common.drawable import require_drawable_spread
from pricing import Basket, BlackScholes, MonteCarlo
from pricing.notes import ReverseConvertible

START = 100.0  # every share's price on the day of issue, and the put's strike
TRADING_DAYS = 252
COLOURS = ("option", "second", "third", "fourth")

CORRELATION = Number(
    "correlation",
    "Correlation (%)",
    50.0,
    low=0,
    high=100,
    step=1.0,
    slider=(0, 100),
    help="How closely each pair of shares moves together: independently at 0, and exactly together "
    "at 100.",
)
SHARES = Number("shares", "Shares", 3, low=2, high=10, step=1, slider=(2, 10))
BARRIER = Number(
    "low_barrier", "Barrier (% of the start)", 70.0, low=20, high=99, step=1.0, slider=(40, 99)
)
WATCH = Choice(
    "knock_in",
    "Barrier checked",
    "daily",
    options={"daily": "Daily", "maturity": "At expiry"},
    style="buttons",
)
PRICES = {
    name: Number(
        f"share_{name.lower()}",
        f"Share {name}",
        usual,
        low=10,
        high=200,
        step=0.5,
        slider=(50, 120),
    )
    for name, usual in (("A", 78.0), ("B", 80.0), ("C", 85.0))
}

_EXPIRIES = (7 / words.DAYS_A_YEAR, 5.0)
DRAWS = 48_000  # paths × shares, so that ten shares follow the hand as three do


def contract(inputs: Inputs) -> str:
    together = f"correlation {words.level(inputs[CORRELATION])}%"
    if not inputs.uses(BARRIER):
        name = f"Put on the worst of {len(PRICES)} shares"
        return contract_line(inputs, name, unusual("already knocked in"), "strike 100", together)
    checked = "daily" if inputs[WATCH] == "daily" else unusual("at expiry only")
    barrier = f"barrier {words.level(inputs[BARRIER])}, checked {checked}"
    return contract_line(inputs, f"Note on the worst of {inputs[SHARES]} shares", barrier, together)


def guard(inputs: Inputs) -> None:
    if not _EXPIRIES[0] <= inputs[shared.EXPIRY] <= _EXPIRIES[1]:
        why = f"This page draws notes that last from {' to '.join(map(words.duration, _EXPIRIES))}."
        raise CannotShow(Offer(why, "Give it a year", {"expiry": 1}, keep=True))
    require_drawable_spread(market_of(inputs), inputs[shared.EXPIRY])


def share_of(inputs: Inputs) -> BlackScholes:
    return replace(market_of(inputs), spot=START)


def note_of(inputs: Inputs) -> tuple[ReverseConvertible, Basket, MonteCarlo]:
    note = ReverseConvertible(
        expiry=inputs[shared.EXPIRY], barrier=inputs[BARRIER] / 100, knock_in=inputs[WATCH]
    )
    count = inputs[SHARES]
    basket = Basket(shares=[share_of(inputs)] * count, correlation=inputs[CORRELATION] / 100)
    return note, basket, MonteCarlo(paths=round(DRAWS // count, -2))


def days_in(expiry: float) -> int:
    return round(TRADING_DAYS * expiry)


def new_paths(inputs: Inputs) -> Cases:
    """The seed picks the paths that are drawn. Prices do not depend on it."""
    seed = (inputs[shared.SEED] + 1) % int(shared.SEED.high)
    return Cases([Case("New paths", {"seed": seed}, keep=True)], place="chart")
