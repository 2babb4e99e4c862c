"""What must hold on any page, whatever the inputs."""

import contextlib
import io
import re
from decimal import Decimal
from importlib import import_module

import numpy as np
import pandas as pd

from barrier_lab.kit import links
from barrier_lab.kit.charts import Frames
from tests.pages.harness import Visit

BROKEN_WORDS = re.compile(r"\b(nan|inf|None|NaN)\b(?! of)|np\.float64|−0(\.0*)?(?![\d.])")


PUBLIC_MODULES = ("", "analysis", "foundations", "hedging", "notes", "smile", "workings")
JUNK = ["nan", "1e999", "-1e9", "<img src=x>", "`](//x)", "", "٣x"]


def check_words(visit):
    """No unprintable number."""
    prose = re.sub(r"\$[^$]*\$|`[^`]*`", "", visit.text)
    broken = BROKEN_WORDS.search(prose)
    assert not broken, f"{visit.link}: {prose[max(broken.start() - 80, 0) : broken.end() + 40]}"


def check_sound(visit):
    """Nor an empty chart."""
    check_words(visit)
    assert visit.scene.parts and visit.contract, visit.link
    for chart in visit.charts:
        assert chart.alt, visit.link
        assert any(_has_points(trace) for trace in chart.traces), f"{visit.link}: {chart.alt}"


def _has_points(trace):
    values = trace.get("z", trace.get("y", []))
    values = np.asarray(values.values if isinstance(values, Frames) else values)
    return values.size and (values.dtype.kind != "f" or np.isfinite(values).any())


def check_diamonds_are_handles(visit):
    """Readers learn that a black diamond can be dragged. A 3-D plot turns instead."""
    for chart in visit.charts:
        grips = [grip for grip in chart.grips if grip.name in visit.controls]
        for trace in chart.traces:
            marker = trace.get("marker", {})
            if marker.get("symbol") == "diamond" and marker["color"] == "@ink" and "z" not in trace:
                is_held = (np.isclose(trace[grip.axis][0], grip.level) for grip in grips)
                assert any(is_held), f"{visit.link}: {trace['name']}"


def check_snippet(visit):
    """It imports public names only, and prints numbers that its view shows."""
    check_printed(visit.python)
    check_public_imports(visit.python)
    written, drawn = _numbers_written(visit), _numbers_drawn(visit)
    for value, slack in _numbers_in(visit.python.rpartition("# prints ")[2]):
        # A share may be shown in per cent. Few digits would match some point by chance.
        is_written = any(
            abs(scale * value - shown) <= scale * slack + own and own <= 0.05 * shown + slack
            for shown, own in written
            for scale in (1, 100)
        )
        is_drawn = slack < 0.005 * value and np.any(np.abs(drawn - value) <= slack)
        assert is_written or is_drawn, f"{visit.link} does not show {value}"


def _numbers_in(text):
    """The size of each, and how far rounding may have moved it."""
    found = re.findall(r"\d+(?:\.\d+)?(?:e[-+]?\d+)?", text.replace(",", "").replace("−", "-"))
    return [(float(each), 0.501 * 10.0 ** Decimal(each).as_tuple().exponent) for each in found]


def _numbers_written(visit):
    captions = [caption for scrubber in visit.scrubbers for caption in scrubber.captions]
    return _numbers_in(" ".join([visit.text, *captions]))


def _numbers_drawn(visit):
    columns = [
        np.ravel(column.values if isinstance(column, Frames) else column)
        for chart in visit.charts
        for series in chart.series
        for column in (series.x, series.y, series.z)
    ]
    return np.abs(np.concatenate([[], *(each for each in columns if each.dtype.kind == "f")]))


def check_public_imports(code):
    for module, names in re.findall(r"(?m)^from (pricing\S*) import ([\w, ]+)$", code):
        assert module.count(".") < 2 and module.partition(".")[2] in PUBLIC_MODULES, module
        found = import_module(module)
        assert set(names.split(", ")) <= set(getattr(found, "__all__", dir(found))), names


def check_printed(code):
    """The "In Python" code prints what its last line says."""
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(code, {})
    assert printed.getvalue().strip() == code.rpartition("# prints ")[2].strip(), code


def views_of(visit):
    return [view.name for view in visit.opened.lesson.views]


def check_follows_the_hand(link, *handles):
    """A frame says what the release will, and each handle stands where its input does."""
    full, frame = Visit(link), Visit(link, is_dragging=True)
    assert frame.readings == full.readings
    grips = [grip for chart in full.charts for grip in chart.grips]
    assert {grip.name for grip in grips} == set(handles)
    for grip in grips:
        control = full.controls[grip.name]
        assert control.slider_for(full.inputs)
        assert np.isclose(grip.level, grip.offset + grip.scale * full.inputs[control])


def downloaded(visit):
    """As a reader loads it, with the mark that the browser puts first."""
    return pd.read_csv(io.BytesIO(visit.opened.as_csv().encode("utf-8-sig")))


def check_download(visit):
    """It states its contract, its numbers load as numbers, and each has a named axis."""
    table = downloaded(visit)
    assert table.contract[0] and "**" not in table.contract[0], visit.link
    assert table.link[0] == links.join(visit.opened.path, visit.query)
    assert not table.label.astype(str).str.contains("<").any(), visit.link
    for axis in "xyz":
        is_date = axis == "x" and table.x_axis[0] == "Date"
        assert is_date or table[axis].dtype.kind in "fi", visit.link
        assert table[f"{axis}_axis"][table[axis].notna()].notna().all(), visit.link
    for chart in visit.charts:
        # Positions under named ticks are not data.
        for axis in "xy":
            ticks = chart.layout.get(f"{axis}axis", {})
            if "ticktext" in ticks and ticks["tickvals"][1] == 1:
                kinds = {np.asarray(getattr(each, axis)).dtype.kind for each in chart.series}
                assert kinds == {"U"}, visit.link
