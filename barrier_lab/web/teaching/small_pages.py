"""`/join` and `/remote`: small pages for a phone, with no Streamlit and no chart library."""

from functools import cache
from urllib.parse import quote

from starlette.responses import HTMLResponse, RedirectResponse, Response

from barrier_lab.kit.files import asset_text
from barrier_lab.web import static

_TITLES = {"join": "Join the class", "remote": "Remote"}
_SHEETS = ("styles/page/base", "styles/page/pad", "styles/page/answers", "styles/phone")
# Nothing that a lecturer or a student wrote could run, even if it were ever taken for markup.
_POLICY = "script-src 'self'; object-src 'none'; base-uri 'none'; frame-ancestors 'self'"


def page_at(path: str, query: str) -> Response | None:
    """The address is typed from a projector, so capitals and a last slash are forgiven."""
    name = path.lower().removesuffix("/")
    if name not in _TITLES:
        return None
    if name != path:
        return RedirectResponse(f"{'../' * path.count('/')}{name}?{query}".removesuffix("?"))
    headers = {"Cache-Control": "no-cache", "Content-Security-Policy": _POLICY}
    return HTMLResponse(_document(name), headers=headers)


@cache
def _document(path: str) -> str:
    sheets = (f'<link rel="stylesheet" href="{each}">' for each in static.addresses(*_SHEETS))
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{_TITLES[path]} · Barrier Lab</title>
<link rel="icon" href="data:image/svg+xml,{quote(asset_text("icon.svg"))}">
{"".join(sheets)}
<script type="module" src="{static.folder()}/scripts/phone/{path}.js"></script>
<body class="lab-phone">
<main><p>Loading. If this message stays, turn on JavaScript or try a newer browser.</p></main>
</body>
</html>"""
