"""Links and stored answers from the first release still mean what they meant."""

import json
from pathlib import Path

from barrier_lab.kit.files import ASSETS
from barrier_lab.practice.bank import load
from barrier_lab.practice.drills import drill_at, problem_at

BANK = load(ASSETS / "questions")
RELEASED = json.loads((Path(__file__).parent / "samples" / "released.json").read_bytes())
CHOICES = RELEASED["choices, the right one first"]


def test_every_answer_keeps_its_mark():
    for name, choices in CHOICES.items():
        question = BANK.questions[name]
        assert bool(question.choices) == bool(choices)
        assert [question.key.is_right(c) for c in choices] == [c == choices[0] for c in choices]
    assert {name: BANK.claims[name].verdict for name in RELEASED["verdicts"]} == RELEASED[
        "verdicts"
    ]


def test_a_drill_link_sets_the_same_problems():
    for link, expected in RELEASED["drills"].items():
        name, seed, number = link.split(":")
        place = name, int(seed), int(number)
        assert [drill_at(*place).name, problem_at(*place).key.solution] == expected
