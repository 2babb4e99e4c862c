"""The menu at the top of every page."""

from functools import cache

from barrier_lab import course
from barrier_lab.kit import links
from barrier_lab.kit.routes import ROUTES
from barrier_lab.web.page_json.parts import as_json


@cache
def menu() -> str:
    """As JSON, since it is the same in every run."""
    found = {
        "routes": [
            {
                **vars(route),
                "tabTitle": route.tab_title,
                "isElective": route.is_elective,
                "isLesson": route.path in course.LESSONS,
            }
            for route in ROUTES.values()
        ],
        "contractNames": links.CONTRACT_NAMES,
        "settingNames": links.SETTING_NAMES,
    }
    return as_json(found)
