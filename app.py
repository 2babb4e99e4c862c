"""Launcher: `streamlit run app.py`."""

import streamlit as st

from barrier_lab.web import server

app = st.App(
    server.SHELL,
    middleware=server.MIDDLEWARE,
    lifespan=server.lifespan,
    on_script_error=server.on_script_error,
)
