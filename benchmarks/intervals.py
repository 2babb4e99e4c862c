"""How often a simulation's 95% interval holds the value of a formula or a grid.

Each case is drawn from its seed, and crowds where simulation goes wrong: near barriers, at strong
drifts, at early dates and under steep smiles.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from benchmarks import two_shares
from benchmarks.timing import Result
from pricing import (
    CIR,
    SSVI,
    Barrier,
    Basket,
    Bates,
    BlackScholes,
    Bond,
    Compound,
    Digital,
    Dividend,
    DoubleBarrier,
    DoubleTouch,
    Heston,
    LocalVol,
    Lookback,
    Merton,
    MonteCarlo,
    Touch,
    UnsupportedError,
    Vanilla,
    Vasicek,
    WorstOf,
    greeks,
    price,
)
from pricing.valuation import applicable_methods

FIGURES = ("value", "delta", "gamma", "vega", "theta", "rho", "vanna", "volga")
TARGET = 0.92  # 95%, less the noise of a count over a few hundred cases
_REFERENCE_ERROR = {"Formula": 1e-9, "Quadrature": 1e-5, "FiniteDifference": 3e-4}

Draw = np.random.Generator
Case = tuple[Any, Any]  # a contract and a model


def _flat(draw: Draw) -> BlackScholes:
    vol, rate = draw.choice([0.03, 0.05, 0.1, 0.2, 0.3, 0.6]), draw.uniform(-0.01, 0.1)
    return BlackScholes(spot=100, vol=vol, rate=rate, dividend_yield=draw.choice([0, 0, 0.06]))


def _expiry(draw: Draw) -> float:
    return float(draw.choice([1 / 365, 1 / 12, 0.5, 1, 1, 2, 5]))


def _level(draw: Draw, deviation: float, sign: int, nearest: float = 0.01) -> float:
    return 100 * math.exp(sign * 2 * deviation * nearest ** draw.uniform())


def _vanilla(draw: Draw, deviation: float, expiry: float) -> Vanilla:
    strike = 100 * math.exp(deviation * draw.uniform(-1, 1))
    return Vanilla(right=str(draw.choice(["call", "put"])), strike=strike, expiry=expiry)


def _barrier(draw: Draw, deviation: float, expiry: float) -> Barrier:
    held, is_up = _vanilla(draw, deviation, expiry), draw.random() < 0.5
    return Barrier(
        kind=f"{'up' if is_up else 'down'}-and-{draw.choice(['in', 'out'])}",
        right=held.right,
        strike=held.strike,
        barrier=_level(draw, deviation, 1 if is_up else -1),
        expiry=expiry,
        rebate=draw.choice([0, 0, 10 * deviation]),
    )


def _dated(draw: Draw, deviation: float, expiry: float) -> Barrier:
    early, middle = expiry * draw.choice([1 / 252, 1 / 52, 1 / 12]), expiry * draw.uniform(0.2, 0.8)
    terms: list[dict[str, Any]] = [
        {"fixings": int(draw.choice([1, 4, 12, 52]))},
        {"fixings": (early,)},
        {"fixings": (early, middle, middle + early / 10)},
        {"window": (0, early)},
        {"window": (0, middle)},
        {"window": (early, expiry)},
        {"window": (middle, middle + early)},
    ]
    return replace(_barrier(draw, deviation, expiry), **terms[draw.integers(len(terms))])


def _undated(draw: Draw, deviation: float, expiry: float) -> Any:
    held, single = _vanilla(draw, deviation, expiry), _barrier(draw, deviation, expiry)
    terms: dict[str, Any] = {"right": held.right, "strike": held.strike, "expiry": expiry}
    walls: dict[str, Any] = {
        "lower": _level(draw, deviation, -1, 0.1),
        "upper": _level(draw, deviation, 1, 0.4),
    }
    touch: dict[str, Any] = {
        "direction": "up" if single.is_up else "down",
        "barrier": single.barrier,
    }
    pay_at = str(draw.choice(["hit", "expiry"]))
    contracts = [
        held,
        single,
        single,
        Digital(**terms, pays=str(draw.choice(["cash", "asset"]))),
        Digital(**terms, kind=single.kind, barrier=single.barrier),
        Touch(kind="one-touch", **touch, expiry=expiry, pay_at=pay_at),
        DoubleBarrier(kind=str(draw.choice(["knock-in", "knock-out"])), **terms, **walls),
        DoubleTouch(kind="no-touch", **walls, expiry=expiry),
        DoubleTouch(kind="lower-first", **walls, expiry=expiry, pay_at=pay_at),
    ]
    return contracts[draw.integers(len(contracts))]


def _under_flat(contract: Callable[[Draw, float, float], Any]) -> Callable[[Draw], Case]:
    def case(draw: Draw) -> Case:
        model, expiry = _flat(draw), _expiry(draw)
        return contract(draw, model.vol * math.sqrt(expiry), expiry), model

    return case


def _any_claim(draw: Draw, deviation: float, expiry: float) -> Any:
    return (_dated if draw.random() < 0.3 else _undated)(draw, deviation, expiry)


def _with_dividends(draw: Draw) -> Case:
    contract, model = _under_flat(_any_claim)(draw)
    time, size = contract.expiry * draw.choice([0.01, 0.3, 0.9]), model.vol * contract.expiry**0.5
    drop = {"cash": 15 * size} if draw.random() < 0.5 else {"fraction": 0.15 * size}
    return contract, replace(model, dividends=[Dividend(time=time, **drop)])


def _jumps(draw: Draw) -> dict[str, float]:
    return {
        "intensity": draw.choice([0.3, 1, 5]),
        "jump_mean": draw.uniform(-0.2, 0.05),
        "jump_vol": draw.uniform(0.03, 0.2),
    }


def _variance(draw: Draw) -> dict[str, float]:
    return {
        "v0": draw.choice([0.02, 0.04, 0.09]),
        "theta": draw.choice([0.04, 0.06]),
        "kappa": draw.uniform(0.5, 4),
        "xi": draw.choice([0.2, 0.4, 0.7]),
        "rho": draw.choice([-0.9, -0.7, -0.3, 0.3]),
    }


def _under(build: Callable[..., Any]) -> Callable[[Draw], Case]:
    def case(draw: Draw) -> Case:
        model, expiry = build(draw, spot=100, rate=draw.uniform(0, 0.06)), min(_expiry(draw), 2)
        return _any_claim(draw, 0.2 * math.sqrt(expiry), expiry), model

    return case


def _smile(draw: Draw) -> SSVI:
    return SSVI(level=0.2, skew=draw.uniform(-0.3, 0.1), curvature=draw.uniform(0.1, 0.3))


def _exotic(draw: Draw) -> Case:
    held, model = _under_flat(_vanilla)(draw)
    terms = {"right": held.right, "expiry": held.expiry}
    premium = price(held, model).value
    rates = {"rate": 0.03, "speed": draw.uniform(0.1, 1), "level": 0.05}
    cases = [
        (Lookback(**terms), model),
        (Lookback(**terms, strike=held.strike), model),
        (Compound(right="call", strike=premium, expiry=held.expiry / 3, underlying=held), model),
        (Bond(maturity=5), Vasicek(**rates, vol=0.02)),
        (Bond(maturity=2), CIR(**rates, vol=draw.uniform(0.05, 0.3))),
    ]
    return cases[draw.integers(len(cases))]


def _twins(draw: Draw) -> Case:
    """Shares that move as one, so that one share's value is the reference."""
    option, model = _under_flat([_vanilla, _barrier, _dated][draw.integers(3)])(draw)
    return WorstOf(option=option), Basket(shares=[model] * 2, correlation=1)


def _pair(draw: Draw) -> Case:
    first, expiry = _flat(draw), _expiry(draw)
    deviation = first.vol * math.sqrt(expiry)
    spot = 100 * math.exp(deviation * draw.choice([0, 0, 0.3]))
    shares = [first, replace(first, spot=spot, vol=first.vol * draw.uniform(0.7, 1.6))]
    if draw.random() < 0.3:
        terms: dict[str, Any] = {"barrier": _level(draw, deviation, -1, 0.05), "expiry": expiry}
        bet = Barrier(kind="down-and-in", right="put", strike=1e-9, rebate=1, **terms)
        return WorstOf(option=bet), Basket(shares=shares, correlation=0)
    correlation = draw.choice([-1, -0.99, -0.6, 0.5, 0.99, 1])
    basket = Basket(shares=shares, correlation=correlation)
    return WorstOf(option=_vanilla(draw, deviation / 4, expiry)), basket


# Each family's cases, how many to draw, and on how many paths.
FAMILIES: dict[str, tuple[Callable[[Draw], Case], int, int]] = {
    "Black-Scholes": (_under_flat(_undated), 150, 100_000),
    "fixings and windows": (_under_flat(_dated), 80, 100_000),
    "dividends": (_with_dividends, 40, 100_000),
    "lookbacks, compounds and bonds": (_exotic, 30, 20_000),
    "shares that move as one": (_twins, 40, 20_000),
    "two shares": (_pair, 60, 50_000),
    "Merton": (_under(lambda draw, **m: Merton(**m, vol=0.15, **_jumps(draw))), 30, 50_000),
    "local vol": (_under(lambda draw, **m: LocalVol(**m, surface=_smile(draw))), 20, 20_000),
    "Heston": (_under(lambda draw, **m: Heston(**m, **_variance(draw))), 20, 20_000),
    "Bates": (_under(lambda draw, **m: Bates(**m, **_variance(draw), **_jumps(draw))), 28, 20_000),
}


def drawn(family: str, seed: int) -> Case:
    return FAMILIES[family][0](np.random.default_rng([seed, *family.encode()]))


def misses(contract: Any, model: Any, method: MonteCarlo) -> list[float] | None:
    """Each figure's miss in standard errors. None if only simulation gives the figures."""
    try:
        exact, share = _reference(contract, model)
    except UnsupportedError:
        return None
    found, risk = price(contract, model, method), greeks(contract, model, method)
    assert found.stderr is not None and risk.stderr is not None
    errors = np.hypot([found.stderr, *vars(risk.stderr).values()], share * np.abs(exact) + 1e-9)
    return list(np.subtract([found.value, *vars(risk).values()], exact) / errors)


def _reference(contract: Any, model: Any) -> tuple[list[float], float]:
    """The figures, and the share by which they may be out."""
    if isinstance(contract, WorstOf):
        if model.shares[0] != model.shares[1]:
            return two_shares.figures(contract.option, model), 1e-5
        contract, model = contract.option, model.shares[0]
    method = applicable_methods(contract, model, "greeks")[0]
    if method is MonteCarlo:
        raise UnsupportedError
    value, slopes = price(contract, model, method()), greeks(contract, model, method())
    return [value.value, *vars(slopes).values()], _REFERENCE_ERROR[method.__name__]


def scores(family: str, seeds: range, paths: int) -> dict[int, list[float]]:
    found = {s: misses(*drawn(family, s), MonteCarlo(paths=paths, seed=s)) for s in seeds}
    return {seed: row for seed, row in found.items() if row}


def run() -> list[Result]:
    tables = {
        family: np.abs(list(scores(family, range(count), paths).values()))
        for family, (_, count, paths) in FAMILIES.items()
    }
    every = np.concatenate(list(tables.values()))
    rows = {**tables, **{f"every {name}": every[:, [i]] for i, name in enumerate(FIGURES)}}
    return [
        Result(
            f"Simulated 95% intervals that hold the truth: {name}",
            f"{np.mean(table < 1.96):.1%} of {table.size:,} (worst miss {table.max():.1f} errors)",
            f"{TARGET:.0%}",
            bool(np.mean(table < 1.96) >= TARGET),
        )
        for name, table in rows.items()
    ]
