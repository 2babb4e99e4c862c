"""The charts' colours and base layout, from the file that the browser reads too."""

import json
import re
from collections.abc import Mapping
from functools import cache
from typing import TypedDict

import numpy as np

from barrier_lab.kit.files import asset_text

_COLOUR = re.compile(r"@(\w+)(?::([\d.]+))?((?:/[\d.]+)*)")


class Look(TypedDict):
    palettes: dict[str, dict[str, str | list[str]]]
    past: str  # the shading past a barrier
    layout: dict[str, object]
    axis: dict[str, object]


@cache
def look() -> Look:
    found: Look = json.loads(asset_text("chart_look.json"))
    return found


def merged(base: Mapping[str, object], own: Mapping[str, object]) -> dict[str, object]:
    result = dict(base)
    for key, value in own.items():
        old = base.get(key)
        if isinstance(old, dict) and isinstance(value, dict):
            value = merged(old, value)
        result[key] = value
    return result


def coloured(value: object) -> object:
    """A copy with every colour name resolved for the light theme."""
    if isinstance(value, dict):
        return {key: coloured(item) for key, item in value.items()}
    if isinstance(value, np.ndarray) and value.dtype.kind == "U":
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [coloured(item) for item in value]
    return _colour(value) if isinstance(value, str) else value


def _colour(text: str) -> str | list[tuple[float, str]]:
    found, palette = _COLOUR.fullmatch(text), look()["palettes"]["light"]
    if not found or found[1] not in palette:
        return text
    entry = palette[found[1]]
    stops = [entry] if isinstance(entry, str) else entry
    places = np.linspace(0, 1, len(stops))
    if len(stops) > 1 and found[2] is None:
        return list(zip(places.tolist(), stops, strict=True))
    channels = np.array([list(bytes.fromhex(stop[1:])) for stop in stops]).T
    red, green, blue = (int(np.interp(float(found[2] or 0), places, c) + 0.5) for c in channels)
    opacity = np.prod([float(part) for part in found[3].split("/")[1:]])
    return f"rgba({red},{green},{blue},{opacity:.3g})"
