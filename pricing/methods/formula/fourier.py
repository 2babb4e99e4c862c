"""Engine: European vanillas and plain digitals under Heston and Bates, by a Fourier integral.

The integral, in `models/lewis.py`, values a claim on min(S, K). A call is the share less that
claim, and a put is the cash less it. A factor s inside it keeps the part paid below the strike,
which is the share, and 1 − s the part paid above it, which is cash: these are the digitals.

Each Greek is the same integral with one more factor. "Vol" in a Greek means adding the same amount
to √v0 and √theta, so the Greeks become those of Black-Scholes when the model does.
"""

from collections.abc import Callable, Iterator
from dataclasses import fields, replace
from typing import TypeVar

import numpy as np

from pricing.broadcasting import common_shape, element
from pricing.contracts import Digital, Vanilla
from pricing.fields import Array
from pricing.methods.formula import jet, merton
from pricing.methods.formula.digital import beyond_european
from pricing.methods.formula.jet import Number
from pricing.methods.formula.settings import Formula
from pricing.models import Bates, Heston, Merton, lewis
from pricing.models.transform import Loadings
from pricing.results import Greeks, Price

Option = Vanilla[Number] | Digital[Number]
Model = Heston[Number] | Bates[Number]
Result = TypeVar("Result", Price[Number], Greeks[Number])

MAX_LAWS = 20_000  # distinct pairs of expiry and parameters; strikes, spots and rates come free
_JUMP_FIELDS = ("intensity", "jump_mean", "jump_vol")
_MARKET_FIELDS = ("spot", "rate", "dividend_yield")


def refusal(option: Option, model: Model, method: Formula) -> str | None:
    if term := beyond_european(option):
        return term
    laws = np.broadcast(*_law_fields(option, model)).size
    if laws > MAX_LAWS and len(_distinct_laws(option, model)[0]) > MAX_LAWS:
        return f"more than {MAX_LAWS:,} different expiries and sets of parameters at once"
    return None


def price(option: Option, model: Model, method: Formula) -> Price[Number]:
    return _with_or_without_variance(option, model, _price, merton.price)


def greeks(option: Option, model: Model, method: Formula) -> Greeks[Number]:
    return _with_or_without_variance(option, model, _greeks, merton.greeks)


def _with_or_without_variance(
    option: Option,
    model: Model,
    integral: Callable[[Option, Model], Result],
    series: Callable[[Option, Merton[Number], Formula], Result],
) -> Result:
    """With no variance there is no density to transform, and Merton's series is exact."""
    has_variance = lewis.has_variance(model, option.expiry)
    found = integral(option, model)
    if np.all(has_variance):
        return found
    jumps = {name: np.where(has_variance, 0.0, getattr(model, name, 0.0)) for name in _JUMP_FIELDS}
    only_jumps = Merton(
        spot=model.spot, rate=model.rate, dividend_yield=model.dividend_yield, vol=0.0, **jumps
    )
    limit = series(option, only_jumps, Formula())
    merged = {
        name: np.where(has_variance, value, getattr(limit, name))
        for name, value in vars(found).items()
        if value is not None
    }
    return replace(found, **merged)


def _holding(option: Option, model: Model) -> tuple[Number, Number, Number]:
    """The values of the shares and cash in the option, and how many claims it holds besides."""
    share, cash = _share_and_cash(option, model)
    if isinstance(option, Vanilla):
        return (share, 0.0, -1.0) if option.right == "call" else (0.0, cash, -1.0)
    if option.pays == "asset":
        size = option.payout
        return (size * share, 0.0, -size) if option.right == "call" else (0.0, 0.0, size)
    size = option.payout / option.strike
    return (0.0, 0.0, size) if option.right == "call" else (0.0, size * cash, -size)


def _price(option: Option, model: Model) -> Price[Number]:
    (claim,) = _claims(option, model, lewis.no_factors, count=1)
    claim = np.clip(claim, 0.0, np.minimum(*_share_and_cash(option, model)))
    share, cash, count = _holding(option, model)
    return Price(value=jet.floored(share + cash + count * claim))


def _greeks(option: Option, model: Model) -> Greeks[Number]:
    share, cash, count = _holding(option, model)
    claim, by_spot, by_spot_twice, by_vol, by_both, by_vol_twice, by_expiry = (
        count * each for each in _claims(option, model, _greek_factors, count=7)
    )
    claim_theta = model.rate * claim - model.carry * by_spot - by_expiry
    return Greeks(
        delta=(share + by_spot) / model.spot,
        gamma=by_spot_twice / model.spot / model.spot,
        vega=by_vol,
        theta=model.dividend_yield * share + model.rate * cash + claim_theta,
        rho=option.expiry * (by_spot - claim - cash),
        vanna=by_both / model.spot,
        volga=by_vol_twice,
    )


def _greek_factors(model: Model, s: Array, load: Loadings, jumps: Number) -> list[Number]:
    by_vol = 2 * (np.sqrt(model.v0) * load.v0 + np.sqrt(model.theta) * load.theta)
    by_vol_twice = by_vol**2 + 2 * (load.v0 + load.theta)
    by_expiry = model.v0 * load.v0_growth + model.theta * load.theta_growth + jumps
    return [1.0, s, s * (s - 1), by_vol, s * by_vol, by_vol_twice, by_expiry]


def _share_and_cash(option: Option, model: Model) -> tuple[Number, Number]:
    """Today's values of the share and of the strike, each delivered at expiry."""
    share = model.spot * np.exp(-model.dividend_yield * option.expiry)
    return share, option.strike * model.discount(option.expiry)


def _claims(option: Option, model: Model, factors: lewis.Factors, count: int) -> Array:
    """The claim on min(S, K), with each of the `count` factors put inside the integral."""

    def of_part(law: Model, s: Array, load: Loadings, jumps: Number) -> list[Number]:
        part = 1.0 if isinstance(option, Vanilla) else s if option.pays == "asset" else 1 - s
        return [part * factor for factor in factors(law, s, load, jumps)]

    shape = common_shape(option, model)
    share, cash = _share_and_cash(option, model)
    moneyness = np.log(option.strike) - np.log(model.spot) - model.carry * option.expiry
    moneyness = np.broadcast_to(moneyness, shape).ravel()
    integrals = np.zeros((count, moneyness.size))
    for law, expiry, members in _by_law(option, model):
        integrals[:, members] = lewis.integrals(law, expiry, moneyness[members], of_part)
    return integrals.reshape(count, *shape) * np.sqrt(share) * np.sqrt(cash) / np.pi


def _law_fields(option: Option, model: Model) -> list[Number]:
    """The inputs on which the law of S/F at expiry depends."""
    names = (field.name for field in fields(model) if field.name not in _MARKET_FIELDS)
    return [option.expiry, *(getattr(model, name) for name in names)]


def _distinct_laws(option: Option, model: Model) -> tuple[Array, Array]:
    """One row of `_law_fields` for each distinct law, and the row that each element uses."""
    columns = np.broadcast_arrays(*_law_fields(option, model))
    rows = np.stack(columns, axis=-1).reshape(-1, len(columns))
    distinct, used = np.unique(rows, axis=0, return_inverse=True)
    return distinct, used.reshape(columns[0].shape)


def _by_law(option: Option, model: Model) -> Iterator[tuple[Model, float, Array]]:
    """Each law as a scalar model and an expiry, with the flat indices of its elements."""
    shape = common_shape(option, model)
    if not shape:
        yield model, option.expiry, np.array([0])
        return
    distinct, used = _distinct_laws(option, model)
    used = np.broadcast_to(used, shape).ravel()
    groups = np.split(np.argsort(used), np.cumsum(np.bincount(used))[:-1])
    for row, members in zip(distinct, groups, strict=False):
        if len(members):
            index = tuple(map(int, np.unravel_index(members[0], shape)))
            yield element(model, shape, index), float(row[0]), members
