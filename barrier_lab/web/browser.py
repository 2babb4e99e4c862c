"""Mounts one of our browser modules as a Streamlit component."""

from collections.abc import Callable
from typing import Literal

import streamlit as st

from barrier_lab.web import static

# The module is imported by its address, so that it can import others and is fetched only once.
_LOADER = """export default async (component) => {
  const [script, value] = component.data;
  const { default: mount } = await import(new URL(script, document.baseURI));
  return mount({ ...component, data: value });
};"""


def mount(
    script: str,
    *,
    key: str,
    data: object,
    width: int | Literal["stretch"] = "stretch",
    **callbacks: Callable[[], object],
) -> None:
    """Run assets/scripts/<script>.js, whose default export receives `data`.

    A callback is named `on_<event>_change`, and finds the event in `st.session_state[key]`.
    """
    # A component is registered with a runtime, and a session never outlives its runtime.
    if "component" not in st.session_state:
        register = st.components.v2.component
        st.session_state["component"] = register("lab", js=_LOADER, isolate_styles=False)
    # Streamlit would load pandas, 70 MB, to look for tables among the values of a dictionary.
    given = [f"{static.folder()}/scripts/{script}.js", data]
    st.session_state["component"](key=key, data=given, width=width, **callbacks)
