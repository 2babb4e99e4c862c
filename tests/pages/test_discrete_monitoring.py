import numpy as np

from tests.pages.harness import Visit

WEEKLY = "discrete-monitoring?kind=down-and-out&barrier=95&fixings=52"


def traces(chart):
    return {trace["name"]: trace for trace in chart.traces}


def test_the_path_crosses_but_no_fixing_does():
    drawn = traces(Visit("discrete-monitoring").charts[0])
    path, fixings = (drawn[name]["y"].values for name in ("Spot", "Fixings"))
    assert len(fixings) == 12 and fixings.max() < 120 <= path.max()


def test_a_down_barrier_shifts_down():
    (reading,) = Visit(f"{WEEKLY}&view=shift").readings
    assert "shift the barrier down" in reading
    assert all(figure in reading for figure in ("6.7965", "6.7994", "4.2036", "5.6363"))


def test_simulation_agrees_with_the_exact_curve():
    drawn = traces(Visit(f"{WEEKLY}&view=count").charts[0])
    exact, simulated = drawn["Exact"], drawn["Simulated, 95% interval"]
    gaps = simulated["y"] - np.interp(simulated["x"], exact["x"], exact["y"])
    assert np.all(np.abs(gaps) <= 2 * simulated["error_y"]["array"] + 1e-12)


def test_spot_past_the_barrier_is_not_a_knock_out():
    visit = Visit(f"{WEEKLY}&spot=94")
    assert "today is not a fixing" in visit.text and "knocked out" not in visit.text


def test_a_knock_in_that_no_fixing_catches_pays_its_rebate():
    visit = Visit("discrete-monitoring?kind=up-and-in&rebate=3")
    (scrubber,) = visit.scrubbers
    assert "pays only its rebate" in scrubber.captions[-1]


def test_it_says_when_no_path_escapes():
    assert "None of" in Visit("discrete-monitoring?barrier=900").text
