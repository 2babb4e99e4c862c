"""The seven Greeks as differences between simulations that share their random numbers.

Differences are taken group by group, so each Greek gets its standard error just as a price does.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from pricing.fields import Array
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.shift import Shift
from pricing.methods.monte_carlo.stencil import Stencil
from pricing.results import Greeks, Price

# Group averages, with a first axis for each of the moves in spot that it is given.
Run = Callable[[Shift, Array], Array]

RUNS = 10  # about what all seven Greeks cost, in prices

_LEAST_DEVIATION = 1e-3
_LEAST_VOL = 1e-3
_LEAST_TIME = 1e-6
_LEAST_MOVE = 1e-6  # of spot: under it, rounding swamps a second difference


@dataclass(frozen=True, kw_only=True)
class Bumps:
    """How far each input is moved: a share of the distance over which the value bends.

    A payoff that `has_cliffs` changes only on the few paths that a bump takes over an edge, so it
    needs wider bumps. All of them shrink as paths are added, to keep their bias under the noise.
    """

    has_cliffs: bool
    paths: int

    def spot(
        self, spot: float, deviation: float, below: float, above: float, *, fades: bool = False
    ) -> Stencil:
        """`below` and `above` are the room, in currency, before the barrier is crossed.

        If every path's payoff `fades` as the barrier nears, so does the noise: the bump can too.
        """
        step = self._share(0.1, 0.3) * spot * min(max(deviation, _LEAST_DEVIATION), 0.5)
        if fades and not self.has_cliffs:
            step = min(step, max(min(below, above) / 2.5, _LEAST_MOVE * spot))
        return Stencil.within(step, 5, below=min(below, spot), above=above)

    def vol(self, vol: float) -> Stencil:
        step = self._share(0.02, 0.07) * max(vol, _LEAST_VOL)
        return Stencil.within(step, 5 if self.has_cliffs else 3)

    def rate(self, deviation: float, expiry: float) -> Stencil:
        move = self._share(0.02, 0.08) * min(max(deviation, _LEAST_DEVIATION), 0.5)
        return Stencil.within(move / max(expiry, _LEAST_TIME))

    def time(self, horizon: float, first_date: float) -> Stencil:
        step = self._share(0.01, 0.06) * max(horizon, _LEAST_TIME)
        return Stencil.within(step, below=first_date / 2)

    def correlation(self, below: float, above: float) -> Stencil:
        # The value has a square root's slope at a correlation of 1.
        share = self._share(0.04, 0.12)
        return Stencil.within(share * min(above or 0.5, 0.5), below=below, above=above)

    def _share(self, smooth: float, with_cliffs: float) -> float:
        shrinking = min((MonteCarlo.paths / self.paths) ** (1 / 6), 1.25)
        return (with_cliffs if self.has_cliffs else smooth) * shrinking


def differences(
    run: Run, *, spot: Stencil, vol: Stencil, rate: Stencil, time: Stencil | None
) -> dict[str, Array]:
    """Each group's estimate of the "value" and of each Greek; of theta only if `time` is given."""
    base, still = run(Shift(), spot.offsets), np.zeros(1)
    near = spot._replace(places=spot.places[: len(vol.places)])  # vanna is of vega's order
    shifted = (run(Shift(vol=h), near.offsets) for h in vol.offsets[1:])
    by_vol = np.array([base[: len(near.places)], *shifted])
    by_rate = np.array([base[0], *(run(Shift(rate=h), still)[0] for h in rate.offsets[1:])])
    vegas = vol.derivative(by_vol)
    found = {
        "value": base[0],
        "delta": spot.derivative(base),
        "gamma": spot.derivative(base, 2),
        "vega": vegas[0],
        "rho": rate.derivative(by_rate),
        "vanna": near.derivative(vegas),
        "volga": vol.derivative(by_vol[:, 0], 2),
    }
    if time:
        longer = [run(Shift(time=h), still)[0] for h in time.offsets[1:]]
        found["theta"] = -time.derivative(np.array([base[0], *longer]))
    return found


def as_greeks(estimates: Mapping[str, Price]) -> Greeks:
    names = Greeks.__dataclass_fields__
    errors = {name: estimates[name].stderr or 0.0 for name in names}
    values = {name: estimates[name].value for name in names}
    return Greeks(**values, stderr=Greeks(**errors, stderr=None, method=None), method=None)
