"""The glossary, from assets/glossary.yaml, which describes its own fields."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from html import escape
from typing import TypedDict

import yaml

from barrier_lab.kit import links
from barrier_lab.kit.files import asset_text
from barrier_lab.kit.routes import ROUTES


class _Usage(TypedDict, total=False):
    written: list[str]
    also: list[str]
    basic: bool
    verb: bool
    not_on: list[str]
    index: dict[str, str]


@dataclass(frozen=True)
class Term:
    section: str
    name: str
    meaning: str
    link: str
    usage: _Usage

    @property
    def headwords(self) -> Sequence[str]:
        """Without any symbol. "Smile and skew" has two."""
        return self.name.partition(" (")[0].split(" and ")

    @property
    def written(self) -> Sequence[str]:
        return self.usage.get("written", self.headwords)

    @property
    def names(self) -> list[str]:
        """All that it may be searched by."""
        return list(dict.fromkeys([*self.headwords, *self.written, *self.usage.get("also", ())]))

    @property
    def index_entries(self) -> dict[str, str]:
        """Each name that the index may list, with the view that shows it."""
        return {self.name.partition(" (")[0]: self.link} | self.usage.get("index", {})

    @property
    def slug(self) -> str:
        return re.sub(r"[^a-z]+", "-", self.name.partition(" (")[0].lower())

    @property
    def page(self) -> str:
        return ROUTES[links.split(self.link)[0]].title


@cache
def terms() -> dict[str, Term]:
    """By the name that a link gives each."""
    found = (
        Term(section, name, meaning, link, *usage or [{}])
        for section, entries in yaml.safe_load(asset_text("glossary.yaml")).items()
        for name, meaning, link, *usage in entries
    )
    return {term.slug: term for term in found}


@cache
def sections() -> dict[str, str]:
    """Each section's entries as markup, by its title."""
    entries: dict[str, str] = {}
    for term in terms().values():
        entries[term.section] = entries.get(term.section, "") + (
            f"<dt>{escape(term.name)}</dt><dd>{escape(term.meaning)} "
            f'<a href="{escape(term.link)}">{term.page}</a></dd>'
        )
    return {title: f'<dl class="lab-terms">{html}</dl>' for title, html in entries.items()}
