"""What a type checker tells someone who imports `pricing`."""

import re
from pathlib import Path

from mypy import api

ROOT = Path(__file__).parents[2]
FLOATS = "ndarray[tuple[Any, ...], dtype[float64]]"

SETUP = """
import numpy as np
from pricing import *
option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
model = BlackScholes(spot=100, vol=0.2, dividends=[Dividend(time=0.5, cash=1)])
many = BlackScholes(spot=np.linspace(80, 120, 5), vol=0.2)
"""
TYPES = {
    "option.strike": "float",
    "option.vanilla.payoff(110)": "float",
    "option.vanilla.payoff(np.ones(3))": FLOATS,
    "option.is_breached(model.spot)": "bool",
    "model.rate": "float",
    "model.carry": "float",
    "many.spot": f"float | {FLOATS}",
    "Digital(right='call', strike=1, expiry=1).barrier": "float | None",
    "price(option, model).value": "float",
    "price(option, model, MonteCarlo()).stderr": "float | None",
    "greeks(option, model).vanna": "float",
    "implied_vol(option.vanilla, model, 5)": "float",
    "implied_vols(option, model, 5)": "tuple[float, ...]",
    "price(option, many).value": FLOATS,
    "greeks(Vanilla(right='put', strike=[90, 100], expiry=1), model).delta": FLOATS,
    "implied_vol(option.vanilla, model, [5, 6])": FLOATS,
}
MISTAKES = [
    "BlackScholes(spot='100', vol=0.2)",
    "BlackScholes(spot=100)",
    "price(model, option)",
    "price(option, model).value.shape",
    "number: float = price(option, many).value",
]


def test_mypy_sees_floats_for_scalars_and_arrays_for_arrays(monkeypatch):
    monkeypatch.chdir(ROOT)
    lines = [*SETUP.splitlines(), *(f"reveal_type({each})" for each in TYPES), *MISTAKES]
    # Only the library's own package is read: the project's settings would check the whole tree.
    flags = ["--config-file=", "--follow-imports=silent", "--cache-dir=.mypy_cache/users"]
    report, _, _ = api.run([*flags, "-c", "\n".join(lines)])
    revealed = re.findall(r'Revealed type is "(.*)"', re.sub(r"(builtins|numpy)\.", "", report))
    assert dict(zip(TYPES, revealed, strict=True)) == TYPES
    wrong = {lines[int(line) - 1] for line in re.findall(r"(?m)^<string>:(\d+): error", report)}
    assert wrong == set(MISTAKES)
