"""Engine: European vanillas and barriers on the lowest price in a basket."""

import math
from dataclasses import replace

import numpy as np

from pricing.contracts import Barrier, Vanilla, WorstOf
from pricing.fields import Array
from pricing.methods.formula.european import european_price
from pricing.methods.monte_carlo.basket import sensitivities
from pricing.methods.monte_carlo.basket.block import Block, Market
from pricing.methods.monte_carlo.basket.motion import Motion
from pricing.methods.monte_carlo.basket.search import Search
from pricing.methods.monte_carlo.basket.timeline import Timeline
from pricing.methods.monte_carlo.basket.trade import Trade
from pricing.methods.monte_carlo.estimator import Tally
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.models import Basket
from pricing.results import Greeks, Price

MAX_DEVIATION = 2.0  # σ√T, for a call
# The time of a touch changes a rebate by at most its interest, r·T. While that is small, Greeks
# find it on one path in several, and gain little noise.
_INTEREST, _MOST_THINNING = 0.5, 10


def refusal(contract: WorstOf, basket: Basket, method: MonteCarlo) -> str | None:
    option = contract.option
    if option.exercise != "european":
        return f"{option.exercise.capitalize()} exercise"
    if any(share.pays_dividends_by(option.expiry) for share in basket.shares):
        return "a basket's discrete dividends (use dividend_yield)"
    deviation = max(share.vol for share in basket.shares) * math.sqrt(option.expiry)
    if option.right == "call" and deviation > MAX_DEVIATION:
        return f"a call with vol × √expiry above {MAX_DEVIATION:g}, whose value is in rare paths"
    return None


def price(contract: WorstOf, basket: Basket, method: MonteCarlo) -> Price:
    """The control is the average of the same vanilla on each share."""
    found = trade(contract, basket, method)
    found.check_work(method)
    payoffs, controls = found.means(method)
    vanilla = _vanilla(contract.option)
    known = float(np.mean([european_price(vanilla, share) for share in basket.shares]))
    tally = Tally(payoffs, controls if method.control else None, known, unmet=found.unmet(method))
    estimate = tally.price()
    return replace(estimate, value=max(estimate.value, 0.0))


def greeks(contract: WorstOf, basket: Basket, method: MonteCarlo) -> Greeks:
    """For the same move in every share's spot, or in every vol."""
    traded = trade(contract, basket, method)
    stencils, found = sensitivities.in_parallel(traded, method)
    unmet = traded.unmet(method)
    return stencils.greeks({name: Tally(rows[0], unmet=unmet) for name, rows in found.items()})


def trade(contract: WorstOf, basket: Basket, method: MonteCarlo) -> Trade:
    """Its rows are the option and, in full, the control."""
    option, vanilla = contract.option, _vanilla(contract.option)
    search = Search(option.barrier, option.is_up) if isinstance(option, Barrier) else None
    motion = Motion.of(basket)
    interest = max(abs(motion.rate) * option.expiry, _INTEREST / _MOST_THINNING)
    thinning = max(round(_INTEREST / interest), 1) if motion.vols.any() else 1

    def paid(block: Block, market: Market, is_full: bool) -> Array:
        logs, rate, expiry = block.log_prices(market), market.motion.rate, block.times(market)[-1]

        finals = logs[-1] if is_full else logs[-1].min(axis=0, keepdims=True)
        gains = np.exp(finals - rate * expiry) - vanilla.strike * math.exp(-rate * expiry)
        payoffs = np.maximum(vanilla.sign * gains.min(axis=0), 0.0)
        if search and isinstance(option, Barrier):
            is_hit = np.isfinite(block.touches(market, logs, (payoffs > 0) | (option.rebate > 0)))
            discounts: Array | float = math.exp(-rate * expiry)
            if option.pays_rebate_at_hit and option.rebate > 0:
                discounts = block.discounts(market, logs, is_hit, 1 if is_full else thinning)
            payoffs = np.where(is_hit == option.knocks_out, option.rebate * discounts, payoffs)
        if not is_full:
            return payoffs[None]
        return np.array([payoffs, np.maximum(vanilla.sign * gains, 0.0).mean(axis=0)])

    size = vanilla.strike * min(motion.vols.max() * math.sqrt(option.expiry), 1.0)
    if isinstance(option, Barrier):
        size = max(size, option.rebate, vanilla.payoff(option.barrier))
    return Trade(motion, _timeline(option, method), search, paid, option.expiry, size)


def _timeline(option: Vanilla | Barrier, method: MonteCarlo) -> Timeline:
    dates = np.array([option.expiry])
    if isinstance(option, Vanilla):
        return Timeline.of(dates, method)
    fixings, window = option.fixing_times, option.window or (0.0, option.expiry)
    return Timeline.of(dates, method, fixings=fixings, window=window, is_up=option.is_up)


def _vanilla(option: Vanilla | Barrier) -> Vanilla:
    return option.vanilla if isinstance(option, Barrier) else option
