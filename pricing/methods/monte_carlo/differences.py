"""The seven Greeks as differences between simulations that share their random numbers.

Differences are taken group by group, so each Greek gets its standard error just as a price does.
"""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pricing.fields import Array
from pricing.methods.monte_carlo.estimator import Tally
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.shift import Shift
from pricing.methods.monte_carlo.stencil import Stencil
from pricing.results import Greeks, Price

# Group averages, with a first axis for the shifts that it is given.
Run = Callable[[Sequence[Shift]], Array]

RUNS = 10  # about what all seven Greeks cost, in prices
GREEKS = tuple(Greeks.__dataclass_fields__)

_DERIVATIVES = {
    "delta": ("spot", 1),
    "gamma": ("spot", 2),
    "vega": ("vol", 1),
    "theta": ("time", 1),
    "rho": ("rate", 1),
    "volga": ("vol", 2),
}

_IN_THE_TAILS = 5e-4  # the share of a second derivative that may lie beyond every path
_CERTAIN = 1e-8  # a deviation below this is taken as none, and then any small bump will do
_LEAST_DEVIATION = 1e-5  # under it, rounding swamps a second difference
_LEAST_MOVE = 1e-6  # of spot, likewise
_LEAST_VOL = 1e-3
_LEAST_TIME = 1e-9


@dataclass(frozen=True, kw_only=True)
class Bumps:
    """How far each input is moved: a share of the distance over which the value bends.

    A payoff that `has_cliffs` changes only on the few paths that a bump takes over an edge, so it
    needs wider bumps. All of them shrink as paths are added, to keep their bias under the noise.
    """

    has_cliffs: bool
    method: MonteCarlo

    def spot(
        self, spot: float, deviation: float, below: float, above: float, *, fades: bool = False
    ) -> Stencil:
        """`below` and `above` are the room, in currency, before the barrier is crossed.

        If every path's payoff `fades` as the barrier nears, so does the noise: the bump can too.
        """
        scale, share = spot * _usable(deviation), self._share(0.1, 0.3)
        if fades and not self.has_cliffs:
            share = min(share, max(min(below, above) / 2.5, _LEAST_MOVE * spot) / scale)
        return self._stencil(scale, share, 5, below=min(below, spot), above=above)

    def vol(self, vol: float, *, below: float = math.inf, above: float = math.inf) -> Stencil:
        has_little_noise = self.method.sobol or self.method.paths > MonteCarlo.paths
        scale, points = max(vol, _LEAST_VOL), 5 if self.has_cliffs or has_little_noise else 3
        return self._stencil(scale, self._share(0.02, 0.07), points, below=below, above=above)

    def rate(
        self, deviation: float, expiry: float, *, below: float = math.inf, above: float = math.inf
    ) -> Stencil:
        scale = _usable(deviation) / max(expiry, _LEAST_DEVIATION)
        return self._stencil(scale, self._share(0.02, 0.08), below=below, above=above)

    def time(self, horizon: float, first_date: float) -> Stencil:
        scale = max(horizon, _LEAST_TIME) if horizon else _LEAST_MOVE
        return self._stencil(scale, self._share(0.01, 0.06), below=first_date / 2)

    def correlation(self, scale: float, *, below: float, above: float) -> Stencil:
        return self._stencil(scale, self._share(0.04, 0.12), below=below, above=above)

    def _stencil(
        self, scale: float, share: float, points: int = 3, *, below: float, above: float = math.inf
    ) -> Stencil:
        room = {"below": below, "above": above}
        return Stencil.within(scale, share, points, **room, has_cliffs=self.has_cliffs)

    def _share(self, smooth: float, with_cliffs: float) -> float:
        shrinking = min((MonteCarlo.paths / self.method.paths) ** (1 / 6), 1.25)
        return (with_cliffs if self.has_cliffs else smooth) * shrinking


def _usable(deviation: float) -> float:
    return 1e-3 if deviation < _CERTAIN else min(max(deviation, _LEAST_DEVIATION), 0.5)


def with_bumps(tally: Tally, derivatives: Sequence[tuple[Stencil, int]]) -> Price:
    """A Greek of these stencils and orders, with an error that allows for the bumps' width.

    The tally holds the Greek's groups, and the price's `unmet`. With cliffs that always counts,
    since the few paths that a bump takes over a distant edge can be hidden in the other noise.
    """
    share = sum(stencil.error(order) for stencil, order in derivatives)
    if sum(order for _, order in derivatives) > 1:
        share = max(share, _IN_THE_TAILS)
    unmet = tally.unmet / math.prod(stencil.grain**order for stencil, order in derivatives)
    always = unmet * any(stencil.has_cliffs for stencil, _ in derivatives)
    found = replace(tally, unmet=unmet - always).price()
    stderr = math.hypot(found.stderr or 0.0, share * found.value, always)
    return Price(value=found.value, stderr=stderr)


class Stencils(NamedTuple):
    spot: Stencil
    vol: Stencil
    rate: Stencil
    time: Stencil

    def estimates(self, run: Run, names: Collection[str] = GREEKS) -> dict[str, Array]:
        """Each group's estimate of the "value", and of the named Greeks."""
        wanted, today = {name: self._weights(name) for name in names}, Shift()
        shifts = list(dict.fromkeys([today, *(each for row in wanted.values() for each in row)]))
        means = dict(zip(shifts, run(shifts), strict=True))
        return {"value": means[today]} | {
            name: np.sum([weight * (means[each] - means[today]) for each, weight in row.items()], 0)
            for name, row in wanted.items()
        }

    def price(self, name: str, tally: Tally) -> Price:
        if name == "vanna":
            return with_bumps(tally, [(self.spot, 1), (self.vol, 1)])
        field, order = _DERIVATIVES[name]
        return with_bumps(tally, [(getattr(self, field), order)])

    def greeks(self, tallies: Mapping[str, Tally]) -> Greeks:
        found = {name: self.price(name, tallies[name]) for name in GREEKS}
        errors = {name: each.stderr or 0.0 for name, each in found.items()}
        values = {name: each.value for name, each in found.items()}
        return Greeks(**values, stderr=Greeks(**errors, stderr=None, method=None), method=None)

    def _weights(self, name: str) -> dict[Shift, float]:
        """Of the value under each shift, in this Greek."""
        if name == "vanna":
            return self._vanna_weights()
        field, order = _DERIVATIVES[name]
        stencil, sign = getattr(self, field), -1 if name == "theta" else 1
        pairs = zip(stencil.offsets, stencil.weights(order), strict=True)
        return {Shift(**{field: offset}): sign * weight for offset, weight in pairs}

    def _vanna_weights(self) -> dict[Shift, float]:
        spot, vol = self.spot, self.vol
        if spot.is_central and spot.places == vol.places:
            # The curvatures along the two diagonals differ by four times the mixed derivative.
            weights = spot.weights(2) * spot.step / (4 * vol.step)
            return {
                Shift(spot=move, vol=side * change): side * weight
                for move, change, weight in zip(spot.offsets, vol.offsets, weights, strict=True)
                for side in (1, -1)
            }
        return {
            Shift(spot=move, vol=change): in_spot * in_vol
            for move, in_spot in zip(spot.offsets, spot.weights(), strict=True)
            for change, in_vol in zip(vol.offsets, vol.weights(), strict=True)
        }
