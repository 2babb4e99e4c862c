"""Named inputs, in the units of a link, as a contract, a model and a method."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

import pricing
from barrier_lab.kit import shared
from pricing import Contract, Method, Model
from pricing.smile import fit_over_life
from pricing.workings import KINDS, SCHEMES

# Inputs that are words. The first option is the default.
WORDS: dict[str, tuple[str, ...]] = {
    "contract": (
        "barrier", "vanilla", "one-touch", "no-touch", "double", "floating-lookback",
        "fixed-lookback", "compound", "bond",
    ),
    "model": (
        "black-scholes", "smile", "smile-heston", "smile-twin", "heston", "local-vol", "merton",
        "vasicek", "cir",
    ),
    "method": (
        "best", "formula", "binomial", "aligned-binomial", "trinomial", "monte-carlo",
        "finite-differences",
    ),
    "kind": KINDS,
    "right": ("call", "put"),
    "inner_right": ("call", "put"),
    "exercise": ("european", "american"),
    "rebate_at": ("hit", "expiry"),
    "bridge": ("on", "off"),
    "control": ("on", "off"),
    "scheme": tuple(sorted(SCHEMES)),
}  # fmt: skip

# Inputs that are numbers, with their defaults. Zero stands for "none" where that makes sense.
NUMBERS: dict[str, Any] = {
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
COUNTS = ("fixings", "steps", "nodes", "paths", "seed", "maturities")


@dataclass(frozen=True)
class Setup:
    inputs: Mapping[str, Any]

    def __getitem__(self, name: str) -> Any:
        value = self.inputs.get(name, WORDS[name][0] if name in WORDS else NUMBERS[name])
        if name not in COUNTS:
            return value
        if np.ndim(value) or not np.isfinite(value):
            raise ValueError(f"{name} must be one whole number.")
        return round(value)

    def __or__(self, changes: Mapping[str, Any]) -> "Setup":
        return Setup({**self.inputs, **changes})

    def take(self, *names: str) -> dict[str, Any]:
        return {name: self[name] for name in names}

    def decimal(self, name: str) -> Any:
        return self[name] / 100

    @property
    def barrier(self) -> pricing.Barrier:
        return pricing.Barrier(
            **self.take("kind", "right", "strike", "barrier", "expiry", "rebate", "exercise"),
            rebate_at="expiry" if self["rebate_at"] == "expiry" else None,
            fixings=self["fixings"] or None,
        )

    @property
    def contract(self) -> Contract:
        name, terms = self["contract"], self.take("right", "strike", "expiry")
        direction, _, fate = self["kind"].split("-")
        match name:
            case "vanilla":
                return pricing.Vanilla(**terms, exercise=self["exercise"])
            case "one-touch" | "no-touch":
                level = self.take("barrier", "expiry")
                return pricing.Touch(kind=name, direction=direction, **level)
            case "double":
                levels = self.take("lower", "upper")
                return pricing.DoubleBarrier(kind=f"knock-{fate}", **levels, **terms)
            case "floating-lookback" | "fixed-lookback":
                strike = self["strike"] if name == "fixed-lookback" else None
                extreme = self["extreme"] if np.any(self["extreme"]) else None
                return pricing.Lookback(
                    **self.take("right", "expiry"), strike=strike, extreme=extreme
                )
            case "compound":
                inner = pricing.Vanilla(**{term: self[f"inner_{term}"] for term in terms})
                return pricing.Compound(**terms, underlying=inner)
            case "bond":
                return pricing.Bond(maturity=self["expiry"])
        return self.barrier

    @property
    def black_scholes(self) -> pricing.BlackScholes:
        drop = {"fraction": self.decimal("dividend"), "cash": self["dividend_cash"]}
        pays = any(np.any(size) for size in drop.values())
        dividends = (pricing.Dividend(time=self["dividend_time"], **drop),) if pays else ()
        return pricing.BlackScholes(**self._market, vol=self.decimal("vol"), dividends=dividends)

    @property
    def model(self) -> Model:
        name, vol = self["model"], self.decimal("vol")
        match name:
            case "smile":
                return self._smile
            case "smile-heston" | "smile-twin":
                fitted = fit_over_life(self._smile, float(self["expiry"])).model
                return fitted if name == "smile-heston" else pricing.LocalVol.from_model(fitted)
            case "heston" | "local-vol":
                heston = pricing.Heston(
                    **self._market, v0=vol**2, theta=vol**2, kappa=self["kappa"],
                    xi=self.decimal("vol_of_vol"), rho=self["correlation"],
                )  # fmt: skip
                return heston if name == "heston" else pricing.LocalVol.from_model(heston)
            case "merton":
                sizes = {term: self.decimal(term) for term in ("jump_mean", "jump_vol")}
                return pricing.Merton(**self._market, vol=vol, intensity=self["intensity"], **sizes)
            case "vasicek" | "cir":
                rates = {"rate": self.decimal("rate"), "level": self.decimal("long_rate")}
                make = pricing.Vasicek if name == "vasicek" else pricing.CIR
                return make(**rates, speed=self["speed"], vol=vol)
        return self.black_scholes

    @property
    def method(self) -> Method | None:
        steps = self.take("steps") if self["steps"] else {}
        match self["method"]:
            case "formula":
                return pricing.Formula()
            case "binomial" | "aligned-binomial" as name:
                return pricing.Binomial(**steps, align=name != "binomial")
            case "trinomial":
                return pricing.Trinomial(**steps)
            case "monte-carlo":
                switches = {name: self[name] == "on" for name in ("bridge", "control")}
                return pricing.MonteCarlo(**steps, **self.take("paths", "seed"), **switches)
            case "finite-differences":
                nodes = self["nodes"] or None
                return pricing.FiniteDifference(**steps, nodes=nodes, scheme=self["scheme"])
        return None

    @property
    def _smile(self) -> pricing.LocalVol:
        shape = {term: self.decimal(term) for term in ("skew", "curvature")}
        surface = pricing.SSVI(level=self.decimal("vol"), **shape)
        return pricing.LocalVol(**self._market, surface=surface)

    @property
    def _market(self) -> dict[str, Any]:
        rates = {name: self.decimal(name) for name in ("rate", "dividend_yield")}
        return {"spot": self["spot"], **rates}
