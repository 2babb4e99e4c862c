"""The known mistakes, the most common first: what each gives, its cure and where it is taught."""

import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, replace

import numpy as np

from barrier_lab.diagnosis.trade import Array, Numbers, Trade, opposite_kind
from pricing import InputError, UnsupportedError
from pricing.foundations import IMAGES, Block

METHODS = FORMULA, SIMULATION, TREE, GRID = "formula", "simulation", "tree", "grid"
_STEPPED = (SIMULATION, TREE, GRID)

# Without its 2, the bridge acts as a barrier this many times βσ√Δt closer to spot. A test
# finds this number again by quadrature.
BRIDGE_SHIFT = 0.635

Form = Callable[[Trade], float]
FormWithSteps = Callable[[Trade, Array], Numbers]


@dataclass(frozen=True)
class Mistake:
    name: str  # short enough for a chart's axis
    cause: str  # a phrase
    advice: str  # a sentence or two
    cure: str  # a line of Python
    link: str  # the view that explains it
    forms: Sequence[Form] = ()  # the ways in which it is made, the most usual first
    _: KW_ONLY
    with_steps: FormWithSteps | None = None  # in place of `forms`, if the steps matter
    needs_steps: bool = False  # it looks like an earlier mistake unless the steps are known
    shows_steps: bool = False  # its price tells how many steps were used
    methods: Sequence[str] = METHODS
    applies: Callable[[Trade], bool] = lambda trade: trade.is_live

    def prices(self, trade: Trade, steps: Array | None = None) -> Array:
        """One for each form, or for each count of steps. NaN where it gives no price."""
        if self.with_steps is None:
            return np.array([self._attempt(form, trade) for form in self.forms], dtype=float)
        assert steps is not None
        return self._attempt(self.with_steps, trade, steps) + np.zeros(len(steps))

    def _attempt(self, form: Callable[..., Numbers], trade: Trade, *steps: Array) -> Numbers:
        if not self.applies(trade):
            return float(trade.value())
        try:
            with np.errstate(all="ignore"):
                found = form(trade, *steps)
        except (InputError, UnsupportedError, ArithmeticError):
            return math.nan
        return np.where(np.isfinite(found), found, math.nan)


def _always(trade: Trade) -> bool:
    return True


def _has_fixings(trade: Trade) -> bool:
    return bool(trade.option.fixings)


def _is_continuous(trade: Trade) -> bool:
    return trade.is_live and not trade.option.fixings


def _scaled(vol: float = 1, rates: float = 1) -> Form:
    return lambda t: t.moved(
        vol=vol * t.model.vol, rate=rates * t.model.rate, carry=rates * t.model.carry
    )


def _expiry_times(factor: float) -> Form:
    return lambda t: t.moved(expiry=factor * t.option.expiry)


def _shocks_times(trade: Trade, factor: Numbers) -> Numbers:
    """The random part of each step is scaled, and the drift of the log price is not."""
    carry = trade.model.carry + (factor**2 - 1) * trade.variance / 2
    found: Numbers = trade.moved(vol=factor * trade.model.vol, carry=carry)
    return found


def _exponents(change: Callable[[float], tuple[float, float]]) -> Form:
    """`change` takes 2μ, and gives the powers of H/S on the image's share and cash terms."""

    def form(trade: Trade) -> float:
        share, cash = change(2 * trade.model.carry / trade.variance - 1)

        def changed(name: str, block: Block) -> Block:
            if name not in IMAGES:
                return block
            height = (block.share.log_power - block.cash.log_power) / 2
            return replace(
                block,
                share=replace(block.share, log_power=share * height),
                cash=replace(block.cash, log_power=cash * height),
            )

        return trade.by_formula(changed)

    return form


def _arguments(share: float, cash: float) -> Form:
    """Each N(·) is taken this many times σ√T further on."""

    def form(trade: Trade) -> float:
        def changed(name: str, block: Block) -> Block:
            step = block.side * trade.deviation
            return replace(
                block,
                share=replace(block.share, argument=block.share.argument + share * step),
                cash=replace(block.cash, argument=block.cash.argument + cash * step),
            )

        return trade.by_formula(changed)

    return form


def _image_negated(name: str, block: Block) -> Block:
    return replace(block, sign=-block.sign) if name in IMAGES else block


def _image_tails_swapped(name: str, block: Block) -> Block:
    share, cash = (replace(each, argument=-each.argument) for each in (block.share, block.cash))
    return replace(block, share=share, cash=cash) if name in IMAGES else block


def _yield_only_on_the_share(trade: Trade) -> float:
    """λ is computed without the yield, and the share is still discounted by it."""
    kept = math.exp(-trade.model.dividend_yield * trade.option.expiry)
    return _share_times(replace(trade, model=replace(trade.model, dividend_yield=0.0)), kept)


def _share_times(trade: Trade, factor: float) -> float:
    return trade.by_formula(
        lambda _, b: replace(b, share=replace(b.share, amount=factor * b.share.amount))
    )


def _other_right(trade: Trade, **terms: float) -> float:
    return float(trade.value(right="put" if trade.option.right == "call" else "call", **terms))


def _other_direction(trade: Trade) -> float:
    side = "down" if trade.option.is_up else "up"
    return float(trade.value(kind=f"{side}-and-{'out' if trade.option.knocks_out else 'in'}"))


def _rebate_undiscounted(trade: Trade) -> float:
    bare, undiscounted = trade.with_terms(rebate=0.0), trade.moved(rate=0.0)
    return float(bare.value() + undiscounted - bare.moved(rate=0.0))


def _one_year_of_paths(trade: Trade) -> float:
    return float(trade.moved(expiry=1.0, rate=trade.model.rate * trade.option.expiry))


MISSED_CROSSINGS = Mistake(
    "Missed crossings",
    "missed crossings: the barrier is checked only at the time steps",
    "A path can cross the barrier and come back between two steps. Multiply each path by its "
    "Brownian bridge probability of no touch. If you shift the barrier instead, move it towards "
    "spot.",
    "alive *= 1 - exp(-2 * log(H / s0) * log(H / s1) / (vol**2 * dt))",
    "monte-carlo?view=bias",
    with_steps=Trade.checked_at,
    shows_steps=True,
    methods=(SIMULATION, GRID),
    applies=_is_continuous,
)
BETWEEN_LAYERS = Mistake(
    "Barrier between layers",
    "the barrier lies between two layers of the tree or grid",
    "The method acts as if the barrier were on the first layer of nodes past it. Choose the steps "
    "so that a layer lies on the barrier. Here m is any whole number.",
    "steps = int(m**2 * vol**2 * T / log(H / S)**2)",
    "tree?view=cause",
    with_steps=Trade.on_plain_tree,
    shows_steps=True,
    methods=(TREE, GRID),
    applies=_is_continuous,
)
PAST_THE_BARRIER = Mistake(
    "Used past the barrier",
    "the formula is used with spot already past the barrier",
    "The formula holds only before the first touch. After it, a knock-out is worth its rebate and "
    "a knock-in is a vanilla.",
    "if touched: return rebate if knocks_out else vanilla",
    "reflection?view=price",
    [Trade.by_formula],
    methods=(FORMULA,),
    applies=lambda t: not t.is_live,
)
NO_YIELD = Mistake(
    "Yield left out",
    "the dividend yield is left out",
    "The share grows at the rate minus the yield. In the formula, the yield is in λ and also "
    "discounts the share.",
    "drift = rate - dividend_yield - vol**2 / 2",
    "dividends?view=yield",
    [
        lambda t: t.moved(carry=t.model.rate),
        _yield_only_on_the_share,
        lambda t: _share_times(t, math.exp(t.model.dividend_yield * t.option.expiry)),
    ],
)

MISTAKES = (
    MISSED_CROSSINGS,
    Mistake(
        "No discounting",
        "the payoff is not discounted",
        "The average payoff is money at expiry. Discount it to today.",
        "price = exp(-rate * T) * payoff.mean()",
        "black-scholes?view=area",
        [lambda t: t.moved(rate=0.0)],
        applies=_always,
    ),
    Mistake(
        "No −σ²/2 in the drift",
        "the Itô term −σ²/2 is missing from the drift",
        "The log of the price drifts more slowly than the price itself, by half the variance.",
        "drift = rate - dividend_yield - vol**2 / 2",
        "black-scholes?view=lognormal",
        [lambda t: t.moved(carry=t.model.carry + t.variance / 2)],
        applies=_always,
    ),
    NO_YIELD,
    Mistake(
        "No rate in the drift",
        "the rate is missing from the drift",
        "In pricing, the share grows at the interest rate minus the yield.",
        "drift = rate - dividend_yield - vol**2 / 2",
        "black-scholes?view=hedge",
        [lambda t: t.moved(carry=-t.model.dividend_yield), lambda t: t.moved(carry=0.0)],
        applies=_always,
    ),
    Mistake(
        "Checked only at expiry",
        "the barrier is checked only at expiry",
        "A touch at any time counts, so test the whole path. In a formula, this is the same as "
        "leaving out the image terms.",
        "touched = path.max() >= H if is_up else path.min() <= H",
        "discrete-monitoring?view=count",
        [lambda t: t.value(fixings=1)],
    ),
    BETWEEN_LAYERS,
    Mistake(
        "In and out swapped",
        "knock-in and knock-out are swapped",
        "A knock-out pays on the paths that never touch the barrier, and a knock-in on the others.",
        "pays = ~touched if knocks_out else touched",
        "explorer?view=parity",
        [lambda t: t.value(kind=opposite_kind(t.option), rebate_at=None)],
        applies=_always,
    ),
    Mistake(
        "Wrong branch",
        "the formula's branch for the other side of the barrier is used",
        "Each type has two formulas: one for a strike above the barrier and one for a strike "
        "below it.",
        "price = formula_above if K > H else formula_below",
        "reflection?view=textbook",
        [
            lambda t: t.by_formula(other_branch=True),
            lambda t: t.by_formula(other_branch=t.option.strike < t.option.barrier),
            lambda t: t.by_formula(other_branch=t.option.strike > t.option.barrier),
        ],
        methods=(FORMULA,),
    ),
    Mistake(
        "Wrong image exponent",
        "the power of H/S in the image term is wrong",
        "With μ = (r − q)/σ² − ½, the image of a whole option is multiplied by (H/S)^(2μ). Books "
        "that use λ = μ + 1 write 2λ on the share term and 2λ − 2 on the cash term.",
        "image = (H / S)**(2 * mu) * value(H**2 / S)",
        "reflection?view=textbook",
        [
            *(_exponents(lambda p, by=by: (p + 2 + by, p + by)) for by in (1, 2, -1, -2)),  # type: ignore[misc]
            _exponents(lambda p: (p + 2, p + 2)),
            _exponents(lambda p: (p, p)),
            _exponents(lambda p: (p, p + 2)),
            _exponents(lambda p: (p + 2, p + 1)),
            _exponents(lambda p: (2 - p, -p)),
            _exponents(lambda p: (-p - 2, -p)),
            _exponents(lambda p: (p / 2 + 2, p / 2)),
            _exponents(lambda p: (2, 0)),
        ],
        methods=(FORMULA,),
    ),
    PAST_THE_BARRIER,
    Mistake(
        "Barrier ignored",
        "the barrier has no effect, so the price is the vanilla's",
        "The test for a touch never changes the payoff. Check that it is applied at every step.",
        "payoff = where(pays, payoff, 0)",
        "explorer?view=payoff",
        [lambda t: t.vanilla],
    ),
    Mistake(
        "dt for its square root",
        "the random step is scaled by dt, not by its square root",
        "Variance grows in proportion to time, so the size of a step grows with its square root.",
        "step = drift * dt + vol * sqrt(dt) * z",
        "black-scholes?view=walk",
        with_steps=lambda t, steps: _shocks_times(t, np.sqrt(t.option.expiry / steps)),
        methods=(SIMULATION,),
    ),
    Mistake(
        "Per cent for decimals",
        "per cent and decimals are mixed up in the vol or the rates",
        "The formulas take decimals, so 20% is 0.2. Divide by 100 exactly once.",
        "vol, rate = 0.20, 0.05",
        "reflection?view=textbook",
        [_scaled(*pair) for by in (100, 0.01) for pair in ((by, 1), (1, by), (by, by))]
        + [
            lambda t: t.moved(
                rate=t.model.rate / 100, carry=t.model.rate / 100 - t.model.dividend_yield
            )
        ],
    ),
    Mistake(
        "Days for years",
        "days and years are mixed up in the expiry",
        "Vol and rates are for one year, so time must be in years. Convert it exactly once.",
        "T = days / 365",
        "black-scholes?view=walk",
        [_expiry_times(by) for by in (365, 252, 1 / 365, 1 / 252, 365 / 252, 252 / 365)],
    ),
    Mistake(
        "Shift the wrong way",
        "the continuity correction shifts the barrier the wrong way",
        "To price fixings with the formula, move the barrier away from spot. To price a "
        "continuous barrier with a simulation, move it towards spot.",
        "away_from_spot = H * exp((1 if is_up else -1) * 0.5826 * vol * sqrt(dt))",
        "discrete-monitoring?view=shift",
        [lambda t: t.shifted(t.option.fixing_count, -1)],
        applies=_has_fixings,
    ),
    Mistake(
        "Steps shifted the wrong way",
        "the continuity correction shifts the simulation's barrier the wrong way",
        "A simulation misses touches, so its barrier must move towards spot. Moving it away "
        "doubles the error.",
        "towards_spot = H * exp((-1 if is_up else 1) * 0.5826 * vol * sqrt(dt))",
        "discrete-monitoring?view=shift",
        with_steps=lambda t, steps: t.shifted(steps, 2),
        needs_steps=True,
        methods=(SIMULATION,),
        applies=_is_continuous,
    ),
    Mistake(
        "Fixings ignored",
        "the barrier is monitored continuously, but the contract has fixings",
        "Only the fixing dates count. Use no bridge between them, or shift the formula's barrier "
        "away from spot.",
        "touched = is_past(path[fixing_dates]).any()",
        "discrete-monitoring?view=count",
        [lambda t: t.value(fixings=None)],
        applies=_has_fixings,
    ),
    Mistake(
        "Bridge without its 2",
        "the bridge or the shift counts too many touches",
        "The usual cause is a missing 2 in the Brownian bridge. Using both the bridge and a "
        "shifted barrier has the same effect.",
        "p_touch = exp(-2 * log(H / s0) * log(H / s1) / (vol**2 * dt))",
        "monte-carlo?view=bias",
        with_steps=lambda t, steps: t.shifted(steps, -BRIDGE_SHIFT),
        methods=(SIMULATION,),
        applies=_is_continuous,
    ),
    Mistake(
        "Rebate at the wrong time",
        "the rebate is paid or discounted at the wrong time",
        "Discount the rebate from the date on which it is paid: the touch, or expiry. A "
        "knock-in's rebate is always paid at expiry.",
        "value += rebate * exp(-rate * time_paid)",
        "reflection?view=passage",
        [
            lambda t: t.value(rebate_at="expiry" if t.option.pays_rebate_at_hit else None),
            _rebate_undiscounted,
        ],
        applies=lambda t: t.option.rebate > 0,
    ),
    Mistake(
        "Rebate left out",
        "the rebate is left out",
        "A path on which the option does not pay receives the rebate instead.",
        "payoff = where(pays, payoff, rebate)",
        "reflection?view=passage",
        [lambda t: t.value(rebate=0.0)],
        applies=lambda t: t.option.rebate > 0,
    ),
    Mistake(
        "Call and put swapped",
        "call and put are swapped",
        "A call pays when the price ends above the strike, and a put when it ends below.",
        "payoff = maximum(s - K if is_call else K - s, 0)",
        "explorer?view=payoff",
        [_other_right],
        applies=_always,
    ),
    Mistake(
        "Up and down swapped",
        "the barrier is tested from the wrong side",
        "An up barrier is touched by the path's highest price, and a down barrier by its lowest.",
        "touched = path.max() >= H if is_up else path.min() <= H",
        "explorer?view=touch",
        [_other_direction],
    ),
    Mistake(
        "Average of survivors",
        "the average is taken over the surviving paths only",
        "A path that pays nothing still counts. Divide by the number of all paths.",
        "mean = payoff[pays].sum() / len(payoff)",
        "monte-carlo?view=estimate",
        [lambda t: t.value() / t.chance_alive],
        methods=(SIMULATION,),
    ),
    Mistake(
        "Payoff below zero",
        "the payoff is not floored at zero",
        "The holder does not exercise at a loss, so the payoff is never negative.",
        "payoff = maximum(s - K if is_call else K - s, 0)",
        "explorer?view=payoff",
        [lambda t: t.value() - _other_right(t, rebate=0.0)],
        methods=_STEPPED,
    ),
    Mistake(
        "Wrong discount factor",
        "the discount factor is wrong",
        "Discount once, at the interest rate alone, over the whole time to expiry.",
        "discount = exp(-rate * T)",
        "black-scholes?view=area",
        [
            lambda t: t.moved(rate=2 * t.model.rate),
            lambda t: t.moved(rate=-t.model.rate),
            lambda t: t.moved(rate=t.model.carry),
            lambda t: t.moved(rate=t.model.rate / t.option.expiry),
        ],
    ),
    Mistake(
        "Wrong sign of σ²/2",
        "the Itô term σ²/2 has the wrong sign or size in the drift",
        "Subtract half the variance from the drift of the log price, exactly once.",
        "drift = rate - dividend_yield - vol**2 / 2",
        "black-scholes?view=lognormal",
        [
            lambda t: t.moved(carry=t.model.carry + t.variance),
            lambda t: t.moved(carry=t.model.carry - t.variance / 2),
            lambda t: t.moved(carry=t.model.carry + (t.variance - t.model.vol) / 2),
        ],
    ),
    Mistake(
        "Yield misplaced",
        "the dividend yield has the wrong sign, or is swapped with the rate",
        "The yield is subtracted from the drift, and only the rate discounts the payoff.",
        "drift = rate - dividend_yield - vol**2 / 2",
        "dividends?view=yield",
        [
            lambda t: t.moved(carry=t.model.rate + t.model.dividend_yield),
            lambda t: t.moved(carry=-t.model.carry, rate=t.model.dividend_yield),
        ],
    ),
    Mistake(
        "Variance for vol",
        "variance and vol are mixed up",
        "The vol is σ and the variance is σ². The size of a move is σ√T.",
        "deviation = vol * sqrt(T)",
        "black-scholes?view=walk",
        [
            lambda t: _shocks_times(t, t.model.vol),
            lambda t: t.moved(vol=t.variance),
            lambda t: t.moved(vol=math.sqrt(t.model.vol)),
            lambda t: t.moved(vol=t.deviation),
        ],
    ),
    Mistake(
        "Steps ignore the expiry",
        "the time step ignores the expiry, so the paths always last one year",
        "The steps must add up to the time to expiry.",
        "dt = T / steps",
        "monte-carlo?view=paths",
        [_one_year_of_paths, lambda t: t.moved(expiry=1.0)],
        methods=_STEPPED,
    ),
    Mistake(
        "Wrong tree probability",
        "the tree's probability of an up move is wrong",
        "It is not one half. Choose it so that the share grows at the rate minus the yield.",
        "p_up = (exp((rate - dividend_yield) * dt) - d) / (u - d)",
        "tree?view=nodes",
        [
            lambda t: t.moved(carry=t.variance / 2),
            lambda t: t.moved(carry=t.variance - t.model.carry),
        ],
        methods=(TREE,),
    ),
    Mistake(
        "d₁ and d₂ mixed up",
        "the arguments d₁ and d₂ of the normal distribution are mixed up",
        "The share term takes d₁, which has +σ²/2. The cash term takes d₂, which is smaller.",
        "d2 = d1 - vol * sqrt(T)",
        "reflection?view=textbook",
        [
            *(_arguments(*by) for by in ((-1, -1), (0, 2), (-1, 1), (0, 1), (-0.5, -0.5))),
            lambda t: _arguments(0, 1 - math.sqrt(t.option.expiry))(t),
        ],
        methods=(FORMULA,),
    ),
    Mistake(
        "Wrong sign in the image",
        "a sign in the image term is wrong",
        "A knock-out subtracts the image. Inside its N(·), the sign is + for a down barrier and − "
        "for an up barrier, for a call and a put alike.",
        "knock_out = value(S) - (H / S)**(2 * mu) * value(H**2 / S)",
        "reflection?view=price",
        [lambda t: t.by_formula(_image_negated), lambda t: t.by_formula(_image_tails_swapped)],
        methods=(FORMULA,),
    ),
    Mistake(
        "Arguments swapped",
        "the strike is swapped with the barrier or with spot",
        "Pass the inputs by name, so that their order cannot matter.",
        "price(spot=S, strike=K, barrier=H)",
        "explorer?view=payoff",
        [
            lambda t: t.value(strike=t.option.barrier, barrier=t.option.strike),
            lambda t: replace(t, model=replace(t.model, spot=t.option.strike)).value(
                strike=t.model.spot
            ),
        ],
    ),
)
# Those that a simulation can have on top of its missed crossings.
WITH_MISSED_CROSSINGS = tuple(
    each
    for each in MISTAKES
    if SIMULATION in each.methods and each.forms and each.applies is not _has_fixings
)


def step_counts(most: int) -> Array:
    """The numbers of steps to try when the reader's is not known."""
    return np.unique(np.round(np.r_[2:2001, np.geomspace(2000, most, 300)]))
