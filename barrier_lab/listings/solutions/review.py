import numpy as np


def down_and_in_put(
    spot: float, strike: float, barrier: float, expiry: float,
    vol: float, rate: float, dividend_yield: float,
) -> tuple[float, float]:
    """The price and its standard error, with 12 evenly spaced fixings."""
    rng, paths, dt = np.random.default_rng(1), 400_000, expiry / 12
    drift = rate - dividend_yield - vol**2 / 2
    spots = np.full(paths, float(spot))
    touched = np.zeros(paths, dtype=bool)
    for _ in range(12):
        z = rng.standard_normal(paths)
        spots *= np.exp(drift * dt + vol * np.sqrt(dt) * z)
        touched |= spots <= barrier
    payoffs = touched * np.maximum(strike - spots, 0)
    values = np.exp(-rate * expiry) * payoffs
    return float(values.mean()), float(values.std(ddof=1) / paths**0.5)
