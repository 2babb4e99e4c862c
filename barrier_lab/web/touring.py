"""What a run tells the browser about the tour in its link. The browser then runs the tour."""

from barrier_lab.kit import Choice, Inputs, Number
from barrier_lab.kit.links import Texts
from barrier_lab.lectures import catalogue, drafts
from barrier_lab.web.page_json import markup
from barrier_lab.web.page_json.controls import Json


def tour_in(texts: Texts) -> Json | None:
    """The step after the last is the recap, and a room has a lobby at step 0."""
    if "tour" not in texts:
        return None
    # Only the browser knows how long a draft is, and only the room how long its tour is.
    is_ours = "room" not in texts and texts["tour"] != drafts.NAME
    tours = catalogue.load().tours if is_ours else {}
    named = Choice("tour", "Tour", "none", options=dict.fromkeys(["none", *tours], ""))
    tour = tours.get(Inputs(texts, [named])[named])
    if is_ours and tour is None:
        return {"notices": _notices(Inputs(texts, [named])), "name": None, "step": 1}
    last = len(tour.steps) + 1 if tour else 10_000
    counted = Number("step", "Step", 1, low=0 if "room" in texts else 1, high=last, step=1)
    inputs = Inputs(texts, [counted])
    name = tour.name if tour else texts["tour"]
    return {"notices": _notices(inputs), "name": name, "step": inputs[counted]}


def _notices(inputs: Inputs) -> list[str]:
    return [markup.inline(each.notice) for each in inputs.settings() if each.notice]
