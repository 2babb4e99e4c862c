"""Search over the whole course. docs/course.md describes it. No Streamlit."""
