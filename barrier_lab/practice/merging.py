"""Joins an imported file to the progress that is here, and counts what that changed."""

from collections import Counter, defaultdict
from enum import Enum, auto

from msgspec.structs import replace

from barrier_lab.practice.progress import MOCK, TICKS, Progress, Record, Sitting, earlier_name

_ONE_ANSWER = ("question", "claim", "task")  # their sittings hold only an item's latest answer


class Outcome(Enum):
    NEW_RECORD = auto()
    LATER_RECORD = auto()
    OLDER_RECORD = auto()
    NEW_SET = auto()
    JOINED_SET = auto()
    SECOND_ATTEMPT = auto()


def merged(own: Progress, other: Progress) -> tuple[Progress, Counter[Outcome]]:
    outcomes: Counter[Outcome] = Counter()
    items = dict(own.items)
    for key, record in other.items.items():
        known = items.get(key)
        items[key] = _later_record(known or record, record)
        if known is None:
            outcomes[Outcome.NEW_RECORD] += 1
        elif _age(record) != _age(known):
            is_later = _age(record) > _age(known)
            outcomes[Outcome.LATER_RECORD if is_later else Outcome.OLDER_RECORD] += 1
    sittings = dict(own.sittings)
    for page, theirs in other.sittings.items():
        sets: dict[str, list[Sitting]] = defaultdict(list)
        for sitting in sittings.get(page, ()):
            sets[sitting.set_name].append(_dated(sitting, page, own))
        for sitting in theirs:
            attempts, incoming = sets[sitting.set_name], _dated(sitting, page, other)
            if page in _ONE_ANSWER:
                attempts[:] = [max([*attempts, incoming], key=_recency)]
            elif outcome := _add(attempts, incoming, has_clock=page == MOCK):
                outcomes[outcome] += 1
        every = (sitting for attempts in sets.values() for sitting in attempts)
        sittings[page] = tuple(sorted(every, key=lambda each: each.changed))
    return Progress(items, sittings), outcomes


def _age(record: Record) -> tuple[int, ...]:
    """Versions 1 and 2 do not say when points were ticked, so there the most ticks are latest."""
    said = -1 if record.said is None else record.said
    return record.last, record.ticked, record.is_missed, said


def _later_record(one: Record, other: Record) -> Record:
    later, missed = max(one, other, key=_age), max(one.missed, other.missed)
    answered = max(one.answered, other.answered, missed + later.streak)
    return replace(later, answered=answered, missed=missed)


def _dated(sitting: Sitting, page: str, progress: Progress) -> Sitting:
    """Versions 1 and 2 do not say when a set changed, but its record may."""
    record = progress.items.get(f"{page}:{sitting.name}")
    known = sitting.changed or max(sitting.started, sitting.ended, record.last if record else 0)
    return replace(sitting, changed=known)


def _recency(sitting: Sitting) -> tuple[int, ...]:
    return sitting.changed, len(sitting.answers), sum(map(len, sitting.answers.values()))


def _add(attempts: list[Sitting], incoming: Sitting, *, has_clock: bool) -> Outcome | None:
    """To the attempts at one set. None if it brings nothing."""
    for at, known in sorted(enumerate(attempts), key=lambda x: x[1].started != incoming.started):
        may_continue = not has_clock and known.is_current and incoming.is_current
        if (known.started == incoming.started or may_continue) and _agree(known, incoming):
            attempts[at] = joined = _joined(known, incoming)
            is_same = (joined.answers, joined.ended) == (known.answers, known.ended)
            return None if is_same else Outcome.JOINED_SET
    outcome = Outcome.SECOND_ATTEMPT if attempts else Outcome.NEW_SET
    current = next((each for each in attempts if each.is_current), None)
    if current and incoming.is_current:
        attempts.remove(current)
        incoming, later = sorted((incoming, current), key=lambda x: (x.started, *_recency(x)))
        attempts.append(later)
    if current or not incoming.is_current:
        incoming = replace(incoming, name=earlier_name(incoming.set_name, attempts))
    attempts.append(incoming)
    return outcome


def _agree(one: Sitting, other: Sitting) -> bool:
    shared = one.answers.keys() & other.answers.keys()
    return all(one.answers[key] == other.answers[key] for key in shared if not key.endswith(TICKS))


def _joined(known: Sitting, incoming: Sitting) -> Sitting:
    both = earlier, later = sorted((incoming, known), key=_recency)
    return replace(
        known,
        ended=max(known.ended, incoming.ended),
        answers={**earlier.answers, **later.answers},
        asked=known.asked or incoming.asked,
        changed=later.changed,
        withheld={
            entry: mark
            for entry, mark in {**known.withheld, **incoming.withheld}.items()
            if all(entry in each.withheld or entry not in each.answers for each in both)
        },
    )
