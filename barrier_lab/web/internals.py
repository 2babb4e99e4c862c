"""All that the server knows of Streamlit's insides. Check it again on each new minor version."""

import re
from functools import cache
from importlib.resources import files
from pathlib import Path

from streamlit import net_util
from streamlit.runtime.uploaded_file_manager import DeletedFile

STATIC = Path(str(files("streamlit"))) / "static"


def forbid_outside_lookups() -> None:
    """Streamlit asks outside hosts for this machine's address when it meets an unknown origin."""
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)


def is_lost(upload: object) -> bool:
    """Whether the browser still lists an uploaded file that this server does not have."""
    return isinstance(upload, DeletedFile)


def document(*, is_held_back: bool) -> str:
    """Streamlit's own. Held back, its scripts wait in a template until ours start them."""
    html = (STATIC / "index.html").read_text(encoding="utf-8")
    scripts = r'<script type="module".*</script>(\s*<link rel="modulepreload".*>)*'
    held = r'<template id="lab-held-back">\g<0></template>'
    return re.sub(scripts, held, html, count=1) if is_held_back else html


@cache
def katex() -> Path:
    """Streamlit's own copy, a module whose styles and fonts are on every page already."""
    return next(STATIC.glob("static/js/katex.*.js"))
