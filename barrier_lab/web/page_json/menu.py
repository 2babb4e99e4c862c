"""The menu at the top of every page."""

from functools import cache

from barrier_lab import course
from barrier_lab.kit import links
from barrier_lab.kit.routes import BACKGROUND, LEARN, MENU, Route
from barrier_lab.web.page_json.parts import as_json


@cache
def menu() -> str:
    """As JSON, since it is the same in every run."""
    found = {
        "routes": [{**vars(route), "role": _role(route)} for route in MENU],
        "contractNames": links.CONTRACT_NAMES,
        "settingNames": links.SETTING_NAMES,
    }
    return as_json(found)


def _role(route: Route) -> str | None:
    """A lesson's place in the course. Other pages have none."""
    if route.view or route.path not in course.LESSONS:
        return None
    if route.menu == LEARN:
        return "core"
    if not route.path:
        return "home"
    return "background" if route.section == BACKGROUND else "elective"
