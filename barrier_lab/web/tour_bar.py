"""The bar at the foot of the page during a tour: the question, the notes, back and next."""

import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, Number, link
from barrier_lab.kit.routes import ROUTES
from barrier_lab.lectures import catalogue
from barrier_lab.lectures.catalogue import Tour


def show_if_touring(path: str) -> None:
    if link.read("tour") is None:
        link.discard("step")
        return
    tours = catalogue.load().tours
    name = Choice("tour", "Tour", "none", options={"none": "", **dict.fromkeys(tours, "")}).value
    if name not in tours:
        return
    tour = tours[name]
    number = Number("step", "Step", 1, low=1, high=len(tour.steps), step=1).value
    step = tour.steps[number - 1]
    if path == "lectures" != step.path and link.was_just_opened():
        query = lesson.exact_query(tour.inputs_for(number))
        st.switch_page(ROUTES[step.path].script, query_params=query)

    with st.bottom, st.container(key="tour", horizontal=True, vertical_alignment="center"):
        st.text(f"{number}/{len(tour.steps)}  {step.question}", width="stretch")
        with st.container(horizontal=True, vertical_alignment="center", width="content"):
            with st.popover("Notes", key=f"notes-{number}"):
                st.text(f"{step.title}\n\n{step.notes}")
                st.button("Leave the tour", on_click=link.update, args=({"tour": None},))
            _step_link(tour, number - 1, "Back")
            _step_link(tour, number + 1, "Next")


def _step_link(tour: Tour, number: int, label: str) -> None:
    with st.container(key=f"tour-{label.lower()}", width="content"):
        if 1 <= number <= len(tour.steps):
            lesson.page_link(tour.steps[number - 1].path, label, tour.inputs_for(number))
        elif number > 1:
            lesson.page_link("lectures", "Finish", {})
