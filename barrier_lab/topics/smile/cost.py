"""Local-vol grids grow with skew and drift. Large ones wait until the reader asks for them."""

from collections.abc import Sequence
from functools import lru_cache

from barrier_lab.kit import CannotShow, Longer, Text, effort
from pricing import Barrier, FiniteDifference, LocalVol, UnsupportedError
from pricing.workings import grid_layout

Case = tuple[Barrier, LocalVol]

# In the units of `work`. The lesson's example costs about 200 a solve.
QUICK_WORK, _MOST_WORK = 4_000, 9_000
ROUGH_GRID = FiniteDifference(nodes=220, steps=40)


@lru_cache(maxsize=512)
def _work(option: Barrier, market: LocalVol) -> float:
    try:
        layout = grid_layout(option, market)
    except UnsupportedError:  # there is no grid to solve
        return 0.0
    return layout.size * layout.effort * (1 if option.knocks_out else 2)


def work(cases: Sequence[Case]) -> float:
    """Nodes times the multiple of the usual steps. A knock-in solves its vanilla too."""
    return sum(_work(*case) for case in cases)


def require_affordable(cases: Sequence[Case]) -> None:
    if not effort.current().is_long_run and work(cases) > _MOST_WORK:
        why = "These inputs need large grids, which take a few seconds."
        raise CannotShow(Longer("Price on large grids"), Text(why))
