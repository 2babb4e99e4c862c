"""∫₀^∞ f(u)·exp(−iuk) du for many k at once, however slowly f decays (Filon's idea).

On each panel f is a steady rotation times a polynomial, and a polynomial times a rotation has an
exact integral. Panels therefore follow the shape of f and ignore the oscillation: they double in
width, and are split only where the polynomial does not fit.
"""

from collections.abc import Callable

import numpy as np
from numpy.polynomial import legendre
from scipy.special import spherical_jn

from pricing.errors import UnsupportedError
from pricing.fields import Array

# Takes u, and returns ln of a factor that all integrands share and, stacked, the rest of each.
Integrands = Callable[[Array], tuple[Array, Array]]

_ORDERS = np.arange(16)
_NODES, _WEIGHTS = legendre.leggauss(len(_ORDERS))
_TO_SERIES = legendre.legvander(_NODES, _ORDERS[-1]) * _WEIGHTS[:, None] * (_ORDERS + 0.5)
_FINE_NODES, _FINE_WEIGHTS = (part[16:] for part in legendre.leggauss(32))  # the positive half
_TO_BESSELS = legendre.legvander(_FINE_NODES, _ORDERS[-1]) * np.outer(
    _FINE_WEIGHTS, (-1.0) ** (_ORDERS // 2)
)
_EDGES = np.append(0.0, 2.0 ** np.arange(-1, 50))
_TOLERANCE = 1e-12  # for one panel, as a share of ∫|f|
_MAX_PANELS = 4096
_USABLE = 1e-6  # for all panels together, once no more can be split
_BLOCK = 20_000  # panels × frequencies handled together


def fourier_integrals(integrands: Integrands, frequencies: Array) -> Array:
    """The real parts of the integrals, one row for each integrand and one column for each k."""
    middle, half, spin, series = _panels(integrands)
    # ∫ Pₙ(x)·exp(iax) dx over [−1, 1] is 2·iⁿ·jₙ(a).
    series = series * 2 * 1j**_ORDERS * half[:, None]
    columns = []
    for k in np.array_split(frequencies, 1 + len(frequencies) * len(middle) // _BLOCK):
        moments = _bessels((spin - k[:, None]) * half)
        weights = moments * np.exp(-1j * k[:, None] * middle)[..., None]
        columns.append(np.tensordot(series, weights, axes=((1, 2), (1, 2))).real)
    return np.concatenate(columns, axis=1)


def _bessels(turns: Array) -> Array:
    """jₙ for every order, along a new last axis.

    SciPy is slow below the order. There Gauss's rule gives the integral that defines jₙ.
    """
    found, is_slow = np.empty((*turns.shape, len(_ORDERS))), np.abs(turns) <= len(_ORDERS)
    found[~is_slow] = spherical_jn(_ORDERS, turns[~is_slow, None])
    angles = np.outer(turns[is_slow], _FINE_NODES)
    found[is_slow, ::2] = np.cos(angles) @ _TO_BESSELS[:, ::2]
    found[is_slow, 1::2] = np.sin(angles) @ _TO_BESSELS[:, 1::2]
    return found


def _panels(integrands: Integrands) -> tuple[Array, Array, Array, Array]:
    """Each panel's middle, half-width and rate of rotation, and its Legendre series."""
    middle, half = (_EDGES[1:] + _EDGES[:-1]) / 2, np.diff(_EDGES) / 2
    kept: list[tuple[Array, Array, Array, Array]] = []
    allowance = None
    while len(middle):
        offsets = half[:, None] * _NODES
        exponent, factors = integrands(middle[:, None] + offsets)
        spin = (exponent[:, -1] - exponent[:, 0]).imag / (offsets[:, -1] - offsets[:, 0])
        series = (factors * np.exp(exponent - 1j * spin[:, None] * offsets)) @ _TO_SERIES
        sizes = np.abs(series) * half[:, None]
        if allowance is None:
            allowance = _TOLERANCE * sizes.max(axis=2).sum(axis=1, keepdims=True)
        matters = np.any(sizes.max(axis=2) > 1e-3 * allowance, axis=0)
        split = np.any(sizes[..., -2:].max(axis=2) > allowance, axis=0)
        if sum(len(part[0]) for part in kept) + len(middle) + split.sum() > _MAX_PANELS:
            if np.any(sizes[..., -2:].sum(axis=(1, 2)) > _USABLE / _TOLERANCE * allowance[:, 0]):
                raise UnsupportedError(
                    "Formula's Fourier integral does not settle: the law of the price is too close "
                    "to a few isolated values. Use MonteCarlo, or raise v0 or jump_vol."
                )
            split[:] = False
        keep = matters & ~split
        kept.append((middle[keep], half[keep], spin[keep], series[:, keep].swapaxes(0, 1)))
        middle, half = middle[split], half[split] / 2
        middle, half = np.append(middle - half, middle + half), np.tile(half, 2)
    middle, half, spin, series = map(np.concatenate, zip(*kept, strict=True))
    return middle, half, spin, series.swapaxes(0, 1)
