"""How people type mathematics: its symbols, the brackets they leave out, and rounded constants."""

import math
import re
from collections import deque
from collections.abc import Collection, Iterator
from itertools import islice, product

from barrier_lab.kit import words
from pricing.workings import BETA

Tokens = tuple[str, ...]

GREEK = {
    "β": "beta", "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "ζ": "zeta", "μ": "mu", "π": "pi",
    "σ": "sigma",
}  # fmt: skip
_PLAIN = str.maketrans(
    {
        **{letter: f" {name} " for letter, name in GREEK.items()},
        "θ": " Theta ", "µ": " mu ", "√": " sqrt ", "²": "^2", "½": "(1/2)", "₀": "_0", "₁": "_1",
        "₂": "_2", "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", ",": ".", "[": "(",
        "]": ")", "{": "(", "}": ")", "\\": " ",
    }
)  # fmt: skip
_REWRITES = {
    r"^.*=": "",  # the left-hand side
    r"\*\*": "^",
    r"\b(?:left|right)\b": "",
    r"\b(?:cdot|times)\b": "*",
    r"\|([^|]+)\|": r" abs(\1)",
    r"_\((\w+)\)": r"_\1",
    r"(?i:zeta) *\( *(?:1 */ *2|0?\.5|\(1/2\)) *\)": " zeta ",
    r"S(?:_?0(?![\d.])|_t|\([0t]\))": "S ",
    r"V_SS": " Gamma ",
    r"V_S": " Delta ",
    r"V_t": " Theta ",
    r"V\(S(?:\. *t)?\)": "V ",
    r"d_([12])": r"d\1 ",
}
_OTHER_SPELLINGS = {"log": "ln", "Phi": "N", "Φ": "N"}
_OPERATORS = ("+", "-", "*", "/", "^")
_MOST_READINGS, _MOST_UNROUNDINGS = 300, 12
_ROOT_2PI = math.sqrt(2 * math.pi)
_OFTEN_ROUNDED = (
    BETA, BETA * _ROOT_2PI, _ROOT_2PI, 1 / _ROOT_2PI, 2 / _ROOT_2PI, _ROOT_2PI / 2, math.pi,
    2 * math.pi, 2 / math.pi, math.sqrt(math.pi), math.sqrt(2), math.sqrt(0.5), math.e,
)  # fmt: skip


def tokens_of(text: str, names: Collection[str]) -> Tokens:
    """Letters that run together are split into the longest names that fit: `rT` is `r T`."""
    spellings = {name: name for name in names}
    for name in names:
        if len(name) > 2:
            spellings |= {name.lower(): name, name.capitalize(): name}
    spellings |= {other: name for other, name in _OTHER_SPELLINGS.items() if name in names}
    text = text.translate(_PLAIN)
    for pattern, plain in _REWRITES.items():
        text = re.sub(pattern, plain, text)
    known = "|".join(sorted(spellings, key=len, reverse=True))
    found = re.findall(rf"({known})(?!_)|([0-9]+\.?[0-9]*|\.[0-9]+|[-+*/^()])|(\w+|\S)", text)
    for _, _, unknown in found:
        if unknown:
            raise ValueError(f"{words.literal(unknown)} is not one of this step's symbols.")
    return tuple(spellings.get(name, other) for name, other, _ in found)


def compact(tokens: Tokens) -> str:
    """Text that has these tokens."""
    return re.sub(r" (?=[-+/^)])|(?<=[-+/^(]) ", "", " ".join(tokens))


def spelt_out(tokens: Tokens, callables: Collection[str]) -> str:
    """With each product's star, and brackets for a function of one symbol, as in `sqrt T`."""
    written, before = [], "("
    for token in tokens:
        if before in callables and token != "(":
            written.append(f"({token})")
        elif _starts_value(token) and _ends_value(before, callables):
            written += ["*", token]
        else:
            written.append(token)
        before = token
    return " ".join(written)


def regroupings(tokens: Tokens, callables: Collection[str]) -> Iterator[Tokens]:
    """Other fair readings, those with the fewest changes first."""
    seen, waiting = {tokens}, deque([tokens])
    while waiting:
        for changed in _changed_once(waiting.popleft(), callables):
            if len(seen) > _MOST_READINGS:
                return
            if changed not in seen:
                seen.add(changed)
                waiting.append(changed)
                yield changed


def _changed_once(tokens: Tokens, callables: Collection[str]) -> Iterator[Tokens]:
    for at in range(1, len(tokens)):
        before, token = tokens[at - 1], tokens[at]
        # Text that is copied from a page loses its superscripts: σ2, or e-rT.
        is_square = token == "2" and before.isalpha() and before not in callables
        if is_square or (before, token) == ("e", "-"):
            yield (*tokens[:at], "^", *tokens[at:])
        is_bare_call = before in callables and token != "("
        if before in ("/", "^") or is_bare_call:
            ends = _factor_ends(tokens, at, callables, ("^",) if before == "/" else ("^", "*", "/"))
            # One factor needs no brackets, unless a sign hides it from its function.
            for end in islice(ends, 0 if is_bare_call and token == "-" else 1, None):
                yield (*tokens[:at], "(", *tokens[at:end], ")", *tokens[end:])


def _factor_ends(
    tokens: Tokens, start: int, callables: Collection[str], joiners: Collection[str]
) -> Iterator[int]:
    """Where each factor ends, in the product that begins at `start`."""
    depth = 0
    for at in range(start, len(tokens)):
        depth += (tokens[at] == "(") - (tokens[at] == ")")
        if depth or not _ends_value(tokens[at], callables):
            continue
        following = tokens[at + 1] if at + 1 < len(tokens) else ")"
        if following != "^":
            yield at + 1
        if not (_starts_value(following) or following in joiners):
            return


def _starts_value(token: str) -> bool:
    return token not in (*_OPERATORS, ")")


def _ends_value(token: str, callables: Collection[str]) -> bool:
    return token not in (*_OPERATORS, "(", *callables)


def unroundings(tokens: Tokens) -> Iterator[Tokens]:
    return islice(
        product(*([token, *_rounded_to(token)] for token in tokens)), 1, _MOST_UNROUNDINGS
    )


def _rounded_to(token: str) -> list[str]:
    """From two decimals on, the constant may also have been cut short."""
    decimals = len(token.partition(".")[2])
    if not 0 < decimals < 5:
        return []
    within = 0.05 if decimals == 1 else 10.0**-decimals
    return [f"{each:.6f}" for each in _OFTEN_ROUNDED if abs(each - float(token)) < within]
