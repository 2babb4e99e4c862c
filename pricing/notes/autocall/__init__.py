"""An autocallable on one share, valued backwards from review to review."""
