"""Streamlit and Starlette: the shell, showing a scene, routes and workers."""
