"""The list of legs that the reader edits, their handles on a chart, and their CSV file."""

import csv
import io
from dataclasses import replace
from typing import NamedTuple

from barrier_lab.kit import Case, Choice, Download, Number, links, shared, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.links import Values
from barrier_lab.kit.rows import Filled, Row, Rows, cells
from barrier_lab.topics.book.controls import LEGS
from barrier_lab.topics.book.legs import COLUMN, MOST_LEGS, NUMBERS, TYPES, Leg, Legs, text_of
from barrier_lab.topics.book.risk import Holding, unit_value

FILE_ROUTE = "lab-book"
_MOST_LABELS, _MOST_HANDLES = 4, 12  # of strikes, and of barriers
_NARROWEST = 1e-6  # a corridor's width, as a share of its level
_TYPE_LABELS = {name: each.label for name, each in TYPES.items()}


class Handle(NamedTuple):
    """A strike or a barrier. All the legs that share it move together."""

    control: Number[float]
    level: float
    is_up: bool | None  # None for a strike


def handles_of(holding: Holding) -> list[Handle]:
    shared_by: dict[tuple[float, bool | None], list[tuple[int, str]]] = {}
    for place, leg in enumerate(holding.legs):
        if leg.strike and "strike" in leg.terms:
            shared_by.setdefault((leg.strike, None), []).append((place, "strike"))
        for name, level, is_up in () if leg.touched else leg.barriers:
            shared_by.setdefault((level, is_up), []).append((place, name))
    found = []
    for (level, side), places in shared_by.items():
        each = [_number(holding.legs[place], name) for place, name in places]
        control = replace(
            NUMBERS["strike" if side is None else "barrier"],
            name=cells(LEGS.name, ((place, COLUMN[name]) for place, name in places)),
            low=max(number.low for number in each),
            high=min(number.high for number in each),
        )
        found.append(Handle(control, level, side))
    return found


def mark_levels(chart: Chart, holding: Holding, low: float, high: float) -> None:
    """The strikes and barriers between `low` and `high`, with their handles."""
    shown = [each for each in handles_of(holding) if low <= each.level <= high]
    strikes = [each for each in shown if each.is_up is None]
    barriers = [each for each in shown if each.is_up is not None]
    for control, level, _ in strikes[:_MOST_HANDLES]:
        if len(strikes) <= _MOST_LABELS:
            chart.strike(level, grip=control.name)
        else:
            chart.grip(control.name, level, colour="muted").rule(level, dash="dot")
    for count, (control, level, is_up) in enumerate(barriers):
        label = f"Barrier {words.level(level)}" if len(barriers) <= _MOST_LABELS else ""
        chart.rule(level, label, colour="barrier", dash="solid", width=2.5, after=bool(is_up))
        if count < _MOST_HANDLES:
            chart.grip(control.name, level, colour="barrier")


def shade_touches(chart: Chart, holding: Holding) -> None:
    """Past the nearest barrier on each side. Not for a map, where it would look like a loss."""
    spot = holding.model.spot
    for is_up in (False, True):
        if levels := [wall.level for wall in holding.walls() if wall.is_up == is_up]:
            chart.dead_region(min(levels, key=lambda level: abs(level - spot)), is_up)


def rows_of(holding: Holding) -> Rows:
    spot = holding.model.spot
    return Rows(
        name=LEGS.name,
        text=text_of(holding.legs),
        noun="leg",
        rows=[_row(holding, place, leg) for place, leg in enumerate(holding.legs)],
        handles=[(each.control, each.level) for each in handles_of(holding)],
        new=Leg("call", 100.0, holding.last_expiry, _near(spot)).text,
        most=MOST_LEGS,
        download=Download("Save as CSV", "book.csv", as_csv(holding.legs)),
        reader=FILE_ROUTE,
    )


def as_csv(legs: Legs) -> str:
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(COLUMN)
    for leg in legs:
        used = {name: getattr(leg, name) for name in ("type", "quantity", *leg.terms, "paid")}
        texts = links.as_texts(used | {"touched": "yes" if leg.touched and leg.barriers else None})
        writer.writerow(texts.get(name, "") for name in COLUMN)
    return out.getvalue()


def _row(holding: Holding, place: int, leg: Leg) -> Row:
    model = holding.model

    def cell(name: str) -> str:
        return cells(LEGS.name, [(place, COLUMN[name])])

    def also_set(kind: str, _: object) -> Values:
        return {cell(name): value for name, value in _needed(leg, kind, holding).items()}

    values = leg._replace(paid=float(f"{holding.paid(leg):.6g}") if leg.paid is None else leg.paid)
    fields: list[Filled] = [
        (Choice(cell("type"), "Type", "", options=_TYPE_LABELS, also_set=also_set), leg.type)
    ]
    for name in ("quantity", *leg.terms, "paid"):
        fields.append((replace(_number(leg, name), name=cell(name)), getattr(values, name)))
    if leg.barriers:
        touched = Choice(cell("touched"), "Touched", "", options={"0": "No", "1": "Yes"})
        fields.append((touched, leg.touched))
    notes = []
    if leg.is_touched(model.spot) and not leg.touched:
        notes.append("Spot is on or past its barrier, so it counts as touched.")
    if leg.paid is None:
        return Row(fields, " ".join(notes))
    notes.append(f"One is worth {words.money(unit_value(leg, model))} today.")
    return Row(fields, " ".join(notes), Case("Use today's price", {cell("paid"): ""}, keep=True))


def _number(leg: Leg, name: str) -> Number[float]:
    """A double barrier's levels cannot pass each other."""
    number = NUMBERS[name]
    if "upper" not in leg.terms or not (leg.barrier and leg.upper):
        return number
    if name == "barrier":
        high = max(leg.upper * (1 - _NARROWEST), leg.barrier)
        return replace(number, label="Lower barrier", high=high)
    low = min(leg.barrier * (1 + _NARROWEST), leg.upper)
    return replace(number, low=low) if name == "upper" else number


def _needed(leg: Leg, kind: str, holding: Holding) -> dict[str, float]:
    """The terms that must change with the type: those it lacks, and a barrier on the wrong side."""
    spot, new = holding.model.spot, leg._replace(type=kind)
    usual = {"expiry": holding.last_expiry, "strike": _near(spot)}
    found = {name: usual[name] for name in usual if name in new.terms and not getattr(leg, name)}
    sides = {each.field: each.is_up for each in leg.barriers}
    for name, level, is_up in new.barriers:
        if sides.get(name) != is_up or ("upper" in new.terms and "upper" not in sides):
            found[name] = shared.live_barrier(is_up, spot, level or _near(spot * 1.2))
    return found


def _near(level: float) -> float:
    return min(float(f"{level:.4g}"), shared.HIGHEST_PRICE)
