"""A delta-hedging experiment: the calendar, the simulated market and the desk, run and cached."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from pricing import Array, Barrier, BlackScholes, Merton
from pricing.analysis import TRADING_DAYS
from pricing.hedging import Desk, MovingVol, Outcomes, Paths, delta_hedge, simulate

REBALANCING = {  # label, and trading days between trades
    "hourly": ("8 times a day", 1 / 8),
    "half-daily": ("Twice a day", 1 / 2),
    "daily": ("Daily", 1.0),
    "weekly": ("Weekly", 5.0),
    "monthly": ("Monthly", 21.0),
}
PATH_CHOICES = {
    "touch": "A late touch",
    "escape": "A near miss",
    "worst": "The worst",
    "best": "The best",
    "first": "Any path",
}

_FINE_UP_TO = 32  # trading days: short options get 8 dates a day, so all rates share their paths
_MOST_STEPS = 2_016
# Prices (paths × steps) that can be hedged while a slider waits, with tabulated deltas and without.
_QUICK_PRICES, _QUICK_EXACT_PRICES = 600_000, 160_000
_LONG_RUN_PATHS, _LONG_RUN_PRICES = 20_000, 8_000_000


@dataclass(frozen=True)
class Calendar:
    days: int
    steps: int
    every: int
    is_stretched: bool  # too long for the rebalancing rate asked for

    @classmethod
    def of(cls, expiry: float, days_between_trades: float) -> "Calendar":
        days = max(round(expiry * TRADING_DAYS), 1)
        a_day = 8 if days <= _FINE_UP_TO else max(round(1 / days_between_trades), 1)
        steps = min(days * a_day, _MOST_STEPS)
        every = max(round(days_between_trades * steps / days), 1)
        return cls(days, steps, every, is_stretched=steps < days * a_day)

    @property
    def days_between_trades(self) -> float:
        return self.every * self.days / self.steps

    @staticmethod
    def day_of(elapsed: float) -> int:
        """The day, counting from 1, on which a moment `elapsed` days after the sale falls."""
        return math.ceil(elapsed - 1e-9)


@dataclass(frozen=True)
class Experiment:
    option: Barrier
    model: BlackScholes
    world: BlackScholes | Merton
    implied: MovingVol | None
    steps: int
    seed: int
    is_rough: bool = False  # fewer paths, while a control is dragged

    @property
    def count(self) -> int:
        """As many paths as can be hedged at once, to one significant figure."""
        room = (_QUICK_PRICES if self._is_tabulated else _QUICK_EXACT_PRICES) // self.steps
        unit = 10 ** int(math.log10(room))
        count = min(room // unit * unit, 5_000)
        return count * 3 // 10 if self.is_rough else count

    @property
    def _is_tabulated(self) -> bool:
        """Whether a table can serve most deltas. It cannot follow one that changes too sharply."""
        world = self.world.at_equal_variance() if isinstance(self.world, Merton) else self.world
        drift = abs(self.model.carry) * math.sqrt(self.option.expiry)
        is_smooth = self.model.vol > max(world.vol / 2, drift)
        return is_smooth and self.implied is None and self.steps <= 2 * TRADING_DAYS

    @property
    def long_count(self) -> int:
        return min(_LONG_RUN_PRICES // self.steps, _LONG_RUN_PATHS) // self.count * self.count

    def paths(self, batch: int = 0) -> Paths:
        return simulate(
            self.option,
            self.world,
            paths=self.count,
            steps=self.steps,
            seed=self.seed + batch * 1_000_000,
            implied=self.implied,
        )


def world_of(
    model: BlackScholes, extra_vol: float, jumps: float, size: float
) -> BlackScholes | Merton:
    """The market that really happens. Each jump multiplies spot by 1 + `size`."""
    vol = max(model.vol + extra_vol, 0.0)
    if not jumps:
        return replace(model, vol=vol)
    return Merton(
        spot=model.spot,
        vol=vol,
        rate=model.rate,
        dividend_yield=model.dividend_yield,
        intensity=jumps,
        jump_mean=math.log1p(size),
        jump_vol=0.0,
    )


@lru_cache(maxsize=6)
def paths_of(experiment: Experiment) -> Paths:
    return experiment.paths()


@lru_cache(maxsize=64)
def hedged(experiment: Experiment, desk: Desk, *, vanilla: bool = False) -> Outcomes:
    return _hedged(experiment, desk, paths_of(experiment), vanilla)


def _hedged(experiment: Experiment, desk: Desk, paths: Paths, vanilla: bool) -> Outcomes:
    if vanilla:
        sold = experiment.option.vanilla
        return delta_hedge(sold, experiment.model, paths, replace(desk, shift=0.0))
    return delta_hedge(experiment.option, experiment.model, paths, desk)


def long_run(
    experiment: Experiment, desk: Desk, progress: Callable[[float], object]
) -> tuple[Outcomes, Outcomes]:
    """The barrier option's outcomes and the vanilla's, over `long_count` paths."""
    batches, results = experiment.long_count // experiment.count, []
    for batch in range(batches):
        paths = experiment.paths(batch)
        results.append([_hedged(experiment, desk, paths, vanilla) for vanilla in (False, True)])
        progress((batch + 1) / batches)
    barrier, vanilla = (_joined(parts) for parts in zip(*results, strict=True))
    return barrier, vanilla


def _joined(parts: tuple[Outcomes, ...]) -> Outcomes:
    names = (name for name in vars(parts[0]) if name != "premium")
    arrays = {name: np.concatenate([getattr(part, name) for part in parts]) for name in names}
    return Outcomes(premium=parts[0].premium, **arrays)


def chosen_path(choice: str, experiment: Experiment, desk: Desk) -> int | None:
    """The index of the path that answers to `choice`, or None if no path does."""
    if choice in ("worst", "best"):
        pnl = hedged(experiment, desk).pnl
        return int(pnl.argmin() if choice == "worst" else pnl.argmax())
    if choice == "first":
        return 0
    paths = paths_of(experiment)
    candidates = np.flatnonzero(paths.touched == (choice == "touch"))
    if not candidates.size:
        return None
    if choice == "touch":
        return int(candidates[np.argsort(paths.touch_time[candidates])[candidates.size * 19 // 20]])
    # Nearest to the barrier in the last tenth of the option's life, when that matters most.
    late = paths.spots[paths.steps * 9 // 10 :, candidates]
    return int(candidates[np.abs(late - experiment.option.barrier).mean(axis=0).argmin()])


@lru_cache(maxsize=32)
def by_frequency(experiment: Experiment, desk: Desk) -> tuple[Array, Array, Array]:
    """Numbers of rebalancings, and for each the P&L of every path: barrier option, then vanilla."""
    paths = simulate(
        experiment.option,
        experiment.world,
        paths=experiment.count // 2,
        steps=experiment.steps,
        seed=experiment.seed,
        implied=experiment.implied,
    )
    gaps = [gap for gap in (64, 16, 4, 1) if gap < experiment.steps]
    barrier, vanilla = (
        np.array([_hedged(experiment, replace(desk, every=gap), paths, plain).pnl for gap in gaps])
        for plain in (False, True)
    )
    return np.ceil(experiment.steps / np.array(gaps)), barrier, vanilla
