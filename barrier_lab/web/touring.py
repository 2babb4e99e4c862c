"""The bar at the foot of the page during a tour: the question, the notes, back and next."""

from barrier_lab.kit import Choice, Inputs, Number, links
from barrier_lab.kit.links import Texts
from barrier_lab.lectures import catalogue
from barrier_lab.lectures.catalogue import Tour
from barrier_lab.web.wire import markup
from barrier_lab.web.wire.controls import Json


def step_of(path: str, texts: Texts) -> Json | None:
    if "tour" not in texts:
        return None
    tours = catalogue.load().tours
    named = Choice("tour", "Tour", "none", options=dict.fromkeys(["none", *tours], ""))
    tour = tours.get(Inputs(texts, [named])[named])
    counted = Number("step", "Step", 1, low=1, high=len(tour.steps) if tour else 1, step=1)
    inputs = Inputs(texts, [named, counted] if tour else [named])
    notices = [markup.inline(each.notice) for each in inputs.settings() if each.notice]
    if tour is None:
        return {"notices": notices, "step": None}
    number = inputs[counted]
    step = tour.steps[number - 1]
    shown = {
        "place": f"{number}/{len(tour.steps)}",
        "question": step.question,
        "title": step.title,
        "notes": step.notes,
        "back": _link(tour, number - 1) if number > 1 else None,
        "next": _link(tour, number + 1) if number < len(tour.steps) else None,
        "opens": _link(tour, number) if path == "lectures" != step.path else None,
    }
    return {"notices": notices, "step": shown}


def _link(tour: Tour, number: int) -> str:
    return links.join(tour.steps[number - 1].path, tour.inputs_for(number))
