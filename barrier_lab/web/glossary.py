"""The glossary's page."""

import streamlit as st

from barrier_lab.kit import Choice
from barrier_lab.topics.glossary import sections, terms
from barrier_lab.web import screen


class _TermName(Choice):
    @property
    def allowed(self) -> str:
        return "a term of the glossary, such as `gap-risk`"


def _draw() -> None:
    names = dict.fromkeys(["", *terms()], "")
    if chosen := terms().get(screen.read(_TermName("term", "Term", "", options=names))):
        screen.reading(
            f"**{chosen.name}.** {chosen.meaning} [See it: {chosen.page}]({chosen.link})"
        )
    for title, entries in sections().items():
        screen.section(title)
        st.html(entries)


SCREEN = screen.Screen(
    "Glossary", "The words and symbols used on every page, and where to see each at work.", _draw
)
