"""Streamlit's own document, with ours added: the lesson is drawn before Streamlit starts."""

from functools import cache
from html import escape

from starlette.responses import HTMLResponse

from barrier_lab import course
from barrier_lab.kit.routes import ROUTES
from barrier_lab.web import internals, static
from barrier_lab.web.wire.menu import menu

SHEETS = ("styles/page", "styles/charts", "styles/streamlit")


def document(path: str) -> HTMLResponse:
    return HTMLResponse(_document(path), headers={"Cache-Control": "no-cache"})


@cache
def _document(path: str) -> str:
    head = [f"<title>{escape(ROUTES[path].tab_title)}</title>"]
    head += [f'<link rel="stylesheet" href="{each}">' for each in static.addresses(*SHEETS)]
    modules = static.addresses(
        "scripts/page/", "scripts/charts/", "scripts/sketch/", "scripts/dom.js",
        "scripts/numbers.js", "scripts/presses.js", "scripts/store.js",
    )  # fmt: skip
    head += [f'<link rel="modulepreload" href="{each}">' for each in modules]
    html = internals.document(is_held_back=path in course.LESSONS)
    if path in course.LESSONS:
        folder = static.folder()
        # Plotly is asked for first, so that it is compiled while the small modules arrive.
        head.insert(0, f'<script defer src="{folder}/plotly.js"></script>')
        head.append(f'<link rel="preload" as="fetch" crossorigin href="{folder}/chart_look.json">')
        head.append(f'<script type="module" src="{folder}/scripts/page/early.js"></script>')
        html = html.replace("<body>", f"<body>{_placeholder(path)}")
    return html.replace("<title>Streamlit</title>", "\n".join(head))


def _placeholder(path: str) -> str:
    return (
        f'<div id="lab-early" data-menu="{escape(menu())}"><div class="lab-page">'
        f'<p class="lab-early-title">{escape(ROUTES[path].tab_title)}</p>'
        '<div class="lab-early-chart" role="status">Loading the chart…</div></div></div>'
    )
