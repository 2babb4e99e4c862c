"""Drives the app in Chromium."""

from benchmarks.serving import FOLLOW_LINK, SETTLED


def settle(page):
    """Wait until the page is that of the present address, and every chart is drawn."""
    page.wait_for_function(SETTLED, polling=50, timeout=45_000)


def move_to(page, link):
    """Follow a link within the app, which is much quicker than loading it afresh."""
    page.evaluate(
        FOLLOW_LINK,
        link if "?" in link else f"{link or './'}?",
    )
    settle(page)


def type_in(page, label, text):
    box = page.get_by_role("spinbutton", name=label, exact=True)
    box.fill(text)
    box.press("Enter")


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def without_plotly(page):
    """A chart takes up its place before it is drawn, and drawing is most of the cost.

    `page.route` would do, but it turns off the cache of compiled scripts.
    """
    devtools = page.context.new_cdp_session(page)
    devtools.send("Network.enable")
    devtools.send("Network.setBlockedURLs", {"urls": ["*/plotly.js*"]})
