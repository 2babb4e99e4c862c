"""An autocallable in mid-life: against pricelib's quadrature, and under local vol.

pricelib pins its own libraries, so it needs an environment of its own, outside the repository:

    python -m venv ../pricelib && ../pricelib/bin/pip install pricelib
    PRICELIB_PYTHON=../pricelib/bin/python python -m benchmarks notes
"""

import json
import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from itertools import count
from pathlib import Path

from barrier_lab import course
from barrier_lab.kit import effort
from benchmarks.timing import Result, cpu_seconds, speed_up, within
from pricing import SSVI, BlackScholes, LocalVol
from pricing.notes import Autocallable

NOTE = Autocallable(
    expiry=2, observations=24, trigger=[math.inf] * 2 + [1.03] * 22, barrier=0.8, coupon=0.1,
    knock_in="daily", start=100, age=110 / 365,
)  # fmt: skip
FLAT = BlackScholes(spot=92, vol=0.25, rate=0.03)
SKEWED = LocalVol(spot=92, rate=0.03, surface=SSVI(level=0.25, skew=-0.2))
_WORK = "Two-year monthly autocallable with a daily knock-in, in mid-life"
_LINK = (
    "structured-notes?view=life&local_vol=1&expiry=2&observations=24&no_call=2&trigger=103"
    "&low_barrier=80&coupon=10&knock_in=daily&age=0.3&vol=25&rate=3&spot="
)
_RUNS = count()


def run() -> list[Result]:
    models: list[BlackScholes | LocalVol] = [FLAT, SKEWED]
    prices = [_seconds(NOTE.value, model) for model in models]
    ratios = [_seconds(NOTE.risk, each) / price for each, price in zip(models, prices, strict=True)]
    greeks = f"{ratios[0]:.1f} prices, and {ratios[1]:.1f} under local vol"
    with effort.making(effort.Effort(is_dragging=True)):
        frame = cpu_seconds(lambda: course.open_link(f"{_LINK}{92 + next(_RUNS) / 100}"))
    return [
        *_against_pricelib(prices[0]),
        Result("Its delta, gamma and vega", greeks, "at most 5 prices", max(ratios) <= 5),
        within(
            "The same under local vol: one frame of a drag, with its curves and Greeks",
            seconds=frame,
            limit=0.1,
            note=f"a price alone takes {prices[1] * 1e3:.0f} ms",
        ),
    ]


def _seconds(
    work: Callable[[BlackScholes | LocalVol], object], at: BlackScholes | LocalVol
) -> float:
    """At a new spot each time, since values are cached."""
    return cpu_seconds(lambda: work(replace(at, spot=at.spot + next(_RUNS) * 1e-6)), repeats=10)


def _against_pricelib(seconds: float) -> list[Result]:
    python = Path(os.environ.get("PRICELIB_PYTHON", "")).absolute()
    if not python.is_file():
        print("Skipped pricelib: set PRICELIB_PYTHON as benchmarks/notes.py says.", file=sys.stderr)
        return []
    command = [str(python), "-I", str(Path(__file__).with_name("pricelib_snowball.py"))]
    with tempfile.TemporaryDirectory() as folder:  # for any log that it writes
        printed = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
    peer = json.loads(printed.stdout.splitlines()[-1])
    note = f"{NOTE.value(FLAT):.2f} against {peer['value']:.2f} on its calendar of 243 days a year"
    work = f"{_WORK}, against pricelib's QuadSnowballEngine"
    return [speed_up(work, ours=seconds, peer=peer["seconds"], target=20, note=note)]
