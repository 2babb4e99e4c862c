"""Any view of the course as a plotly figure, with no server and no Streamlit."""

import html
import warnings

import plotly.graph_objects as go

from barrier_lab import course
from barrier_lab.kit import Charts, Longer, Offer, Reading, Text, effort
from barrier_lab.kit.charts import Scrubber
from barrier_lab.kit.charts.subplots import as_figure
from barrier_lab.kit.links import SETTING_NAMES, Texts
from pricing import InputError


def figure(link: str) -> go.Figure:
    """The first row of charts at a link, as a plotly figure. It needs no server.

    link: a page and its inputs, or a whole address from the browser. Vols and rates are in per
        cent, as on screen. A bad value warns, and its default is used. A link with nothing to draw
        raises `InputError`.

    >>> type(figure("vega-flip?expiry=0.25&vol=30")).__name__
    'Figure'
    """
    if not isinstance(link, str):
        raise InputError(f"link must be text, such as 'vega-flip?vol=30', not {link!r}")
    opened = course.open_link(link)
    if opened.scene.all(Longer) and not opened.scene.charts:
        with effort.making(effort.Effort(is_long_run=True)):
            opened = course.open_link(link)
    for notice in opened.tidied(SETTING_NAMES).notices:
        warnings.warn(notice, stacklevel=2)
    if not opened.scene.charts:
        raise InputError(f"There is no chart at {link!r}. {_why_not(opened)}")
    row = opened.scene.all(Charts)[0]
    frame = _frame(row.scrubber, opened.texts) if row.scrubber else 0
    title, contract = map(_plain, (opened.heading[0], opened.lesson.contract(opened.inputs)))
    return as_figure(
        row.charts, row.scrubber, frame, *(html.escape(t, False) for t in (title, contract))
    )


def _frame(scrubber: Scrubber, texts: Texts) -> int:
    count = len(scrubber.labels)
    start = scrubber.start % count
    text = texts.get(scrubber.name, str(start))
    if text in map(str, range(count)):
        return int(text)
    warnings.warn(
        f"The link sets `{scrubber.name}` to {text!r}, but it must be a whole number from 0 to "
        f"{count - 1}. Using {start} instead.",
        stacklevel=3,
    )
    return start


def _why_not(opened: course.Opened) -> str:
    scene = opened.scene
    reasons = [offer.why for offer in scene.all(Offer)]
    if opened.is_refused:
        reasons += [part.text for part in scene.parts if isinstance(part, Text | Reading)]
    return _plain(" ".join(reasons)) or "This view shows only text and tables."


def _plain(markdown: str) -> str:
    return markdown.replace("**", "")
