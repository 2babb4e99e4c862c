"""Markets with a smile."""

from dataclasses import replace

from pricing import SSVI, Bates, Heston, LocalVol


def heston(**changes):
    """20% vol with an equity skew. Feller's condition narrowly fails."""
    plain = Heston(spot=100, rate=0.02, v0=0.04, theta=0.04, kappa=1.5, xi=0.4, rho=-0.7)
    return replace(plain, **changes)


def bates(**changes):
    jumps = {"intensity": 0.5, "jump_mean": -0.15, "jump_vol": 0.1}
    return Bates(**vars(heston()) | jumps | changes)


def skewed(**shape):
    surface = SSVI(**{"level": 0.2, "skew": -0.2, "curvature": 0.2} | shape)
    return LocalVol(spot=100, rate=0.05, dividend_yield=0.01, surface=surface)
