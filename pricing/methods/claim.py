"""Vanillas, barriers, digitals and touches in one vocabulary."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing.contracts import Barrier, Digital, Touch, Vanilla
from pricing.contracts.dates import SAME_DATE
from pricing.methods.dates import Date, dividends_due, merged
from pricing.methods.early_exercise import waiting_always_pays, waiting_earns
from pricing.methods.formula import jet
from pricing.methods.leg import Leg
from pricing.models import EquityModel
from pricing.numeric import Flags, Like, Numeric

__all__ = ["SAME_DATE", "Claim", "Date", "Leg", "Option", "dividends_due"]

Option = Vanilla | Barrier | Digital | Touch


@dataclass(frozen=True, kw_only=True)
class Claim:
    """What the holder has until the barrier is hit, and what a hit turns it into."""

    expiry: float
    vanilla: Vanilla | None = None
    binary: Leg | None = None  # an all-or-nothing payment at expiry, in place of a vanilla
    exercise_dates: tuple[float, ...] = ()  # of a Bermudan vanilla
    barrier: float | None = None
    is_up: bool = False
    knocks_in: bool = False  # the vanilla or binary is held after the hit, not before it
    fixings: int | tuple[float, ...] | None = None  # a count of even steps, or rising times
    window: tuple[float, float] | None = None  # when a continuous barrier is watched, if not always
    cash_if_hit: float = 0.0
    shares_if_hit: float = 0.0  # always delivered at the hit
    paid_at_hit: bool = False
    cash_if_missed: float = 0.0

    @classmethod
    def of(cls, option: Option, model: EquityModel) -> "Claim":
        """What is left of `option` today: a knock-in that has been touched is its vanilla."""
        claim = cls.written(option)
        if claim.knocks_in and claim.is_touched(model.spot):
            claim = claim.without_barrier()
        elif claim.window == (0, 0) and not claim.is_touched(model.spot):
            claim = claim.never_hit()
        can_die = claim.barrier is not None and not claim.knocks_in
        if claim.vanilla and claim.may_stop_early and not can_die:
            return claim.european() if waiting_always_pays(claim.vanilla, model) else claim
        return claim

    @classmethod
    def written(cls, option: Option) -> "Claim":
        """The contract's terms, whatever the market."""
        if isinstance(option, Touch):
            return cls._of_touch(option)
        if isinstance(option, Digital):
            paid = {"cash" if option.pays == "cash" else "shares": option.payout}
            return cls(
                expiry=option.expiry,
                binary=Leg(sign=option.sign, strike=option.strike, **paid),
                barrier=option.barrier,
                is_up=option.is_up,
                knocks_in=option.kind is not None and not option.knocks_out,
            )
        early = tuple(time for time in option.exercise_dates or () if time < option.expiry)
        if isinstance(option, Vanilla):
            return cls(expiry=option.expiry, vanilla=option, exercise_dates=early)
        is_listed = option.fixings is not None and (
            option.window or not isinstance(option.fixings, int)
        )
        is_windowed = option.fixings is None and option.window != (0, option.expiry)
        return cls(
            expiry=option.expiry,
            vanilla=option.vanilla,
            exercise_dates=early,
            barrier=option.barrier,
            is_up=option.is_up,
            knocks_in=not option.knocks_out,
            fixings=option.fixing_times if is_listed else option.fixing_count or None,
            window=option.window if is_windowed else None,
            cash_if_hit=option.rebate * option.knocks_out,
            paid_at_hit=option.pays_rebate_at_hit,
            cash_if_missed=option.rebate * (not option.knocks_out),
        )

    @classmethod
    def _of_touch(cls, touch: Touch) -> "Claim":
        bare = cls(expiry=touch.expiry, barrier=touch.barrier, is_up=touch.is_up)
        at_hit, is_one_touch = touch.pay_at == "hit", touch.kind == "one-touch"
        if touch.pays == "asset" and at_hit:
            return replace(bare, shares_if_hit=touch.payout, paid_at_hit=True)
        if touch.pays == "asset":
            return replace(bare, binary=Leg(shares=touch.payout), knocks_in=is_one_touch)
        if is_one_touch:
            return replace(bare, cash_if_hit=touch.payout, paid_at_hit=at_hit)
        return replace(bare, cash_if_missed=touch.payout)

    def never_hit(self) -> "Claim":
        """What is left if the barrier cannot be hit."""
        if self.knocks_in or self.leg is None:
            return Claim(expiry=self.expiry, cash_if_missed=self.cash_if_missed)
        return self.without_barrier()

    def without_barrier(self) -> "Claim":
        """The vanilla or binary alone."""
        held = Claim(expiry=self.expiry, vanilla=self.vanilla, binary=self.binary)
        return replace(held, exercise_dates=self.exercise_dates)

    def european(self) -> "Claim":
        if self.vanilla is None:
            return self
        vanilla = Vanilla(right=self.vanilla.right, strike=self.vanilla.strike, expiry=self.expiry)
        return replace(self, vanilla=vanilla, exercise_dates=())

    @cached_property
    def leg(self) -> Leg | None:
        """What the vanilla or binary pays; None if there is neither."""
        if self.vanilla is None:
            return self.binary
        sign, strike = self.vanilla.sign, self.vanilla.strike
        return Leg(cash=-sign * strike, shares=sign, sign=sign, strike=strike)

    @property
    def pays_shares(self) -> bool:
        """Whole shares, all or nothing."""
        return bool(self.shares_if_hit or (self.binary and self.binary.shares))

    @property
    def is_american(self) -> bool:
        return self.vanilla is not None and self.vanilla.exercise == "american"

    @property
    def may_stop_early(self) -> bool:
        return self.is_american or bool(self.exercise_dates)

    def has_boundary(self, model: EquityModel) -> bool:
        """Whether exercise can be best between dates, and not only as the barrier is hit."""
        vanilla = self.vanilla
        return bool(vanilla and self.is_american and not waiting_earns(vanilla, model))

    @property
    def is_continuous(self) -> bool:
        """Whether the barrier is watched at every moment, of its window if it has one."""
        return self.barrier is not None and self.fixings is None

    @property
    def is_always_watched(self) -> bool:
        return self.is_continuous and self.window is None

    @property
    def is_watched_today(self) -> bool:
        return self.is_continuous and (self.window is None or self.window[0] == 0)

    @cached_property
    def fixing_times(self) -> tuple[float, ...]:
        if not isinstance(count := self.fixings, int):
            return count or ()
        return (*(self.expiry / count * number for number in range(1, count)), self.expiry)

    @property
    def levels(self) -> list[float]:
        """The strike and the barrier, where there are any."""
        strike = self.leg.strike if self.leg else None
        return [level for level in (strike, self.barrier) if level is not None]

    @property
    def wall(self) -> float:
        """The barrier, or a level that is never reached if there is none."""
        return self.barrier or (np.inf if self.is_up else -np.inf)

    @property
    def towards(self) -> int:
        """The direction in which spot must move to reach the barrier; +1 if there is none."""
        return 1 if self.is_up or self.barrier is None else -1

    def payoff(self, spot: Like) -> Like:
        """What the vanilla or binary pays: nothing, if there is neither."""
        if self.vanilla:
            return self.vanilla.payoff(spot)
        return self.binary.payoff(spot) if self.binary else 0.0 * spot

    def distance(self, spot: float) -> float:
        """The log move that takes `spot` to the barrier: zero or less once it is breached."""
        if self.barrier is None:
            return np.inf
        return float(self.towards * jet.log_ratio(self.barrier, spot))

    def is_breached(self, spot: Numeric) -> Flags:
        return spot >= self.wall if self.is_up else spot <= self.wall

    def is_touched(self, spot: Numeric) -> Flags:
        """Whether the barrier counts as hit today. Today is not a fixing."""
        return self.is_watched_today and self.is_breached(spot)

    def rebate(self, rate: float, time: Like, spot: Like | None = None) -> Like:
        """The value, at the time of a hit, of what the hit brings. Spot is the barrier if None."""
        cash = self.cash_if_hit * np.exp(-rate * (self.expiry - time) * (not self.paid_at_hit))
        if not self.shares_if_hit:
            return cash
        return cash + self.shares_if_hit * (self.wall if spot is None else spot)

    def dates(self, model: EquityModel) -> list[Date]:
        """Fixings, the window's ends, exercise dates and dividends in order, up to the expiry."""
        return merged(
            self.expiry,
            fixings=self.fixing_times,
            watch=(self.window or (0.0, self.expiry)) if self.is_continuous else None,
            exercises=self.exercise_dates,
            dividends=dividends_due(model, self.expiry),
        )
