from playwright.sync_api import expect

from tests.browser.driver import settle


def test_a_typed_price_keeps_its_digits_and_may_be_blank(page, address):
    page.goto(f"{address}/check?kind=down-and-out&barrier=90")
    box = page.get_by_role("textbox", name="Your price")

    def enter(text):
        box.fill(text)
        box.press("Enter")
        settle(page)

    enter("8.70")
    expect(page.locator("blockquote")).to_contain_text("is 0.035 higher")
    enter("nine")
    expect(page.get_by_text("Your price must be one number")).to_be_visible()
    assert "yours=8.70" in page.url
    enter("")
    assert "yours" not in page.url
    page.go_back()
    expect(box).to_have_value("8.70")
