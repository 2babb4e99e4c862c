"""Walks a claim back from expiry on a mesh of variance and spot, and reads today's figures.

A knock-in is solved as what it lacks of its vanilla. That is a claim which ends at the barrier,
and which gains on each exercise date whatever the vanilla gains.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pricing.fields import Array
from pricing.methods.claim import Claim, Date
from pricing.methods.finite_difference.choice import better_of
from pricing.methods.finite_difference.heston.equation import Equation
from pricing.methods.finite_difference.heston.mesh import Mesh, VarianceAxis
from pricing.methods.finite_difference.heston.stepping import Stepper
from pricing.methods.finite_difference.sampling import interpolate, sample
from pricing.methods.holding import held_branch
from pricing.models import Heston


def solve(claim: Claim, model: Heston, mesh: Mesh, spots: Array) -> Array:
    """Value, delta, gamma, depth (see `held_branch`) and theta, with a column for each spot.

    For a knock-in these are less the European vanilla's, or the binary's.
    """
    return _Solver(claim, model, mesh).solve(spots)


@dataclass
class _Solver:
    claim: Claim
    model: Heston
    mesh: Mesh

    def solve(self, spots: Array) -> Array:
        claim, mesh = self.claim, self.mesh
        paid = sample(claim.payoff, mesh.grid, self._breaks)
        final = np.tile(paid, (len(self._axis.y), 1))
        own = final + (-1 if claim.knocks_in else 1) * claim.cash_if_missed
        # A Bermudan knock-in also needs the premium of its vanilla over the European.
        twins = [final, np.zeros_like(final)] if claim.knocks_in and claim.exercise_dates else []
        for number, date in reversed(list(enumerate(mesh.dates))):
            times = mesh.times(number)
            if date.is_exercise:
                gain = self._gain(twins[0] if twins else own, date)
                own, twins = own + gain, [twin + gain for twin in twins]
            own, rows = self._cross_period(self._checked(own, date), times, date.is_watched)
            if twins:
                (vanilla, _), (premium, extra) = (self._cross_period(twin, times) for twin in twins)
                twins, rows = [vanilla, premium], rows - extra[:, self._nodes(date.is_watched)]
        nodes = mesh.grid.spots[self._nodes(date.is_watched)]
        return self._read(nodes, -rows if claim.knocks_in else rows, times, spots)

    def _cross_period(
        self, values: Array, times: Array, is_watched: bool = False
    ) -> tuple[Array, Array]:
        """The values at the last of `times`, and at each of them the live side's row at v0."""
        nodes, wall = self._nodes(is_watched), self._wall if is_watched else None
        floor = None if self._floor is None else self._floor[nodes]
        equation = self._watched if is_watched else self._free
        stepper = Stepper(equation, values[:, nodes].copy(), floor)
        at_wall = self._dead(times, self.claim.wall) if is_watched else np.zeros(len(times))
        if wall is not None:
            stepper.values[:, wall] = at_wall[0]
        rows = [self._at_v0 @ stepper.values]
        for length, value in zip(-np.diff(times), at_wall[1:], strict=True):
            stepper.step(length, wall, value)
            rows.append(self._at_v0 @ stepper.values)
        values = np.tile(self._dead(times[-1], self.mesh.grid.spots), (len(values), 1))
        values[:, nodes] = stepper.values
        return values, np.array(rows)

    def _checked(self, values: Array, date: Date) -> Array:
        """Just before a window opens. Its barrier's node takes the mean of the two sides."""
        if not date.is_fixing:
            return values
        spots = self.mesh.grid.spots
        share = np.where(spots == self.claim.barrier, 0.5, self.claim.is_breached(spots))
        return values + share * (self._dead(date.time, spots) - values)

    def _gain(self, values: Array, date: Date) -> Array:
        """What the right to exercise on `date` adds."""
        assert self.claim.vanilla
        is_cut = self.claim.is_always_watched and not self.claim.knocks_in
        window = self.claim.window
        is_cut |= bool(window and window[0] <= date.time < window[1] and not self.claim.knocks_in)
        nodes = self._nodes(is_cut)
        gain, spots = np.zeros_like(values), self.mesh.grid.spots[nodes]
        for row, held in zip(gain, values[:, nodes], strict=True):
            row[nodes] = better_of(held, self.claim.vanilla, spots)[0] - held
        return gain

    def _read(self, nodes: Array, rows: Array, times: Array, spots: Array) -> Array:
        """Theta is the change over the last steps: the equation would magnify their ringing."""
        if self.claim.vanilla and self._floor is not None:
            # The last step is tiny here, and earlier ones are rough around the boundary.
            memory = math.sqrt(self.model.mean_variance(times[0]) * times[0]) / 30
            found = held_branch(nodes, rows[-1], self.claim.vanilla, spots, memory)
            changes = (rows[-2] - rows[-1]) / times[-2]
        else:
            found = np.vstack([interpolate(nodes, rows[-1], spots, points=6), spots])
            powers = np.vander(times[-4:] / times[0], increasing=True)
            changes = np.linalg.solve(powers, rows[-4:])[1] / times[0]
        return np.vstack([found, interpolate(nodes, changes, spots)[0]])

    def _dead(self, time: Array | float, spots: Array | float) -> Array:
        """The value on or past the barrier. An American holder exercises first if that pays."""
        claim, (times, levels) = self.claim, np.broadcast_arrays(time, spots)
        rebate = claim.rebate(self.model.rate, times, levels)
        return np.maximum(rebate, claim.payoff(levels)) if claim.is_american else rebate

    def _nodes(self, is_watched: bool) -> slice:
        if not is_watched:
            return slice(None)
        wall = self.mesh.grid.anchor
        return slice(wall + 1) if self.claim.is_up else slice(wall, None)

    @property
    def _wall(self) -> int:
        return -1 if self.claim.is_up else 0

    @property
    def _breaks(self) -> list[float]:
        leg, claim = self.claim.leg, self.claim
        if leg is None or leg.strike is None:
            return []
        is_cut_off = claim.is_always_watched and not claim.exercise_dates
        return [] if is_cut_off and claim.is_breached(leg.strike) else [leg.strike]

    @cached_property
    def _floor(self) -> Array | None:
        return self.claim.payoff(self.mesh.grid.spots) if self.mesh.has_boundary else None

    @cached_property
    def _axis(self) -> VarianceAxis:
        return self.mesh.variance.following(self.model.v0)

    @cached_property
    def _at_v0(self) -> Array:
        if self._axis.today is None:
            return self._axis.weights_at(self.model.v0)
        return np.eye(len(self._axis.y))[self._axis.today]

    @cached_property
    def _free(self) -> Equation:
        return Equation(self.model, self.mesh.grid.spots, self._axis, None)

    @cached_property
    def _watched(self) -> Equation:
        return Equation(self.model, self.mesh.grid.spots[self._nodes(True)], self._axis, self._wall)
