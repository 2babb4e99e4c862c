import random

import pytest

from barrier_lab.questions import ChoiceKey, NumberKey


@pytest.mark.parametrize("typed", ["1.250", "1,250"])
def test_of_two_readings_the_one_of_the_answers_size_is_taken(typed):
    assert [NumberKey(value, 1).read(typed) for value in (3, 1_300)] == [1.25, 1_250]
    assert NumberKey(1.25, 0.01).is_right(typed) and NumberKey(1_250, 5).is_right(typed)


@pytest.mark.parametrize(
    "typed", ["", " ", "nan", "inf", "1e999", "1..2", "1,2,3", "1_0", "٣", "x"]
)
def test_anything_else_is_not_a_number(typed):
    assert not NumberKey(1, 0.1).understands(typed)
    assert not NumberKey(1, 0.1).is_right(typed)


def test_the_stated_tolerance_is_the_one_applied():
    key = NumberKey(1.2, 0.05)
    assert key.instruction == "to within 0.05"
    marks = [key.is_right(typed) for typed in ("1.15", "1,25", "1.251", "-1.2")]
    assert marks == [True, True, False, False]


def test_a_choice_is_right_only_if_it_is_the_right_choice():
    key = ChoiceKey(("Up", "Down"), "Up")
    assert key.is_right("Up") and not key.is_right("Down") and not key.understands("")


def test_a_number_is_marked_against_the_key_as_printed():
    key = NumberKey(93.7, 1, "%")
    assert (key.solution, key.instruction) == ("94%", "in per cent, to within 1 point")
    marks = [key.is_right(typed) for typed in ("93", "95%", "92.8", "95.1")]
    assert marks == [True, True, False, False]


def test_the_exact_value_and_both_printed_limits_are_always_right():
    draw = random.Random(1)
    for _ in range(2_000):
        within = float(f"{10 ** draw.uniform(-5, 3):.2g}")
        key = NumberKey(draw.uniform(-500, 500) * within, within, draw.choice(["", "%", "days"]))
        shown = key.read(key.solution)
        assert key.is_right(key.solution) and key.is_right(f"{key.value:.10f}")
        for side in (-1, 1):
            assert key.is_right(f"{shown + side * within:.10f}")
            assert not key.is_right(f"{shown + side * 1.01 * within:.10f}")


def test_a_poll_has_no_right_answer():
    assert not any(map(ChoiceKey(("Up", "Down")).is_right, ("Up", "Down", "")))
