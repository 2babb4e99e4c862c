"""The script that Streamlit runs on every visit and every change of the link."""

if __name__ == "__main__":  # and not in a new worker, which may import the main module
    from barrier_lab.web import shell

    shell.run()
