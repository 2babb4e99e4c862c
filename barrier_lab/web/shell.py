"""The script that Streamlit runs on every visit and every change: menu, link, page, footer."""

import streamlit as st

from barrier_lab import lesson, turns
from barrier_lab.inputs import link
from barrier_lab.web import chrome
from barrier_lab.web import tour_bar as bar
from pricing import InputError, UnsupportedError

with turns.taking():
    route, page = chrome.navigation()
    link.begin(route.path)
    lesson.begin()
    chrome.styles_and_scripts()
    bar.show_if_touring(route.path)
    notices = st.container(key="notices")
    try:
        page.run()
    except lesson.EndOfPage:
        pass
    except (InputError, UnsupportedError) as refusal:
        st.error(f"These inputs cannot be priced. {refusal}")
    chrome.footer(route)
    for notice in link.finish():
        notices.warning(notice)
