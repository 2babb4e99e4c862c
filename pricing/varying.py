"""`dataclasses.replace` for changes that bring arrays, which changes the static type."""

from dataclasses import replace
from typing import TypeVar

from pricing import contracts, models
from pricing.numeric import Numbers

_Owner = TypeVar(
    "_Owner",
    contracts.Vanilla[Numbers],
    contracts.Barrier[Numbers],
    contracts.Touch[Numbers],
    contracts.Digital[Numbers],
    contracts.DoubleBarrier[Numbers],
    contracts.DoubleTouch[Numbers],
    contracts.Lookback[Numbers],
    contracts.Compound[Numbers],
    contracts.Bond[Numbers],
    contracts.AnyContract,
    models.BlackScholes[Numbers],
    models.Heston[Numbers],
    models.Merton[Numbers],
    models.Bates[Numbers],
    models.LocalVol[Numbers],
    models.LocalStochastic[Numbers],
    models.BlackScholes[Numbers] | models.Merton[Numbers],
    models.AnyEquityModel,
    models.Vasicek[Numbers],
    models.CIR[Numbers],
    models.Vasicek[Numbers] | models.CIR[Numbers],
    models.AnyModel,
)


def varied(owner: _Owner, /, **changes: Numbers | None) -> _Owner:
    """A copy with these fields changed. `price` of it is typed as an array."""
    return replace(owner, **changes)  # type: ignore[arg-type]  # the fields check their own values
