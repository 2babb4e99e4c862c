"""The smile lesson on real quotes, and under local-stochastic vol."""

from barrier_lab.kit.inputs import Quotes
from tests.pages.checks import check_printed
from tests.pages.harness import Visit
from tests.pages.screens import Session


def said(visit):
    return " ".join(visit.texts)


def test_the_dax_is_fitted_credited_and_its_arbitrage_named():
    text = said(Visit("smile?view=quotes"))
    for part in "0.55 vol points", "Artur Sepp", "QuantLib", "6 quotes allow", "(DAX 4,500)":
        assert part in text


def test_strikes_far_from_spot_offer_to_move_the_whole_option():
    quotes = Quotes((4500, 5000, 5500), (0.5,) * 3, (0.24, 0.2, 0.18))
    visit = Visit("smile?view=quotes&quotes=own", upload=quotes).press("Move spot to 5,000")
    assert visit.query["barrier"] == "6000"
    assert "do not reach the option's barrier and expiry" in said(visit)
    typed = Visit("smile?view=quotes&quotes=own&spot=5000", upload=quotes)
    assert typed.press("Move them to 5,000 and 6,000").query == visit.query


def test_pasted_quotes_are_asked_about_and_outlast_another_view():
    session = Session("smile?view=quotes&quotes=own")
    session.app.text_area[0].set_value("months,90,100,110\n6,24,20,18\n12,23,20,18.5")
    session.run().app.main.selectbox[0].set_value("Strikes")
    assert "fits 6 quotes" in session.run().text and "Sepp" not in session.text
    check_printed(session.page["python"])
    assert "fits 6 quotes" in session.set("quotes", "dax").set("quotes", "own").text
    assert session.app.text_area[0].value.startswith("months")
    assert not session.press("Remove the quotes").charts


def test_the_weight_moves_the_barrier_and_a_one_touch_picks_it():
    visit = Visit("smile?view=mixing")
    assert "costs 2.42 at 0% (local vol) and 2.98 at 100%" in said(visit)
    assert "within 0.01 vol points" in said(visit)
    chosen = visit.press("Try a quote").press("Set the weight")
    assert abs(float(chosen.query["mixing"]) - 70) < 3
    assert "No weight gives" in said(Visit("smile?view=mixing&touch_quote=90"))
