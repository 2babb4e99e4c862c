"""The inputs that a data file may name, and their defaults."""

from barrier_lab.kit import shared
from pricing.workings import KINDS, SCHEMES

# Inputs that are words. The first option is the default.
WORDS: dict[str, tuple[str, ...]] = {
    "contract": (
        "barrier", "vanilla", "one-touch", "no-touch", "double", "floating-lookback",
        "fixed-lookback", "compound", "bond", "digital", "double-no-touch", "upper-first",
        "lower-first", "view",
    ),
    "model": (
        "black-scholes", "smile", "smile-heston", "smile-twin", "heston", "local-vol", "merton",
        "vasicek", "cir", "mixed",
    ),
    "method": (
        "best", "formula", "binomial", "aligned-binomial", "trinomial", "monte-carlo",
        "finite-differences",
    ),
    "kind": KINDS,
    "right": ("call", "put"),
    "inner_right": ("call", "put"),
    "exercise": ("european", "american", "bermudan"),
    "rebate_at": ("hit", "expiry"),
    "bridge": ("on", "off"),
    "control": ("on", "off"),
    "scheme": tuple(sorted(SCHEMES)),
}  # fmt: skip

# Inputs that are numbers, with their defaults. Zero stands for "none" where that makes sense.
NUMBERS: dict[str, object] = {
    **{param.name: param.default for param in shared.CONTRACT if param.name not in WORDS},
    "fixings": 0, "lower": 80, "upper": 120, "extreme": 0, "inner_strike": 100, "inner_expiry": 1,
    "dividend": 0, "dividend_cash": 0, "dividend_time": 0.5,
    "skew": -20, "curvature": 20,
    "kappa": 1.5, "vol_of_vol": 40, "correlation": -0.7,
    "intensity": 0.5, "jump_mean": -15, "jump_vol": 10,
    "speed": 0.4, "long_rate": 5,
    "steps": 0, "nodes": 0, "paths": 20_000, "seed": 0,
    "maturities": 12, "time": 0, "vol_move": 0, "skew_move": 0, "shift": 0,
}  # fmt: skip
COUNTS = (
    "fixings",
    "steps",
    "nodes",
    "paths",
    "seed",
    "maturities",
    "exercises",
    "basket",
    "reviews",
)

TAKEN = frozenset({*WORDS, *NUMBERS})
# A figure may have one of the names below, since files of format 1 were free to use them.
WORDS |= {
    "pays": ("cash", "asset"),
    "pay_at": ("expiry", "hit"),
    "watch": ("always", "daily", "maturity"),
    "memory": ("on", "off"),
    "touched": ("off", "on"),
    "sticky": ("strike", "moneyness", "local-vol"),
}
NUMBERS |= {
    "window_start": 0, "window_end": 0, "exercises": 4, "quote": 0, "late_vol": 0,
    "basket": 0, "share_correlation": 50, "other_spot": 0,
    "reviews": 4, "trigger": 100, "coupon_barrier": 0,
    "coupon": 0, "step_down": 0, "start": 0, "age": 0, "issuer_spread": 0,
    "risk_reversal": 0, "butterfly": 0, "mixing": 100, "spread": 0,
}  # fmt: skip
