"""Every line of every derivation meets evidence that does not use it, and no wrong line does."""

import json
import math
from random import Random

import numpy as np
import pytest

from barrier_lab.kit.charts.chart_json import packed, spec_of
from barrier_lab.practice.derivations import DERIVATIONS
from barrier_lab.practice.derivations.expression import Expression
from pricing import Barrier, BlackScholes, price
from pricing.workings import BETA

STEPS = [(each, step) for each in DERIVATIONS.values() for step in each.steps]
every_step = pytest.mark.parametrize(("derivation", "step"), STEPS, ids=[s.title for _, s in STEPS])
# As a share of the evidence's size. The rest are within 1e-3.
WITHIN = {
    "Find the size of one step": 0.04,  # 4,000 samples have a standard error of 1.1%
    "Take the difference": 0.003,  # at n = 16,384 the vanishing terms are 0.27%
}
REFLECTION, BLACK_SCHOLES, CONTINUITY = DERIVATIONS.values()


def miss(derivation, step, text, worlds):
    found = [world.of(derivation.read(step, text)) for world in worlds]
    evidence = np.array([step.picture.evidence(world) for world in worlds])
    return np.abs(found - evidence).max() / np.abs(evidence).max()


@every_step
def test_the_right_line_alone_meets_the_evidence_in_any_market(derivation, step):
    picture, within = step.picture, WITHIN.get(step.title, 1e-3)
    is_limit = step.title in ("Take the difference", "Move the barrier")
    places = picture.dots[-1:] if is_limit else picture.dots[1::5]
    markets = (derivation.example, *derivation.trials[:3])
    worlds = [picture.at(market, place) for market in markets for place in places]
    assert miss(derivation, step, step.right, worlds) < within
    for wrong in step.wrong:
        assert miss(derivation, step, wrong, worlds[: len(places)]) > 3 * within
        assert derivation.matching(step, wrong) == wrong


@every_step
def test_a_picture_shows_the_formulas_only_after_an_answer(derivation, step):
    def names(given):
        chart = derivation.chart(step, given)
        json.dumps(spec_of((chart,), None), default=packed, allow_nan=False)
        return " ".join(trace["name"] for trace in chart.traces)

    assert "line" not in names(None)
    assert "The right line" in (shown := names("1/0")) and "Your line: off the chart" in shown


def test_the_last_lines_are_what_the_engine_prices_with():
    for w in REFLECTION.trials:
        terms = {"strike": w["K"], "barrier": w["H"], "expiry": w["T"]}
        model = BlackScholes(spot=w["S"], vol=w["sigma"], rate=w["r"], dividend_yield=w["q"])
        exact = price(Barrier(kind="down-and-out", right="call", **terms), model).value
        last = REFLECTION.steps[-1]
        assert w.of(REFLECTION.read(last, last.right)) == pytest.approx(exact, rel=1e-10)
    assert CONTINUITY.example["beta"] == pytest.approx(BETA)
    assert CONTINUITY.example["zeta"] == pytest.approx(-1.46, abs=0.005)


def test_the_shift_errs_by_less_than_its_own_order():
    step = CONTINUITY.steps[-1]
    worlds = {n: CONTINUITY.example.but(n=n) for n in (16, 64, 256)}
    errors = [miss(CONTINUITY, step, step.right, [w]) * math.sqrt(n) for n, w in worlds.items()]
    assert errors[2] < errors[1] / 1.5 < errors[0] / 2


@pytest.mark.parametrize(
    ("derivation", "number", "text"),
    [
        (REFLECTION, 1, "h − (x − h)"),
        (REFLECTION, 2, "p(x)-p(x-2*h)"),
        (REFLECTION, 3, "(r-q-0,5σ²)/σ²"),
        (REFLECTION, 4, r"e^{\mu x - \mu^2\sigma^2 T/2}"),
        (REFLECTION, 5, "exp(2muh)"),
        (REFLECTION, 6, "C(S) - (H/S)**(2μ) C(H²/S)"),
        (BLACK_SCHOLES, 1, "theta + mS delta + ½σ²S²Γ"),
        (BLACK_SCHOLES, 5, "[log(S/K) + rT]/(σ√T) - σ√T/2"),
        (BLACK_SCHOLES, 7, "SN(d_1)-Kexp(-rT)N(d₂)"),
        *(
            (CONTINUITY, 4, f"{size} s/sqrt(2pi)")
            for size in ("1.46", "-zeta(1/2)", "-ζ(½)", "|ζ|")
        ),
        *((CONTINUITY, 4, f"{beta} s") for beta in ("0.5826", "0.583", "0.582", "0,58")),
        (CONTINUITY, 2, "0.8 s √n"),
        (CONTINUITY, 3, "0.4 s/√k"),
        (CONTINUITY, 3, "s/sqrt(2*3.14*k)"),
        (CONTINUITY, 5, "H exp(-0.58 σ sqrt(T/n))"),
        *((BLACK_SCHOLES, 4, f"{s} exp((r-σ²/2)T + σ√T z)") for s in ("S_0", "S0", "S₀", "S_{0}")),
        (BLACK_SCHOLES, 1, "V_t + m S V_S + 0.5 σ² S² V_{SS}"),
        (BLACK_SCHOLES, 3, "θ = r V(S, t) - r S Δ - σ² S² Γ/2"),
        (BLACK_SCHOLES, 7, r"S \Phi(d_{1}) - K \cdot \exp\left(-rT\right) Φ(d_2)"),
        (CONTINUITY, 5, "H/e^(βs)"),
    ],
)
def test_any_way_of_writing_the_line_is_right(derivation, number, text):
    assert derivation.is_right(derivation.steps[number - 1], text)


@pytest.mark.parametrize(
    ("derivation", "number", "text"),
    [
        (BLACK_SCHOLES, 5, "(ln(S/K) + (r - σ²/2)T)/σ√T"),
        (BLACK_SCHOLES, 5, "(ln S/K + rT - σ2 T/2)/σ T^1/2"),
        (BLACK_SCHOLES, 7, "S N(d1) - K e^-rT N(d2)"),
        (BLACK_SCHOLES, 7, "S*N(d1) - K*e^-r*T*N(d2)"),
        (BLACK_SCHOLES, 7, "SN(d1) - Ke-rTN(d2)"),
        (BLACK_SCHOLES, 7, "S N(d1) - K exp -rT N(d2)"),
        (BLACK_SCHOLES, 4, "S e^(r-σ²/2)T e^σ√T z"),
        (REFLECTION, 3, "(2r - 2q - σ²)/2σ²"),
        (REFLECTION, 5, "(H/S)^2μ"),
        (CONTINUITY, 1, "σ√T/n"),
        (CONTINUITY, 2, "s √2n/π"),
        (CONTINUITY, 3, "s/√2πk"),
        (CONTINUITY, 4, "1.46s/√2π"),
        (CONTINUITY, 5, "H e^-βσ√T/n"),
    ],
)
def test_a_fair_reading_that_would_be_right_is_found(derivation, number, text):
    step = derivation.steps[number - 1]
    other = derivation.right_reading(step, text)
    assert derivation.is_right(step, other.text)
    assert other.tex != derivation.read(step, text).tex


@every_step
def test_no_reading_makes_a_wrong_line_right(derivation, step):
    assert not any(derivation.right_reading(step, text) for text in step.choices)


@pytest.mark.parametrize("text", ["0.5 s", "0.57 s", "0.5772 s", "-0.58 s", "1.46 s", "s/√2π"])
def test_a_number_that_is_not_the_constant_rounded_is_wrong(text):
    step = CONTINUITY.steps[3]
    assert not CONTINUITY.is_right(step, text) and not CONTINUITY.right_reading(step, text)


def test_a_subscript_is_never_taken_for_a_factor():
    with pytest.raises(ValueError, match="`S_T` is not one of"):
        BLACK_SCHOLES.read(BLACK_SCHOLES.steps[3], "S_T")


@pytest.mark.parametrize(
    ("text", "tex"),
    [
        ("-a b/2", r"\frac{-a\,b}{2}"),
        ("a - (b - a)", r"a - \left(b - a\right)"),
        ("(a + b) 2", r"\left(a + b\right) \cdot 2"),
        ("(-a)^2 (a/b)^b", r"\left(-a\right)^{2}\,\left(\frac{a}{b}\right)^{b}"),
        ("a (-b) - (-a b)", r"a\,\left(-b\right) - \left(-a\,b\right)"),
        ("pi sqrt a", r"\pi\,\sqrt{a}"),
    ],
)
def test_a_formula_is_typeset_as_it_is_read(text, tex):
    assert Expression(text, ["a", "b"], []).tex == tex


def test_a_step_cannot_be_answered_with_its_own_name():
    with pytest.raises(ValueError, match="`mu` is not one of this step's symbols"):
        REFLECTION.read(REFLECTION.steps[2], "mu")


@pytest.mark.filterwarnings("error")
def test_any_typing_is_marked_or_refused_in_words():
    draw, step, read = Random(0), REFLECTION.steps[-1], 0
    pieces = [*"CSHw()^/-+*.09 <$", "mu", "exp", "sqrt", "C(", "9^9^9", "()"]
    for _ in range(1_500):
        text = "".join(draw.choices(pieces, k=draw.randint(0, 5)))
        if formula := REFLECTION.understood(step, text):
            read += 1
            assert not {"<", "$"} & set(formula.tex)
            assert isinstance(REFLECTION.example.of(formula), float)
            assert REFLECTION.read(step, formula.text).tex == formula.tex
            REFLECTION.right_reading(step, text)
    assert read > 100
