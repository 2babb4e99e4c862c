from playwright.sync_api import expect

from tests.browser.driver import settle


def tab_to(page, target):
    expect(target).to_be_visible()
    for _ in range(60):
        page.keyboard.press("Tab")
        if target.evaluate("(element) => element === document.activeElement"):
            return
    raise AssertionError(f"the Tab key never reached {target}")


def test_a_lesson_works_by_keyboard_alone(page, address):
    page.goto(f"{address}/delta-spike")
    settle(page)
    tab_to(page, page.get_by_role("spinbutton", name="Barrier", exact=True))
    page.keyboard.type("125\n")
    page.wait_for_url("**?barrier=125")
    settle(page)
    tab_to(page, page.get_by_role("slider", name="Time left"))
    page.keyboard.press("End")
    expect(page.locator(".lab-scrubber strong")).to_have_text("1 day")
    tab_to(page, page.get_by_role("button", name="Prediction 1"))
    page.keyboard.press("Space")
    tab_to(page, page.get_by_role("button", name="It spikes up"))
    page.keyboard.press("Space")
    expect(page.locator(".lab-verdict")).to_contain_text("Not quite. Answer: there is no spike")
