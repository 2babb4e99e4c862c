"""Lectures: tour files, drafts, and how their questions are marked and tallied. No Streamlit."""
