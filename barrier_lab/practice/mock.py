"""A mock interview: which questions it asks, where it presses, and what the answers show."""

import math
import random
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from barrier_lab.practice.bank import LEVELS, InterviewQuestion
from barrier_lab.practice.progress import MOCK, Progress, Sitting

LENGTH = 10
MINUTES_EACH = 2  # for a question and its follow-up
ASIDE_EVERY = 5  # questions, one is not about barriers, if the reader asks for that
GRACE = 2  # seconds, for an answer sent as the clock ran out
FEWEST_MISSES = 2  # before a topic is called weak


@dataclass(frozen=True)
class Role:
    title: str
    topics: tuple[str, ...]


_CORE = ("Basics", "Parity", "Greeks", "Fixings")
_METHODS = ("Reflection", "Trees and grids", "Monte Carlo")
_BETS = "Digitals and touches"
ROLES = {
    "quant": Role("Desk quant", (*_CORE, *_METHODS, "Hedging", "Smile", _BETS)),
    "trader": Role("Trader", (*_CORE, "Hedging", "Smile", "Jumps and dividends", _BETS, "FX")),
    "structurer": Role(
        "Structurer", (*_CORE, "Structured notes", "Worst-of", "FX", "Other exotics", _BETS)
    ),
    "validator": Role(
        "Model validator",
        (*_METHODS, "Parity", "Fixings", "Smile", "Jumps and dividends", "Early exercise"),
    ),
}
USUAL_ROLE = "quant"
_OWN_TOPICS = {topic for role in ROLES.values() for topic in role.topics}
_NAME = re.compile(
    rf"(all|{'|'.join(LEVELS)}):([0-9]{{1,3}}):([0-9]{{1,12}})"
    rf"(?::({'|'.join(ROLES)})(:wide)?(:choices)?)?"
)


@dataclass(frozen=True)
class Plan:
    """What a reader chose. It names the sitting."""

    level: str
    minutes: int
    seed: int
    role: str | None  # a stored mock may have none
    is_wide: bool = False
    shows_choices: bool = False  # at once, and not only after an answer aloud

    @property
    def name(self) -> str:
        start = f"{self.level}:{self.minutes}:{self.seed}"
        switches = ":wide" * self.is_wide + ":choices" * self.shows_choices
        return f"{start}:{self.role}{switches}" if self.role else start

    def deadline(self, sitting: Sitting) -> int:
        return sitting.started + 60 * self.minutes


def begun(progress: Progress) -> list[tuple[Plan, Sitting]]:
    """Every mock that has been started, the latest first."""
    sittings = sorted(progress.sittings.get(MOCK, ()), key=lambda each: -each.started)
    return [
        (Plan(name[1], int(name[2]), int(name[3]), name[4], bool(name[5]), bool(name[6])), sitting)
        for sitting in sittings
        if sitting.started and (name := _NAME.fullmatch(sitting.set_name))
    ]


def asked_in(
    sitting: Sitting, questions: Mapping[str, InterviewQuestion]
) -> list[InterviewQuestion]:
    """Version 1 stored only the questions that were reached."""
    names = dict.fromkeys(sitting.asked or sitting.answers)
    return [questions[name] for name in names if name in questions]


def length_for(minutes: int) -> int:
    return min(max(minutes // MINUTES_EACH, 1), LENGTH)


def suits(question: InterviewQuestion, role: str) -> bool:
    """A lecturer's own topic suits every role."""
    return question.topic in ROLES[role].topics or question.topic not in _OWN_TOPICS


def draw(
    questions: Iterable[InterviewQuestion],
    seed: int,
    role: str,
    *,
    is_wide: bool = False,
    length: int = LENGTH,
) -> list[InterviewQuestion]:
    """Questions spread as evenly as may be over topics and levels, easiest first.

    Those that suit the role come first.
    """
    pool = sorted(questions, key=lambda each: random.Random(f"{seed}:{each.id}").random())
    asides = [each for each in pool if each.is_aside and is_wide]
    chosen = _spread(asides, math.ceil(length / ASIDE_EVERY), lambda _: False)
    on_barriers = [each for each in pool if not each.is_aside]
    chosen += _spread(on_barriers, length - len(chosen), lambda each: not suits(each, role))
    return sorted(chosen, key=lambda each: list(LEVELS).index(each.level))


def _spread(
    pool: list[InterviewQuestion], count: int, is_last_resort: Callable[[InterviewQuestion], bool]
) -> list[InterviewQuestion]:
    chosen: list[InterviewQuestion] = []
    levels: Counter[str] = Counter()
    topics: Counter[str] = Counter()
    while pool and len(chosen) < count:
        question = min(pool, key=lambda q: (is_last_resort(q), levels[q.level], topics[q.topic]))
        levels[question.level] += 1
        topics[question.topic] += 1
        pool.remove(question)
        chosen.append(question)
    return chosen


def follow_up_entry(question: InterviewQuestion) -> str:
    """Where a sitting keeps the reply to a follow-up. No id holds a colon."""
    return f"{question.id}:follow-up"


def pressed_on(asked: Sequence[InterviewQuestion], sitting: Sitting) -> InterviewQuestion | None:
    """Any answer is pressed, right or wrong, so that a follow-up gives no mark away."""
    answered = [question for question in asked if question.id in sitting.answers]
    if not answered or not sitting.answers[answered[-1].id]:
        return None
    return None if follow_up_entry(answered[-1]) in sitting.answers else answered[-1]


def marks(asked: Iterable[InterviewQuestion], sitting: Sitting) -> dict[str, bool]:
    """By id, for the questions that were reached."""
    given = ((each, sitting.answers[each.id]) for each in asked if each.id in sitting.answers)
    return {each.id: bool(answer) and each.key.is_right(answer) for each, answer in given}


def weak_topics(
    asked: Iterable[InterviewQuestion], marked: Mapping[str, bool]
) -> dict[str, tuple[int, int]]:
    """How many were missed, and of how many. One answer says too little about a topic."""
    reached = [each for each in asked if each.id in marked]
    totals = Counter(each.topic for each in reached)
    missed = Counter(each.topic for each in reached if not marked[each.id])
    return {
        topic: (count, totals[topic])
        for topic, count in missed.most_common()
        if count >= FEWEST_MISSES
    }
