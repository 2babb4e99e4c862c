"""What the monte-carlo, compare and jumps pages claim."""

import re

import numpy as np
import pytest

from barrier_lab.topics.monte_carlo import runs
from pricing import MonteCarlo
from pricing.methods.monte_carlo import engine
from tests.cases import market, option
from tests.pages.harness import Visit

CRASHES = "kind=down-and-out&vol=15&intensity=0.5&jump_mean=-15&jump_vol=10"


def numbers(text):
    return [float(found.replace(",", "")) for found in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


def test_the_first_screen_shows_a_missed_touch():
    visit = Visit("monte-carlo")
    assert "Unseen touch" in [trace["name"] for trace in visit.charts[0].traces]
    assert "a touch is 41.3%, and **plain stepping misses 19.3%" in visit.readings[0]


@pytest.mark.parametrize(("kind", "side"), [("up-and-out", "high"), ("up-and-in", "low")])
def test_plain_stepping_favours_knock_outs(kind, side):
    assert f"too {side}" in Visit(f"monte-carlo?view=bias&kind={kind}").readings[0]


@pytest.mark.parametrize("query", ["rebate=3", "kind=down-and-in&right=put&barrier=90", "spot=121"])
def test_plain_stepping_scatters_about_the_price_with_fixings(query):
    drawn = {t["name"]: t for t in Visit(f"monte-carlo?view=bias&{query}").charts[0].traces}
    plain, limit = drawn["Plain stepping"], drawn["Plain stepping, endless paths"]
    assert np.all(np.abs(plain["y"] - limit["y"]) <= 2 * plain["error_y"]["array"] + 1e-12)


def test_the_stated_bias_is_exact_and_owes_nothing_to_the_seed():
    assert runs.plain_limit(option(), market(), 12) == pytest.approx(1.8494, abs=1e-4)
    one, other = (Visit(f"monte-carlo?view=bias&paths=100&seed={n}").readings[0] for n in (2, 3))
    assert one.partition("With the bridge")[0] == other.partition("With the bridge")[0]


@pytest.mark.parametrize("sobol", [False, True])
def test_the_most_paths_report_progress_in_small_blocks(sobol):
    shares = [0.0]
    engine.tally(option(), market(), MonteCarlo(paths=200_000, sobol=sobol), shares.append)
    assert np.diff(shares).max() < 0.05 and shares[-1] == 1


@pytest.mark.parametrize("view", ["estimate", "bias", "variance"])
def test_no_link_starts_the_heaviest_simulation(view):
    visit = Visit(f"monte-carlo?view={view}&paths=200000&steps=365")
    assert not visit.charts and "waits for you" in visit.text


def test_a_biased_estimate_is_not_blamed_on_luck():
    assert "only sampling error" in Visit("monte-carlo?view=estimate&bridge=0").readings[0]


def test_a_long_simulation_waits_behind_a_button():
    visit = Visit("monte-carlo?view=estimate&paths=60000&steps=100")
    assert not visit.charts
    assert visit.press("Run the simulation").readings[0].startswith("After 60,0")


def test_measured_convergence_is_what_the_maths_says():
    visit = Visit("compare")
    assert numbers(visit.readings[0]) == pytest.approx([100**0.25, 10, 10, 100], rel=0.3)
    assert "1.176065" in visit.text


def test_a_method_that_declines_says_why():
    visit = Visit("compare?spot=119.9999")
    assert "Cannot price a barrier too close" in visit.text and "200 nodes" in visit.text


def test_jumps_make_a_near_touch_rarer_and_a_far_one_likelier():
    (reading,) = Visit(f"jumps?view=touch&barrier=95&{CRASHES}").readings
    assert numbers(reading)[1:4] == pytest.approx([65.9, 0.5, 76.1], abs=0.5)
    assert reading.index("more likely") < reading.index("less likely")


def test_a_chance_that_no_path_shows_is_not_called_zero():
    assert "too small to simulate" in Visit("jumps?view=touch&barrier=2000&jump_vol=1").readings[0]


def test_with_no_jumps_the_page_offers_some():
    visit = Visit("jumps?intensity=0")
    assert "jumped through" in visit.readings[0]
    assert "of those touches are jumps" in visit.press("Show jumps").readings[0]
