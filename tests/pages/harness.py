"""Runs a page without a browser, and reads back what it shows."""

import html
import re
from unittest.mock import patch
from urllib.parse import parse_qsl

from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest
from streamlit.util import calc_hash

from barrier_lab.inputs.params import Param
from barrier_lab.kit.routes import ROUTES
from barrier_lab.web.server import SHELL


class Visit:
    """`Visit("vega-flip?vol=30")` opens a link, as a new reader would."""

    def __init__(self, link):
        route, _, query = link.lstrip("/").partition("?")
        self.link = link
        self.app = AppTest.from_file(SHELL, default_timeout=120)
        self.app.query_params.update(parse_qsl(query, keep_blank_values=True))
        # Otherwise each visit scans every installed package for components; the app uses none.
        self.app._bidi_component_manager = BidiComponentManager()
        self.app._page_hash = _page_hash(route)
        self.run()

    def run(self):
        self.controls = {}  # by link name: every Number, Choice and Switch that the run read
        read = Param.value.fget

        def recording(param):
            self.controls[param.name] = param
            return read(param)

        with patch.object(Param, "value", property(recording)):
            self.app.run()
        problems = [f"{e.message}\n{''.join(e.stack_trace[-3:])}" for e in self.app.exception]
        assert not problems, f"{self.link}: {problems[0]}"
        return self

    def set(self, name, value):
        """Change the control that has this link name."""
        for kind in ("number_input", "selectbox", "button_group", "toggle"):
            for widget in self.app.get(kind):
                if widget.key == name:
                    widget.set_value(value)
                    return self.run()
        raise LookupError(name)

    def press(self, label):
        next(button for button in self.app.button if label in button.label).click()
        return self.run()

    @property
    def text(self):
        """Every sentence, figure and table cell in the main area."""
        main = self.app.main
        kinds = ("title", "header", "markdown", "caption", "info", "warning", "error", "text")
        parts = [item.value for kind in kinds for item in main.get(kind)]
        markup = (item.proto.body for item in main.get("html"))
        parts += [html.unescape(re.sub(r"<[^>]+>", " ", m)) for m in markup if "<style" not in m]
        return "\n".join(parts)

    @property
    def readings(self):
        return [item.value[2:] for item in self.app.main.markdown if item.value.startswith("> ")]

    @property
    def notices(self):
        """What the reader is told about their link."""
        return [item.value for item in self.app.warning if item.value.startswith("The link")]

    @property
    def charts(self):
        return [chart for chart, _ in self.app.session_state["charts-shown"]]

    @property
    def query(self):
        return dict(self.app.session_state["link"].written)


def _page_hash(route):
    # AppTest can only switch to a page after a first run of the home page; this skips that run.
    return calc_hash(ROUTES[route].path or "home")
