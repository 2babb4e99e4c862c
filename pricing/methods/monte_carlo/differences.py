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

_RARE = 4.0  # standard deviations to an outcome that no path meets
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
    paths: int

    def spot(
        self, spot: float, deviation: float, below: float, above: float, *, fades: bool = False
    ) -> Stencil:
        """`below` and `above` are the room, in currency, before the barrier is crossed.

        If every path's payoff `fades` as the barrier nears, so does the noise: the bump can too.
        """
        scale, share = spot * _usable(deviation), self._share(0.1, 0.3)
        if fades and not self.has_cliffs:
            share = min(share, max(min(below, above) / 2.5, _LEAST_MOVE * spot) / scale)
        return Stencil.within(scale, share, 5, below=min(below, spot), above=above)

    def vol(self, vol: float, *, below: float = math.inf, above: float = math.inf) -> Stencil:
        scale, points = max(vol, _LEAST_VOL), 5 if self.has_cliffs else 3
        return Stencil.within(scale, self._share(0.02, 0.07), points, below=below, above=above)

    def rate(
        self, deviation: float, expiry: float, *, below: float = math.inf, above: float = math.inf
    ) -> Stencil:
        scale = _usable(deviation) / max(expiry, _LEAST_DEVIATION)
        return Stencil.within(scale, self._share(0.02, 0.08), below=below, above=above)

    def time(self, horizon: float, first_date: float) -> Stencil:
        scale = max(horizon, _LEAST_TIME) if horizon else _LEAST_MOVE
        return Stencil.within(scale, self._share(0.01, 0.06), below=first_date / 2)

    def correlation(self, scale: float, *, below: float, above: float) -> Stencil:
        return Stencil.within(scale, self._share(0.04, 0.12), below=below, above=above)

    def _share(self, smooth: float, with_cliffs: float) -> float:
        shrinking = min((MonteCarlo.paths / self.paths) ** (1 / 6), 1.25)
        return (with_cliffs if self.has_cliffs else smooth) * shrinking


def _usable(deviation: float) -> float:
    return 1e-3 if deviation < _CERTAIN else min(max(deviation, _LEAST_DEVIATION), 0.5)


def with_bumps(tally: Tally, derivatives: Sequence[tuple[Stencil, int]]) -> Price:
    """A Greek of these stencils and orders, with an error that allows for the bumps' width.

    The tally holds the Greek's groups, and the price's `unmet`.
    """
    share = sum(stencil.error(order) for stencil, order in derivatives)
    reach = math.prod((stencil.scale / _RARE) ** order for stencil, order in derivatives)
    bias = math.hypot(tally.bias, share * tally.price().value)
    return replace(tally, bias=bias, unmet=tally.unmet / reach).price()


class Stencils(NamedTuple):
    spot: Stencil
    vol: Stencil
    rate: Stencil
    time: Stencil

    def estimates(self, run: Run, names: Collection[str] = GREEKS) -> dict[str, Array]:
        """Each group's estimate of the "value", and of the named Greeks."""
        wanted = {name: self._shifts(name) for name in ("value", *names)}
        shifts = list(dict.fromkeys(shift for each in wanted.values() for shift in each.flat))
        means = dict(zip(shifts, run(shifts), strict=True))
        found = {}
        for name, grid in wanted.items():
            values = np.array([means[shift] for shift in grid.flat])
            values = values.reshape(*grid.shape, *values.shape[1:])
            for _, stencil, order in self._derivatives(name):
                values = stencil.derivative(values, order)
            found[name] = -values if name == "theta" else values
        return found

    def price(self, name: str, tally: Tally) -> Price:
        return with_bumps(tally, [(each, order) for _, each, order in self._derivatives(name)])

    def greeks(self, tallies: Mapping[str, Tally]) -> Greeks:
        found = {name: self.price(name, tallies[name]) for name in GREEKS}
        errors = {name: each.stderr or 0.0 for name, each in found.items()}
        values = {name: each.value for name, each in found.items()}
        return Greeks(**values, stderr=Greeks(**errors, stderr=None, method=None), method=None)

    def _derivatives(self, name: str) -> list[tuple[str, Stencil, int]]:
        """Each input in which the Greek is a derivative, with its stencil and the order."""
        orders = _ORDERS[name]
        stencils = self._asdict()
        if len(orders) > 1:  # a mixed derivative needs no more points in spot than in vol
            stencils["spot"] = self.spot._replace(places=self.spot.places[: len(self.vol.places)])
        return [(field, stencils[field], order) for field, order in orders.items()]

    def _shifts(self, name: str) -> Array:
        """With an axis for each of the Greek's inputs."""
        derivatives = self._derivatives(name)
        grid = np.empty([len(stencil.places) for _, stencil, _ in derivatives], dtype=object)
        for index in np.ndindex(grid.shape):
            moves = zip(derivatives, index, strict=True)
            grid[index] = Shift(**{field: each.offsets[i] for (field, each, _), i in moves})
        return grid


_ORDERS: dict[str, dict[str, int]] = {
    "value": {},
    "delta": {"spot": 1},
    "gamma": {"spot": 2},
    "vega": {"vol": 1},
    "theta": {"time": 1},
    "rho": {"rate": 1},
    "vanna": {"vol": 1, "spot": 1},
    "volga": {"vol": 2},
}
