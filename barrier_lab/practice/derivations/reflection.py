"""The down-and-out call, by reflection."""

import math
from functools import cache

import numpy as np
from scipy.optimize import brentq

from barrier_lab.kit.charts import Chart
from barrier_lab.practice.bank.items import ShowMe
from barrier_lab.practice.derivations.evidence import normal_density, normal_mean, surviving_density
from barrier_lab.practice.derivations.step import Derivation, Picture, Step, World
from pricing import Array, Barrier, BlackScholes, FiniteDifference, Vanilla, price

_DATES = np.linspace(0, 1, 101)
_TOUCH = 35  # the date of the sample path's first touch
_ENDS = np.linspace(-0.1, 0.55, 21)


def _spread(w: World) -> float:
    return w["sigma"] * math.sqrt(w["T"])


def _drift(w: World) -> float:
    return w["mu"] * _spread(w) ** 2


def _market(w: World, spot: float) -> BlackScholes:
    return BlackScholes(spot=spot, vol=w["sigma"], rate=w["r"], dividend_yield=w["q"])


def _call(w: World, spot: float) -> float:
    option = Vanilla(right="call", strike=w["K"], expiry=w["T"])
    return price(option, _market(w, spot)).value if 1e-6 < spot < 1e9 else math.nan


@cache
def _sample_path(level: float) -> Array:
    """It first touches `level` on a set date, and ends above its start."""
    walk = np.append(0, np.random.default_rng(4).normal(0, 0.015, len(_DATES) - 1).cumsum())
    pins = [0, _TOUCH, len(_DATES) - 1]
    path = walk + np.interp(_DATES, _DATES[pins], np.array([0, level, 0.06]) - walk[pins])
    path[:_TOUCH] = level + np.abs(path[:_TOUCH] - level)
    return path


def _moves_reversed(w: World) -> float:
    mirror = w["h"] + np.append(0, (-np.diff(_sample_path(w["h"])[_TOUCH:])).cumsum())
    return float(np.interp(w["t"], _DATES[_TOUCH:], mirror))


def _draw_path(chart: Chart, w: World) -> None:
    chart.line(_DATES, _sample_path(w["h"]), "The path", "muted", width=2)
    chart.barrier(w["h"], False, "y", "Barrier h").layout["yaxis"]["range"] = [-0.36, 0.2]


def _draw_free(chart: Chart, w: World) -> None:
    ends = np.linspace(-0.3, _ENDS[-1], 90)
    chart.line(ends, [normal_density(x, _spread(w)) for x in ends], "p(x), all paths", "vanilla")
    chart.barrier(w["h"], False, label="Barrier h").layout["yaxis"]["range"] = [-0.5, 2.6]


def _survivors(w: World, drift: float = 0.0) -> float:
    return float(surviving_density(w["h"], drift, _spread(w))(w["x"]))


def _fair_mu(w: World) -> float:
    def excess_growth(mu: float) -> float:
        mean = normal_mean(lambda z: math.exp(mu * _spread(w) ** 2 + _spread(w) * z))
        return math.log(mean) - (w["r"] - w["q"]) * w["T"]

    return float(brentq(excess_growth, -20, 20, xtol=1e-7))


def _weight_found(w: World) -> float:
    free, image = (normal_density(x - _drift(w), _spread(w)) for x in (0, -2 * w["h"]))
    return (free - _survivors(w.but(x=0), _drift(w))) / image


def _on_a_grid(w: World) -> float:
    option = Barrier(
        kind="down-and-out", right="call", strike=w["K"], barrier=w["H"], expiry=w["T"]
    )
    return price(option, _market(w, w["S"]), FiniteDifference()).value


def _draw_vanilla(chart: Chart, w: World) -> None:
    spots = np.linspace(w["H"] - 4, 120, 40)
    chart.line(spots, [_call(w, spot) for spot in spots], "C(S), the vanilla", "vanilla")
    chart.barrier(w["H"], False)


_STEPS = (
    Step(
        title="Reflect a path",
        ask="Start with no drift. Once a path has touched $h$, reverse every later move. The "
        "path is now at $x$. Where is its mirror image?",
        left=r"\text{mirror of } x =",
        symbols="x h",
        right="2h - x",
        why="The path is $x - h$ above the barrier, so its image is $x - h$ below. With no drift "
        "and constant vol, each move is as likely as its reverse, so the two paths are equally "
        "likely.",
        wrong={
            "h - x": "That measures the image from the barrier. Add $h$ to get its position.",
            "x + 2h": "That shifts the path down, and does not reflect it.",
            "x + h": "That shifts the path down, and at the touch it is not on the barrier.",
        },
        picture=Picture(
            against="t", dots=_DATES[_TOUCH::5], x="Time (years)", y="Log price x",
            source="Later moves reversed", evidence=_moves_reversed, scenery=_draw_path,
            points=len(_DATES) - _TOUCH,
            tied=lambda w: w.but(x=float(np.interp(w["t"], _DATES, _sample_path(w["h"])))),
        ),
    ),
    Step(
        title="Count the surviving paths",
        ask="With no drift, all paths end with the normal density $p(x)$, of variance "
        r"$\sigma^2 T$. What is the density of those that end at $x > h$ and never touched?",
        left=r"\text{survivors, no drift} =",
        symbols="p x h",
        right="p(x) - p(2h - x)",
        why="Paths that touch and end at $x$ can be paired with paths that end at $2h - x$. That "
        "is past the barrier, so every path that ends there has touched, and $p$ counts them all.",
        wrong={
            "p(x) + p(2h - x)": "That is a barrier that reflects paths back. Ours removes them.",
            "p(x) - 2p(2h - x)": "The factor of two belongs to the chance of a touch, which adds "
            "the paths on both sides. This density goes negative at the barrier.",
            "p(x) - p(h - x)": "The mirror of $x$ is $2h - x$. This is not zero at the barrier.",
        },
        picture=Picture(
            against="x", dots=_ENDS, x="Final log price x", y="Density", evidence=_survivors,
            source="A fine walk, stopped at h", scenery=_draw_free,
        ),
    ),
    Step(
        title="Find the drift",
        ask=r"For pricing, the share grows on average at the rate $r$ minus the yield $q$. Write "
        r"the drift of its log as $\mu\sigma^2$ a year. What is $\mu$?",
        left=r"\mu =",
        symbols="r q sigma",
        right="(r - q)/sigma^2 - 1/2",
        why=r"By Itô's lemma the log drifts at $r - q - \sigma^2/2$. So even with no carry it "
        r"drifts down, and $\mu = -\tfrac12$.",
        wrong={
            "(r - q)/sigma^2": "The log grows more slowly than the share, since it is concave.",
            "(r - q)/sigma^2 + 1/2": "That is the drift when the share is the unit of account.",
            "(r + q)/sigma^2 + 1/2": "Dividends and the log's concavity both lower the drift.",
        },
        picture=Picture(
            against="sigma", dots=np.linspace(0.15, 0.5, 15), x="Vol σ", y="μ",
            source="Solved for the right forward", evidence=_fair_mu,
        ),
    ),
    Step(
        title="Put the drift back",
        ask="Reflection needs zero drift, so we add the drift afterwards. It multiplies the chance "
        "of a path by a factor that depends only on its end $x$. Divide the normal density with "
        r"mean $\mu\sigma^2 T$ by $p(x)$. What is the factor?",
        left=r"\text{factor for drift} =",
        symbols="mu x sigma T",
        right="exp(mu x - mu^2 sigma^2 T/2)",
        why="The terms in $x^2$ cancel. This is Girsanov's theorem. The factor depends only on the "
        "end point, so it applies to the survivors as it does to all paths.",
        wrong={
            "exp(mu x + mu^2 sigma^2 T/2)": "The factor must average one, so the constant is "
            "subtracted.",
            "exp(-mu x - mu^2 sigma^2 T/2)": "An upward drift favours the paths that end high.",
            "exp(-mu x + mu^2 sigma^2 T/2)": "That is the inverse of the factor: it removes the "
            "drift.",
        },
        picture=Picture(
            against="x", dots=_ENDS, x="Final log price x", y="Survivors with drift ÷ without",
            source="Two fine walks", evidence=lambda w: _survivors(w, _drift(w)) / _survivors(w),
        ),
    ),
    Step(
        title="Find the weight of the image",
        ask="Multiply both terms by that factor. The first becomes $f(x)$, the density with "
        "drift. Complete the square in the second, and it is $w\\,f(x - 2h)$: the same density, "
        "started from $2h$. What is $w$, in terms of $H$ and $S$?",
        left="w =",
        symbols="H S mu h",
        right="(H/S)^(2mu)",
        why=r"Write $e^{\mu x} = e^{2\mu h}\,e^{\mu(x - 2h)}$, and $p(2h - x) = p(x - 2h)$. What "
        r"is left over is $e^{2\mu h}$, and $e^h = H/S$. With no carry the weight is $S/H$.",
        wrong={
            "(H/S)^(2mu + 2)": "That power belongs to the share term of the formula written out, "
            "where the image spot has brought $(H/S)^2$ of its own.",
            "(S/H)^(2mu)": "The ratio is inverted. An upward drift makes a touch rarer, and "
            "shrinks $w$.",
            "(S/H)^(2mu + 2)": r"What is left over is $e^{2\mu h}$, and $e^h$ is $H/S$.",
        },
        picture=Picture(
            against="H", dots=np.linspace(74, 98, 13), x="Barrier H", y="Weight w",
            source="Measured on a fine walk", evidence=_weight_found,
        ),
    ),
    Step(
        title="Price the call",
        ask=r"Integrate the discounted payoff against $f(x) - w\,f(x - 2h)$. It is zero below the "
        "barrier, so each integral is a whole vanilla. With $C(S)$ for the vanilla at spot $S$, "
        "what is the price?",
        left=r"\text{down-and-out call} =",
        symbols="C S H w mu",
        right="C(S) - w C(H^2/S)",
        why="A log price that starts from $2h$ is a share that starts from $S e^{2h} = H^2/S$. "
        "The second term is the down-and-in call.",
        wrong={
            "C(S) - w C(2H - S)": "That is close, because the barrier is near, but it is not "
            "exact. We reflect in the log price, so the image is geometric.",
            "C(S) - w C(H)": "The image starts as far below the barrier as spot is above it.",
            "C(S) - C(H^2/S)/w": "The image is multiplied by its weight.",
        },
        picture=Picture(
            against="S", dots=np.linspace(90, 120, 16), x="Spot S", y="Price (currency)",
            source="Finite differences", evidence=_on_a_grid, scenery=_draw_vanilla,
        ),
    ),
)  # fmt: skip

DERIVATION = Derivation(
    name="reflection",
    title="A knock-out by reflection",
    aim="Price a down-and-out call under Black-Scholes. Its barrier $H$ is monitored continuously, "
    r"below spot $S$ and not above the strike, with no rebate. Work in logs: ${x = \ln(S_T/S)}$ "
    r"and ${h = \ln(H/S)}$.",
    example=World(
        {"S": 100, "K": 100, "H": 90, "T": 1, "sigma": 0.2, "r": 0.1, "q": 0.02, "x": 0},
        derived={
            "h": lambda w: math.log(w["H"] / w["S"]),
            "mu": lambda w: (w["r"] - w["q"]) / w["sigma"] ** 2 - 0.5,
            "w": lambda w: math.exp(2 * w["mu"] * w["h"]),
        },
        functions={"p": lambda w, x: normal_density(x, _spread(w)), "C": _call},
    ),
    example_text="spot and strike 100, barrier 90, 1 year, vol 20%, rate 10% and yield 2%",
    ranges={
        "S": (96, 115), "K": (92, 110), "H": (75, 90), "T": (0.5, 2), "sigma": (0.15, 0.4),
        "r": (0, 0.1), "q": (0, 0.06), "x": (0, 0.3),
    },
    steps=_STEPS,
    conclusion="Say where you used each assumption: continuous paths and constant vol for the "
    "reflection, and a strike not below the barrier for the last step. With a lower strike, cut "
    "the payoff off at the barrier before you reflect it.",
    show_me=ShowMe(
        "reflection",
        {"view": "price", "kind": "down-and-out", "barrier": "90"}
        | {"rate": "10", "dividend_yield": "2"},
    ),
)  # fmt: skip
