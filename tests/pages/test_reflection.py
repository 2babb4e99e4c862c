import math
import re

import pytest
from scipy.special import ndtr

from barrier_lab.topics.reflection import homework, steps
from pricing import price
from pricing.foundations.assembly import assemble
from pricing.foundations.textbook import work_out
from tests.cases import EIGHT_TYPES, market, option
from tests.pages.harness import Visit

# Enough LaTeX to run the printed working as Python.
TO_PYTHON = [
    (r"\\sigma\\sqrt T", " root "),
    (r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))"),
    (r"\\times", "*"),
    (r"e\^", " exp "),
    (r"\^", "**"),
    (r"[{\[]", "("),
    (r"[}\]]", ")"),
    (r"\\lambda", " lam "),
    (r"\\(\w+)", r" \1 "),
    (r"(SK|qT|rT)", lambda found: " ".join(found[0])),
]
FUNCTIONS = {"exp": math.exp, "ln": math.log, "sqrt": math.sqrt, "N": ndtr}


def evaluate(latex, known):
    for pattern, replacement in TO_PYTHON:
        latex = re.sub(pattern, replacement, latex)
    code, ends_a_factor = "", False
    for token in re.findall(r"[a-z]_1|[a-z]+|[A-Z]|[\d.]+|\S", latex):
        is_operand = token[0].isalnum()
        code += "*" * (ends_a_factor and (is_operand or token == "(")) + token
        ends_a_factor = token == ")" or (is_operand and token not in FUNCTIONS)
    return eval(code, FUNCTIONS | known)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
@pytest.mark.parametrize(("strike", "rebate_at"), [(70, None), (130, "expiry")])
def test_every_printed_line_of_the_textbook_working_is_true(kind, right, strike, rebate_at):
    contract = option(kind, right, strike=strike, expiry=0.75, rebate=3, rebate_at=rebate_at)
    model = market(vol=0.3, dividend_yield=0.07)
    known = {"S": 100, "K": strike, "H": contract.barrier, "T": 0.75, "R": 3}
    known |= {"r": 0.05, "q": 0.07, "sigma": 0.3, "root": 0.3 * 0.75**0.5}
    text = homework.lines(contract, model, work_out(contract, model))
    paragraphs = (re.findall(r"\$\\displaystyle (.*?)\$", each) for each in text.split("\n\n"))
    for equation in filter(None, map("".join, paragraphs)):
        name, *sides = (side.strip() for side in equation.split("="))
        values = [evaluate(side, known) for side in sides]
        if re.fullmatch(r"\w(_1)?|\\lambda", name):
            known["lam" if name == r"\lambda" else name] = values[0]
        else:
            values.append(evaluate(name, known))
        assert values == pytest.approx([values[0]] * len(values), abs=3e-4), equation
    assert known["V"] + known["E"] == pytest.approx(price(contract, model).value, abs=1e-10)


def test_the_steps_of_a_knock_in_with_a_rebate():
    contract, model = option("down-and-in", rebate=2), market(rate=0)
    text = steps.lines(contract, model, assemble(contract, model))
    for expected in ("above 100", "= 64$", "= 1.25$", "= 0.088981$", "never touched"):
        assert expected in text


@pytest.mark.parametrize("view", ["price", "textbook"])
def test_the_reader_s_numbers_reach_the_price(view):
    visit = Visit(f"reflection?view={view}&kind=up-and-in&spot=200&strike=205&barrier=250&rate=2")
    assert "12.4795" in visit.readings[0]


def test_a_payoff_with_no_heat_is_explained_and_mended():
    visit = Visit("reflection?view=heat&strike=130")
    assert "no heat to spread" in visit.text
    value = price(option(strike=96), market()).value
    assert f"worth {value:.4f}" in visit.press("Move the strike").readings[0]
