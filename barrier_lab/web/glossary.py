"""The glossary's page."""

import streamlit as st

from barrier_lab.topics.glossary import sections
from barrier_lab.web import screen


def _draw() -> None:
    for title, entries in sections().items():
        screen.section(title)
        st.html(entries)


SCREEN = screen.Screen(
    "Glossary", "The words and symbols used on every page, and where to see each at work.", _draw
)
