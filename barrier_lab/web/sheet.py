"""The revision sheet's page."""

from functools import cache

import streamlit as st

from barrier_lab.kit import Cards
from barrier_lab.topics import sheet
from barrier_lab.topics.sheet.figures import TERMS
from barrier_lab.web import screen
from barrier_lab.web.browser import mount


@cache
def _sides() -> list[Cards]:
    return [Cards([section() for section in side]) for side in sheet.SIDES]


def _draw() -> None:
    mount("page/print", key="print", data="Print on two sides")
    with st.container(key="sheet"):
        screen.show(*_sides())


SCREEN = screen.Screen("Barrier options on two sides", TERMS, _draw)
