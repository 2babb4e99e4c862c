"""Which of its page's charts a step shows, while it asks and after the reveal."""

from barrier_lab.kit.data_file import Entry
from barrier_lab.lectures.tour import Given, Slide
from barrier_lab.questions.figures.named import Figures

FIELDS = ("given", "charts")
_LARGEST = 9_999


def read_slide(fields: dict[str, Entry], figures: Figures) -> Slide:
    slide: Slide = {}
    if "charts" in fields:
        slide["charts"] = [_whole(each, least=1) for each in fields["charts"].items()]
    if "given" in fields:
        slide["given"] = _read_given(fields["given"], figures)
    return slide


def _read_given(entry: Entry, figures: Figures) -> Given:
    if isinstance(entry.node.value, str):
        entry.one_of(["chart"])
        return {}
    fields = entry.fields((), ("chart", "lines", "frame", "low", "high"))
    given: Given = {"chart": _whole(fields["chart"], least=1) if "chart" in fields else 1}
    if "lines" in fields:
        given["lines"] = [each.text() for each in fields["lines"].items()]
    if "frame" in fields:
        given["frame"] = _whole(fields["frame"], least=0)
    named = [fields[name] for name in ("low", "high") if name in fields]
    if ends := [figures.number(figures.amount(each)) for each in named]:
        if len(ends) < 2 or ends[0] >= ends[1]:
            raise entry.fault("give both low and high, with high the greater.")
        given["ends"] = ends[0], ends[1]
    return given


def _whole(entry: Entry, least: int) -> int:
    text = entry.text()
    if not (text.isdecimal() and len(text) < 10 and least <= int(text) <= _LARGEST):
        raise entry.fault(f"{entry.name} must be a whole number from {least} to {_LARGEST:,}.")
    return int(text)
