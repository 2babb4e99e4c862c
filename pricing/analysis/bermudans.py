"""A Bermudan vanilla: where it is exercised on each date."""

from dataclasses import replace

import numpy as np

from pricing.contracts import Vanilla
from pricing.methods import FiniteDifference
from pricing.methods.early_exercise import break_even
from pricing.methods.finite_difference.solution import ExerciseBoundary, solve
from pricing.models import BlackScholes

_NODES, _LEAST_STEPS, _STEPS_A_DATE = 300, 60, 5
_TIE = 1e-9  # of the strike: a smaller gain from exercise is rounding


def with_dates(option: Vanilla, count: int) -> Vanilla:
    """Exercisable on `count` equally spaced dates, of which the last is the expiry."""
    dates = tuple(option.expiry * date / count for date in range(1, count + 1))
    return replace(option, exercise="bermudan", exercise_dates=dates)


def bermudan_levels(option: Vanilla, model: BlackScholes) -> ExerciseBoundary:
    """On each date before expiry, the spots at which the payoff beats the value of waiting."""
    times = np.array([time for time in option.exercise_dates or () if time < option.expiry])
    method = FiniteDifference(nodes=_NODES, steps=max(_LEAST_STEPS, _STEPS_A_DATE * len(times)))
    cover = (option.strike, break_even(option, model))
    solution = solve(option, replace(model, spot=option.strike), method, cover=cover)
    deeper = slice(None, None, option.sign)
    spots = solution.spots[deeper]
    # A date has two rows, and the second holds the value of waiting.
    rows = np.searchsorted(solution.times, times + 1e-12 * option.expiry) - 1
    gains = option.sign * (spots - option.strike) - solution.values[rows][:, deeper]
    edges = np.full((len(times), 2), np.nan)
    for row, gain in enumerate(gains - _TIE * option.strike):
        turns = np.flatnonzero(np.diff(gain > 0))[:2]
        shares = gain[turns] / (gain[turns] - gain[turns + 1])
        levels = spots[turns] + shares * (spots[turns + 1] - spots[turns])
        if len(levels):
            edges[row] = [*levels, np.inf if option.sign > 0 else 0.0][:2]
    return ExerciseBoundary(times, *edges.T)
