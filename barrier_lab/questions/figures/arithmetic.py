"""Sums and comparisons in a data file, such as `knock_in + knock_out == vanilla`.

The text is parsed and the tree is walked here, with only the operations listed below. It is never
compiled or run.
"""

import ast
from collections.abc import Callable, Collection
from functools import reduce
from typing import Any

import numpy as np
from scipy.special import ndtr

from barrier_lab.kit.data_file import one_of

_LONGEST = 300
_SPAN_POINTS = 41

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.USub: np.negative,
    ast.UAdd: np.positive,
    ast.Lt: np.less,
    ast.LtE: np.less_equal,
    ast.Gt: np.greater,
    ast.GtE: np.greater_equal,
    ast.Eq: lambda a, b: np.isclose(a, b, rtol=1e-8, atol=1e-9),
}
# Each with its number of arguments.
FUNCTIONS: dict[str, tuple[int, Callable[..., Any]]] = {
    "abs": (1, np.abs),
    "sqrt": (1, np.sqrt),
    "exp": (1, np.exp),
    "ln": (1, np.log),
    "N": (1, ndtr),
    "max": (2, np.maximum),
    "min": (2, np.minimum),
    "highest": (1, np.max),
    "lowest": (1, np.min),
    "span": (2, lambda low, high: np.linspace(np.min(low), np.max(high), _SPAN_POINTS)),
    "near": (3, lambda a, b, within: np.abs(a - b) <= within),
}


class Sum:
    """Raises ValueError unless `text` is arithmetic on numbers and the `known` names.

    `functions` names more functions of one number, which are looked up as the names are.
    """

    def __init__(self, text: str, known: Collection[str], functions: Collection[str] = ()) -> None:
        self.text, self._functions = text, functions
        if len(text) > _LONGEST:
            raise ValueError(f"a sum may have at most {_LONGEST} characters. Name its parts.")
        try:
            self.tree = ast.parse(text.replace("^", "**").replace("−", "-"), mode="eval").body
        except (SyntaxError, ValueError, MemoryError, RecursionError) as error:
            raise ValueError(f"{text!r} is not a sum that can be read.") from error

        def stand_in(name: str) -> object:
            if name in functions:
                return np.abs
            one_of("a name in a sum", name, known)
            return 1.0

        self.is_comparison = np.asarray(self.value(stand_in)).dtype == bool

    def value(self, look_up: Callable[[str], Any]) -> Any:
        with np.errstate(all="ignore"):
            try:
                return self._walk(self.tree, look_up)
            except (TypeError, OverflowError, RecursionError) as error:
                raise ValueError(f"{self.text!r} cannot be worked out.") from error

    def _walk(self, node: ast.expr, look_up: Callable[[str], Any]) -> Any:
        def values(*nodes: ast.expr) -> list[Any]:
            return [self._walk(each, look_up) for each in nodes]

        match node:
            case ast.Constant(value=int() | float() as number):
                return float(number)
            case ast.Name(id=name) if name not in self._functions:
                return look_up(name)
            case ast.Call(func=ast.Name(id=name), args=[inside]) if name in self._functions:
                return look_up(name)(*values(inside))
            case ast.UnaryOp(op=op, operand=operand) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](*values(operand))
            case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](*values(left, right))
            case ast.Compare(ops=ops) if all(type(op) in _OPERATORS for op in ops):
                sides = values(node.left, *node.comparators)
                steps = (_OPERATORS[type(op)](*sides[i : i + 2]) for i, op in enumerate(ops))
                return reduce(np.logical_and, steps)
            case ast.Call(func=ast.Name(id=name), args=args, keywords=[]):
                count, function = FUNCTIONS[one_of("a function in a sum", name, FUNCTIONS)]
                if len(args) != count:
                    raise ValueError(f"{name} takes {count} in its brackets, not {len(args)}.")
                return function(*values(*args))
        raise ValueError(f"{self.text!r} may hold only numbers, names, + - * / ^ and comparisons.")
