"""Meshes whose answers are weighted together, and the price that is read from them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pricing.fields import Array
from pricing.methods.claim import Claim
from pricing.methods.finite_difference.heston.dynamics import Dynamics
from pricing.methods.finite_difference.heston.mesh import Mesh, Size, build_mesh
from pricing.methods.finite_difference.heston.solver import Today, solve
from pricing.methods.finite_difference.plan import RICHARDSON
from pricing.methods.finite_difference.sampling import interpolate
from pricing.methods.holding import combined, held_branch


@dataclass(frozen=True)
class Plan:
    claim: Claim
    dynamics: Dynamics
    spots: Array
    meshes: tuple[Mesh, ...]  # from coarse to fine
    weights: tuple[float, ...]
    steps: int  # of the finest, if it had no dates

    @classmethod
    def single(cls, claim: Claim, dynamics: Dynamics, spots: Array, size: Size) -> "Plan":
        mesh = build_mesh(claim, dynamics, size, spots)
        return cls(claim, dynamics, spots, (mesh,), (1.0,), size.steps)

    @classmethod
    def pair(
        cls,
        claim: Claim,
        dynamics: Dynamics,
        spots: Array,
        size: Size,
        boundaries: Sequence[float] = (),
        pace: float = 1.0,
    ) -> "Plan":
        """Richardson in spot and time. Variance is of sixth order, so both share its nodes.

        `pace` multiplies the steps between today and the first date.
        """
        half = size._replace(nodes=(size.nodes + 1) // 2, steps=size.steps // 2)
        coarse = build_mesh(claim, dynamics, half, spots, boundaries).paced(pace)
        return cls(claim, dynamics, spots, (coarse, coarse.halved()), RICHARDSON, size.steps)

    @property
    def cells(self) -> int:
        return self.meshes[-1].cells

    def solve(
        self, vol: float = 0.0, rate: float = 0.0, time: float = 0.0, for_gamma: bool = False
    ) -> list[Today]:
        """On each mesh, with the vol, the rate and today shifted by these amounts."""
        dynamics = self.dynamics.shifted(vol, rate)
        meshes = [mesh.later(time) for mesh in self.meshes] if time else self.meshes
        return [solve(self.claim, dynamics, mesh, for_gamma) for mesh in meshes]

    def extrapolated(self, found: list[Today]) -> Today:
        """On the nodes of the coarsest mesh."""
        figures = [np.array(today[1:])[:, :: 2**halvings] for halvings, today in enumerate(found)]
        return Today(found[0].nodes, *np.tensordot(self.weights, figures, axes=1))

    def values(self) -> Array:
        readings = [self.held(today) for today in self.solve()]
        value, _, _, depth = combined(self.weights, readings, self.spots)
        if not self.claim.is_american:
            return value
        return np.maximum(np.where(depth > 0, value, 0.0), self.claim.payoff(self.spots))

    def held(self, today: Today) -> Array:
        """Value, delta, gamma and depth at the spots: see `held_branch`."""
        claim, spots, mesh = self.claim, self.spots, self.meshes[0]
        if not (claim.vanilla and mesh.has_boundary):
            return np.vstack([interpolate(today.nodes, today.values, spots, points=6), spots])
        memory = self.dynamics.deviation(mesh.dates[0].time) / 30
        return held_branch(today.nodes, today.values, claim.vanilla, spots, memory)
