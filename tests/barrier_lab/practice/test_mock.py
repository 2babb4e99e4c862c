from collections import Counter
from dataclasses import replace

import pytest

from barrier_lab.kit.files import ASSETS
from barrier_lab.practice import mock
from barrier_lab.practice.bank import LEVELS, load
from barrier_lab.practice.progress import Sitting

QUESTIONS = list(load(ASSETS / "questions").questions.values())


@pytest.mark.parametrize("role", mock.ROLES)
def test_a_mock_suits_its_role_and_stays_on_barriers_unless_asked(role):
    for seed in range(8):
        asked = mock.draw(QUESTIONS, seed, role)
        assert asked == mock.draw(reversed(QUESTIONS), seed, role)
        assert asked != mock.draw(QUESTIONS, seed + 1, role)
        assert len(set(asked)) == 10 and not any(each.is_aside for each in asked)
        topics = {each.topic for each in asked}
        assert topics <= set(mock.ROLES[role].topics) and len(topics) >= 5
        assert sorted(Counter(each.level for each in asked).values()) == [3, 3, 4]
        assert sum(each.is_aside for each in mock.draw(QUESTIONS, seed, role, is_wide=True)) == 2
    for level in LEVELS:
        assert len(mock.draw([each for each in QUESTIONS if each.level == level], 1, role)) == 10


def test_a_lecturers_own_topic_suits_every_role():
    own = replace(QUESTIONS[0], id="mine", topic="Week 3")
    for role in mock.ROLES:
        assert any(own in mock.draw([*QUESTIONS, own], seed, role) for seed in range(40))


def test_each_answer_is_pressed_once_and_not_knowing_is_not():
    first, second, *_ = asked = mock.draw(QUESTIONS, 1, "quant")
    answers = {first.id: "wrong"}
    assert mock.pressed_on(asked, Sitting("", answers=answers)) is first
    answers[mock.follow_up_entry(first)] = ""
    assert mock.pressed_on(asked, Sitting("", answers=answers)) is None
    assert mock.pressed_on(asked, Sitting("", answers={**answers, second.id: ""})) is None


def test_a_topic_is_weak_only_after_two_misses_and_unreached_questions_say_nothing():
    greeks, parity = ([q for q in QUESTIONS if q.topic == t][:3] for t in ("Greeks", "Parity"))
    marks = {greeks[0].id: True, greeks[1].id: False, greeks[2].id: False, parity[0].id: False}
    assert mock.weak_topics([*parity, *greeks], marks) == {"Greeks": (2, 3)}
