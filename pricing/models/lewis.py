"""Lewis's integral of the moments, which gives the law of the price under Heston and Bates.

With M(s) = E[exp(s·X)], X = ln(S/F) at expiry, k = ln(K/F) and s = 1/2 + iu,

    E[min(S, K)] = √(FK)/π · ∫₀^∞ Re[M(s)·exp(−iuk)] / (u² + 1/4) du.
"""

from collections.abc import Callable

import numpy as np

from pricing.fields import Array, Numeric
from pricing.models.heston import Heston
from pricing.models.jumps import Bates
from pricing.models.oscillatory import fourier_integrals
from pricing.models.transform import Loadings, jump_growth, loadings
from pricing.numeric import Flags, Numbers

# Takes the model, s, the loadings there and the jumps' growth, and returns factors for M.
Factors = Callable[[Heston | Bates, Array, Loadings, Numeric], list[Numeric]]

_LEAST_VARIANCE = 1e-24  # total, over the option's life; below it only the jumps are random
# The density can have a spike when |ρ| = 1, and gamma's integral then needs a little help to end.
# This share of the variance is added as independent noise.
_BLUR = 1e-12


def has_variance(model: Heston[Numbers] | Bates[Numbers], expiry: Numeric) -> Flags:
    return model.mean_variance(expiry) * expiry >= _LEAST_VARIANCE


def no_factors(model: Heston | Bates, s: Array, load: Loadings, jumps: Numeric) -> list[Numeric]:
    return [1.0]


def integrals(
    model: Heston | Bates, expiry: float, moneyness: Array, factors: Factors = no_factors
) -> Array:
    """The integral with each factor put inside it: a row for each, and a column for each k.

    For a model with scalar fields. With no variance there is no density, and this is zero.
    """
    if not has_variance(model, expiry):
        return np.zeros((1, len(moneyness)))

    def integrands(u: Array) -> tuple[Array, Array]:
        s = 0.5 + 1j * u
        load = loadings(s, expiry, model.kappa, model.xi, model.rho)
        jumps = jump_growth(model, s)
        exponent = model.v0 * load.v0 + model.theta * load.theta + jumps * expiry
        poles = u * u + 0.25
        exponent -= _BLUR * model.mean_variance(expiry) * expiry * poles / 2
        return exponent, np.array([f / poles for f in factors(model, s, load, jumps)])

    return fourier_integrals(integrands, moneyness)
