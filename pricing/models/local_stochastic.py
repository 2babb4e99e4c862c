"""Local and stochastic vol, mixed."""

from __future__ import annotations

from dataclasses import replace
from typing import cast

import numpy as np

from pricing import fields
from pricing.errors import InputError
from pricing.models.heston import Heston
from pricing.models.local_vol import LocalVol
from pricing.numeric import Field, HasNumbers, N, default, record


@record
class LocalStochastic(HasNumbers[N]):
    """dS/S = (r − q) dt + L(S, t)·√v dW, where v follows a Heston model with `xi × mixing`.

    The leverage function L keeps every vanilla at its price on the smile: L² is the smile's local
    variance over E[v | S] (Ren, Madan and Qian, 2007). It is found when a contract is priced.

    smile: a `LocalVol`, which gives the vanillas, spot, the rate and the yield.
    heston: a `Heston` with the same spot, rate and yield, which gives the variance's movement.
    mixing: from 0, which is the smile's own local vol, to 1.

    >>> heston = Heston(spot=100, rate=0.02, v0=0.04, theta=0.04, kappa=1.5, xi=0.4, rho=-0.7)
    >>> model = LocalStochastic(smile=LocalVol.from_model(heston), heston=heston, mixing=0.5)
    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> round(price(option, model), 1)
    2.6
    """

    smile: LocalVol[N]
    heston: Heston[N]
    mixing: Field[N] = default(1.0)

    def __post_init__(self) -> None:
        for name, kind in (("smile", LocalVol), ("heston", Heston)):
            if not isinstance(given := getattr(self, name), kind):
                raise InputError(f"{name} must be {kind.__name__}(...), not {fields.shown(given)}.")
        fields.number(self, "mixing", at_least=0, at_most=1, hint="A weight of 60% is 0.6.")
        for name in ("spot", "rate", "dividend_yield"):
            ours, theirs = getattr(self.smile, name), getattr(self.heston, name)
            if not np.array_equal(ours, theirs):
                raise InputError(
                    f"smile and heston must have the same {name}, not {fields.shown(ours)} and "
                    f"{fields.shown(theirs)}."
                )
        fields.checked_number(
            "heston.v0", self.heston.v0, at_least=1e-6, hint="No leverage moves a variance of zero."
        )

    @property
    def variance_process(self) -> Heston[N]:
        """`heston`, with its vol of variance scaled by the weight."""
        return replace(self.heston, xi=cast("N", self.heston.xi * self.mixing))
