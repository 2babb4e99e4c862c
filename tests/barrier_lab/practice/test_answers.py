import pytest

from barrier_lab.practice.answers import Pick, Typed


@pytest.mark.parametrize("typed", ["1.250", "1,250"])
def test_of_two_readings_the_one_of_the_answers_size_is_taken(typed):
    assert [Typed(value, 1).read(typed) for value in (3, 1_300)] == [1.25, 1_250]
    assert Typed(1.25, 0.01).is_right(typed) and Typed(1_250, 5).is_right(typed)


@pytest.mark.parametrize(
    "typed", ["", " ", "nan", "inf", "1e999", "1..2", "1,2,3", "1_0", "٣", "x"]
)
def test_anything_else_is_not_a_number(typed):
    assert not Typed(1, 0.1).understands(typed)
    assert not Typed(1, 0.1).is_right(typed)


def test_the_stated_tolerance_is_the_one_applied():
    key = Typed(1.2, 0.05)
    assert key.instruction == "to within 0.05"
    marks = [key.is_right(typed) for typed in ("1.15", "1,25", "1.251", "-1.2")]
    assert marks == [True, True, False, False]


def test_a_pick_is_right_only_if_it_is_the_right_choice():
    key = Pick(("Up", "Down"), "Up")
    assert key.is_right("Up") and not key.is_right("Down") and not key.understands("")
