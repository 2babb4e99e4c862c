"""A share bought with a loan and a stop-loss.

Both levels grow at a rate g. In units of exp(g·t) they stand still, and the interest rate is r − g.
There a turbo is a knock-out option that is struck at the financing level, with the distance between
the two levels as its rebate. So the barrier formulas price it.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, overload

import numpy as np

from pricing import fields
from pricing.broadcasting import common_shape
from pricing.contracts import Barrier
from pricing.errors import InputError, UnsupportedError
from pricing.methods.formula.barrier import Wall
from pricing.methods.formula.market import Market
from pricing.models import BlackScholes
from pricing.numeric import Array, Floats, Numeric
from pricing.valuation import price


@dataclass(frozen=True, kw_only=True)
class Turbo:
    """An open-ended certificate that is quoted at the distance from spot to its financing level.

    It ends when spot touches the stop-loss, and then pays its quote. Both levels grow at the rate
    plus the spread, or minus the spread if it is short. Dividends do not change them.

    direction: "long" gains when spot rises, and "short" when it falls.
    financing: today's financing level, a price. Issuers also call it the strike.
    stop_loss: today's knock-out level, a price. `None` puts it at the financing level.
    ratio: the shares in one turbo: 0.01 if 100 turbos make one share.
    spread: the issuer's yearly charge on the financing level, a decimal: 3% is 0.03.

    >>> turbo = Turbo(direction="long", financing=19_000, stop_loss=19_400, spread=0.03)
    >>> turbo.quote(20_000), turbo.leverage(20_000)
    (1000.0, 20.0)
    >>> model = BlackScholes(spot=20_000, vol=0.2, rate=0.03)
    >>> round(turbo.value(model, 0.25), 2), round(turbo.knock_out_chance(model, 0.25), 4)
    (945.95, 0.7889)
    """

    direction: str
    financing: float
    stop_loss: float | None = None
    ratio: float = 1.0
    spread: float = 0.0

    def __post_init__(self) -> None:
        fields.choice(self, "direction", ("long", "short"))
        for name in ("financing", "ratio", *(() if self.stop_loss is None else ("stop_loss",))):
            object.__setattr__(self, name, fields.checked_float(name, getattr(self, name), above=0))
        spread = fields.checked_float(
            "spread", self.spread, at_least=0, below=1, hint="Spreads are decimals: 3% is 0.03."
        )
        object.__setattr__(self, "spread", spread)
        if self.sign * (self.barrier - self.financing) < 0:
            raise InputError(
                f"stop_loss must be at or {'above' if self.sign > 0 else 'below'} the financing "
                f"level of a {self.direction} turbo, {self.financing:.12g}, "
                f"not {self.barrier:.12g}."
            )

    @property
    def sign(self) -> int:
        """1 if long, and −1 if short."""
        return 1 if self.direction == "long" else -1

    @property
    def barrier(self) -> float:
        """Today's knock-out level."""
        return self.financing if self.stop_loss is None else self.stop_loss

    def growth(self, rate: float) -> float:
        """The yearly rate at which both levels grow, continuously compounded."""
        return rate + self.sign * self.spread

    def is_stopped(self, spot: Numeric) -> Any:
        """Whether `spot` is on or past today's stop-loss."""
        return self.sign * (_spots(spot) - self.barrier) <= 0

    @overload
    def quote(self, spot: float) -> float: ...
    @overload
    def quote(self, spot: Array) -> Floats: ...
    def quote(self, spot: Numeric) -> Numeric:
        """Today's price. Past the stop-loss it is what is repaid, which is never negative."""
        return _plain(np.maximum(self._equity(spot), 0.0))

    @overload
    def issuer_loss(self, spot: float) -> float: ...
    @overload
    def issuer_loss(self, spot: Array) -> Floats: ...
    def issuer_loss(self, spot: Numeric) -> Numeric:
        """What a hedged issuer loses if a gap makes it close the hedge at `spot`."""
        return _plain(np.maximum(-self._equity(spot), 0.0))

    @overload
    def leverage(self, spot: float) -> float: ...
    @overload
    def leverage(self, spot: Array) -> Floats: ...
    def leverage(self, spot: Numeric) -> Numeric:
        """The per cent that the quote moves when spot moves by 1%. It is 0 after a knock-out."""
        return _plain(
            self.ratio * _spots(spot) / np.where(self.is_stopped(spot), np.inf, self.quote(spot))
        )

    @overload
    def value(self, model: BlackScholes, years: float) -> float: ...
    @overload
    def value(self, model: BlackScholes[Any], years: Array) -> Floats: ...
    def value(self, model: BlackScholes[Any], years: Numeric) -> Numeric:
        """Today's value to a holder who sells at the quote after `years`, unless stopped before.

        With no dividends, a long turbo is worth ratio × (S − K·E[exp(spread × time held)]).
        Source: Entrop, Scholz and Wilkens (2009).
        """
        years = _checked_years(model, years)
        option = Barrier(
            kind="down-and-out" if self.sign > 0 else "up-and-out",
            right="call" if self.sign > 0 else "put",
            strike=self.financing,
            barrier=self.barrier,
            expiry=years,
            rebate=abs(self.barrier - self.financing),
        )
        deflated = BlackScholes(
            spot=model.spot,
            vol=model.vol,
            rate=-self.growth(0.0) + 0 * model.rate,  # r cancels, but an array keeps its shape
            dividend_yield=model.dividend_yield,
        )
        held = self.ratio * price(option, deflated).value
        return _plain(np.where(self.is_stopped(model.spot), self.quote(model.spot), held))

    @overload
    def knock_out_chance(
        self, model: BlackScholes, years: float, *, drift: float | None = None
    ) -> float: ...
    @overload
    def knock_out_chance(
        self, model: BlackScholes[Any], years: Array, *, drift: float | None = None
    ) -> Floats: ...
    def knock_out_chance(
        self, model: BlackScholes[Any], years: Numeric, *, drift: float | None = None
    ) -> Numeric:
        """The chance that spot touches the stop-loss within `years`.

        `drift` is the expected yearly growth of the price, after dividends are paid out. `None`
        gives the risk-neutral chance, for which it is the rate minus the yield.
        """
        years = _checked_years(model, years)
        expected = model.carry
        if drift is not None:
            hint = "A drift is a decimal: 5% is 0.05."
            expected = fields.checked_float("drift", drift, at_least=-2, at_most=2, hint=hint)
        market = Market(model.spot, model.vol, 0.0, self.growth(model.rate) - expected, years)
        chance = Wall(market, self.barrier, self.sign < 0).touch_probability()
        return _plain(np.clip(chance, 0.0, 1.0) + np.zeros(common_shape(model, years=years)))

    def _equity(self, spot: Numeric) -> Numeric:
        return self.ratio * self.sign * (_spots(spot) - self.financing)


def _spots(spot: Numeric) -> Numeric:
    return fields.checked_number("spot", spot, at_least=0)


def _plain(values: Any) -> Any:
    return values + 0.0 if np.ndim(values) else float(values) + 0.0  # adding 0 turns −0 into 0


def _checked_years(model: BlackScholes[Any], years: Numeric) -> Numeric:
    if type(model) is not BlackScholes:
        raise UnsupportedError(f"A Turbo is priced under BlackScholes, not {fields.shown(model)}.")
    years = fields.checked_number(
        "years", years, at_least=0, at_most=fields.MAX_YEARS, hint=fields.IN_YEARS
    )
    common_shape(model, years=years)
    if model.pays_dividends_by(years):
        raise UnsupportedError("A Turbo is not priced with discrete dividends. Use dividend_yield.")
    return years
