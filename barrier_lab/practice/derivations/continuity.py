"""The continuity correction: why a barrier checked at fixings acts as if it were further away."""

import math
from dataclasses import replace

import numpy as np
from scipy.integrate import simpson
from scipy.optimize import brentq
from scipy.special import zeta

from barrier_lab.kit.charts import Chart
from barrier_lab.practice.bank.items import ShowMe
from barrier_lab.practice.derivations.evidence import expected_maxima
from barrier_lab.practice.derivations.step import Derivation, Picture, Step, World
from pricing import Barrier, BlackScholes, Touch, price
from pricing.workings import BETA

_MOST_STEPS = 16
_COUNTS = np.array([4, 8, 12, 26, 52, 104, 252])
_SAMPLES, _TICKS = 4_000, 16


def _simulated_step(w: World) -> float:
    """Each sample adds up the ticks between two fixings, at a variance of σ² a year."""
    tick = math.sqrt(w["sigma"] ** 2 * w["T"] / w["n"] / _TICKS)
    ticks = np.random.default_rng(round(w["n"])).choice([-tick, tick], (_SAMPLES, _TICKS))
    return float(ticks.sum(axis=1).std())


def _continuous_maximum(w: World) -> float:
    """The mean of a maximum is the integral of its chance of passing each level."""
    vol = w["s"] * math.sqrt(w["n"])
    levels = np.linspace(0, 7 * vol, 101)
    touch = Touch(kind="one-touch", direction="up", barrier=np.exp(levels), expiry=1.0)
    driftless = BlackScholes(spot=1.0, vol=vol, dividend_yield=-(vol**2) / 2)
    return float(simpson(price(touch, driftless).value, x=levels))


def _added_by_step(w: World) -> float:
    return w["s"] * float(np.diff(expected_maxima(_MOST_STEPS))[round(w["k"]) - 1])


def _shortfall(w: World) -> float:
    count = round(w["n"])
    walk = float(np.sum(1 / np.sqrt(2 * np.pi * np.arange(1, count + 1))))
    return w["s"] * (math.sqrt(2 * count / math.pi) - walk)


def _equal_barrier(w: World) -> float:
    """The continuous barrier that gives the exact price with fixings."""
    option = Barrier(kind="down-and-out", right="call", strike=100, barrier=w["H"], expiry=w["T"])
    model = BlackScholes(spot=100.0, vol=w["sigma"], rate=0.05)
    exact = price(replace(option, fixings=round(w["n"])), model).value

    def error(level: float) -> float:
        return price(replace(option, barrier=level), model).value - exact

    return float(brentq(error, w["H"] / 2, w["H"], xtol=1e-5))


def _draw_barrier(chart: Chart, w: World) -> None:
    chart.rule(w["H"], "The contract's barrier H", "y", "barrier", dash="solid", after=True)
    chart.layout["yaxis"]["range"] = [0.92 * w["H"], 1.07 * w["H"]]


_STEPS = (
    Step(
        title="Find the size of one step",
        ask="Seen only at the fixings, the log price is a walk of $n$ normal steps. What is the "
        "standard deviation $s$ of one step?",
        left="s =",
        symbols="sigma T n",
        right="sigma sqrt(T/n)",
        why="Variance adds over time. The drift of a step shrinks like $1/n$, which is faster, so "
        "to leading order we can leave it out.",
        wrong={
            "sigma T/n": "The variance, and not the standard deviation, is proportional to time.",
            "sigma^2 T/n": "That is the variance. Take its square root.",
            "sigma^2 sqrt(T/n)": "Take the square root of the whole variance, including "
            r"$\sigma^2$.",
        },
        picture=Picture(
            against="n", dots=_COUNTS, is_log=True, x="Fixings n",
            y="Standard deviation of one step",
            source="Simulated", evidence=_simulated_step,
        ),
    ),
    Step(
        title="Monitor the whole path",
        ask="A touch depends on the path's maximum or minimum. With no drift, reflection says that "
        "the maximum has the same distribution as the absolute value of the final move. That move "
        "is normal with variance $ns^2$. What is the mean maximum?",
        left=r"\text{mean maximum, whole path} =",
        symbols="s n pi",
        right="s sqrt(2n/pi)",
        why=r"Passing a level is twice as likely as ending beyond it, and a standard normal has "
        r"mean absolute value $\sqrt{2/\pi}$. By symmetry the minimum lies as far below.",
        wrong={
            "s sqrt(n/(2pi))": "That is the mean of the final move's positive part. Double it.",
            "s sqrt(n)": "That is the root mean square, which is larger than the mean absolute "
            "value.",
            "s sqrt(2n)": r"The mean absolute value of a standard normal is $\sqrt{2/\pi}$.",
        },
        picture=Picture(
            against="n", dots=np.arange(4, 53, 4), x="Fixings n, a week apart",
            y="Mean maximum of the log price", source="From one-touch prices",
            evidence=_continuous_maximum, tied=lambda w: w.but(T=w["n"] / 52),
        ),
    ),
    Step(
        title="Monitor only at the fixings",
        ask="For the walk $X$, Spitzer's identity says that step $k$ adds "
        r"$\mathrm{E}[\max(X_k, 0)]/k$ to the mean maximum. $X_k$ is normal with variance $ks^2$. "
        "How much is that?",
        left=r"\text{added by step } k =",
        symbols="s k pi",
        right="s/sqrt(2pi k)",
        why=r"The positive part of $X_k$ has mean $s\sqrt{k/2\pi}$: the 0.4 in the rule of thumb "
        "for a call. Divide by $k$.",
        wrong={
            "s/(k sqrt(2pi))": r"The standard deviation of $X_k$ is $s\sqrt{k}$, not $s$.",
            "2s/sqrt(2pi k)": "That uses the absolute value of $X_k$. Its positive part has half "
            "that mean.",
            "2s/(k sqrt(2pi))": r"The positive part of $X_k$ has mean $s\sqrt{k/2\pi}$.",
        },
        picture=Picture(
            against="k", dots=np.arange(1, _MOST_STEPS + 1), x="Step k",
            y="Added to the mean maximum", source="From the walk's exact distribution",
            evidence=_added_by_step,
        ),
    ),
    Step(
        title="Take the difference",
        ask=r"Add up those steps, with $\sum_{k=1}^n 1/\sqrt{k} = 2\sqrt{n} + \zeta$ plus terms "
        r"that vanish. Here $\zeta$ stands for $\zeta(\tfrac12) \approx -1.46$. For large $n$, how "
        "far is the walk's mean maximum below that of the whole path?",
        left=r"\text{shortfall} =",
        symbols="s zeta pi n",
        right="-zeta s/sqrt(2pi)",
        why=rf"The terms in $\sqrt{{n}}$ cancel. What is left is $\beta s$, with $\beta = "
        rf"-\zeta(\tfrac12)/\sqrt{{2\pi}} = {BETA:.4f}$. It shrinks only like $1/\sqrt{{n}}$ as "
        "fixings are added to a year, which is why daily is far from continuous.",
        wrong={
            "zeta s/sqrt(2pi)": r"$\zeta$ is negative, and the walk can only miss peaks.",
            "-zeta s/sqrt(pi)": r"Each step carries the factor $s/\sqrt{2\pi}$.",
            "zeta s/sqrt(pi)": r"The factor is $s/\sqrt{2\pi}$, and the shortfall is positive.",
        },
        picture=Picture(
            against="n", dots=np.geomspace(1, 16_384, 15), is_log=True, x="Fixings n",
            y="Shortfall, in steps s", source="The sum itself", evidence=_shortfall,
            tied=lambda w: w.but(s=1),
        ),
    ),
    Step(
        title="Move the barrier",
        ask=r"So at the fixings, the extremes of the log price are smaller by about $\beta s$. "
        "Which continuous barrier can replace a down barrier $H$ that is checked at fixings?",
        left=r"\text{barrier for the formula} =",
        symbols="H beta s sigma T n",
        right="H exp(-beta sigma sqrt(T/n))",
        why=r"For spot to be past $H$ at a fixing, the whole path must go about $\beta s$ further. "
        "So the barrier moves away from spot: down for a down barrier, and up for an up one.",
        wrong={
            "H exp(beta sigma sqrt(T/n))": "Fixings miss touches, so the barrier acts as if it "
            "were further from spot. This is worse than no correction.",
            "H exp(-beta sigma T/n)": "The shift is proportional to the square root of the time "
            "between fixings.",
            "H exp(beta sigma T/n)": r"The shift is $\beta s$, and away from spot.",
        },
        picture=Picture(
            against="n", dots=_COUNTS, is_log=True, x="Fixings n", y="Continuous barrier",
            source="Matches the exact price", evidence=_equal_barrier, scenery=_draw_barrier,
        ),
    ),
)  # fmt: skip

DERIVATION = Derivation(
    name="continuity-correction",
    title="The continuity correction",
    aim="A barrier is checked at $n$ evenly spaced fixings over $T$ years, under Black-Scholes "
    r"with vol $\sigma$. Find the barrier to put in the formula for continuous monitoring.",
    example=World(
        {"sigma": 0.2, "T": 1, "n": 52, "k": 1, "H": 90},
        derived={
            "s": lambda w: w["sigma"] * math.sqrt(w["T"] / w["n"]),
            "zeta": lambda w: float(zeta(0.5)),
            "beta": lambda w: -w["zeta"] / math.sqrt(2 * math.pi),
        },
    ),
    example_text="a down-and-out call with spot and strike 100, barrier 90, 1 year, weekly "
    "fixings, vol 20% and rate 5%",
    ranges={"sigma": (0.15, 0.4), "T": (0.5, 2), "n": (12, 100), "k": (1, 16), "H": (80, 92)},
    steps=_STEPS,
    conclusion="This matches only the mean. Broadie, Glasserman and Kou proved that the same shift "
    r"corrects the price, with an error that shrinks faster than $1/\sqrt{n}$. It is poor when "
    "spot is within a step or so of the barrier, or the strike that close to a reverse barrier.",
    show_me=ShowMe(
        "discrete-monitoring",
        {"view": "shift", "kind": "down-and-out", "barrier": "90", "fixings": "52"},
    ),
)
