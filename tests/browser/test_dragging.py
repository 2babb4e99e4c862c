"""What follows the hand, and what stands once it lets go."""

import csv

from playwright.sync_api import expect

from pricing import price
from tests.browser.driver import centre, move_to, open_menu, settle
from tests.cases import market, option


def press_the_middle_of(page, name):
    page.mouse.move(*centre(page.get_by_role("slider", name=name, exact=True)))
    page.mouse.down()


def test_all_follows_a_slider_and_agrees_on_release(page, address, tmp_path):
    page.goto(f"{address}/explorer")
    settle(page)
    steps = page.evaluate("history.length")
    press_the_middle_of(page, "Vol (%)")
    value = price(option(), market(vol=0.5)).value
    for part in ("blockquote", ".lab-figures"):
        expect(page.locator(part).first).to_contain_text(f"{value:.4f}")
    assert page.url.endswith("/explorer")
    page.mouse.up()
    page.wait_for_url("**/explorer?vol=50")
    settle(page)
    assert page.evaluate("history.length") == steps + 1
    expect(page.locator("pre")).to_contain_text(f"# prints {value:.4f}")
    open_menu(page, "Save or share")
    with page.expect_download() as download:
        page.get_by_role("button", name="as CSV").click()
    assert download.value.suggested_filename == "explorer-curve.csv"
    rows = csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines())
    assert [float(row["y"]) for row in rows if row["series"] == "Today"] == [value]

    move_to(page, "monte-carlo?view=estimate&paths=200000&steps=60")
    page.get_by_role("button", name="Run the simulation").click()
    expect(page.locator("blockquote")).to_contain_text("paths the estimate is")


def test_without_the_live_route_the_view_waits_for_the_release(page, address):
    page.route_web_socket("**/lab-live", lambda socket: socket.close())
    page.goto(f"{address}/vega-flip")
    settle(page)
    press_the_middle_of(page, "Vol (%)")
    expect(page.get_by_text("The chart follows when you let go")).to_be_visible()
    page.mouse.up()
    expect(page.locator(".lab-contract")).to_contain_text("vol 50%")
    expect(page.get_by_text("The chart follows when you let go")).to_be_hidden()
