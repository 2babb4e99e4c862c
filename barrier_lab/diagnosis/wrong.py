"""The wrong prices that take more than a line to state. A form is one way to make a mistake."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from barrier_lab.diagnosis.trade import Array, Numbers, Trade, opposite_kind
from pricing import Trinomial, price, workings
from pricing.foundations import IMAGES, Block, Product

Form = Callable[[Trade], Numbers]


def by_parity(form: Form) -> Form:
    """A knock-in as the right vanilla minus a knock-out that has this mistake."""

    def knock_in(trade: Trade) -> Numbers:
        out = trade.with_terms(kind=opposite_kind(trade.option), rebate=0.0, rebate_at=None)
        found: Numbers = trade.value() + out.value() - form(out)
        return found

    return knock_in


def scaled(vol: float = 1, rates: float = 1) -> Form:
    return lambda t: t.moved(
        vol=vol * t.model.vol, rate=rates * t.model.rate, carry=rates * t.model.carry
    )


def rate_alone_scaled(by: float) -> Form:
    return lambda t: t.moved(
        rate=by * t.model.rate, carry=by * t.model.rate - t.model.dividend_yield
    )


def expiry_times(factor: float) -> Form:
    return lambda t: t.moved(expiry=factor * t.option.expiry)


def shocks_times(trade: Trade, factor: Numbers) -> Numbers:
    """The random part of each step is scaled, and the drift of the log price is not."""
    carry = trade.model.carry + (factor**2 - 1) * trade.variance / 2
    found: Numbers = trade.moved(vol=factor * trade.model.vol, carry=carry)
    return found


def no_root_of_dt(trade: Trade, steps: Array) -> Numbers:
    return shocks_times(trade, np.sqrt(trade.option.expiry / steps))


def no_root_of_dt_with_bridge(trade: Trade, steps: Array) -> Numbers:
    """The bridge keeps the full vol, so it acts roughly as a closer barrier.

    A path that stood still for n steps would die within σ√(Δt ln n) / √2. One that moves spends
    less time near the barrier, and 0.6 in place of 1/√2 matches simulations of 12 and 50 steps.
    """
    level = trade.shifted_level(steps, -0.6 * np.sqrt(np.log(steps)) / workings.BETA)
    return no_root_of_dt(trade.with_terms(barrier=level), steps)


def formula(
    trade: Trade, *, powers: tuple[float, float] = (0, 0), arguments: tuple[float, float] = (0, 0)
) -> float:
    """Each pair is for the share term and the cash term.

    `powers` are added to those of H/S in the images, and `arguments` times σ√T inside every N(·).
    """

    def changed(name: str, block: Block) -> Block:
        # The two powers differ by 2 in an image, and are both zero elsewhere.
        height = (block.share.log_power - block.cash.log_power) / 2
        share, cash = (
            replace(
                term,
                log_power=term.log_power + power * height,
                argument=term.argument + further * block.side * trade.deviation,
            )
            for term, power, further in zip(
                (block.share, block.cash), powers, arguments, strict=True
            )
        )
        return replace(block, share=share, cash=cash)

    return trade.by_formula(changed)


def powers_plus(share: float, cash: float) -> Form:
    return lambda t: formula(t, powers=(share, cash))


def two_mu_times(factor: float, plus: float = 0) -> Form:
    """The images' powers have `factor` times 2μ, `plus` a constant, in place of 2μ."""

    def form(trade: Trade) -> float:
        more = (factor - 1) * (2 * trade.model.carry / trade.variance - 1) + plus
        return formula(trade, powers=(more, more))

    return form


def arguments_plus(share: float, cash: float) -> Form:
    return lambda t: formula(t, arguments=(share, cash))


def mu_plus(more: float) -> Form:
    return lambda t: formula(t, powers=(2 * more, 2 * more), arguments=(more, more))


def no_yield_in(*, powers: bool, arguments: bool) -> Form:
    def form(trade: Trade) -> float:
        more = trade.model.dividend_yield / trade.variance
        return formula(trade, powers=(2 * more * powers,) * 2, arguments=(more * arguments,) * 2)

    return form


def amounts_grown(trade: Trade, *, share: float = 0, cash: float = 0) -> float:
    """The formula, with its share or its cash discounted at a rate that is too low by this."""

    def grown(term: Product, rate: float) -> Product:
        return replace(term, amount=term.amount * math.exp(rate * trade.option.expiry))

    return trade.by_formula(
        lambda _, b: replace(b, share=grown(b.share, share), cash=grown(b.cash, cash))
    )


def no_root_of_time(trade: Trade) -> float:
    """The formula with σT wherever it has σ√T."""
    stretch, mu = math.sqrt(trade.option.expiry), trade.model.carry / trade.variance - 0.5

    def changed(term: Product, drift: float) -> Product:
        return replace(term, argument=(term.argument - drift) / stretch + drift * stretch)

    def block(_: str, b: Block) -> Block:
        unit = b.side * trade.deviation
        return replace(b, share=changed(b.share, (mu + 1) * unit), cash=changed(b.cash, mu * unit))

    return trade.by_formula(block)


def exercised_early(trade: Trade) -> float:
    """Both prices are from one tree, so that its error cancels."""
    american, european = (
        price(replace(trade.option, exercise=each), trade.model, Trinomial(steps=100)).value
        for each in ("american", "european")
    )
    return float(trade.value() + american - european)


def blocks_times(names: str, factor: int) -> Form:
    return lambda t: t.by_formula(
        lambda name, b: replace(b, sign=factor * b.sign) if name in names else b
    )


def image_tails_swapped(trade: Trade) -> float:
    def changed(name: str, block: Block) -> Block:
        share, cash = (replace(each, argument=-each.argument) for each in (block.share, block.cash))
        return replace(block, share=share, cash=cash) if name in IMAGES else block

    return trade.by_formula(changed)


def other_right(trade: Trade, **terms: float) -> float:
    return float(trade.value(right="put" if trade.option.right == "call" else "call", **terms))


def other_direction(trade: Trade) -> float:
    side = "down" if trade.option.is_up else "up"
    return float(trade.value(kind=f"{side}-and-{'out' if trade.option.knocks_out else 'in'}"))


def rebate_undiscounted(trade: Trade) -> float:
    bare = trade.with_terms(rebate=0.0)
    return float(bare.value() + trade.moved(rate=0.0) - bare.moved(rate=0.0))


def one_year_of_paths(trade: Trade) -> float:
    return float(trade.moved(expiry=1.0, rate=trade.model.rate * trade.option.expiry))


def spot_for_strike(trade: Trade) -> float:
    swapped = replace(trade, model=replace(trade.model, spot=trade.option.strike))
    return float(swapped.value(strike=trade.model.spot))
