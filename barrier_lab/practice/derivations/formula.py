"""A formula as a reader writes it, such as `S N(d1)` or `σ√T`: its value, and how it is typeset."""

import ast
import re
from collections.abc import Callable, Collection, Iterator

from barrier_lab.kit import words
from barrier_lab.practice.bank.arithmetic import Sum

LONGEST_FORMULA = 100
_GREEK = {
    "β": "beta", "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "ζ": "zeta", "μ": "mu", "π": "pi",
    "σ": "sigma",
}  # fmt: skip
_PLAIN = str.maketrans(
    {
        **{letter: f" {name} " for letter, name in _GREEK.items()},
        "√": " sqrt ", "²": "^2", "½": "(1/2)", "₁": "1", "₂": "2", "_": "", "−": "-", "–": "-",
        "×": "*", "·": "*", ",": ".", "[": "(", "]": ")", "{": "(", "}": ")", "\\": " ",
    }
)  # fmt: skip
_FUNCTIONS = ("sqrt", "exp", "ln", "N")
_CONSTANTS = {"pi": 3.141592653589793, "e": 2.718281828459045}
_OTHER_SPELLINGS = {"log": "ln", "µ": "mu"}
_OPERATORS = ("+", "-", "*", "/", "^")
_SUM, _PRODUCT, _POWER, _ATOM = range(4)  # how tightly each binds


class Formula:
    """Raises ValueError, with words for the reader, unless `text` is a formula in those names."""

    def __init__(self, text: str, symbols: Collection[str], functions: Collection[str]) -> None:
        if len(text) > LONGEST_FORMULA:
            raise ValueError(f"A formula may have at most {LONGEST_FORMULA} characters.")
        callables = (*functions, *_FUNCTIONS)
        symbols = [name for name in symbols if name not in callables]
        tokens = list(_tokens(text, (*symbols, *_CONSTANTS, *callables)))
        try:
            self._sum = Sum(_spelt_out(tokens, callables), (*symbols, *_CONSTANTS), functions)
        except ValueError as error:
            raise ValueError(
                "That is not a whole formula. Check its brackets and signs."
            ) from error

    def value(self, look_up: Callable[[str], object]) -> float:
        return float(self._sum.value(lambda name: _CONSTANTS.get(name) or look_up(name)))

    @property
    def tex(self) -> str:
        return _tex(self._sum.tree)


def _symbol(name: str) -> str:
    if name in _GREEK.values():
        return f"\\{name}"
    return re.sub(r"(\d)$", r"_\1", name)


def _tokens(text: str, names: Collection[str]) -> Iterator[str]:
    """Letters that run together are split into the longest names that fit: `rT` is `r T`."""
    spellings = {name: name for name in names}
    for name in names:
        if len(name) > 2:
            spellings |= {name.lower(): name, name.capitalize(): name}
    spellings |= {other: name for other, name in _OTHER_SPELLINGS.items() if name in names}
    known = "|".join(sorted(spellings, key=len, reverse=True))
    pattern = rf"({known})|([0-9]+\.?[0-9]*|\.[0-9]+|[-+*/^()])|(\w+|\S)"
    for name, other, unknown in re.findall(pattern, text.translate(_PLAIN).replace("**", "^")):
        if unknown:
            raise ValueError(f"{words.literal(unknown)} is not one of this step's symbols.")
        yield spellings.get(name, other)


def _spelt_out(tokens: list[str], callables: Collection[str]) -> str:
    """With each product's star, and brackets for a function of one symbol, as in `sqrt T`."""
    written, before = [], "("
    for token in tokens:
        starts_value = token not in (*_OPERATORS, ")")
        if before in callables and token != "(":
            written.append(f"({token})")
        elif starts_value and before not in (*_OPERATORS, "(", *callables):
            written += ["*", token]
        else:
            written.append(token)
        before = token
    return " ".join(written)


def _tex(node: ast.expr, place: int = _SUM) -> str:
    """In brackets, if it binds more loosely than its `place` needs."""
    text, binding = _written(node)
    return text if binding >= place else rf"\left({text}\right)"


def _written(node: ast.expr) -> tuple[str, int]:
    match node:
        case ast.Name(id=name):
            return _symbol(name), _ATOM
        case ast.UnaryOp(op=op, operand=operand):
            return ("-" if isinstance(op, ast.USub) else "") + _tex(operand, _PRODUCT), _SUM
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as op, right=right):
            sign = "+" if isinstance(op, ast.Add) else "-"
            return f"{_tex(left)} {sign} {_tex(right, _PRODUCT)}", _SUM
        case ast.BinOp(left=ast.UnaryOp(op=ast.USub(), operand=left), op=ast.Div(), right=right):
            return "-" + _tex(ast.BinOp(left, ast.Div(), right)), _SUM
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            return rf"\frac{{{_tex(left)}}}{{{_tex(right)}}}", _PRODUCT
        case ast.BinOp(left=left, op=ast.Mult(), right=right):
            return _product(left, right)
        case ast.BinOp(left=left, right=right):
            return f"{_tex(left, _ATOM)}^{{{_tex(right)}}}", _POWER
        case ast.Call(func=ast.Name(id="sqrt"), args=[inside]):
            return rf"\sqrt{{{_tex(inside)}}}", _POWER
        case ast.Call(func=ast.Name(id=name), args=[inside]):
            function = f"\\{name}" if name in ("exp", "ln") else name
            return rf"{function}\!\left({_tex(inside)}\right)", _POWER
    return ast.unparse(node), _ATOM


def _product(left: ast.expr, right: ast.expr) -> tuple[str, int]:
    """A minus in front covers the whole product, and needs no brackets of its own."""
    is_sum = isinstance(left, ast.BinOp) and isinstance(left.op, ast.Add | ast.Sub)
    first, second = _tex(left, _PRODUCT if is_sum else _SUM), _tex(right, _PRODUCT)
    gap = r" \cdot " if second[0].isdigit() else r"\,"
    return first + gap + second, _SUM if first.startswith("-") else _PRODUCT
