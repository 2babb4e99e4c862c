from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from barrier_lab.kit import AskForFile
from barrier_lab.kit.inputs import Closes
from barrier_lab.topics.history.series import Series, euro_rate
from barrier_lab.topics.history.trade import Period
from tests.pages.checks import check_snippet, check_sound
from tests.pages.harness import Visit


def test_the_shipped_rates_give_the_known_vol():
    usd = euro_rate("usd")
    period = Period.of(usd, usd.row_from(date(2020, 1, 1)), 125, 63)
    assert usd.day(period.end) == date(2020, 6, 30)
    assert period.vol_during == pytest.approx(0.08573, abs=5e-6)


def test_vol_for_pricing_knows_nothing_after_the_sale():
    period = Period.of(euro_rate("chf"), 200, 63, 63)
    closes = period.series.closes.copy()
    closes[201:] *= 2
    altered = replace(period, series=replace(period.series, closes=closes))
    assert altered.vol_before == period.vol_before
    assert altered.vol_during > 10 * period.vol_during


def test_closes_in_a_year_follow_the_dates():
    days = np.arange("2020-01-01", "2023-01-01", dtype="datetime64[D]")
    months = np.unique(days.astype("datetime64[M]")).astype("datetime64[D]")
    for dates, expected in [
        (days, 365),
        (days[np.is_busday(days)], 252),
        (days[::7], 52),
        (months, 12),
    ]:
        assert Series(dates, np.ones(dates.size)).per_year == expected


def test_the_page_opens_on_a_jump_that_costs_the_hedge_several_premiums():
    (reading,) = Visit("history").readings
    assert "2.7% past the barrier" in reading
    assert "P&L is −0.0360 on a premium of 0.00566" in reading


def test_the_three_cases():
    visit = Visit("history").press("Swiss franc")
    assert "knocks in on 15 January 2015" in visit.readings[0]
    assert "European Central Bank" in visit.text
    assert "knocks out on 27 June 2016" in visit.press("the pound").readings[0]
    visit = visit.press("stock index")
    for figure in ("1,174.5639", "469.2702", "93.4722", "0.000401", "no path to replay"):
        assert figure in visit.text
    assert "worth exactly 0" in visit.press("Try 8,972.61").readings[0]


def test_the_ends_of_the_series_are_explained():
    visit = Visit("history?start=2014-01-02")
    assert not visit.charts
    assert "no seller could have known" in visit.press("Use the future vol").text
    assert "The prices end 2 closes after the sale" in Visit("history?start=2020-12-29").text


@pytest.mark.parametrize("view", ["replay", "vol", "returns"])
def test_a_readers_closes_are_asked_for_and_then_used(view):
    link = f"history?series=upload&view={view}"
    assert Visit(link).scene.parts == (AskForFile(),)
    days = np.arange("2021-03-01", "2021-03-29", dtype="datetime64[D]")
    visit = Visit(link, upload=Closes(days, 50.0 + np.arange(28) % 3))
    check_sound(visit)
    check_snippet(visit)
    assert visit.scene.all(AskForFile) and not visit.notices
    assert visit.readings and "European Central Bank" not in visit.text
