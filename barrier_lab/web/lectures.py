"""The page that lists the tours."""

import os
from html import escape

import streamlit as st

from barrier_lab.kit import Table, words
from barrier_lab.kit.shared import PRESENT
from barrier_lab.lectures import catalogue
from barrier_lab.web import classroom, screen

_ADVICE = """
- **The class on their phones.** Start with `barrier-lab --classroom`. This page then shows a QR
  code. No internet is needed, only a network that you share.
- **The projector.** Presenter mode, at the foot of every page, enlarges type and lines and tucks
  the controls away. *Controls*, at the top left, brings them back.
- **Slides.** The address bar always holds the current view, so paste it as a link. Under each
  chart, *Save image* gives a picture and *Save HTML* a file that stays interactive offline.
- **Your own tour.** Write a file like the one below, put it in a folder, and start with
  `barrier-lab --tours FOLDER`. Each `link` is an address copied from the address bar.

```yaml
format: 1
title: My lecture
steps:
  - title: The vega flip
    link: vega-flip?expiry=0.25
    question: Where does vega change sign with three months left?
    notes: Compare it with one year.
```
"""


def _draw() -> None:
    if join_url := os.environ.get(classroom.JOIN_URL):
        st.html(
            f'<div class="lab-join"><img src="{classroom.qr_code(join_url)}" alt="QR code to join">'
            f"<p>Follow on your own device:<br><strong>{escape(join_url)}</strong><br>"
            "Anyone on this network can open it.</p></div>"
        )

    found = catalogue.load()
    for fault in found.faults:
        st.warning("A tour file could not be read.")
        st.text(fault)

    with st.container(key="cards"):
        for tour in found.tours.values():
            with st.container(border=True, height="stretch", key=f"tour-card-{tour.name}"):
                st.header(words.plain(tour.title), anchor=False)
                st.text(tour.summary)
                first = tour.steps[0].path
                with st.container(horizontal=True):
                    screen.page_link(first, "**Start**", tour.inputs_for(1))
                    presenting = tour.inputs_for(1) | {PRESENT.name: True}
                    screen.page_link(first, "**Start in presenter mode**", presenting)
                with st.container(gap=None):
                    for number, step in enumerate(tour.steps, start=1):
                        label = f"{number}\\. {words.plain(step.title)}"
                        screen.page_link(step.path, label, tour.inputs_for(number))

    with st.expander("All the speaker's notes, to read beforehand"):
        for tour in found.tours.values():
            st.subheader(words.plain(tour.title), anchor=False)
            rows = [
                {
                    "Step": f"{number}. {step.title}",
                    "Ask the room": step.question,
                    "Notes": step.notes,
                }
                for number, step in enumerate(tour.steps, start=1)
            ]
            screen.show(Table(rows, label=f"Notes for {tour.title}", text_columns=3))

    st.expander("Before the lecture").markdown(_ADVICE)


SCREEN = screen.Screen(
    "Teach from a guided tour",
    "Each step opens a page with its inputs set, a question for the room and notes for you. Move "
    "with the arrow keys, Page Down and Page Up, or a clicker.",
    _draw,
)
