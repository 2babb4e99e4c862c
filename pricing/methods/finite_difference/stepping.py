"""Steps of the pricing equation, backwards in time.

In x = ln S it reads  −∂V/∂t = LV − rV,  with  LV = ½σ² V″ + (r − q − ½σ²) V′.  A step of length
Δt solves  (1 − θ·Δt·L) V_new = (1 + (1 − θ)·Δt·L) V_old  and then discounts. The explicit scheme
has θ = 0, the implicit scheme θ = 1, and Crank-Nicolson θ = ½. Jumps add a term to L that joins
every node to every other. A step then repeats its tridiagonal solve until that term settles.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg.blas import daxpy, dscal
from scipy.linalg.lapack import dgtsv

from pricing.fields import Array, Numeric
from pricing.methods.finite_difference.dynamics import Dynamics

IMPLICITNESS = {"explicit": 0.0, "implicit": 1.0, "crank-nicolson": 0.5}

_CELLS_PER_BATCH = 30_000  # matrices are built for many steps at once, within the CPU's cache
_UNSETTLED = 1e-6  # of a step's change: what the repeats may leave of the jumps' term
_TIE = 1e-13  # holding and exercising this close, relative to their size, are equally good


@dataclass(frozen=True)
class Steps:
    """Falling `times`, and θ for each step between two of them."""

    times: Array
    implicitness: Array


@dataclass(frozen=True)
class Stencil:
    """L on a run of nodes:  LV_j = down_j (V_{j−1} − V_j) + up_j (V_{j+1} − V_j)."""

    dynamics: Dynamics
    spots: Array

    def weights(self, times: Array) -> tuple[Array, Array]:
        """`down` and `up`, with a row for each time if the vol varies. Both are 0 at the ends."""
        return self._flat_weights if self.dynamics.is_flat else self._weights(times[:, None])

    @cached_property
    def _flat_weights(self) -> tuple[Array, Array]:
        return self._weights(0.0)

    def _weights(self, time: Numeric) -> tuple[Array, Array]:
        # Central differences, fitted to be exact for 1, ln S and S: forwards carry no grid error.
        cells = np.log(self.spots[1:] / self.spots[:-1])
        below, above = cells[:-1], cells[1:]
        bend_below, bend_above = np.expm1(-below) / below + 1, np.expm1(above) / above - 1
        carry = self.dynamics.drift
        diffusion = 0.5 * self.dynamics.vol(self.spots[1:-1], time) ** 2
        down = (diffusion - (carry - diffusion) * bend_above) / (bend_below + bend_above) / below
        # Where drift swamps diffusion a weight would go negative, so the difference is one-sided.
        # Jumps carry spot out to the widest cells, and keep the value smooth enough not to need it.
        if not self.dynamics.jumps:
            down = np.maximum(down, np.maximum(carry / np.expm1(-below), 0.0))
        up = (carry - down * np.expm1(-below)) / np.expm1(above)
        weights = np.zeros((2, *down.shape[:-1], len(self.spots)))
        weights[0, ..., 1:-1], weights[1, ..., 1:-1] = down, up
        return weights[0], weights[1]


@dataclass(frozen=True)
class JumpTerm:
    """The mean value after a jump is `within`(V) plus the row of `known` for that time."""

    intensity: float
    within: Callable[[Array], Array]
    known: Array  # from jumps that land where the value is not being solved for


def march(
    values: Array,
    stencil: Stencil,
    steps: Steps,
    ends: Array,
    floor: Array | None,
    jumps: JumpTerm | None = None,
) -> Iterator[Array]:
    """The values after each step.

    `ends` has a row for each step, with the values at the first and last node. `floor` is what
    exercise pays, if it is allowed.
    """
    lengths = steps.times[:-1] - steps.times[1:]
    middles = steps.times[1:] + lengths / 2
    # Exercise settles into a balance of diffusion and interest, which long steps keep only if the
    # rate is in the matrix. Otherwise discounting is exact, outside it.
    interest = stencil.dynamics.rate * lengths
    in_matrix = 0.0 * interest if floor is None else np.maximum(interest, -0.5)
    discounts = np.exp(in_matrix - interest)
    exercised = np.zeros(len(values), dtype=bool)
    worth_exercising = None if floor is None else floor > 0
    within: Array | None = None
    batch = max(_CELLS_PER_BATCH // len(values), 1)
    for start in range(0, len(lengths), batch):
        part = slice(start, start + batch)
        thetas = steps.implicitness[part]
        down, up = stencil.weights(middles[part])
        share = np.where(thetas > 0, thetas, 1.0)[:, None]
        lower, upper = (-share * lengths[part, None] * weight for weight in (down, up))
        chances = share[:, 0] * lengths[part] * (jumps.intensity if jumps else 0.0)
        diagonal = (1 + share * in_matrix[part, None] + chances[:, None]) - lower - upper
        diagonal[:, 0] = diagonal[:, -1] = 1.0
        rows = zip(
            range(start, start + len(thetas)),
            chances.tolist(),
            thetas.tolist(),
            discounts[part].tolist(),
            ends[part].tolist(),
            zip(lower[:, 1:], diagonal, upper[:, :-1], strict=True),
            strict=True,
        )
        for number, chance, theta, discount, (first, last), matrix in rows:
            if theta == 0:
                landed = chance * (jumps.within(values) + jumps.known[number]) if jumps else 0.0
                values = discount * (2 * values - _multiply(matrix, values) + landed)
            else:
                # Solving for the blend θ·V_new + (1 − θ)·V_old needs no product with the matrix.
                known = values.copy()
                known[0] = theta * first / discount + (1 - theta) * known.item(0)
                known[-1] = theta * last / discount + (1 - theta) * known.item(-1)
                least = None
                if floor is not None:
                    least = (theta / discount * floor + (1 - theta) * values) * worth_exercising
                if jumps:
                    before, after = jumps.known[number : number + 2]
                    outside = theta / discount * after + (1 - theta) * before
                    blend, repeats = values, _repeats(chance)
                    for repeat in range(repeats):
                        # The step before leaves a first guess, which saves the costly product.
                        if repeat or repeats == 1 or within is None:
                            within = jumps.within(blend)
                        landed = within + outside
                        landed[0] = landed[-1] = 0.0
                        blend, exercised = _solve(matrix, known + chance * landed, least, exercised)
                elif least is None:
                    blend = dgtsv(*matrix, known, True, True, True, True)[3]  # may overwrite them
                else:
                    blend, exercised = _solve(matrix, known, least, exercised)
                # BLAS works in place, and on a small grid costs far less to call than NumPy.
                values = dscal(discount / theta, daxpy(values, blend, len(blend), theta - 1))
            values[0], values[-1] = first, last
            if floor is not None:
                np.maximum(values, floor, out=values)
            yield values


def _repeats(chance: float) -> int:
    """Each leaves chance / (1 + chance) of the error. A shift of vol or rate keeps their number."""
    return math.ceil(-math.log(_UNSETTLED) / math.log1p(1 / max(chance, _UNSETTLED**2)))


def _multiply(matrix: tuple[Array, Array, Array], values: Array) -> Array:
    lower, diagonal, upper = matrix
    product = diagonal * values
    product[1:] += lower * values[:-1]
    product[:-1] += upper * values[1:]
    return product


def _solve(
    matrix: tuple[Array, Array, Array], known: Array, least: Array | None, exercised: Array
) -> tuple[Array, Array]:
    """Solve min(matrix·v − known, v − least) = 0 by policy iteration, from the last step's policy.

    Each round values the policy, then switches the nodes where the other choice is better. No
    weight is negative, so values only rise, and after the first round nodes only leave the
    exercise region. Holding to that keeps rounding from making the loop cycle.
    """
    lower, diagonal, upper = matrix
    if least is None:
        return dgtsv(lower, diagonal, upper, known, False, False, False, True)[3], exercised
    is_first_round = True
    while True:
        held = ~exercised
        targets = np.where(held, known, diagonal * least)
        values = dgtsv(lower * held[1:], diagonal, upper * held[:-1], targets)[3]
        switch = exercised & (_multiply(matrix, values) < known)
        if is_first_round:
            switch |= held & (least > 0) & (values < least * (1 - _TIE))
        if not np.count_nonzero(switch):
            return values, exercised
        exercised, is_first_round = exercised ^ switch, False
