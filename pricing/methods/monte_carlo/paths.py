"""Whole paths, for pictures and for hedging experiments. Prices never store their paths."""

from dataclasses import dataclass

import numpy as np

from pricing import fields
from pricing.broadcasting import common_shape
from pricing.contracts import Barrier, Touch
from pricing.errors import InputError
from pricing.fields import Array
from pricing.methods.claim import Claim
from pricing.methods.monte_carlo.dynamics import dynamics_of
from pricing.methods.monte_carlo.noise import Noise, generator
from pricing.methods.monte_carlo.schedule import after_dividends, schedule
from pricing.methods.monte_carlo.settings import MAX_STEPS
from pricing.models import Basket, EquityModel

MAX_POINTS = 20_000_000


@dataclass(frozen=True)
class Paths:
    """`spots[path, date]` at `times[date]`.

    `jumps[path, step]` is the part of the step's log return that came from jumps or a dividend.
    """

    times: Array
    spots: Array
    jumps: Array

    def first_breach(self, option: Barrier | Touch) -> Array:
        """Each path's first date on or past the barrier, as an index; −1 if it has none."""
        breached = option.is_breached(self.spots)
        return np.where(breached.any(axis=1), breached.argmax(axis=1), -1)


@dataclass(frozen=True)
class Request:
    """The size of a simulation that is held in memory whole."""

    expiry: float
    steps: int
    paths: int
    seed: int

    def __post_init__(self) -> None:
        fields.years(self, "expiry")
        fields.whole_number(self, "steps", at_least=1, at_most=MAX_STEPS)
        fields.whole_number(self, "paths", at_least=1, at_most=MAX_POINTS // self.steps)
        fields.whole_number(self, "seed", at_least=0, at_most=2**64 - 1)


def checked_request(
    model: EquityModel | Basket, expiry: float, *, steps: int, paths: int, seed: int
) -> Request:
    asked = Request(expiry, steps, paths, seed)
    if shape := common_shape(model, asked):
        raise InputError(f"Paths need single numbers as inputs, not arrays of shape {shape}.")
    return asked


def sample_paths(model: EquityModel, expiry: float, *, steps: int, paths: int, seed: int) -> Paths:
    """Independent risk-neutral paths on equal steps, with each dividend date added."""
    asked = checked_request(model, expiry, steps=steps, paths=paths, seed=seed)
    dynamics = dynamics_of(model)
    dates = schedule(Claim(expiry=asked.expiry).dates(model), asked.steps)
    noise = Noise(generator(asked.seed), asked.paths)
    moves = np.array([step.move for step in dynamics.diffusion(dates.times).steps(noise)])

    jumps = np.zeros_like(moves)
    if law := dynamics.jumps:
        counts = noise.rng.poisson(law.intensity * np.diff(dates.times)[:, None], moves.shape)
        some = counts[counts > 0]
        jumps[counts > 0] = noise.rng.normal(some * law.jump_mean, np.sqrt(some) * law.jump_vol)
    for step, date in enumerate(dates.ends):
        if date.dividends:
            before = (moves[: step + 1] + jumps[: step + 1]).sum(axis=0)
            jumps[step] = after_dividends(before, model.spot, date.dividends) - before

    returns = np.vstack((np.zeros(asked.paths), np.cumsum(moves + jumps, axis=0)))
    return Paths(dates.times, model.spot * np.exp(returns.T), jumps.T)
