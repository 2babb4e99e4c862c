"""Walks a claim back from expiry on a mesh of variance and spot, to today's values.

A knock-in is solved as what it lacks of its vanilla. That is a claim which ends at the barrier,
and which gains on each exercise date whatever the vanilla gains.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pricing.fields import Array
from pricing.methods.claim import Claim, Date
from pricing.methods.finite_difference.choice import better_of
from pricing.methods.finite_difference.heston.dynamics import Dynamics
from pricing.methods.finite_difference.heston.equation import Equation
from pricing.methods.finite_difference.heston.mesh import Mesh
from pricing.methods.finite_difference.heston.stepping import Stepper, Walls
from pricing.methods.finite_difference.heston.variance_axis import VarianceAxis
from pricing.methods.finite_difference.sampling import sample

_LAST_STEP = np.array([1, 1 / 2, 1 / 4, 1 / 8, 1 / 16, 0])


class Today(NamedTuple):
    """At v0, on the nodes that are live. A knock-in's are less the European vanilla's."""

    nodes: Array
    values: Array
    thetas: Array
    for_gamma: Array  # the values again, but smoother beside a wall if that was asked for


def solve(claim: Claim, dynamics: Dynamics, mesh: Mesh, for_gamma: bool = False) -> Today:
    return _Solver(claim, dynamics, mesh, for_gamma).solve()


@dataclass
class _Solver:
    claim: Claim
    dynamics: Dynamics
    mesh: Mesh
    for_gamma: bool
    _mending: Array | None = None

    def solve(self) -> Today:
        claim, mesh = self.claim, self.mesh
        paid = sample(claim.payoff, mesh.grid, self._breaks)
        final = np.tile(paid, (len(self._axis.y), 1))
        own = final + (-1 if claim.knocks_in else 1) * claim.cash_if_missed
        # A Bermudan knock-in also needs the premium of its vanilla over the European.
        twins = [final, np.zeros_like(final)] if claim.knocks_in and claim.exercise_dates else []
        premiums: Sequence[Array] = []
        for number, date in reversed(list(enumerate(mesh.dates))):
            times = mesh.times[number]
            if date.is_exercise:
                gain = self._gain(twins[0] if twins else own, number)
                own, twins = own + gain, [twin + gain for twin in twins]
            own = self._checked(own, date)
            if date.is_watched:
                nodes = mesh.axis(is_watched=True).nodes
                last = self._march(own[:, nodes], times, is_watched=True)
                own = np.tile(self._dead(times[-1], mesh.grid.spots), (len(own), 1))
                own[:, nodes] = last[-1]
            else:
                own = (last := self._march(own, times))[-1]
            if twins:
                vanillas, premiums = (self._march(twin, times) for twin in twins)
                twins = [vanillas[-1], premiums[-1]]
        return self._today(last, premiums, times[-len(last) :])

    def _today(self, last: Sequence[Array], premiums: Sequence[Array], times: Array) -> Today:
        """From the values at the last few `times`."""
        is_watched = self.mesh.dates[0].is_watched
        live, now = self.mesh.axis(is_watched), last[-1]
        if self.for_gamma and is_watched and not self.mesh.has_boundary:
            # A step leaves an error in gamma beside a wall, in proportion to its length. The other
            # figures need steady steps, so the last one is taken again in pieces for gamma alone.
            pieces = times[-1] + (times[-2] - times[-1]) * _LAST_STEP
            now = self._march(last[-2], pieces, is_watched=True)[-1]
        rows = self._at_v0 @ np.array([*last, now])
        if self.claim.knocks_in:
            extra = self._at_v0 @ np.array([*premiums, premiums[-1]]) if premiums else None
            rows = -rows if extra is None else extra[:, live.nodes] - rows
        return Today(live.spots, rows[-2], _theta(rows[:-1], times), rows[-1])

    def _march(self, values: Array, times: Array, is_watched: bool = False) -> Sequence[Array]:
        """The values on the live nodes at the last three of `times`."""
        walls = None
        if is_watched:
            live = self.mesh.axis(is_watched)
            levels = live.spots[live.ends]
            # A jump past the wall leaves no moment in which to exercise.
            hits = self.claim.rebate(self.dynamics.rate, times[:, None], levels)
            walls = Walls(self._dead(times[:, None], levels), live.jump_income(hits))
        return deque(self._steppers[is_watched].march(values, times, walls), maxlen=3)

    def _checked(self, values: Array, date: Date) -> Array:
        """Just before a fixing, or before a window opens."""
        if not date.is_fixing:
            return values
        values = values * (1 - self._share_hit)
        if self.claim.is_american or any(wall.cash or wall.shares for wall in self.claim.walls):
            values += self._share_hit * self._dead(date.time, self.mesh.grid.spots)
        return values

    def _gain(self, values: Array, number: int) -> Array:
        """What the right to exercise on this date adds.

        Each kink is mended, so that the error does not depend on where it falls. A second choice
        made before that has spread would undo the mending, which therefore waits until after it.
        """
        assert self.claim.vanilla
        # If the wall is watched from then on, what lies past it is already dead.
        live = self.mesh.axis(self.mesh.dates[number + 1].is_watched and not self.claim.knocks_in)
        held, gain = values[:, live.nodes], np.zeros_like(values)
        better = np.maximum(held, self.claim.payoff(live.spots))
        gain[:, live.nodes] = better - held
        if self._mending is None:
            self._mending = np.zeros_like(values)
            mended = [better_of(row, self.claim.vanilla, live.spots)[0] for row in held]
            self._mending[:, live.nodes] = mended - better
        if self.mesh.follows_exercise(number):
            return gain
        gain, self._mending = gain + self._mending, None
        return gain

    def _dead(self, time: Array | float, spots: Array) -> Array:
        """The value on or past a wall. An American holder exercises first if that pays."""
        rebate = self.claim.rebate(self.dynamics.rate, np.asarray(time), spots) + 0 * spots
        return np.maximum(rebate, self.claim.payoff(spots)) if self.claim.is_american else rebate

    @property
    def _breaks(self) -> list[float]:
        leg, claim = self.claim.leg, self.claim
        if leg is None or leg.strike is None:
            return []
        is_cut_off = claim.is_always_watched and not claim.exercise_dates
        return [] if is_cut_off and claim.is_breached(leg.strike) else [leg.strike]

    @cached_property
    def _share_hit(self) -> Array:
        """A wall's own node takes the mean of its two sides."""
        grid = self.mesh.grid
        share = np.array(self.claim.is_breached(grid.spots), dtype=float)
        share[list(grid.nodes_on.values())] = 0.5
        return share

    @cached_property
    def _axis(self) -> VarianceAxis:
        return self.mesh.variance.following(self.dynamics.v0)

    @cached_property
    def _at_v0(self) -> Array:
        if self._axis.today is None:
            return self._axis.weights_at(self.dynamics.v0)
        return np.eye(len(self._axis.y))[self._axis.today]

    @cached_property
    def _steppers(self) -> dict[bool, Stepper]:
        """By whether the walls are watched."""
        kinds = {date.is_watched for date in self.mesh.dates}
        if self.claim.knocks_in and self.claim.exercise_dates:
            kinds.add(False)
        steppers = {}
        for is_watched in kinds:
            live = self.mesh.axis(is_watched)
            floor = self.claim.payoff(live.spots) if self.mesh.has_boundary else None
            steppers[is_watched] = Stepper(Equation(self.dynamics, live, self._axis), floor)
        return steppers


def _theta(rows: Array, times: Array) -> Array:
    """The change over the last steps: the equation would magnify their ringing.

    A parabola's error is of second order, like the others that extrapolation removes.
    """
    span = times[0] - times[-1]
    return np.linalg.solve(np.vander((times - times[-1]) / span, increasing=True), rows)[1] / span
