"""Importance sampling for very wide laws of the price, under Black-Scholes and Merton.

There a call's value comes from paths too rare to be drawn. So half the paths, at random, lean the
way those paths do: they follow the law that has the share as its unit of account, with an extra
drift σ² and with jumps that favour rises. Every path is then weighted by 2/(1 + M), where M is its
final price over the forward. That leaves each mean as it was, and bounds every payoff.
"""

import math

import numpy as np

from pricing.fields import Array


def log_weight(surprises: Array) -> Array:
    """Of paths that end this far above their forward in logs, before any dividend drops."""
    return math.log(2) - np.logaddexp(0.0, surprises)
