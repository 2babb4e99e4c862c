"""One Greek of a book over a grid, without paying for all seven. See also `some_greeks`."""

from dataclasses import replace

from pricing import books
from pricing.contracts import AnyContract, Barrier, Digital, DoubleBarrier, Touch, Vanilla
from pricing.contracts.book import Book
from pricing.methods import Method
from pricing.methods.formula import jet
from pricing.methods.formula.barrier import barrier_value, touch_value
from pricing.methods.formula.digital import european_value
from pricing.methods.formula.double_barrier import Walls
from pricing.methods.formula.jet import Jet, Key, Number
from pricing.methods.formula.market import Market
from pricing.models import AnyModel, BlackScholes
from pricing.numeric import Numbers
from pricing.results import Price
from pricing.valuation import greeks

# The inputs that carry derivatives, each under its key. A key other than "spot" and "vol" asks
# the jet for the first derivative alone.
_CARRIED: dict[str, tuple[dict[str, str], Key]] = {
    "delta": ({"spot": "first"}, "first"),
    "vega": ({"vol": "first"}, "first"),
    "rho": ({"rate": "first"}, "first"),
    "theta": ({"time": "first"}, "first"),
    "gamma": ({"spot": "spot"}, ("spot", "spot")),
    "vanna": ({"spot": "spot", "vol": "vol"}, ("spot", "vol")),
    "volga": ({"vol": "vol"}, ("vol", "vol")),
}


def net_greek(name: str, book: Book, model: BlackScholes[Numbers]) -> Number:
    """The same as the field `name` of `greeks(book, model)`."""
    carried, key = _CARRIED[name]

    def run(task: str, option: AnyContract, _: AnyModel, method: Method | None) -> Price[Number]:
        if model.dividends or not books.is_closed_form(option):
            return Price(value=getattr(greeks(option, model), name))
        plain = Market.plain(model, option.expiry)  # type: ignore[union-attr]
        jets = {
            field: Jet(getattr(plain, field), {under: -1.0 if field == "time" else 1.0})
            for field, under in carried.items()
        }
        value = _value(option, replace(plain, **jets))
        if value is None:
            return Price(value=getattr(greeks(option, model), name))
        return Price(value=jet.partials_of(value).get(key, 0.0))

    found = books.total("price", replace(book, shares=0.0), model, None, run)
    assert isinstance(found, Price)
    return found.value + (book.shares if name == "delta" else 0.0)  # type: ignore[operator]


def _value(option: Number, market: Market) -> Number:
    match option:
        case Barrier():
            return barrier_value(option, market, option.barrier)
        case Touch():
            return touch_value(option, market)
        case Vanilla() | Digital():
            return european_value(option, market)
        case DoubleBarrier():
            return Walls(option, market).value()
    return None
