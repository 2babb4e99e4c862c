"""What surrounds every page: the menu, the styles and the footer."""

from copy import copy
from functools import cache

import streamlit as st
from streamlit.navigation.page import Page

from barrier_lab import lesson
from barrier_lab.inputs.shared import PRESENT
from barrier_lab.kit import routes
from barrier_lab.kit.files import asset_text
from barrier_lab.kit.routes import ROUTES, Route
from barrier_lab.web.browser import mount


@cache
def _page(route: Route) -> Page:
    return st.Page(
        route.script, title=route.title, url_path=route.path or None, default=not route.path
    )


def navigation() -> tuple[Route, Page]:
    menus: dict[str, list[Page]] = {}
    for route in ROUTES.values():
        # Making a page checks the disk, so each is made once. A run marks its page, hence the copy.
        menus.setdefault(route.menu, []).append(copy(_page(route)))
    current = st.navigation(menus, position="top")
    route = ROUTES[current.url_path]
    st.set_page_config(
        page_title=f"{route.title} · Barrier Lab" if route.path else "Barrier Lab",
        page_icon=asset_text("icon.svg"),
        layout="wide",
        initial_sidebar_state="collapsed" if PRESENT.value else "auto",
    )
    return route, current


def styles_and_scripts() -> None:
    mount("shell", key="shell", data={"present": PRESENT.value}, on_reconnected_change=lambda: None)
    sheets = ["styles/app.css", *(["styles/presenter.css"] if PRESENT.value else [])]
    st.html(f"<style>{''.join(map(asset_text, sheets))}</style>")


def footer(route: Route) -> None:
    following = routes.after(route.path)
    with st.container(key="footer", horizontal=True, vertical_alignment="center"):
        lesson.page_link(following.path, f"Read next: **{following.title}**, {following.summary}")
        st.space("stretch")
        lesson.page_link("glossary", "Glossary")
        PRESENT.control()
