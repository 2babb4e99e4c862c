from tests.pages.harness import Visit


def test_symmetry_says_why_it_leaks_and_one_click_makes_it_exact():
    visit = Visit("static-hedge?hedge=symmetry")
    assert "needs the rate to equal the yield" in visit.text
    assert "Digital call" in visit.text
    assert "exactly what is owed" in visit.press("Make them equal").readings[0]


def test_the_regular_hedge_costs_the_formula_price():
    visit = Visit("static-hedge?hedge=symmetry&kind=down-and-out&barrier=80&rate=0")
    assert "With 2 legs the hedge costs 7.8766, against 7.8766 by formula" in visit.readings[0]


def test_vol_breaks_the_strip_alone_and_skew_breaks_symmetry():
    (reading,) = Visit("static-hedge?view=breaks&rate=0").readings
    vol, skew = reading.split("If instead")
    assert "and 0 for symmetry" in vol and "**0 for the strip" not in vol
    assert "and −" in skew


def test_a_huge_vol_does_not_ask_for_a_skew_that_cannot_be_priced():
    assert Visit("static-hedge?view=breaks&vol=400").readings


def test_no_vol_is_explained_and_symmetry_still_works():
    assert "almost nothing" in Visit("static-hedge?vol=0&rate=0").text
    assert Visit("static-hedge?vol=0&rate=0&hedge=symmetry").charts
