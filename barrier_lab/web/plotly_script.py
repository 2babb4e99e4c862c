"""All that the server knows of plotly.js's insides. Check it again on each new minor version."""

import re
from importlib.resources import files
from pathlib import Path

PATH = Path(str(files("plotly"))) / "package_data" / "plotly.min.js"

_ALL_TYPES = re.compile(rb"([\w$]+)\.register\(\[((?:[\w$]+\(\),?){40,})\]\)")
_TYPE_NAME = re.compile(rb'moduleType[:=]"trace",(?:[\w$]+\.)?name[:=]"(\w+)"')


def with_types_on_demand(script: bytes) -> bytes:
    """Plotly sets up nearly fifty types of trace as it loads, which is most of its time.

    Here it lists them instead, and `charts/internals.js` registers those that a chart uses. A
    script of another shape is left as it is, and is only slower.
    """
    found = _ALL_TYPES.search(script, max(script.rfind(b".register([") - 20, 0))
    if not found:
        return script
    # Scatter is built in, and the last in the list is no trace but the world's calendars.
    names, makers = _TYPE_NAME.findall(script)[1:], found[2].replace(b"()", b"").split(b",")[:-1]
    if len(names) != len(makers):
        return script
    listed = b",".join(b"%s:%s" % pair for pair in zip(names, makers, strict=True))
    replaced = b"%s.unregistered={%s}" % (found[1], listed)
    return script[: found.start()] + replaced + script[found.end() :]
