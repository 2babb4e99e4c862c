"""Runs the Streamlit shell without a browser, for the pages that are made of its widgets."""

import html
import json
import re
from urllib.parse import parse_qsl

from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest
from streamlit.util import calc_hash

from barrier_lab.web.server import SHELL


class Session:
    """`Session("drills?seed=3")` opens a link, as a new reader would."""

    def __init__(self, link):
        self.path, _, query = link.lstrip("/").partition("?")
        self.link = link
        self.app = AppTest.from_file(SHELL, default_timeout=120)
        self.app.query_params.update(parse_qsl(query, keep_blank_values=True))
        # Otherwise each visit scans every installed package for components; the app uses none.
        self.app._bidi_component_manager = BidiComponentManager()
        self.run()

    def run(self):
        # AppTest can only switch to a page that is a file.
        self.app._page_hash = calc_hash(self.path or "home")
        self.app.run()
        problems = [f"{e.message}\n{''.join(e.stack_trace[-3:])}" for e in self.app.exception]
        assert not problems, f"{self.link}: {problems[0]}"
        (self.shown,) = self.given_to("page/index")
        self.page = json.loads(self.shown["page"])
        return self

    def given_to(self, script):
        mounted = (json.loads(each.proto.json) for each in self.app.get("bidi_component"))
        return [value for address, value in mounted if address.endswith(f"/{script}.js")]

    def set(self, name, value):
        """Change an input, as its control in the browser would."""
        cleared = self.controls[name]["clears"] if name in self.controls else ()
        kept = {key: text for key, text in self.query.items() if key not in cleared}
        self.app.query_params.clear()
        self.app.query_params.update({**kept, name: str(value)})
        return self.run()

    def go(self, link):
        """Move to another page, as the same reader."""
        self.path, _, query = link.partition("?")
        self.app.query_params.clear()
        self.app.query_params.update(parse_qsl(query))
        return self.run()

    def press(self, label):
        next(button for button in self.app.button if label in button.label).click()
        return self.run()

    @property
    def parts(self):
        inline = (part for parts in self.given_to("page/inline") for part in json.loads(parts))
        return [*self.page.get("parts", ()), *inline]

    @property
    def charts(self):
        return [part for part in self.parts if part["type"] == "charts"]

    @property
    def controls(self):
        return {control["name"]: control for control in self.page["controls"]}

    @property
    def text(self):
        """Every sentence, figure and table cell."""
        kinds = ("header", "markdown", "caption", "info", "warning", "error", "success", "text")
        found = [item.value for kind in kinds for item in self.app.main.get(kind)]
        found += [box.label for box in self.app.main.checkbox]
        markup = [item.proto.body for item in self.app.main.get("html")]
        markup += [part.get("html", "") for part in self.parts]
        found += [html.unescape(re.sub(r"<[^>]+>", "", each)) for each in markup]
        rows = (row for part in self.parts for row in part.get("values") or part.get("rows", ()))
        return "\n".join([self.page["title"], *found, *(cell for row in rows for cell in row)])

    @property
    def readings(self):
        return [item.value[2:] for item in self.app.main.markdown if item.value.startswith("> ")]

    @property
    def links(self):
        """Addresses, by label."""
        return re.findall(r"^\[(.*)\]\((.*)\)$", self.text, re.M)

    @property
    def notices(self):
        return self.page["notices"]

    @property
    def query(self):
        return self.page["link"]
