"""The peer of our pages: the same chart for the same link, as a plain Streamlit script draws it."""

import streamlit as st

import barrier_lab
from barrier_lab import course, price_files
from barrier_lab.kit import Number, links

pages = [
    st.Page(lambda: None, title=each or "home", url_path=each or "home") for each in course.LESSONS
]
path, texts = st.navigation(pages, position="hidden").url_path, st.query_params.to_dict()
lesson = course.lesson_at(path)
st.title(lesson.title)
for setting in lesson.read(texts)[1].settings():
    if setting.is_used and isinstance(setting.control, Number):
        st.sidebar.slider(setting.control.label, key=setting.control.name)
if texts.get("series") != "upload":
    st.plotly_chart(barrier_lab.figure(links.join(path, texts)))
elif file := st.file_uploader("Closes"):
    price_files.examine(file.getvalue(), {})
