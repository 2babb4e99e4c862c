"""The parts of a page, in the order they appear on it."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import NoReturn

import streamlit as st

from barrier_lab.inputs import link
from barrier_lab.inputs.shared import KIND, live_barrier
from barrier_lab.kit import words
from barrier_lab.kit.charts import view
from barrier_lab.kit.charts.table import as_csv
from barrier_lab.kit.routes import ROUTES
from pricing import Barrier, BlackScholes


class EndOfPage(Exception):
    """Raised by `end`; the shell then draws the footer and writes the link."""


def begin() -> None:
    view.forget_charts()
    st.session_state.pop("page-inputs", None)


def heading(title: str, why: str) -> None:
    """The idea, and one sentence on why it matters."""
    st.title(title, anchor=False)
    st.markdown(why)


def section(title: str, text: str | None = None) -> None:
    st.header(title, anchor=False)
    if text:
        st.markdown(text)


def reading(text: str) -> None:
    """The computed sentence that reads the chart above it."""
    # Streamlit draws a Markdown quotation, which the style sheet marks as the page's finding.
    st.markdown("> " + text.replace("\n", "\n> "))


def figures(values: Mapping[str, str]) -> None:
    """A row of headline numbers, by label."""
    cells = (f"<div><dt>{escape(k)}</dt><dd>{escape(v)}</dd></div>" for k, v in values.items())
    st.html(f'<dl class="lab-figures">{"".join(cells)}</dl>')


def table(rows: Sequence[Mapping[str, str]], *, label: str, text_columns: int = 1) -> None:
    """Rows of formatted text. Columns after the first `text_columns` are aligned as numbers."""

    def row(tag: str, cells: Sequence[str]) -> str:
        marked = (
            f'<{tag} class="{"text" if i < text_columns else "figure"}">{escape(cell)}</{tag}>'
            for i, cell in enumerate(cells)
        )
        return f"<tr>{''.join(marked)}</tr>"

    head = row("th", list(rows[0]))
    body = "".join(row("td", list(cells.values())) for cells in rows)
    st.html(
        f'<div class="lab-table" role="group" tabindex="0" aria-label="{escape(label)}">'
        f"<table><thead>{head}</thead><tbody>{body}</tbody></table></div>"
    )


def offer(why: str, button: str, inputs: Mapping[str, object], *, keep: bool = False) -> None:
    """Say why these inputs cannot show the effect, and offer some that do.

    Inputs not named return to their defaults, unless `keep` is set.
    """
    with st.container(key=f"offer-{button}", horizontal=True, vertical_alignment="center"):
        st.markdown(why, width="stretch")
        st.button(button, on_click=link.update if keep else link.replace, args=(inputs,))


def explain_if_touched(option: Barrier, model: BlackScholes) -> bool:
    """Tell the reader when spot is on or past the barrier. Returns whether it is."""
    if not option.is_breached(model.spot):
        return False
    if not option.knocks_out:
        fate = f"has knocked in and is now a vanilla {option.right}"
    elif option.rebate:
        fate = "has knocked out and is worth only its rebate"
    else:
        fate = "has knocked out and is worth nothing"
    live = live_barrier(option.is_up, model.spot, option.barrier)
    offer(
        f"Spot {words.level(model.spot)} is {'on' if model.spot == option.barrier else 'past'} "
        f"the barrier at {words.level(option.barrier)}, so this {words.name_of(option)} {fate}.",
        f"Move the barrier to {words.level(live)}",
        {"barrier": live},
        keep=True,
    )
    return True


def end() -> NoReturn:
    """Stop the page here, after an `offer`. Use this, not `st.stop`."""
    raise EndOfPage


def depth(*, maths: str, python: str) -> None:
    """The folded parts: the maths (Markdown with $…$), a snippet, and the charts' data."""
    with st.container(key="depth", gap=None):
        st.expander("The maths").markdown(maths)
        st.expander("In Python").code(python, language="python")
        charts = view.charts_shown()
        st.expander("The data").download_button(
            "Download the charts' data as CSV",
            lambda: as_csv(charts).encode("utf-8-sig"),  # the mark tells Excel that it is UTF-8
            file_name="barrier-lab.csv",
            mime="text/csv",
            on_click="ignore",
        )


def page_link(path: str, label: str, inputs: Mapping[str, object] | None = None) -> None:
    """A link to a page. With `inputs` it opens on exactly those; without, the reader's follow."""
    st.page_link(ROUTES[path].script, label=label, query_params=exact_query(inputs))


def exact_query(inputs: Mapping[str, object] | None) -> dict[str, str] | None:
    if inputs is None:
        return None
    # An empty query means "keep my inputs", so the kind is always spelled out.
    return {"kind": KIND.default, **link.current(("present",)), **link.as_texts(inputs)}
