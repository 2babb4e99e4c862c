"""The "Write it yourself" view of four lessons, each on one file of `barrier_lab.listings`."""

from barrier_lab.topics.listings.views import FORMULA, GRID, MONTE_CARLO, TREE

__all__ = ["FORMULA", "GRID", "MONTE_CARLO", "TREE"]
