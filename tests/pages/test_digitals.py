import pytest

from barrier_lab.kit import Table
from tests.cases import EIGHT_TYPES
from tests.pages.checks import check_follows_the_hand, check_snippet
from tests.pages.harness import Visit


def test_the_skew_correction_has_the_known_figures():
    reading = Visit("digitals?view=skew&width=2").readings[0]
    for phrase in "21.02% gives 0.5259", "making 0.6036", "98/100 call spread costs 0.6197":
        assert phrase in reading


@pytest.mark.parametrize(
    ("inputs", "phrases"),
    [
        ("right=put", ("vol falls", "subtracts 0.0777")),
        ("skew=20", ("vol rises", "subtracts")),
        ("skew=20&right=put", ("vol rises", "adds")),
        ("skew=-5&curvature=100&strike=140", ("vol rises", "subtracts")),
        ("skew=0&curvature=0", ("no measurable difference",)),
    ],
)
def test_the_correction_follows_the_slope_at_the_strike(inputs, phrases):
    reading = Visit(f"digitals?view=skew&{inputs}").readings[0]
    assert all(phrase in reading for phrase in phrases), reading


def test_a_smile_with_arbitrage_offers_a_way_back():
    assert Visit("digitals?view=skew&skew=-100&vol=5").press("Set the skew to").charts


def test_a_negative_yield_lifts_the_limit_on_delta():
    link = "digitals?width=25&vol=4&expiry=3"
    assert "than 0.04 shares" in Visit(link).readings[0]
    assert "than 0.0519 shares" in Visit(f"{link}&dividend_yield=-10").readings[0]


def test_the_recipe_is_called_exact_only_when_it_is():
    exact = Visit("digitals?view=parts")
    rows = exact.scene.all(Table)[0].rows
    assert "exactly the knock-out" in exact.readings[0]
    assert all(row["Its value"] == row["True value"] for row in rows)
    carried = exact.set("carry", 5)
    assert "not exact" in carried.readings[0] and "0.9418 less" in carried.readings[0]
    assert carried.python.endswith("2.1179 1.1761")


@pytest.mark.parametrize("view", ["shift", "parts"])
@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_any_type_is_one_press_from_a_reverse_knock_out(view, kind, right):
    barrier, strike = (120, 130) if kind.startswith("up") else (80, 70)
    visit = Visit(
        f"digitals?view={view}&kind={kind}&right={right}&barrier={barrier}&strike={strike}"
    )
    shown = visit.press("Show the")
    assert shown.charts and not visit.charts
    check_snippet(shown)


@pytest.mark.parametrize(
    ("inputs", "handles"),
    [
        ("view=spread", ("width", "strike")),
        ("view=delta&right=put&strike=90", ("width", "strike")),
        ("view=skew", ("strike",)),
        ("view=shift&kind=down-and-out&right=put&barrier=80", ("shift", "barrier")),
        ("view=parts", ("barrier", "strike", "spot")),
    ],
)
def test_each_view_follows_the_hand(inputs, handles):
    check_follows_the_hand(f"digitals?{inputs}", *handles)
