"""Building a book by hand, untidily."""

from urllib.parse import parse_qs, urlsplit

from tests.browser.driver import centre, press_twice, settle


def test_a_book_is_built_dragged_and_never_lost(page, address):
    def legs():
        settle(page)
        return parse_qs(urlsplit(page.url).query).get("legs", [""])[0]

    def press(name):
        page.get_by_role("button", name=name, exact=True).click()

    page.goto(f"{address}/book?legs=shares_5")
    settle(page)
    press("Add a leg")
    leg = page.get_by_role("group", name="leg 2")
    leg.get_by_label("Type").select_option("up-and-out-call")
    # The second edit does not wait for the answer to the first.
    leg.get_by_role("spinbutton", name="Barrier").fill("112,5 €")
    leg.get_by_role("spinbutton", name="Expiry").fill("6m")
    leg.get_by_role("spinbutton", name="Quantity").fill("-7")
    page.keyboard.press("Enter")
    assert legs() == "shares_5~up-and-out-call_-7_0.5_100_112.5"

    knob = page.locator('.lab-grip[data-name="legs.1-4"] .lab-knob')
    knob.hover()
    x, y = centre(knob)
    page.mouse.down()
    page.mouse.move(x + 60, y, steps=3)
    page.mouse.up()
    mine = legs()
    assert float(mine.rpartition("_")[2]) > 113

    press_twice(page, page.get_by_role("button", name="Remove leg 1"))
    assert legs() == mine.partition("~")[2]
    press("Undo the removal")
    assert legs() == mine

    file = {"name": "b.csv", "mimeType": "text/csv", "buffer": b"type;qty;<b>\nstock;1.500"}
    page.locator(".lab-rows [type=file]").set_input_files(file)
    press("decimal comma")
    page.get_by_text("not used: '<b>'").wait_for()
    assert legs() == "shares_1500"
    page.get_by_label("Examples").select_option(label="Bonus certificate")
    assert legs() == ""
    for earlier in ("shares_1500", mine):
        press("Back to my inputs")
        assert legs() == earlier
