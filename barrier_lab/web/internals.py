"""All that the server knows of Streamlit's insides. Check it again on each new minor version."""

import re
from functools import cache
from importlib.resources import files
from pathlib import Path

import streamlit as st
from streamlit import cli_util, net_util
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.web.server import server_util

STATIC = Path(str(files("streamlit"))) / "static"


def forbid_outside_lookups() -> None:
    """Streamlit asks outside hosts for this machine's address when it meets an unknown origin."""
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)


def own_address() -> str:
    """For a browser on this machine, with the port that was really free."""
    bound, named = st.get_option("server.address"), st.get_option("browser.serverAddress")
    is_everywhere = bound in (None, "", "0.0.0.0", "::")
    return server_util.get_url(named if is_everywhere else f"[{bound}]" if ":" in bound else bound)


def open_browser(address: str) -> None:
    cli_util.open_browser(address)


def session_id() -> str | None:
    context = get_script_run_ctx()
    return context.session_id if context else None


def end_if_unwanted() -> None:
    """Any use of the session's state ends a run whose reader has left or has asked for another."""
    st.session_state.get("page")


def document(*, is_held_back: bool) -> str:
    """Streamlit's own. Held back, its scripts wait in a template until ours start them."""
    html = (STATIC / "index.html").read_text(encoding="utf-8")
    scripts = r'<script type="module".*</script>(\s*<link rel="modulepreload".*>)*'
    held = r'<template id="lab-held-back">\g<0></template>'
    return re.sub(scripts, held, html, count=1) if is_held_back else html


def is_streamlits(name: str) -> bool:
    """Parameters for embedding, which Streamlit keeps from the app."""
    return name.lower() in ("embed", "embed_options")


@cache
def main_script() -> Path:
    (name,) = re.findall(r'<script type="module".* src="\./(.+?)"', document(is_held_back=False))
    return STATIC / str(name)


@cache
def katex() -> Path:
    """Streamlit's own copy, a module whose styles and fonts are on every page already."""
    return next(STATIC.glob("static/js/katex.*.js"))
