"""Named inputs, in the units of a link, as a contract, a model and a method."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

import pricing
from barrier_lab.priced import Priced
from barrier_lab.questions.figures.inputs import COUNTS, NUMBERS, WORDS
from pricing import Contract, Method, Model
from pricing.smile import fit_over_life

__all__ = ["COUNTS", "NUMBERS", "WORDS", "Priced", "Setup"]
_MOST_EXERCISES, _MOST_SHARES = 1_000, 10


@dataclass(frozen=True)
class Setup:
    inputs: Mapping[str, Any]  # those that the file names
    linked: Mapping[str, Any] = field(default_factory=dict)  # the shared inputs in its link
    view: Callable[[], Priced | None] | None = None  # what that link shows; must be picklable

    def __getitem__(self, name: str) -> Any:
        usual = WORDS[name][0] if name in WORDS else NUMBERS[name]
        value = self.inputs.get(name, self.linked.get(name, usual))
        if name not in COUNTS:
            return value
        if np.ndim(value) or not np.isfinite(value):
            raise ValueError(f"{name} must be one whole number.")
        return round(float(value))

    def __or__(self, changes: Mapping[str, Any]) -> "Setup":
        return replace(self, inputs={**self.inputs, **changes})

    def take(self, *names: str) -> dict[str, Any]:
        return {name: self[name] for name in names}

    def decimal(self, name: str) -> Any:
        return self[name] / 100

    @property
    def barrier(self) -> pricing.Barrier:
        window = self["window_start"], self["window_end"]
        if np.any(window[0]) and not np.any(window[1]):
            window = window[0], self["expiry"]
        return pricing.Barrier(
            **self.take("kind", "right", "strike", "barrier", "expiry", "rebate"),
            **self._exercise,
            rebate_at="expiry" if self["rebate_at"] == "expiry" else None,
            fixings=self["fixings"] or None,
            window=window if np.any(window[1]) else None,
        )

    @property
    def priced(self) -> Priced:
        """In the form that a view gives its own."""
        return self.contract, self.model

    @property
    def contract(self) -> Contract:
        single = self._on_one_share
        if not self["basket"]:
            return single
        if not isinstance(single, pricing.Vanilla | pricing.Barrier):
            raise ValueError("a basket needs contract=barrier or vanilla.")
        return pricing.WorstOf(option=single)

    @property
    def _exercise(self) -> dict[str, Any]:
        if self["exercise"] != "bermudan":
            return self.take("exercise")
        if not 1 <= self["exercises"] <= _MOST_EXERCISES:
            raise ValueError(f"exercises must be from 1 to {_MOST_EXERCISES:,}.")
        dates = np.linspace(0, self["expiry"], self["exercises"] + 1)[1:]
        return {"exercise": "bermudan", "exercise_dates": tuple(dates)}

    @property
    def _on_one_share(self) -> Contract:
        name, terms = self["contract"], self.take("right", "strike", "expiry")
        direction, _, fate = self["kind"].split("-")
        match name:
            case "vanilla":
                return pricing.Vanilla(**terms, **self._exercise)
            case "one-touch" | "no-touch":
                level = self.take("barrier", "expiry", "pays", "pay_at")
                return pricing.Touch(kind=name, direction=direction, **level)
            case "digital":
                return pricing.Digital(**terms, pays=self["pays"])
            case "double-no-touch" | "upper-first" | "lower-first":
                levels = self.take("lower", "upper", "expiry", "pay_at")
                return pricing.DoubleTouch(kind=name.removeprefix("double-"), **levels)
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
    def basket(self) -> pricing.Basket:
        """Shares that are alike, except that all but the first may be at `other_spot`."""
        if self["model"] != "black-scholes" or not 1 <= self["basket"] <= _MOST_SHARES:
            raise ValueError(f"a basket has 1 to {_MOST_SHARES} shares, under black-scholes.")
        other = self | {"spot": self["other_spot"]} if np.any(self["other_spot"]) else self
        shares = [self.black_scholes, *[other.black_scholes] * (self["basket"] - 1)]
        return pricing.Basket(shares=shares, correlation=self.decimal("share_correlation"))

    @property
    def model(self) -> Model:
        name, vol = self["model"], self.decimal("vol")
        if self["basket"]:
            return self.basket
        match name:
            case "smile":
                return self.smile
            case "smile-heston" | "smile-twin":
                fitted = fit_over_life(self.smile, float(self["expiry"])).model
                return fitted if name == "smile-heston" else pricing.LocalVol.from_model(fitted)
            case "heston" | "local-vol" | "mixed":
                heston = pricing.Heston(
                    **self._market, v0=vol**2, theta=vol**2, kappa=self["kappa"],
                    xi=self.decimal("vol_of_vol"), rho=self["correlation"],
                )  # fmt: skip
                if name == "heston":
                    return heston
                smile, weight = pricing.LocalVol.from_model(heston), self.decimal("mixing")
                if name == "mixed":
                    return pricing.LocalStochastic(smile=smile, heston=heston, mixing=weight)
                return smile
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
    def smile(self) -> pricing.LocalVol:
        shape = {term: self.decimal(term) for term in ("skew", "curvature")}
        surface = pricing.SSVI(level=self.decimal("vol"), **shape)
        return pricing.LocalVol(**self._market, surface=surface)

    @property
    def _market(self) -> dict[str, Any]:
        rates = {name: self.decimal(name) for name in ("rate", "dividend_yield")}
        return {"spot": self["spot"], **rates}
