"""Vanillas, digitals, touches and options with one barrier or two, in one vocabulary."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing.contracts import Barrier, Digital, DoubleBarrier, DoubleTouch, Touch, Vanilla
from pricing.methods.dates import Date, dividends_due, merged
from pricing.methods.early_exercise import has_jumps, waiting_always_pays, waiting_earns
from pricing.methods.leg import Leg
from pricing.methods.wall import Wall
from pricing.models import EquityModel
from pricing.numeric import Flags, Like, Numeric

__all__ = ["Claim", "Date", "Leg", "Option", "Wall", "dividends_due"]

Option = Vanilla | Barrier | Digital | Touch | DoubleBarrier | DoubleTouch


@dataclass(frozen=True, kw_only=True)
class Claim:
    """What the holder has until a barrier is hit, and what the first hit turns it into."""

    expiry: float
    vanilla: Vanilla | None = None
    binary: Leg | None = None  # an all-or-nothing payment at expiry, in place of a vanilla
    exercise_dates: tuple[float, ...] = ()  # of a Bermudan vanilla
    lower: Wall | None = None
    upper: Wall | None = None
    knocks_in: bool = False  # the vanilla or binary is held after the hit, not before it
    fixings: int | tuple[float, ...] | None = None  # a count of even steps, or rising times
    window: tuple[float, float] | None = None  # when a continuous barrier is watched, if not always
    paid_at_hit: bool = False  # a wall's cash is, and otherwise it waits for the expiry
    cash_if_missed: float = 0.0

    @classmethod
    def of(cls, option: Option, model: EquityModel) -> "Claim":
        """What is left of `option` today: a knock-in that has been touched is its vanilla."""
        claim = cls.written(option)
        if claim.knocks_in and claim.is_touched(model.spot):
            claim = claim.without_barrier()
        elif claim.window == (0, 0) and not claim.is_touched(model.spot):
            claim = claim.never_hit()
        can_die = claim.walls and not claim.knocks_in
        if claim.vanilla and claim.may_stop_early and not can_die:
            return claim.european() if waiting_always_pays(claim.vanilla, model) else claim
        return claim

    @classmethod
    def written(cls, option: Option) -> "Claim":
        """The contract's terms, whatever the market."""
        if isinstance(option, Touch):
            return cls._of_touch(option)
        if isinstance(option, DoubleTouch):
            return cls._of_double_touch(option)
        if isinstance(option, DoubleBarrier):
            bare = cls(
                expiry=option.expiry, vanilla=option.vanilla, knocks_in=not option.knocks_out
            )
            return bare._walled(option.lower, is_up=False)._walled(option.upper, is_up=True)
        if isinstance(option, Digital):
            paid = {"cash" if option.pays == "cash" else "shares": option.payout}
            return cls(
                expiry=option.expiry,
                binary=Leg(sign=option.sign, strike=option.strike, **paid),
                knocks_in=option.kind is not None and not option.knocks_out,
            )._walled(option.barrier, is_up=option.is_up)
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
            knocks_in=not option.knocks_out,
            fixings=option.fixing_times if is_listed else option.fixing_count or None,
            window=option.window if is_windowed else None,
            paid_at_hit=option.pays_rebate_at_hit,
            cash_if_missed=option.rebate * (not option.knocks_out),
        )._walled(option.barrier, is_up=option.is_up, cash=option.rebate * option.knocks_out)

    @classmethod
    def _of_touch(cls, touch: Touch) -> "Claim":
        at_hit, is_one_touch = touch.pay_at == "hit", touch.kind == "one-touch"
        claim = cls(expiry=touch.expiry, paid_at_hit=at_hit)
        cash = shares = 0.0
        if touch.pays == "asset" and at_hit:
            shares = touch.payout
        elif touch.pays == "asset":
            claim = replace(claim, binary=Leg(shares=touch.payout), knocks_in=is_one_touch)
        elif is_one_touch:
            cash = touch.payout
        else:
            claim = replace(claim, cash_if_missed=touch.payout)
        return claim._walled(touch.barrier, is_up=touch.is_up, cash=cash, shares=shares)

    @classmethod
    def _of_double_touch(cls, bet: DoubleTouch) -> "Claim":
        def paid(*kinds: str) -> float:
            return bet.payout * (bet.kind in kinds)

        return cls(
            expiry=bet.expiry,
            lower=Wall(level=bet.lower, is_up=False, cash=paid("one-touch", "lower-first")),
            upper=Wall(level=bet.upper, is_up=True, cash=paid("one-touch", "upper-first")),
            paid_at_hit=bet.pay_at == "hit",
            cash_if_missed=paid("no-touch"),
        )

    def _walled(
        self, level: float | None, *, is_up: bool, cash: float = 0.0, shares: float = 0.0
    ) -> "Claim":
        if level is None:
            return self
        wall = Wall(level=level, is_up=is_up, cash=cash, shares=shares)
        return replace(self, upper=wall) if is_up else replace(self, lower=wall)

    def without(self, wall: Wall) -> "Claim":
        """What is left if this wall cannot be hit."""
        if len(self.walls) == 1:
            return self.never_hit()
        return replace(self, upper=None) if wall.is_up else replace(self, lower=None)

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
        return any(wall.shares for wall in self.walls) or bool(self.binary and self.binary.shares)

    @property
    def is_american(self) -> bool:
        return self.vanilla is not None and self.vanilla.exercise == "american"

    @property
    def may_stop_early(self) -> bool:
        return self.is_american or bool(self.exercise_dates)

    def has_boundary(self, model: EquityModel) -> bool:
        """Whether exercise can be best between dates, and not only as the barrier is hit."""
        if not (self.vanilla and self.is_american):
            return False
        return self.may_die_unseen(model) or not waiting_earns(self.vanilla, model)

    def may_die_unseen(self, model: EquityModel) -> bool:
        """Whether a jump can knock it out, and leave the holder no moment to exercise."""
        return self.is_continuous and not self.knocks_in and has_jumps(model)

    @property
    def is_continuous(self) -> bool:
        """Whether the barrier is watched at every moment, of its window if it has one."""
        return bool(self.walls) and self.fixings is None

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

    @cached_property
    def walls(self) -> tuple[Wall, ...]:
        """The barriers in rising order: none, one or two. They are watched at the same times."""
        return tuple(wall for wall in (self.lower, self.upper) if wall)

    @property
    def levels(self) -> list[float]:
        """The strike and then the barriers, where there are any."""
        strikes = [self.leg.strike] if self.leg and self.leg.strike is not None else []
        return strikes + [wall.level for wall in self.walls]

    def payoff(self, spot: Like) -> Like:
        """What the vanilla or binary pays: nothing, if there is neither."""
        if self.vanilla:
            return self.vanilla.payoff(spot)
        return self.binary.payoff(spot) if self.binary else 0.0 * spot

    def distance(self, spot: float) -> float:
        """The log move that takes `spot` to the nearest wall: zero or less once it is breached."""
        return min((wall.distance(spot) for wall in self.walls), default=np.inf)

    def nearest_wall(self, spot: float) -> Wall:
        """The wall that `spot` has breached, or else the one that it is closest to."""
        if self.lower and self.upper and spot > self.lower.level:
            return min(self.upper, self.lower, key=lambda wall: wall.distance(spot))
        return self.walls[0]

    def is_breached(self, spot: Numeric) -> Flags:
        """Whether `spot` is on or past either wall."""
        low = self.lower.level if self.lower else -np.inf
        return (spot <= low) | (spot >= (self.upper.level if self.upper else np.inf))

    def is_touched(self, spot: Numeric) -> Flags:
        """Whether the barrier counts as hit today. Today is not a fixing."""
        return self.is_watched_today and self.is_breached(spot)

    def rebate(self, rate: float, time: Like, spot: Like | float) -> Like:
        """The value, at the time of a first hit at `spot`, of what the wall there brings."""
        waiting = np.exp(-rate * (self.expiry - time) * (not self.paid_at_hit))
        paid = [
            wall.cash * waiting + wall.shares * spot if wall.shares else wall.cash * waiting
            for wall in self.walls
        ]
        if self.lower and self.upper:
            return np.where(self.upper.is_breached(spot), paid[1], paid[0])
        return paid[0] if paid else 0.0 * waiting

    def dates(self, model: EquityModel) -> list[Date]:
        """Fixings, the window's ends, exercise dates and dividends in order, up to the expiry."""
        return merged(
            self.expiry,
            fixings=self.fixing_times,
            watch=(self.window or (0.0, self.expiry)) if self.is_continuous else None,
            exercises=self.exercise_dates,
            dividends=dividends_due(model, self.expiry),
        )
