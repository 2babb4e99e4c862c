"""The tables in the docs that describe the code. `python -m tests.doc_tables` rewrites them."""

from barrier_lab import course
from barrier_lab.kit import links
from barrier_lab.kit.files import ROOT
from barrier_lab.kit.routes import ROUTES
from benchmarks import coverage_cases
from pricing.valuation import applicable_methods
from tests.pages.screens import Session

MARK = "<!-- table -->\n"


def coverage_table():
    grouped = {}
    for name, model, label, contract in coverage_cases.cases():
        with_greeks = applicable_methods(contract, model, "greeks")
        methods = ", ".join(
            method.__name__ + ("" if method in with_greeks else "\\*")
            for method in applicable_methods(contract, model)
        )
        grouped.setdefault((name, methods or "None"), []).append(label)
    rows = (f"| {name} | {', '.join(labels)} | {how} |" for (name, how), labels in grouped.items())
    return "\n".join(["| Model | Contracts | Methods |", "|---|---|---|", *rows, ""])


def controls_of(path):
    if path in course.LESSONS:
        lesson = course.lesson_at(path)
        return {k: v for k, v in lesson.every_control.items() if k != "view" or lesson.views[1:]}
    found, sessions = {}, [Session(path)]
    views = sessions[0].controls.get("view", {}).get("options", ())
    sessions += [Session(f"{path}?view={view['value']}") for view in views]
    for session in reversed(sessions):
        found |= {each.name: each for each in session.app.session_state["screen"].controls}
    return found


def links_section(path):
    """Empty for a page with no inputs of its own."""
    controls = controls_of(path)
    rows = [
        f"| `{name}` | {param.label} | {as_code(param.default)} | {values_of(param)} |"
        for name, param in sorted(controls.items())
        if name not in links.FOLLOWING
    ]
    head = [f"### `/{path}`", "", "| Name | On screen | Default | Values |", "|---|---|---|---|"]
    return "\n".join([*head, *rows, ""]) if rows else ""


def as_code(value):
    text = links.as_text(value)
    return f"`{text}`" if text else "none"


def values_of(param):
    options = [value for value in getattr(param, "options", ()) if value]
    if len(options) > 25:
        return f"{as_code(options[0])} and others"
    return ", ".join(map(as_code, options)) or param.allowed


def links_table():
    return "\n".join(filter(None, map(links_section, ROUTES)))


def table_in(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8").partition(MARK)[2]


if __name__ == "__main__":
    for name, table in ("coverage.md", coverage_table()), ("links.md", links_table()):
        page = ROOT / "docs" / name
        prose = page.read_text(encoding="utf-8").partition(MARK)[0]
        page.write_text(prose + MARK + table, encoding="utf-8")
