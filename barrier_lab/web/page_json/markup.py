"""Markdown to HTML. Tags and images stay text, and the browser typesets what is in $…$."""

from functools import lru_cache

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

_MARKDOWN = (
    MarkdownIt("commonmark", {"html": False})
    .enable("table")
    .disable(["image", "autolink"])
    .use(dollarmath_plugin, allow_labels=False, double_inline=True)
)


@lru_cache(maxsize=1_024)
def block(text: str) -> str:
    html: str = _MARKDOWN.render(text)
    return html


@lru_cache(maxsize=1_024)
def inline(text: str) -> str:
    html: str = _MARKDOWN.renderInline(text)
    return html
