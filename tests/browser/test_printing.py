"""Pages on paper, and the study plan's ticks, which come from two of the browser's stores."""

import re

from playwright.sync_api import expect

from tests.browser.driver import move_to, settle
from tests.browser.test_progress import save, settled, visit

AS_PRINTED = """() => matchMedia("print").addEventListener("change", () => {
    const plot = document.querySelector(".lab-plot .main-svg");
    window.printed = [document.documentElement.dataset.theme, Number(plot.getAttribute("width"))];
}, { once: true })"""


def sides(page, paper):
    return len(re.findall(rb"/Type /Page\b", page.pdf(format=paper)))


def test_a_candidate_ticks_a_plan_and_prints_a_lesson_and_the_sheet(page, address):
    page.emulate_media(color_scheme="dark")
    steps = visit(page, address, "interview?view=plan&days=2").locator(".lab-plan a")
    listed = steps.all_text_contents()
    steps.get_by_text("In-out parity", exact=True).click()
    settle(page)
    page.evaluate(AS_PRINTED)
    assert sides(page, "A4") == 1
    theme, width = page.evaluate("window.printed")
    assert theme == "light" and 600 < width < 700
    expect(page.locator(".lab-printed")).to_be_hidden()
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")

    page.go_back()
    settled(page).locator(".lab-plan a[href*='question=']").first.click()
    expect(page.get_by_role("button", name="show the choices")).to_be_visible()
    save(settled(page), "I don't know")
    move_to(page, "interview?view=plan")
    expect(page.get_by_role("img", name="Done")).to_have_count(2)
    assert steps.all_text_contents() == listed

    move_to(page, "tree?steps=37")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(page.locator(".lab-printed").get_by_text("37")).to_be_visible()
    page.evaluate("dispatchEvent(new Event('afterprint'))")

    move_to(page, "sheet")
    expect(page.locator(".st-key-sheet .katex").first).to_be_visible()
    expect(page.locator(".math:not([data-set]), .katex-error")).to_have_count(0)
    assert (sides(page, "A4"), sides(page, "Letter")) == (2, 2)
