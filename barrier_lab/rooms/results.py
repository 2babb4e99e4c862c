"""A room's results as CSV, with the questions that it got most wrong at the top."""

import csv
import io
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from barrier_lab.kit.charts.table import as_text
from barrier_lab.lectures.cards import Card, is_poll, key_of
from barrier_lab.lectures.votes import Vote
from barrier_lab.questions import NumberKey
from barrier_lab.rooms.room import Answers

_MOST_SINGLED_OUT = 3
_HEADER = (
    "most_wrong_rank", "step", "title", "question", "right_answer", "round", "answered",
    "percent_wrong", "answer", "is_right", "count", "unit", "right_within",
)  # fmt: skip


class Score(NamedTuple):
    step: int
    right: int
    answered: int


def hardest_first(room: Answers) -> list[Score]:
    """By the first round, which is what the room thought before it talked."""
    scores = [
        Score(step, sum(vote.is_right for vote in rounds[0].values()), len(rounds[0]))
        for step, rounds in room.votes.items()
        if rounds[0] and not is_poll(room.deck["cards"][step - 1])
    ]
    return sorted(scores, key=lambda score: score.right / score.answered)


def most_missed(room: Answers) -> set[int]:
    """The few steps that most of the room missed, and that went worse than all the others."""
    scores = hardest_first(room)
    if len(scores) < 2:
        return set()
    next_worst = scores[min(max(len(scores) // 3, 1), _MOST_SINGLED_OUT)]
    bar = min(next_worst.right / next_worst.answered, 0.5)
    return {each.step for each in scores if each.right / each.answered < bar}


def as_csv(room: Answers) -> str:
    """A row for each different answer in each round. Nothing ties one device's answers together."""
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(_HEADER)
    ranks = {score.step: rank for rank, score in enumerate(hardest_first(room), start=1)}
    for step in (*ranks, *(step for step in room.votes if step not in ranks)):
        card = room.deck["cards"][step - 1]
        right, unit, within = _key(card)
        asked = (ranks.get(step, ""), step, card["title"], card["question"]["text"], right)
        for number, each in enumerate(room.votes[step], start=1):
            votes = list(each.values())
            wrong = round(100 * sum(not vote.is_right for vote in votes) / max(len(votes), 1), 1)
            for answer, is_right, count in _answers(card, votes) if votes else ():
                marked = ("", answer, "") if is_poll(card) else (wrong, answer, int(is_right))
                row = (*asked, number, len(votes), *marked, count, unit, within)
                writer.writerow(map(as_text, row))
    return out.getvalue()


def _key(card: Card) -> tuple[str | float, str, str | float]:
    """A number is rounded as on the slide, and its unit is kept apart so that it stays a number."""
    key = key_of(card)
    if not isinstance(key, NumberKey):
        return card["key"]["solution"], "", ""
    return key.printed, key.unit, float(f"{key.within:.6g}")


def _answers(card: Card, votes: list[Vote]) -> Iterator[tuple[str | float, bool, int]]:
    if card["question"]["kind"] == "choice":
        chosen = Counter(int(vote.answer) for vote in votes)
        for place, choice in enumerate(card["question"]["choices"]):
            yield choice, place == card["key"].get("choice"), chosen[place]
    elif card["question"]["kind"] == "number":
        typed = Counter((float(vote.answer), vote.is_right) for vote in votes)
        yield from ((*answer, count) for answer, count in sorted(typed.items()))
    else:
        right = sum(vote.is_right for vote in votes)
        yield "A sketch like the true curve", True, right
        yield "Another sketch", False, len(votes) - right
