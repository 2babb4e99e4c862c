"""The reader's surface, and the inputs for which the page has something to show."""

import math
from functools import lru_cache
from typing import NoReturn

from barrier_lab.kit import CannotShow, Choice, Inputs, Number, Offer, Reading, shared, words
from barrier_lab.kit.inputs import Control
from barrier_lab.kit.terms import contract_line, unusual
from barrier_lab.topics.common.contract import barrier_of, touched
from barrier_lab.topics.smile.shape import surface_of
from pricing import Barrier, BlackScholes, Heston, LocalVol
from pricing.smile import deviation

SURFACE = Choice(
    "surface",
    "Smile",
    "own",
    options={"own": "Your own", "heston": "Heston's"},
    style="buttons",
    help="Shape the smile yourself, or take that of a Heston model with κ = 1.5, ρ = −0.7, ξ twice "
    "the vol, and that vol both today and in the long run.",
)
SKEW = Number(
    "skew",
    "Skew (%)",
    -20.0,
    low=-100,
    high=100,
    step=1.0,
    slider=(-60, 60),
    help="The slope of one-year implied vol against log strike. At −20%, a strike 10% lower has "
    "about 2 more vol points. Vol is the one-year vol at the forward.",
)
CURVATURE = Number(
    "curvature",
    "Curvature (%)",
    20.0,
    low=0,
    high=3000,
    step=10.0,
    slider=(0, 500),
    help="Raises the vol of both low and high strikes. At 100%, strikes 20% from the forward gain "
    "up to 2 vol points.",
)
TERM_SLOPE = Number(
    "term_slope",
    "Term slope (%)",
    0.0,
    low=-50,
    high=50,
    step=1.0,
    slider=(-15, 15),
    help="The rise in at-the-money vol from the shortest expiries to one year, in vol points.",
)

_SHAPE = (SKEW, CURVATURE, TERM_SLOPE)
_VOLS = (0.02, 1.0)
_EXPIRIES = (1 / words.DAYS_A_YEAR, 10.0)
_FURTHEST_STRIKE = 4.0  # standard deviations from the forward
_WIDEST = 1.3  # vol × √expiry
_MOST_DRIFT = 4.0  # standard deviations over the option's life


def is_shaped(inputs: Inputs) -> bool:
    return inputs[SURFACE] == "own"


SMILE: tuple[Control, ...] = (SURFACE, *(each.only(is_shaped) for each in _SHAPE))
CONTROLS = (*SMILE, *shared.BARRIER_OPTION)


def contract(inputs: Inputs) -> str:
    if not (inputs.uses(SURFACE) or inputs.uses(SKEW)):
        return contract_line(inputs, None, "no skew")
    if not is_shaped(inputs):
        return contract_line(inputs, None, "Heston's smile")
    skew, curvature, slope = (f"{words.level(inputs[each])}%" for each in _SHAPE)
    return contract_line(
        inputs,
        None,
        f"skew {skew}",
        unusual(f"curvature {curvature}") if inputs[CURVATURE] != CURVATURE.default else None,
        unusual(f"term slope {slope}") if inputs[TERM_SLOPE] else None,
    )


def smile_of(inputs: Inputs) -> tuple[Barrier, LocalVol]:
    """Stops the view, saying why, if the inputs make no market."""
    option, model = barrier_of(inputs)
    shape = (inputs[each] for each in _SHAPE)
    if not _VOLS[0] <= model.vol <= _VOLS[1]:
        limits = " to ".join(words.percent(vol, 0) for vol in _VOLS)
        _stop(f"This page fits a smile around vols from {limits}.", "Set vol to 20%", vol=20)
    require_an_expiry(option)
    market = _shaped_market(model, *shape) if is_shaped(inputs) else heston_market(model)
    require_small_grids(option, market)
    distance = abs(math.log(option.strike / model.spot) - model.carry * option.expiry)
    if not is_shaped(inputs) and distance > _FURTHEST_STRIKE * deviation(market, option.expiry):
        why = "The strike is so far from the forward that Heston's price gives no implied vol."
        forward = model.spot * math.exp(model.carry * option.expiry)
        _stop(why, "Move the strike to the forward", strike=float(f"{forward:.5g}"))
    return option, market


def require_an_expiry(option: Barrier) -> None:
    if not _EXPIRIES[0] <= option.expiry <= _EXPIRIES[1]:
        limits = " to ".join(map(words.duration, _EXPIRIES))
        _stop(f"This page fits a smile to expiries from {limits}.", "Give it a year", expiry=1)


def require_small_grids(option: Barrier, market: LocalVol) -> None:
    if abs(market.carry) * option.expiry > _MOST_DRIFT * deviation(market, option.expiry):
        why = (
            "The drift is much larger than vol here, so spot stays close to the forward whatever "
            "the smile is."
        )
        _stop(why, "Reset the rates and vol", rate=5, dividend_yield=0, vol=20)
    if deviation(market, option.expiry) > _WIDEST:
        why = "With so much vol for so long, the grids would be too large to redraw at once."
        _stop(why, "Use a year at 20% vol", vol=20, expiry=1)


def require_a_path(inputs: Inputs) -> None:
    if touched(inputs):
        raise CannotShow(
            Reading("With the barrier touched, nothing is left that depends on the path.")
        )


def _shaped_market(
    model: BlackScholes, skew: float, curvature: float, term_slope: float
) -> LocalVol:
    if model.vol - term_slope / 100 < _VOLS[0] - 1e-12:
        least = words.percent(_VOLS[0], 0)
        why = f"That term slope leaves the shortest expiries under {least} vol."
        _stop(why, "Set the term slope to 0", term_slope=0)
    surface = surface_of(model.vol, {SKEW: skew, CURVATURE: curvature, TERM_SLOPE: term_slope})
    return LocalVol(
        spot=model.spot, rate=model.rate, dividend_yield=model.dividend_yield, surface=surface
    )


@lru_cache(maxsize=16)  # the market keeps its table of local vols
def heston_market(model: BlackScholes) -> LocalVol:
    return LocalVol.from_model(heston_like(model))


def heston_like(model: BlackScholes) -> Heston:
    """The model behind the choice "Heston's"."""
    return Heston(
        spot=model.spot,
        rate=model.rate,
        dividend_yield=model.dividend_yield,
        v0=model.vol**2,
        theta=model.vol**2,
        kappa=1.5,
        xi=2 * model.vol,
        rho=-0.7,
    )


def _stop(why: str, button: str, **inputs: float) -> NoReturn:
    raise CannotShow(Offer(why, button, inputs, keep=True))
