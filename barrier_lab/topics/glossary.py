"""The glossary, from assets/glossary.yaml."""

from functools import cache
from html import escape

import yaml

from barrier_lab.kit.files import asset_text
from barrier_lab.kit.routes import ROUTES


@cache
def sections() -> dict[str, str]:
    """Each section's entries as markup, by its title."""
    return {
        title: '<dl class="lab-terms">' + "".join(_entry(*entry) for entry in entries) + "</dl>"
        for title, entries in yaml.safe_load(asset_text("glossary.yaml")).items()
    }


def _entry(term: str, meaning: str, link: str) -> str:
    page = ROUTES[link.partition("?")[0]].title
    return f'<dt>{term}</dt><dd>{meaning} <a href="{escape(link)}">{page}</a></dd>'
