"""What the web server adds to Streamlit: local scripts, no outside lookups, and a warm start."""

import gc
import os
import pkgutil
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module

from starlette.middleware import Middleware
from streamlit import net_util

from barrier_lab.kit.files import PACKAGE
from barrier_lab.web.scripts import ServeScripts

# One thread per calculation: the arrays are small, and readers share the cores. NumPy reads this
# when it is first imported, which is later.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

SHELL = PACKAGE / "web" / "shell.py"
MIDDLEWARE = [Middleware(ServeScripts)]


def _import_everything() -> None:
    """Otherwise the first visitors to each page would queue behind one another's imports."""
    for package in ("pricing", "barrier_lab.topics"):
        for module in pkgutil.walk_packages(import_module(package).__path__, f"{package}."):
            import_module(module.name)
    import_module("scipy.stats.qmc")


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    """Do the one-off work before the first reader arrives."""
    # Streamlit asks outside hosts for this machine's address when it meets an unknown origin.
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)
    _import_everything()
    # Long-lived objects are set aside, so that later collections need not walk them.
    gc.freeze()
    yield
