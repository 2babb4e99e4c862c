"""The script that Streamlit runs on every visit and every change of the link."""

from barrier_lab.web import shell

shell.run()
