"""Each control that a view uses, as the browser draws it."""

from collections.abc import Sequence

from barrier_lab.kit import VIEW, Choice, Day, Inputs, Number, Switch, View, links
from barrier_lab.kit.inputs import Control
from barrier_lab.kit.params import LONGEST_ENTRY, Entry

Json = dict[str, object]


def controls_of(
    inputs: Inputs, shows: Sequence[Control] | None = None, views: Sequence[View] = ()
) -> list[Json]:
    """The panel folds all but `shows`, if that is given. `views` are what the tabs open."""
    in_view = None if shows is None else {control.name for control in shows}
    tabs: dict[str, Json] = {v.name: {"group": v.group, "isAdvanced": v.is_advanced} for v in views}
    return [
        _control(each.control, inputs, tabs if each.control.name == VIEW.name else {})
        | {
            "isFolded": in_view is not None and each.control.name not in in_view,
            "isChanged": each.text is not None,
        }
        for each in inputs.settings()
        if each.is_used and each.control.place != "link"
    ]


def changes(values: links.Values) -> dict[str, str | None]:
    """None takes an input out of the link."""
    return dict.fromkeys(values) | links.as_texts(values)


def _control(control: Control, inputs: Inputs, by_option: dict[str, Json]) -> Json:
    common: Json = {
        "name": control.name,
        "label": control.label,
        "help": control.help,
        "place": control.place,
        "isOwn": control.name not in links.CONTRACT_NAMES,
        "clears": control.clears,
    }
    if isinstance(control, Number):
        slider = control.slider_for(inputs)
        kept, _ = control.settle(str(control.default), inputs)
        return common | {
            "type": "number",
            "value": inputs[control],
            "usual": control.default if kept is None else None,  # the value that a link omits
            "low": control.low,
            "high": control.high,
            "step": control.step,
            "isWhole": control.is_whole,
            "allowed": control.allowed,
            "slider": slider and vars(slider),
        }
    if isinstance(control, Choice):
        options = [
            {"value": value, "label": label, "sets": _choosing(control, value, inputs)}
            | by_option.get(value, {})
            for value, label in control.options.items()
        ]
        chosen = {"style": control.style, "value": inputs[control]}
        return common | {"type": "choice", "options": options, **chosen}
    if isinstance(control, Entry):
        return common | {
            "type": "entry",
            "value": inputs[control],
            "low": control.low,
            "high": control.high,
            "isWhole": control.is_whole,
            "longest": LONGEST_ENTRY,
            "allowed": control.allowed,
        }
    if isinstance(control, Switch):
        return common | {"type": "switch", "value": inputs[control]}
    assert isinstance(control, Day), f"{control.name} has no control, so its place is the link"
    days = {"value": inputs[control], "first": control.first, "last": control.last}
    return common | {"type": "day", "allowed": control.allowed, **links.as_texts(days)}


def _choosing(control: Choice, value: str, inputs: Inputs) -> dict[str, str | None]:
    others = control.also_set(value, inputs) if control.also_set else {}
    return changes({control.name: None if value == control.default else value, **others})
