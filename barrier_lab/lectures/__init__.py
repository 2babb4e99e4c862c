"""Guided lectures: their files and rules. No Streamlit."""
