"""The Black-Scholes equation, and the price of a call."""

import math
from functools import lru_cache

import numpy as np
from numpy.polynomial.hermite_e import hermegauss
from scipy.optimize import brentq

from barrier_lab.practice.bank.items import ShowMe
from barrier_lab.practice.derivations.evidence import normal_mean
from barrier_lab.practice.derivations.step import Derivation, Picture, Step, World
from pricing import Array, BlackScholes, Greeks, Trinomial, Vanilla, greeks, price

_INSTANT = 1e-6  # years
_COIN_TOSSES = 1_000_000
_SHOCKS, _WEIGHTS = hermegauss(9)
_CHANCES = _WEIGHTS / _WEIGHTS.sum()
_SPOTS = np.linspace(70, 130, 16)
_STRIKES = np.linspace(70, 140, 15)


def _spread(w: World) -> float:
    return w["sigma"] * math.sqrt(w["T"])


def _d2(w: World) -> float:
    return (math.log(w["S"] / w["K"]) + w["r"] * w["T"]) / _spread(w) - _spread(w) / 2


def _call(w: World) -> tuple[Vanilla, BlackScholes]:
    option = Vanilla(right="call", strike=w["K"], expiry=w["T"])
    return option, BlackScholes(spot=w["S"], vol=w["sigma"], rate=w["r"])


@lru_cache(maxsize=256)
def _greeks(option: Vanilla, model: BlackScholes) -> Greeks:
    return greeks(option, model)


def _value(w: World) -> float:
    return price(*_call(w)).value


def _an_instant_later(w: World) -> tuple[Array, Array]:
    """The changes in the share and in the call, for each of the shocks."""
    moves = w["S"] * (w["m"] * _INSTANT + w["sigma"] * math.sqrt(_INSTANT) * _SHOCKS)
    later = [_value(w.but(S=w["S"] + move, T=w["T"] - _INSTANT)) for move in moves]
    return moves, np.array(later) - _value(w)


def _noise(w: World) -> float:
    share, call = _an_instant_later(w)
    return float(_CHANCES @ ((call - w["a"] * share) * _SHOCKS)) / math.sqrt(_INSTANT)


def _after_tosses(w: World, z: float) -> float:
    """The share after many fair steps, with `z` standard deviations more rises than the mean."""
    growth, move = w["r"] * w["T"] / _COIN_TOSSES, _spread(w) / math.sqrt(_COIN_TOSSES)
    rises = (_COIN_TOSSES + z * math.sqrt(_COIN_TOSSES)) / 2
    return w["S"] * math.exp(
        rises * math.log1p(growth + move) + (_COIN_TOSSES - rises) * math.log1p(growth - move)
    )


def _shock_to_the_strike(w: World) -> float:
    return float(brentq(lambda z: _after_tosses(w, z) - w["K"], -30, 30))


def _share_received(w: World) -> float:
    mean = normal_mean(lambda z: _after_tosses(w, z), above=_shock_to_the_strike(w))
    return math.exp(-w["r"] * w["T"]) * mean


_STEPS = (
    Step(
        title="Apply Itô's lemma",
        ask=r"Write $\Theta$, $\Delta$ and $\Gamma$ for $V_t$, $V_S$ and $V_{SS}$. What is the "
        "expected change in the option's value, per year?",
        left=r"\text{drift of } V =",
        symbols="Theta Delta Gamma m S sigma",
        right="Theta + m S Delta + 1/2 sigma^2 S^2 Gamma",
        why=r"Expand $V$ to second order in $dS$. The square $dS^2 = \sigma^2 S^2\,dt$ is as large "
        "as $dt$, so it stays.",
        wrong={
            "Theta + m S Delta": r"That is ordinary calculus. Here $dS^2$ is of order $dt$.",
            "Theta + m S Delta + sigma^2 S^2 Gamma": "The second-order term of a Taylor series has "
            "a factor of one half.",
            "Theta + m S Delta - 1/2 sigma^2 S^2 Gamma": "A convex value gains from random moves, "
            "so this term is added.",
        },
        picture=Picture(
            against="S", dots=_SPOTS, x="Spot S", y="Expected change (currency a year)",
            source="Repriced an instant later",
            evidence=lambda w: float(_CHANCES @ _an_instant_later(w)[1]) / _INSTANT,
        ),
    ),
    Step(
        title="Hedge the random term",
        ask="Hold the option and sell $a$ shares. The change in this position is a term in $dt$ "
        "and a term in $dW$. What multiplies $dW$?",
        left=r"\text{random term of } V - aS =",
        symbols="a Delta S sigma",
        right="sigma S (Delta - a)",
        why=r"Both move with the same $dW$. So $a = \Delta$ removes the random term. It also "
        r"removes the drift $mS(\Delta - a)$, which was the only place where $m$ appeared.",
        wrong={
            "sigma S (Delta + a)": "The shares are sold, so they offset the option.",
            "sigma (Delta - a)": r"Vol is a proportion, so the share moves by $\sigma S\,dW$.",
            "sigma (Delta + a)": r"The share moves by $\sigma S\,dW$, and you have sold it.",
        },
        picture=Picture(
            against="a", dots=np.linspace(0, 1.2, 13), x="Shares sold, a", y="P&L for a unit of dW",
            source="Repriced an instant later", evidence=_noise,
        ),
    ),
    Step(
        title="Assume no arbitrage",
        ask=r"With $a = \Delta$ the position $V - S\Delta$ has no risk, so it must earn the rate "
        r"$r$. Set its drift equal to that, and solve for $\Theta$.",
        left=r"\Theta =",
        symbols="V Delta Gamma r m S sigma",
        right="r (V - S Delta) - 1/2 sigma^2 S^2 Gamma",
        why="This is the Black-Scholes equation. Time decay pays for gamma and for financing the "
        "hedge. A knock-out obeys it too, until the touch.",
        wrong={
            "r V - m S Delta - 1/2 sigma^2 S^2 Gamma": "The hedge has cancelled $m$.",
            "r (V - S Delta) + 1/2 sigma^2 S^2 Gamma": "Positive gamma gains from random moves, so "
            "it must lower theta.",
            "r V - m S Delta + 1/2 sigma^2 S^2 Gamma": "Hedging cancels $m$, and positive gamma "
            "must lower theta.",
        },
        picture=Picture(
            against="S", dots=_SPOTS, x="Spot S", y="Theta (currency a year)",
            source="Repriced with less time left",
            evidence=lambda w: (_value(w.but(T=w["T"] - _INSTANT)) - _value(w)) / _INSTANT,
        ),
    ),
    Step(
        title="Let the share drift at r",
        ask="By the Feynman-Kac formula, the solution is the discounted expected payoff of a share "
        r"with $dS = rS\,dt + \sigma S\,dW$. With $W_T = z\sqrt{T}$ and $z$ standard normal, where "
        "does that share end?",
        left="S_T =",
        symbols="S r sigma T z",
        right="S exp((r - sigma^2/2) T + sigma sqrt(T) z)",
        why=r"Apply Itô's lemma to $\ln S$. A rise and an equal fall leave a loss, so the log "
        r"drifts at only $r - \sigma^2/2$.",
        wrong={
            "S exp(r T + sigma sqrt(T) z)": r"Its mean is too high, by $e^{\sigma^2 T/2}$.",
            "S exp((r + sigma^2/2) T + sigma sqrt(T) z)": "The log is concave, so random moves "
            "lower its mean.",
            "S exp((r + sigma^2/2) T + sigma T z)": r"The random term grows as $\sqrt{T}$, and the "
            r"drift of the log is $r - \sigma^2/2$.",
        },
        picture=Picture(
            against="z", dots=np.linspace(-2, 2, 17), x="Shock z", y="Final share price",
            source="A walk of a million steps", evidence=lambda w: _after_tosses(w, w["z"]),
        ),
    ),
    Step(
        title="Find where the call pays",
        ask="The call pays when $S_T > K$. Write that as $z > -d_2$. What is $d_2$?",
        left="d_2 =",
        symbols="S K r sigma T",
        right="(ln(S/K) + (r - sigma^2/2) T)/(sigma sqrt(T))",
        why="Take logs and solve for $z$. The normal is symmetric, so the risk-neutral chance of "
        "exercise is $N(d_2)$.",
        wrong={
            "(ln(S/K) + (r + sigma^2/2) T)/(sigma sqrt(T))": "That is $d_1$, which comes next.",
            "(ln(K/S) + (r - sigma^2/2) T)/(sigma sqrt(T))": "A higher strike must lower $d_2$.",
            "(ln(K/S) + (r + sigma^2/2) T)/(sigma sqrt(T))": "A higher strike must lower $d_2$, "
            r"and the log drifts at $r - \sigma^2/2$.",
        },
        picture=Picture(
            against="K", dots=_STRIKES, x="Strike K", y="d₂", source="A walk of a million steps",
            evidence=lambda w: -_shock_to_the_strike(w),
        ),
    ),
    Step(
        title="Value the share received",
        ask="On exercise you receive the share. Integrate $e^{-rT} S_T$ against the normal density "
        "over $z > -d_2$, completing the square. With $N$ for the normal distribution, what do "
        "you get?",
        left=r"\text{share received} =",
        symbols="S N d2 sigma T r",
        right="S N(d2 + sigma sqrt(T))",
        why=r"The factor $e^{\sigma\sqrt{T}z - \sigma^2 T/2}$ moves the normal up by "
        r"$\sigma\sqrt{T}$, and the growth cancels the discount. Call that argument $d_1$.",
        wrong={
            "S N(d2)": "The share is worth more on the paths that exercise than on average.",
            "S e^(-r T) N(d2 + sigma sqrt(T))": "The share's growth cancels the discount.",
            "S e^(-r T) N(d2)": "That treats the share as a fixed amount of cash.",
        },
        picture=Picture(
            against="K", dots=_STRIKES, x="Strike K", y="Value today (currency)",
            source="Integrated numerically", evidence=_share_received,
        ),
    ),
    Step(
        title="Pay the strike",
        ask=r"On the same paths you pay $K$ at expiry. With $d_1 = d_2 + \sigma\sqrt{T}$, what is "
        "the call worth?",
        left=r"\text{call} =",
        symbols="S K N d1 d2 r T",
        right="S N(d1) - K e^(-r T) N(d2)",
        why="A call is a digital that pays the share, minus $K$ digitals that pay cash. Its delta "
        "is $N(d_1)$, so the formula also gives the hedge: shares, and a loan.",
        wrong={
            "S N(d1) - K N(d2)": "The strike is paid at expiry, so discount it.",
            "S N(d1) - K e^(-r T) N(d1)": "The chance of paying the cash is $N(d_2)$.",
            "S N(d1) - K N(d1)": "Cash is discounted, and paid with chance $N(d_2)$.",
        },
        picture=Picture(
            against="S", dots=_SPOTS, x="Spot S", y="Price (currency)", source="A trinomial tree",
            evidence=lambda w: price(*_call(w), Trinomial(steps=300)).value,
        ),
    ),
)  # fmt: skip

DERIVATION = Derivation(
    name="black-scholes",
    title="Black-Scholes",
    aim=r"Price a European call $V(S, t)$ with strike $K$ and $T$ years left. The share pays no "
    r"dividend and follows $dS = mS\,dt + \sigma S\,dW$. Vol and the rate $r$ are constant, and "
    "trading is continuous and free.",
    example=World(
        {"S": 100, "K": 100, "T": 2, "sigma": 0.3, "r": 0.05, "m": 0.12, "a": 0, "z": 0},
        derived={
            "V": _value,
            "Delta": lambda w: _greeks(*_call(w)).delta,
            "Gamma": lambda w: _greeks(*_call(w)).gamma,
            "Theta": lambda w: _greeks(*_call(w)).theta,
            "d2": _d2,
            "d1": lambda w: w["d2"] + _spread(w),
        },
    ),
    example_text="spot and strike 100, 2 years, vol 30%, rate 5% and a real drift of 12%",
    ranges={
        "S": (85, 120), "K": (85, 120), "T": (0.3, 3), "sigma": (0.15, 0.5), "r": (0.01, 0.1),
        "m": (-0.1, 0.2), "a": (0, 1), "z": (-2, 2),
    },
    steps=_STEPS,
    conclusion="The hedge removed the real drift, and nobody was assumed to be neutral to risk. "
    "For a barrier option the first four lines still hold. Only the set of paths that pay is "
    "different.",
    show_me=ShowMe("black-scholes", {"view": "area", "expiry": "2", "vol": "30"}),
)  # fmt: skip
