"""Streamlit and Starlette: the shell, showing a scene, routes and workers."""

import os

# One thread per calculation: the arrays are small, and readers share the cores. NumPy reads this
# when it is first imported.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
