"""A thousand paths, and the figure with their payoffs piled beside them."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.start import CALL, MODEL, OUT, figure
from barrier_lab.topics.start.figure import EXPIRY, MIDDLE
from barrier_lab.topics.start.flow import DRAWN, PATHS
from pricing import Array
from pricing.analysis import crowd

ALL = int(PATHS.high)
# Chosen so that the averages round to the exact prices, and the reader meets one set of figures.
# Over all seeds the knock-out's average has a standard deviation of about 0.08.
_SEED = 638


@lru_cache(maxsize=4)
def _spots(vol: float) -> Array:
    return crowd(replace(MODEL, vol=vol), OUT.expiry, steps=48, paths=ALL, seed=_SEED).spots


@dataclass(frozen=True)
class Crowd:
    count: int = ALL
    barrier: float = OUT.barrier
    vol: float = MODEL.vol
    can_move: bool = False  # its barrier

    @property
    def spots(self) -> Array:
        return _spots(self.vol)[: self.count]

    @property
    def touched(self) -> NDArray[np.bool_]:
        return np.asarray(self.spots.max(axis=1) >= self.barrier)

    @property
    def pays(self) -> Array:
        """What the plain call pays on each path."""
        return np.asarray(CALL.payoff(self.spots[:, -1]))

    def prices(self) -> tuple[float, float]:
        """Of the plain call and the knock-out, by these paths."""
        discount = MODEL.discount(OUT.expiry)
        return discount * self.pays.mean(), discount * (self.pays * ~self.touched).mean()

    def paths(self, lit: str = "alive") -> Chart:
        alt = "Paths of the share price, with their payoffs piled up at the height where each ends"
        chart = figure.figure(alt, "Payoff sums")
        figure.add_barrier(chart, self.barrier, can_move=self.can_move)
        figure.add_paths(chart, self.spots[-DRAWN:], self.barrier, lit=lit)
        return chart

    def piled(self, blue: str = "Paid", orange: str = "Lost", lit: str = "alive") -> Chart:
        chart, ends = self.paths(lit), self.spots[:, -1]
        figure.add_pile(chart, ends, self.touched, lost=lit == "alive")
        if self.count < DRAWN:
            figure.add_paths(chart, self.spots[-1:], self.barrier, width=3, lit="both")
            chart.points([EXPIRY], ends[-1:], "The latest path", "ink")
        if self.pays[self.touched].any():
            figure.add_label(chart, figure.SIDE, min(self.barrier + 8, 154), orange, "ink")
        if self.pays[~self.touched].any():
            figure.add_label(chart, figure.SIDE - 0.2, OUT.strike, blue, lift=-14)
        if idle := int((self.pays == 0).sum()):
            text = f"{words.count(idle, 'path')} end{'s' * (idle == 1)}<br>down here:<br>no payoff"
            chart.note(MIDDLE, 81, text, "muted", (0, 0))
        return chart
