"""A formula as a reader writes it, such as `S N(d1)` or `σ√T`: its value, and how it is typeset."""

import ast
import re
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from itertools import chain

from barrier_lab.practice.derivations import notation
from barrier_lab.questions.figures.arithmetic import Sum

LONGEST_FORMULA = 100  # as typed. The brackets that settle its reading may add as much again.
_FUNCTIONS = ("sqrt", "exp", "ln", "abs", "N")
_CONSTANTS = {"pi": 3.141592653589793, "e": 2.718281828459045}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)  # how tightly each binds


class Expression:
    """Raises ValueError, with words for the reader, unless `text` is a formula in those names."""

    def __init__(self, text: str, symbols: Collection[str], functions: Collection[str]) -> None:
        if len(text) > 2 * LONGEST_FORMULA:
            raise ValueError(f"A formula may have at most {LONGEST_FORMULA} characters.")
        self._symbols, self._functions = symbols, functions
        self._callables = (*functions, *_FUNCTIONS)
        values = [*(name for name in symbols if name not in self._callables), *_CONSTANTS]
        self._typed = notation.tokens_of(text, (*values, *self._callables))
        for tokens in chain([self._typed], notation.regroupings(self._typed, self._callables)):
            with suppress(ValueError):
                self._sum = Sum(notation.spelt_out(tokens, self._callables), values, functions)
                self._read, self.text = tokens, notation.compact(tokens)
                return
        raise ValueError("That is not a whole formula. Check its brackets and signs.")

    def other_readings(self) -> Iterator["Expression"]:
        """As a person might also read it: `a/2b` as `a/(2b)`, or `e^-rT` as `e^(-rT)`."""
        return self._each(notation.regroupings(self._typed, self._callables))

    def unrounded(self) -> Iterator["Expression"]:
        """With constants in place of the decimals that they round to, as β does to 0.58."""
        return self._each(notation.unroundings(self._read))

    def _each(self, variants: Iterator[notation.Tokens]) -> Iterator["Expression"]:
        for tokens in variants:
            with suppress(ValueError):
                yield Expression(notation.compact(tokens), self._symbols, self._functions)

    def value(self, look_up: Callable[[str], object]) -> float:
        return float(self._sum.value(lambda name: _CONSTANTS.get(name) or look_up(name)))

    @property
    def tex(self) -> str:
        return _tex(self._sum.tree)


def _symbol(name: str) -> str:
    if name in notation.GREEK.values():
        return f"\\{name}"
    return re.sub(r"(\d)$", r"_\1", name)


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
        case ast.Call(func=ast.Name(id="abs"), args=[inside]):
            return rf"\left|{_tex(inside)}\right|", _ATOM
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
