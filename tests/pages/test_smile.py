import numpy as np
import pytest

from barrier_lab.kit import Longer
from barrier_lab.topics.smile import corrections, cost, prices
from pricing import SSVI, LocalVol, price
from pricing.smile.comparison import fit_over_life
from tests.cases import option
from tests.pages.checks import check_snippet
from tests.pages.harness import Visit


def trace(chart, name):
    return next(each for each in chart.traces if each["name"] == name)


def test_the_first_screen_shows_equal_vanillas_and_unequal_barriers():
    visit = Visit("smile")
    line, dots = (trace(visit.charts[0], name) for name in ("Heston", "Heston's twin"))
    assert dots["y"] == pytest.approx(np.interp(dots["x"], line["x"], line["y"]), abs=0.05)
    market = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
    heston = fit_over_life(market, 1.0).model
    ours, twin = (price(option(), model).value for model in (heston, LocalVol.from_model(heston)))
    assert f"charges {ours / twin - 1:.0%} more" in visit.readings[0]
    assert f"{ours:.2f} against {twin:.2f}" in visit.readings[0]


@pytest.mark.parametrize(
    ("query", "finding"),
    [("kind=up-and-in", "less for the up-and-in call"), ("skew=0&curvature=0", "they are close")],
)
def test_the_sentence_follows_the_numbers(query, finding):
    assert finding in Visit(f"smile?{query}").readings[0]


def test_a_worthless_option_gets_an_offer_and_no_percentages():
    visit = Visit("smile?view=skew&strike=130")
    assert "almost nothing" in visit.text and not visit.charts
    assert visit.press("Show one with value").charts


@pytest.mark.parametrize(
    ("case", "flat", "local_vol", "heston"),
    [
        ("down-and-out call at 90", 7.1023, 6.724, 6.722),
        ("up-and-out call at 120", 1.3083, 2.43, 2.978),
        ("down-and-out put at 80", 2.0258, 1.06, 0.987),
    ],
)
def test_three_contracts_on_one_heston_smile(case, flat, local_vol, heston):
    # Extrapolated from QuantLib's grids, to about 0.02 for local vol and 0.003 for Heston.
    visit = Visit("smile").press(case)
    bars = {bar["name"]: bar["x"][0] for bar in visit.charts[1].traces}
    assert bars["Flat vol"] == pytest.approx(flat, abs=1e-4)
    assert bars["Local vol (your surface)"] == pytest.approx(local_vol, abs=0.02)
    assert bars["Heston"] == pytest.approx(heston, abs=0.004)


def test_hestons_smile_has_a_snippet_and_no_vols_read_off_rounding():
    visit = Visit("smile?surface=heston&view=vols")
    check_snippet(visit)
    assert np.min(trace(visit.charts[0], "Implied vol")["y"].values) > 12


def test_heston_is_drawn_only_where_two_grids_agree():
    visit = Visit("smile?view=barrier&skew=-45")
    quick = trace(visit.charts[0], "Heston")["y"]
    assert np.isnan(quick).any() and "only where two grids agree" in visit.readings[0]
    visit = visit.press("missing points")
    fine = trace(visit.charts[0], "Heston")["y"]
    assert np.isfinite(fine).all() and "only where" not in visit.readings[0]


def test_the_skew_curve_leaves_out_arbitrage_and_heston_waits_for_a_click():
    visit = Visit("smile?view=skew&skew=0&curvature=2000")
    assert 2 <= len(trace(visit.charts[0], "Local vol (your surface)")["x"]) < 9
    assert "Heston" not in [each["name"] for each in visit.charts[0].traces]
    assert [part.button for part in visit.scene.all(Longer)] == ["Add Heston's curve"]


@pytest.mark.parametrize("view", ["prices", "barrier", "skew"])
def test_no_link_starts_a_large_grid(view, monkeypatch):
    monkeypatch.delattr(corrections, "_prices")
    monkeypatch.delattr(prices, "_quick_prices")
    drift = "dividend_yield=50&expiry=3&skew=50&curvature=500"
    visit = Visit(f"smile?view={view}&{drift}&kind=down-and-in&barrier=0.0001&rebate=5")
    assert visit.scene.all(Longer) and not visit.charts and not visit.python


def test_large_grids_are_solved_on_request(monkeypatch):
    monkeypatch.setattr(cost, "_MOST_WORK", 0)
    visit = Visit("smile?view=barrier")
    assert not visit.charts and visit.press("Price on large grids").charts


@pytest.mark.parametrize("inputs", ["", "skew=-30&kind=down-and-out&right=put&barrier=80"])
def test_a_draft_of_the_five_prices_is_close_to_the_release(inputs):
    draft, full = (
        [each.x[0] for each in Visit(f"smile?{inputs}", is_dragging=is_dragging).charts[1].series]
        for is_dragging in (True, False)
    )
    assert draft == pytest.approx(full, rel=0.005, nan_ok=True)
