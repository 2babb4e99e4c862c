import pandas as pd
import pytest

from pricing import (
    Basket,
    BlackScholes,
    InputError,
    MonteCarlo,
    Vanilla,
    WorstOf,
    basket_greeks,
)

SHARE = BlackScholes(spot=100, vol=0.2)
PUT = Vanilla(right="put", strike=100, expiry=1)
MATRIX = [[1, 0.5, 0.2], [0.5, 1, 0], [0.2, 0, 1]]


def labelled(rows, columns):
    return pd.DataFrame(MATRIX, index=list(rows), columns=list(columns))


def test_shares_and_their_correlations_are_never_paired_against_their_labels():
    shares = pd.Series([SHARE] * 3, index=list("abc"))
    plain = Basket(shares=[SHARE] * 3, correlation=MATRIX)
    assert Basket(shares=shares, correlation=labelled("abc", "abc")) == plain
    with pytest.raises(InputError, match="shares and correlation's rows must have the same index"):
        Basket(shares=shares, correlation=labelled("bac", "bac"))
    with pytest.raises(InputError, match="rows and correlation's columns"):
        Basket(shares=[SHARE] * 3, correlation=labelled("abc", "bac"))


def test_basket_greeks_go_into_a_table_and_a_format_string():
    basket = Basket(shares=[SHARE] * 3, correlation=MATRIX)
    risk = basket_greeks(WorstOf(option=PUT), basket, MonteCarlo(paths=200))
    table = pd.DataFrame(risk.table())
    assert list(table) == ["delta", "vega", "delta_stderr", "vega_stderr"]
    assert list(table.vega_stderr) == list(risk.stderr.vega)
    assert f"{risk:.2f}".endswith(f"correlation {risk.correlation:.2f}")
