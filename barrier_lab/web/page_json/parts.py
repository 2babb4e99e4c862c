"""The parts of a scene, as the browser draws them."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict

from barrier_lab.kit import (
    AskForFile,
    Beside,
    Caption,
    Cards,
    Case,
    Cases,
    Charts,
    Figures,
    Inputs,
    Longer,
    Offer,
    Part,
    Reading,
    Source,
    Table,
    Text,
    Turn,
)
from barrier_lab.kit.charts.chart_json import packed, spec_of
from barrier_lab.kit.drawing import Pad
from barrier_lab.kit.links import Texts, as_texts
from barrier_lab.kit.rows import Filled, Row, Rows
from barrier_lab.kit.story import Sliders, Steps
from barrier_lab.web.page_json import markup
from barrier_lab.web.page_json.controls import Json, changes, controls_of


def as_json(value: object) -> str:
    return json.dumps(value, default=packed, allow_nan=False, separators=(",", ":"))


def parts_of(parts: Iterable[Part], link: Texts) -> list[Json]:
    """`link` holds the inputs on show, with their defaults left out."""
    return [
        {
            "type": type(part).__name__.lower(),
            "showsAnswer": part.shows_answer,
            **_content(part, link),
        }
        for part in parts
        if not isinstance(part, AskForFile)
    ]


def _content(part: Part, link: Texts) -> Json:
    match part:
        case Charts():
            return {"spec": spec_of(part.charts, part.scrubber)}
        case Reading() | Text() | Caption():
            return {"html": markup.block(part.text)}
        case Figures():
            return {"values": list(part.values.items())}
        case Table():
            rows = [list(row.values()) for row in part.rows]
            heads = {"label": part.label, "heads": list(part.rows[0])}
            return {**heads, "rows": rows, "textColumns": part.text_columns}
        case Source():
            return asdict(part)
        case Offer():
            button = _case(Case(part.button, part.inputs, keep=part.keep), link)
            return {"html": markup.block(part.why), "button": button}
        case Cases():
            cases = [_case(case, link) for case in part.cases]
            return {"label": part.label, "style": part.style, "place": part.place, "cases": cases}
        case Cards():
            return {"cards": [markup.block(text) for text in part.texts]}
        case Longer():
            return {"label": part.button}
        case Pad() | Sliders() | Turn():
            return vars(part)
        case Steps():
            return {"steps": [_case(each, link) for each in part.steps], "current": part.current}
        case Rows():
            lists = {
                "rows": [_row(row, link) for row in part.rows],
                "handles": _cells(part.handles),
            }
            return vars(part) | lists | {"download": asdict(part.download)}
        case Beside():
            return {"wide": parts_of(part.wide, link), "narrow": parts_of(part.narrow, link)}
    raise TypeError(f"A page cannot show {part!r}")


def _row(row: Row, link: Texts) -> Json:
    button = row.button and _case(row.button, link)
    return {"controls": _cells(row.fields), "note": row.note, "button": button}


def _cells(fields: Sequence[Filled]) -> list[Json]:
    """A cell has no default to leave out of the link."""
    texts = as_texts({control.name: value for control, value in fields})
    inputs = Inputs(texts, (control for control, _ in fields))
    return [each | {"usual": None} for each in controls_of(inputs)]


def _case(case: Case, link: Texts) -> Json:
    sets = changes(case.inputs)
    return {
        "html": markup.inline(case.label),
        "sets": sets,
        "keep": case.keep,
        "path": case.path,
        "picture": case.picture,
        "seconds": case.seconds,
        "repeats": case.repeats,
        "isChosen": case.path is None and all(link.get(name) == sets[name] for name in sets),
    }
