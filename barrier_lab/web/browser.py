"""Mounts one of our browser scripts as a Streamlit component."""

from typing import Any
from weakref import WeakKeyDictionary

import streamlit as st
from streamlit.runtime import Runtime

from barrier_lab.kit.files import asset_text

# A component is registered with a runtime, and each AppTest run has a runtime of its own.
_registered: WeakKeyDictionary[Runtime, dict[str, Any]] = WeakKeyDictionary()


def mount(script: str, *, key: str, data: Any, **options: Any) -> Any:
    """Run assets/scripts/<script>.js, whose default export receives `data`."""
    components = _registered.setdefault(Runtime.instance(), {})
    if script not in components:
        source = asset_text(f"scripts/{script}.js")
        components[script] = st.components.v2.component(script, js=source, isolate_styles=False)
    return components[script](key=key, data=data, **options)
