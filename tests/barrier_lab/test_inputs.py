import pytest

from barrier_lab.kit import shared
from tests.pages.harness import Visit


def test_link_defaults_never_change():
    defaults = ("up-and-out", "call", 100, 100, 120, 1, 20, 5, 0, 0, "hit")
    assert tuple(param.default for param in shared.CONTRACT) == defaults


def test_defaults_are_left_out_and_exact_values_kept():
    visit = Visit("explorer?vol=20&spot=9092.19&strike=9092.19&barrier=10000")
    assert visit.query == {"spot": "9092.19", "strike": "9092.19", "barrier": "10000"}
    for level in (shared.SPOT, shared.STRIKE, shared.BARRIER):
        slider = level.slider_for(visit.inputs)
        assert slider.low <= visit.inputs[level] <= slider.high


def test_a_bad_value_and_an_unknown_name_are_named_and_the_rest_is_kept():
    visit = Visit("explorer?vol=900&volatility=30&barrier=130")
    bad, unknown = visit.notices
    assert "`vol` to `900`" in bad and "from 0 to 500" in bad and "`volatility`" in unknown
    assert visit.query == {"barrier": "130"}
    assert not visit.set("spot", 101.0).notices


@pytest.mark.parametrize(
    ("start", "kind", "barrier"),
    [
        ("", "down-and-in", "80"),
        ("kind=down-and-out&spot=1.0825&barrier=1.05", "up-and-out", "1.115"),
        ("barrier=400", "down-and-out", "50"),
        ("barrier=90", "up-and-in", "90"),  # the direction has not changed
    ],
)
def test_switching_direction_moves_the_barrier_to_the_live_side(start, kind, barrier):
    assert Visit(f"explorer?{start}").set("kind", kind).query["barrier"] == barrier


def test_spot_past_the_barrier_is_explained_and_mended_in_one_click():
    visit = Visit("explorer?spot=125&vol=30")
    assert "has knocked out and is worth nothing" in visit.text
    assert visit.press("Move the barrier").query == {"spot": "125", "barrier": "130", "vol": "30"}
