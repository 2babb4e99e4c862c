"""Thirty pricers in the manner of job candidates, model-written without sight of the catalogue."""

import math
from math import exp, log, sqrt

import numpy as np
from scipy.linalg import solve_banded
from scipy.stats import norm

N = norm.cdf


def _bs(S, K, T, v, r, q, cp):
    d1 = (log(S / K) + (r - q + v * v / 2) * T) / (v * sqrt(T))
    d2 = d1 - v * sqrt(T)
    return cp * (S * exp(-q * T) * N(cp * d1) - K * exp(-r * T) * N(cp * d2))


def _abcd(S, K, H, T, v, r, q, phi, eta, mu=None):
    if mu is None:
        mu = (r - q - v * v / 2) / v**2
    s = v * sqrt(T)
    x1, x2 = log(S / K) / s + (1 + mu) * s, log(S / H) / s + (1 + mu) * s
    y1, y2 = log(H * H / (S * K)) / s + (1 + mu) * s, log(H / S) / s + (1 + mu) * s
    F, D = S * exp(-q * T), K * exp(-r * T)

    def plain(x):
        return phi * F * N(phi * x) - phi * D * N(phi * (x - s))

    def image(y):
        return phi * F * (H / S) ** (2 * mu + 2) * N(eta * y) - phi * D * (H / S) ** (2 * mu) * N(
            eta * (y - s)
        )

    return plain(x1), plain(x2), image(y1), image(y2)


def _paths(S, T, v, drift, steps, n, seed):
    z = np.random.default_rng(seed).standard_normal((n, steps))
    dt = T / steps
    return S * np.exp(np.cumsum(drift * dt + v * sqrt(dt) * z, axis=1))


def p01(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    if spot >= barrier or strike >= barrier:
        return 0.0
    A, B, C, D = _abcd(spot, strike, barrier, expiry, vol, rate, dividend_yield, 1, -1)
    return A - B + C - D


def p02(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: uses the formula for strike above barrier for every strike."""
    # Hull's down-and-in call
    if spot <= barrier:
        return _bs(spot, strike, expiry, vol, rate, dividend_yield, 1)
    lam = (rate - dividend_yield + vol**2 / 2) / vol**2
    s = vol * sqrt(expiry)
    y = log(barrier**2 / (spot * strike)) / s + lam * s
    return spot * exp(-dividend_yield * expiry) * (barrier / spot) ** (2 * lam) * N(
        y
    ) - strike * exp(-rate * expiry) * (barrier / spot) ** (2 * lam - 2) * N(y - s)


def p03(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: checks the barrier only at 50 steps, for a continuous barrier."""
    if spot <= barrier:
        return 0.0
    S = _paths(spot, expiry, vol, rate - dividend_yield - vol**2 / 2, 50, 12000, 1)
    pay = np.maximum(strike - S[:, -1], 0) * (S.min(axis=1) > barrier) * exp(-rate * expiry)
    return pay.mean(), pay.std(ddof=1) / sqrt(len(pay))


def p04(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    if spot >= barrier:
        return 0.0, 0.0
    n, m = 20000, 8
    S = np.hstack(
        [
            np.full((n, 1), float(spot)),
            _paths(spot, expiry, vol, rate - dividend_yield - vol**2 / 2, m, n, 2),
        ]
    )
    d = np.maximum(np.log(barrier / S), 0)
    alive = np.prod(1 - np.exp(-2 * d[:, :-1] * d[:, 1:] / (vol**2 * expiry / m)), axis=1)
    pay = exp(-rate * expiry) * alive * np.maximum(strike - S[:, -1], 0)
    return pay.mean(), pay.std(ddof=1) / sqrt(n)


def p05(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: leaves the yield out of the reflection exponent."""
    if spot <= barrier:
        return 0.0

    def f(S):
        k = max(strike, barrier)
        d2 = (log(S / k) + (rate - dividend_yield - vol**2 / 2) * expiry) / (vol * sqrt(expiry))
        return _bs(S, k, expiry, vol, rate, dividend_yield, 1) + (k - strike) * exp(
            -rate * expiry
        ) * N(d2)

    return f(spot) - (barrier / spot) ** (2 * rate / vol**2 - 1) * f(barrier**2 / spot)


def p06(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: barrier falls between the layers of a binomial tree."""
    n = 200
    dt = expiry / n
    u = exp(vol * sqrt(dt))
    p = (exp((rate - dividend_yield) * dt) - 1 / u) / (u - 1 / u)
    S = spot * u ** np.arange(-n, n + 1, 2)
    V = np.where(barrier > S, np.maximum(S - strike, 0), 0)
    for i in range(n - 1, -1, -1):
        S = spot * u ** np.arange(-i, i + 1, 2)
        V = exp(-rate * dt) * (p * V[1:] + (1 - p) * V[:-1])
        V[barrier <= S] = 0
    return V[0]


def p07(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    if spot <= barrier:
        return _bs(spot, strike, expiry, vol, rate, dividend_yield, -1)
    A, B, C, D = _abcd(spot, strike, barrier, expiry, vol, rate, dividend_yield, -1, 1)
    return B - C + D if strike > barrier else A


def p08(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: no -vol^2/2 in the drift."""
    if spot <= barrier:
        return 0.0, 0.0
    S = _paths(spot, expiry, vol, rate - dividend_yield, 12, 40000, 3)
    pay = exp(-rate * expiry) * np.maximum(S[:, -1] - strike, 0) * (barrier < S).all(axis=1)
    return pay.mean(), pay.std() / sqrt(len(pay))


def p09(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    if spot <= barrier:
        return 0.0
    m, n = 300, 150
    x = np.linspace(
        log(barrier),
        log(max(spot, strike)) + 6 * vol * sqrt(expiry) + abs(rate - dividend_yield) * expiry,
        m + 1,
    )
    h, dt, nu = x[1] - x[0], expiry / n, rate - dividend_yield - vol**2 / 2
    a, b, c = (
        vol**2 / 2 / h**2 - nu / 2 / h,
        -(vol**2) / h**2 - rate,
        vol**2 / 2 / h**2 + nu / 2 / h,
    )
    V = np.maximum(np.exp(x) - strike, 0)
    V[0] = 0
    for k in range(1, n + 1):
        th = 1.0 if k <= 2 else 0.5
        top = exp(x[-1] - dividend_yield * k * dt) - strike * exp(-rate * k * dt)
        rhs = V[1:-1] + (1 - th) * dt * (a * V[:-2] + b * V[1:-1] + c * V[2:])
        rhs[-1] += th * dt * c * top
        ab = np.outer([-th * dt * c, 1 - th * dt * b, -th * dt * a], np.ones(m - 1))
        V[1:-1], V[-1] = solve_banded((1, 1), ab, rhs), top
    return float(np.interp(log(spot), x, V))


def p10(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: checks the barrier only at expiry."""
    vanilla = _bs(spot, strike, expiry, vol, rate, dividend_yield, 1)
    S = spot * np.exp(
        (rate - dividend_yield - vol**2 / 2) * expiry
        + vol * sqrt(expiry) * np.random.default_rng(4).standard_normal(200000)
    )
    return vanilla - exp(-rate * expiry) * np.mean(np.maximum(S - strike, 0) * (barrier > S))


def p11(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: continuity correction moves the barrier the wrong way."""
    if spot >= barrier or strike >= barrier:
        return 0.0
    H = barrier * exp(-0.5826 * vol * sqrt(expiry / 252))
    A, B, C, D = _abcd(spot, strike, H, expiry, vol, rate, dividend_yield, 1, -1)
    return A - B + C - D


def p12(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    if spot <= barrier:
        return _bs(spot, strike, expiry, vol, rate, dividend_yield, -1), 0.0
    S = _paths(spot, expiry, vol, rate - dividend_yield - vol**2 / 2, 12, 40000, 5)
    pay = exp(-rate * expiry) * np.maximum(strike - S[:, -1], 0) * (S.min(axis=1) <= barrier)
    return pay.mean(), pay.std(ddof=1) / 200


def p13(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: +vol^2/2 in mu (Hull's lambda in Haug's formula)."""
    if spot >= barrier:
        return _bs(spot, strike, expiry, vol, rate, dividend_yield, -1)
    mu = (rate - dividend_yield + vol**2 / 2) / vol**2
    A, B, C, D = _abcd(spot, strike, barrier, expiry, vol, rate, dividend_yield, -1, -1, mu)
    return A - B + D if strike > barrier else C


def p14(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: not discounted."""
    if spot >= barrier:
        return 0.0
    rng = np.random.default_rng(6)
    n = 100000
    x = (rate - dividend_yield - vol**2 / 2) * expiry + vol * sqrt(expiry) * rng.standard_normal(n)
    top = (x + np.sqrt(x * x - 2 * vol**2 * expiry * np.log(rng.random(n)))) / 2
    return float(np.mean(np.maximum(strike - spot * np.exp(x), 0) * (spot * np.exp(top) < barrier)))


def p15(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    if spot <= barrier or strike <= barrier:
        return 0.0
    gap = log(spot / barrier)
    k = max(1, round(gap / (vol * sqrt(3 * expiry / 600))))
    h = gap / k
    n = min(2500, max(600, math.ceil(1.5 * vol**2 * expiry / h**2)))
    dt, nu = expiry / n, rate - dividend_yield - vol**2 / 2
    w = (vol**2 * dt + nu**2 * dt**2) / h**2
    pu, pd = (w + nu * dt / h) / 2, (w - nu * dt / h) / 2
    V = np.maximum(strike - barrier * np.exp(h * np.arange(k + n + 1).clip(max=200 / h)), 0)
    V[0] = 0
    for _ in range(n):
        V[1:-1] = exp(-rate * dt) * (pu * V[2:] + (1 - w) * V[1:-1] + pd * V[:-2])
    return V[k]


def p16(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: no test for spot already past the barrier."""
    A, B, C, D = _abcd(spot, strike, barrier, expiry, vol, rate, dividend_yield, 1, 1)
    return A - C if strike > barrier else B - D


def p17(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: factor 2 missing from the Brownian bridge probability."""
    if spot >= barrier:
        return 0.0, 0.0
    n, m = 30000, 6
    S = np.hstack(
        [
            np.full((n, 1), float(spot)),
            _paths(spot, expiry, vol, rate - dividend_yield - vol**2 / 2, m, n, 7),
        ]
    )
    d = np.maximum(np.log(barrier / S), 0)
    alive = np.prod(1 - np.exp(-d[:, :-1] * d[:, 1:] / (vol**2 * expiry / m)), axis=1)
    pay = exp(-rate * expiry) * alive * np.maximum(S[:, -1] - strike, 0)
    return pay.mean(), pay.std() / sqrt(n)


def p18(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    vanilla = _bs(spot, strike, expiry, vol, rate, dividend_yield, 1)
    if spot >= barrier or strike >= barrier:
        return vanilla
    s, m, b = vol * sqrt(expiry), (rate - dividend_yield - vol**2 / 2) * expiry, log(barrier / spot)
    x = np.linspace(log(strike / spot), b, 2001)
    density = norm.pdf(x, m, s) * (1 - np.exp(-2 * b * (b - x) / s**2))
    return vanilla - exp(-rate * expiry) * np.trapezoid((spot * np.exp(x) - strike) * density, x)


def p19(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: ignores the dividend yield."""
    if spot <= barrier:
        return _bs(spot, strike, expiry, vol, rate, 0.0, -1)
    A, B, C, D = _abcd(spot, strike, barrier, expiry, vol, rate, 0.0, -1, 1)
    return B - C + D if strike > barrier else A


def p20(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: standard error divided by n, not sqrt(n)."""
    if spot <= barrier:
        return _bs(spot, strike, expiry, vol, rate, dividend_yield, 1), 0.0
    S = _paths(spot, expiry, vol, rate - dividend_yield - vol**2 / 2, 12, 40000, 8)
    pay = exp(-rate * expiry) * np.maximum(S[:, -1] - strike, 0) * (S.min(axis=1) <= barrier)
    return pay.mean(), pay.std() / len(pay)


def p21(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: vol * dt in place of vol * sqrt(dt)."""
    if spot >= barrier:
        return 0.0
    n, m = 20000, 26
    rng = np.random.default_rng(9)
    S, ok, dt = np.full(n, float(spot)), np.ones(n, bool), expiry / m
    for _ in range(m):
        S = S * np.exp(
            (rate - dividend_yield - 0.5 * vol**2) * dt + vol * dt * rng.standard_normal(n)
        )
        ok &= barrier > S
    return exp(-rate * expiry) * np.mean(ok * np.maximum(strike - S, 0))


def p22(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    if spot <= barrier:
        return _bs(spot, strike, expiry, vol, rate, dividend_yield, 1)
    n = 150000
    rng = np.random.default_rng(10)
    x = (rate - dividend_yield - vol**2 / 2) * expiry + vol * sqrt(expiry) * rng.standard_normal(n)
    b = log(barrier / spot)
    hit = np.exp(np.minimum(-2 * b * (b - x) / (vol**2 * expiry), 0))
    return exp(-rate * expiry) * float(np.mean(hit * np.maximum(spot * np.exp(x) - strike, 0)))


def p23(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: returns the knock-out for the knock-in."""
    if spot >= barrier:
        return _bs(spot, strike, expiry, vol, rate, dividend_yield, 1)
    A, B, C, D = _abcd(spot, strike, barrier, expiry, vol, rate, dividend_yield, 1, -1)
    return 0.0 if strike >= barrier else A - B + C - D


def p24(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: discounts at rate minus yield."""
    if spot >= barrier:
        return 0.0
    m, n = 300, 150
    x = np.linspace(log(min(spot, strike)) - 6 * vol * sqrt(expiry), log(barrier), m + 1)
    h, dt, nu = x[1] - x[0], expiry / n, rate - dividend_yield - vol**2 / 2
    a, b, c = (
        vol**2 / 2 / h**2 - nu / 2 / h,
        -(vol**2) / h**2 - (rate - dividend_yield),
        vol**2 / 2 / h**2 + nu / 2 / h,
    )
    V = np.maximum(np.exp(x) - strike, 0)
    V[-1] = 0
    for k in range(n):
        th = 1.0 if k < 2 else 0.5
        rhs = V[1:-1] + (1 - th) * dt * (a * V[:-2] + b * V[1:-1] + c * V[2:])
        V[1:-1] = solve_banded(
            (1, 1), np.outer([-th * dt * c, 1 - th * dt * b, -th * dt * a], np.ones(m - 1)), rhs
        )
    return float(np.interp(log(spot), x, V))


def p25(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    if spot >= barrier:
        return _bs(spot, strike, expiry, vol, rate, dividend_yield, -1)
    A, B, C, D = _abcd(spot, strike, barrier, expiry, vol, rate, dividend_yield, -1, -1)
    return A - B + D if strike > barrier else C


def p26(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: wrong sign on one term (D) of the closed form."""
    if spot <= barrier or strike <= barrier:
        return 0.0
    A, B, C, D = _abcd(spot, strike, barrier, expiry, vol, rate, dividend_yield, -1, 1)
    return A - B + C + D


def p27(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: up probability of one half on a CRR tree."""
    if spot <= barrier:
        return _bs(spot, strike, expiry, vol, rate, dividend_yield, -1)
    n = 300
    gap = log(spot / barrier)
    k = max(1, math.ceil(gap / (vol * sqrt(expiry / n))))
    n = min(1500, max(1, int(k * k * vol**2 * expiry / gap**2)))
    dt = expiry / n
    u = exp(vol * sqrt(dt))
    p = 0.5
    S = spot * u ** np.arange(-n, n + 1, 2.0)
    van = np.maximum(strike - S, 0)
    V = np.where(barrier >= S, van, 0)
    for _ in range(n):
        S = S[:-1] * u
        van = exp(-rate * dt) * (p * van[1:] + (1 - p) * van[:-1])
        V = np.where(barrier >= S, van, exp(-rate * dt) * (p * V[1:] + (1 - p) * V[:-1]))
    return V[0]


def p28(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    if spot >= barrier:
        return 0.0, 0.0
    z = np.random.default_rng(11).standard_normal((10000, 52))
    dt = expiry / 52

    def pay(z):
        x = np.cumsum((rate - dividend_yield - vol**2 / 2) * dt + vol * sqrt(dt) * z, axis=1)
        return np.maximum(spot * np.exp(x[:, -1]) - strike, 0) * (
            x.max(axis=1) < log(barrier / spot)
        )

    both = exp(-rate * expiry) * (pay(z) + pay(-z)) / 2
    return both.mean(), both.std(ddof=1) / 100


def p29(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: vanilla times the probability of survival."""
    if spot >= barrier:
        return 0.0
    mu, s, b = rate - dividend_yield - vol**2 / 2, vol * sqrt(expiry), log(barrier / spot)
    survive = N((b - mu * expiry) / s) - exp(2 * mu * b / vol**2) * N((-b - mu * expiry) / s)
    return survive * _bs(spot, strike, expiry, vol, rate, dividend_yield, -1)


def p30(spot, strike, barrier, expiry, vol, rate, dividend_yield):
    """Wrong: prices continuous monitoring for a contract with 12 fixings."""
    if spot <= barrier:
        return 0.0
    A, B, C, D = _abcd(spot, strike, barrier, expiry, vol, rate, dividend_yield, 1, 1)
    return A - C if strike > barrier else B - D


# (function, kind, right, fixings (count over the life; None is continuous), the mistake or None)
CASES = [
    (p01, "up-and-out", "call", None, None),
    (p02, "down-and-in", "call", None, "Wrong branch"),
    (p03, "down-and-out", "put", None, "Missed crossings"),
    (p04, "up-and-out", "put", None, None),
    (p05, "down-and-out", "call", None, "Yield left out"),
    (p06, "up-and-out", "call", None, "Barrier between layers"),
    (p07, "down-and-in", "put", None, None),
    (p08, "down-and-out", "call", 12, "No −σ²/2 in the drift"),
    (p09, "down-and-out", "call", None, None),
    (p10, "up-and-in", "call", None, "Checked only at expiry"),
    (p11, "up-and-out", "call", 252, "Shift the wrong way"),
    (p12, "down-and-in", "put", 12, None),
    (p13, "up-and-in", "put", None, "λ and μ mixed up"),
    (p14, "up-and-out", "put", None, "No discounting"),
    (p15, "down-and-out", "put", None, None),
    (p16, "down-and-out", "call", None, "Used past the barrier"),
    (p17, "up-and-out", "call", None, "Bridge without its 2"),
    (p18, "up-and-in", "call", None, None),
    (p19, "down-and-in", "put", None, "Yield left out"),
    (p20, "down-and-in", "call", 12, "Wrong standard error"),
    (p21, "up-and-out", "put", 26, "dt for its square root"),
    (p22, "down-and-in", "call", None, None),
    (p23, "up-and-in", "call", None, "In and out swapped"),
    (p24, "up-and-out", "call", None, "Wrong discount factor"),
    (p25, "up-and-in", "put", None, None),
    (p26, "down-and-out", "put", None, "Wrong sign on a term"),
    (p27, "down-and-in", "put", None, "Wrong tree probability"),
    (p28, "up-and-out", "call", 52, None),
    (p29, "up-and-out", "put", None, "Vanilla times a chance"),
    (p30, "down-and-out", "call", 12, "Fixings ignored"),
]
