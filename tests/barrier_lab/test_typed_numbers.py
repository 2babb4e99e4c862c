import json
from pathlib import Path

from barrier_lab.kit.typed_numbers import readings, unambiguous

CASES = json.loads((Path(__file__).parents[1] / "typed_numbers.json").read_text("utf-8"))


def test_readings():
    assert {typed: readings(typed) for typed in CASES["readings"]} == CASES["readings"]


def test_a_number_can_be_written_with_one_reading():
    for text, value in CASES["unambiguous"].items():
        assert (unambiguous(value), readings(text)) == (text, [value])
