"""No answer or seeded order changes unnoticed. Words are not pinned, so they are free to change.

After adding a question, run `python -m tests.barrier_lab.questions.test_pinned` and read the diff.
"""

import json
from pathlib import Path

import pytest

from barrier_lab import course
from barrier_lab.kit import Cases, Reading
from barrier_lab.kit.files import ASSETS
from barrier_lab.lectures import cards, catalogue
from barrier_lab.practice import bank
from barrier_lab.practice.drills import TITLES, problem_at
from barrier_lab.questions import NumberKey

PINNED = Path(__file__).with_name("pinned.json")


def of_key(key):
    if isinstance(key, NumberKey):
        return [key.value, key.within]
    return [key.choices.index(key.right), len(key.choices)]


def the_bank():
    found = bank.load(ASSETS / "questions")
    for item in found.items:
        order = [item.key.choices.index(str(each)) for each in getattr(item, "choices", ())]
        yield item.progress_key, order or of_key(item.key)


def the_drills():
    for name in TITLES:
        yield name, [each for n in (1, 2, 3) for each in of_key(problem_at(name, 7, n).key)]


def the_tours():
    for name, tour in catalogue.load().tours.items():
        for number, step in enumerate(tour.steps, start=1):
            key = step.solve() if step.solve else None
            card = cards.card_of(step)["key"]
            if "curve" in card:
                yield f"{name}:{number}", card["curve"]["values"][::6]
            elif card["solution"]:
                yield f"{name}:{number}", of_key(key)


def the_sketches():
    for path in course.LESSONS:
        if course.lesson_at(path).sketch:
            truth = course.open_link(f"{path}?try=sketch&marked=1").scene.charts[0].traces[-1]
            yield path, list(truth["y"][::24])


def the_start():
    """The right guess is the one that is told something of its own."""
    steps = "barrier", "price&paths=1000", "knock-in", "vol&swing=40", "cliff&share=119", "seller"
    for step in (*steps, *(f"check&question={n}" for n in (1, 2, 3))):
        assert len(course.open_link(f"start?view={step}").scene.all(Cases)[0].cases) == 3
        scenes = (course.open_link(f"start?view={step}&guess={n}").scene for n in (1, 2, 3))
        told = [scene.all(Reading)[0].text for scene in scenes]
        yield step, [place for place, text in enumerate(told) if told.count(text) == 1]


SOURCES = the_bank, the_drills, the_tours, the_sketches, the_start


@pytest.mark.parametrize("source", SOURCES)
def test_answers_are_as_pinned(source):
    pinned = json.loads(PINNED.read_bytes())[source.__name__]
    expected = {name: pytest.approx(each, rel=1e-3, abs=1e-9) for name, each in pinned.items()}
    assert dict(source()) == expected


def _rows(source):
    return ",\n".join(
        f'  "{name}": [{", ".join(f"{each:.6g}" for each in values)}]' for name, values in source()
    )


if __name__ == "__main__":
    blocks = (f'"{source.__name__}": {{\n{_rows(source)}\n}}' for source in SOURCES)
    PINNED.write_text("{\n" + ",\n".join(blocks) + "\n}\n")
