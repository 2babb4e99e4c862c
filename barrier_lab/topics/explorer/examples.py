"""Worked examples. Those with terms beyond this page open the page that has them."""

from barrier_lab.kit import Case, Cases
from barrier_lab.kit.links import CONTRACT_NAMES

_TEXTBOOK = {"spot": 200, "strike": 205, "barrier": 250, "rate": 2}
_ZERO_RATES = {"barrier": 80, "rate": 0}
_INDEX = {"spot": 9092.19, "strike": 9092.19, "vol": 44.87, "rate": 1.57, "expiry": 0.5}
_INDEX_IN = {**_INDEX, "kind": "up-and-in", "barrier": 10_000}
_INDEX_OUT = {**_INDEX, "kind": "down-and-out", "barrier": 9_000}

EXAMPLES: dict[str, dict[str, object]] = {
    "Default: up-and-out call": {},
    "Default: up-and-in call": {"kind": "up-and-in"},
    "Textbook: up-and-in call": {**_TEXTBOOK, "kind": "up-and-in"},
    "Textbook: up-and-out call": {**_TEXTBOOK},
    "Zero rates: down-and-out": {**_ZERO_RATES, "kind": "down-and-out"},
    "Zero rates: down-and-in": {**_ZERO_RATES, "kind": "down-and-in"},
    "Zero rates: vol 25%": {**_ZERO_RATES, "kind": "down-and-out", "vol": 25},
    "Index: up-and-in call": _INDEX_IN,
    "Index: up-and-in put": {**_INDEX_IN, "right": "put"},
    "Index: down-and-out call": _INDEX_OUT,
    "Index: down-and-out put": {**_INDEX_OUT, "right": "put"},
}

_FIXINGS = {"view": "count", "kind": "down-and-out", "fixings": 50}
_FIXINGS |= {"vol": 30, "rate": 10, "expiry": 0.2}
_MARKET = {"vol": 30, "dividend_yield": 2}
_FLOATING = {**_MARKET, "view": "cost", "so_far": 10}
_FIXED = {**_FLOATING, "style": "fixed"}
_ZERO_BOND = {"view": "bond", "maturity": 5, "coupon": 0}

ELSEWHERE: dict[str, tuple[str, dict[str, object]]] = {
    **{
        f"50 fixings: barrier {level}": ("discrete-monitoring", {**_FIXINGS, "barrier": level})
        for level in (85, 95, 99)
    },
    "American put": ("early-exercise", {"view": "premium"}),
    "Perpetual put": ("early-exercise", {"view": "perpetual"}),
    "American up-and-out call": ("early-exercise", {"view": "parity"}),
    "One dividend of 3%": ("dividends", {"view": "date", "dividend": 3}),
    "Lookback: floating call": ("lookback", {**_FLOATING}),
    "Lookback: floating put": ("lookback", {**_FLOATING, "right": "put"}),
    "Lookback: fixed call": ("lookback", {**_FIXED, "strike": 105}),
    "Lookback: fixed put": ("lookback", {**_FIXED, "strike": 80, "right": "put"}),
    "Compound: call on call": ("compound", {**_MARKET}),
    "Compound: call on put": ("compound", {**_MARKET, "right": "put"}),
    "Compound: put on call": ("compound", {**_MARKET, "outer": "put"}),
    "Compound: put on put": ("compound", {**_MARKET, "outer": "put", "right": "put"}),
    "5-year zero: Vasicek": ("bonds", {**_ZERO_BOND}),
    "5-year zero: CIR": ("bonds", {**_ZERO_BOND, "model": "cir"}),
}


# An example replaces the contract alone, so that the view and any pinned curve stay.
MENU = Cases(
    [
        *(
            Case(name, dict.fromkeys(CONTRACT_NAMES) | inputs, keep=True)
            for name, inputs in EXAMPLES.items()
        ),
        *(Case(f"{name} →", inputs, path=path) for name, (path, inputs) in ELSEWHERE.items()),
    ],
    "Worked examples",
    style="menu",
    place="panel",
)
