"""Axis ranges and ticks, for charts on which plotly's own choice reads badly."""

from typing import Any

import numpy as np

from barrier_lab.kit.charts.chart import Range


def padded(*values: Any, below: float = 0.05, above: float = 0.05) -> Range:
    """A range that holds zero and every value, with shares of it added as room for labels."""
    low = min(0.0, *(float(np.min(each)) for each in values))
    high = max(0.0, *(float(np.max(each)) for each in values))
    size = high - low or 1.0
    return low - below * size, high + above * size


def log_ticks(values: Any) -> list[float]:
    """Ticks for a log axis that plotly would otherwise label as 9×10⁻¹."""
    low, high = np.log10([np.min(values), np.max(values)])
    leads = (1, 2, 3, 5, 7) if high - low < 1.3 else (1, 3) if high - low < 4 else (1,)
    return [lead * 10.0**power for power in range(int(low) - 1, int(high) + 2) for lead in leads]
