"""What the import-linter contracts in pyproject.toml cannot say."""

import ast
import subprocess
import sys

from barrier_lab.kit.files import ROOT
from barrier_lab.kit.routes import ROUTES


def imports_of(folder):
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((alias.name.partition(".")[0], path.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield node.module.partition(".")[0], path.name


def test_pricing_needs_only_numpy_and_scipy():
    allowed = {"pricing", "numpy", "scipy", *sys.stdlib_module_names}
    assert [pair for pair in imports_of("pricing") if pair[0] not in allowed] == []


def test_importing_pricing_loads_no_app_code():
    script = (
        "import pricing, sys; sys.exit(bool({'streamlit', 'plotly', 'pandas'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT).returncode == 0


def test_every_page_script_has_a_route():
    assert {route.script for route in ROUTES.values()} >= set((ROOT / "pages").glob("*.py"))
