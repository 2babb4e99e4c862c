"""Vanillas, barriers and touches in one vocabulary, and the dates on which something happens."""

from dataclasses import dataclass, replace

import numpy as np

from pricing.contracts import Barrier, Touch, Vanilla
from pricing.fields import Numeric
from pricing.methods.early_exercise import waiting_always_pays
from pricing.methods.formula import jet
from pricing.models import BlackScholes, Dividend, EquityModel

Option = Vanilla | Barrier | Touch

SAME_DATE = 1e-12  # of the expiry: 0.3 and 3 × 0.1 are one date


@dataclass(frozen=True, kw_only=True)
class Date:
    """Dividends are paid first; a fixing or the payoff then sees the lower price."""

    time: float
    is_fixing: bool = False
    dividends: tuple[Dividend, ...] = ()

    def price_after(self, spot: Numeric) -> Numeric:
        for dividend in self.dividends:
            spot = dividend.price_after(spot)
        return spot

    def price_before(self, spot: float) -> float:
        for dividend in reversed(self.dividends):
            spot = (spot + dividend.cash) / (1 - dividend.fraction)
        return spot


@dataclass(frozen=True, kw_only=True)
class Claim:
    """What the holder has until the barrier is hit, and what a hit turns it into."""

    expiry: float
    vanilla: Vanilla | None = None
    barrier: float | None = None
    is_up: bool = False
    knocks_in: bool = False  # the vanilla is held after the hit, not before it
    fixings: int | None = None
    cash_if_hit: float = 0.0
    paid_at_hit: bool = False
    cash_if_missed: float = 0.0

    @classmethod
    def of(cls, option: Option, model: EquityModel) -> "Claim":
        """What is left of `option` today: a knock-in that has been touched is its vanilla."""
        if isinstance(option, Vanilla):
            claim = cls(expiry=option.expiry, vanilla=option)
        elif isinstance(option, Touch):
            claim = cls(
                expiry=option.expiry,
                barrier=option.barrier,
                is_up=option.is_up,
                cash_if_hit=option.payout * (option.kind == "one-touch"),
                paid_at_hit=option.pay_at == "hit",
                cash_if_missed=option.payout * (option.kind == "no-touch"),
            )
        else:
            claim = cls(
                expiry=option.expiry,
                vanilla=option.vanilla,
                barrier=option.barrier,
                is_up=option.is_up,
                knocks_in=not option.knocks_out,
                fixings=option.fixing_count or None,
                cash_if_hit=option.rebate * option.knocks_out,
                paid_at_hit=option.pays_rebate_at_hit,
                cash_if_missed=option.rebate * (not option.knocks_out),
            )
        if claim.knocks_in and claim.is_touched(model.spot):
            claim = cls(expiry=claim.expiry, vanilla=claim.vanilla)
        can_die = claim.barrier is not None and not claim.knocks_in
        if (
            claim.vanilla
            and claim.is_american
            and not can_die
            and waiting_always_pays(claim.vanilla, model)
        ):
            claim = replace(claim, vanilla=replace(claim.vanilla, exercise="european"))
        return claim

    @property
    def is_american(self) -> bool:
        return self.vanilla is not None and self.vanilla.exercise == "american"

    @property
    def is_continuous(self) -> bool:
        return self.barrier is not None and self.fixings is None

    @property
    def levels(self) -> list[float]:
        """The strike and the barrier, where there are any."""
        strike = self.vanilla.strike if self.vanilla else None
        return [level for level in (strike, self.barrier) if level is not None]

    @property
    def towards(self) -> int:
        """The direction in which spot must move to reach the barrier; +1 if there is none."""
        return 1 if self.is_up or self.barrier is None else -1

    def payoff(self, spot: Numeric) -> Numeric:
        """What exercise pays: nothing, for a touch."""
        return self.vanilla.payoff(spot) if self.vanilla else np.zeros(np.shape(spot))

    def distance(self, spot: float) -> float:
        """The log move that takes `spot` to the barrier: zero or less once it is breached."""
        if self.barrier is None:
            return np.inf
        return float(self.towards * jet.log_ratio(self.barrier, spot))

    def is_breached(self, spot: Numeric) -> Numeric:
        return spot >= self.barrier if self.is_up else spot <= self.barrier

    def is_touched(self, spot: float) -> bool:
        """Whether the barrier counts as hit today. Today is not a fixing."""
        return self.is_continuous and self.is_breached(spot)

    def rebate(self, rate: float, time: Numeric) -> Numeric:
        """The value, at the time of a hit, of the cash that the hit brings."""
        return self.cash_if_hit * np.exp(-rate * (self.expiry - time) * (not self.paid_at_hit))

    def dates(self, model: EquityModel) -> list[Date]:
        """Fixings and dividends in order. The last date is the expiry."""
        count = self.fixings or 1
        times = [self.expiry / count * number for number in range(1, count)] + [self.expiry]
        found = {time: Date(time=time, is_fixing=self.fixings is not None) for time in times}
        for dividend in dividends_due(model, self.expiry):
            nearest = times[max(round(dividend.time / self.expiry * count), 1) - 1]
            coincides = abs(dividend.time - nearest) <= SAME_DATE * self.expiry
            time = nearest if coincides else dividend.time
            date = found.get(time, Date(time=time))
            found[time] = replace(date, dividends=(*date.dividends, dividend))
        return [found[time] for time in sorted(found)]


def dividends_due(model: EquityModel, expiry: float) -> list[Dividend]:
    due = model.dividends_until(expiry) if isinstance(model, BlackScholes) else []
    return [dividend for dividend in due if dividend.cash or dividend.fraction]
