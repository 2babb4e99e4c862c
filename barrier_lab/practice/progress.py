"""What a reader has answered and when it is due again. Times are whole seconds since 1970."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

MOST_SETS = 100  # kept for each page
LARGEST_COUNT = 10**11 - 1

_HOUR, _DAY = 3_600, 86_400
# How long an item rests, by the number of right answers in a row.
RESTS = (5 * 60, _DAY, 3 * _DAY, 7 * _DAY, 21 * _DAY, 60 * _DAY)
# And when the points were ticked: after a wrong answer and a right one, with under half and more.
TICKED_RESTS = ((RESTS[0], _HOUR), (_HOUR, 4 * _HOUR))


@dataclass(frozen=True)
class Record:
    answered: int = 0
    missed: int = 0
    streak: int = 0
    last: int = 0
    due: int = 0
    said: int | None = None  # the per cent of the latest answer's points, if the reader ticked them

    @property
    def settled(self) -> "Record":
        """With the ticks taken into account. They are stored apart, so that they can be changed."""
        plain = replace(self, said=None)
        if self.said is None or (self.said == 100 and self.streak):
            return plain
        was_right = min(self.streak, 1)
        rest = TICKED_RESTS[was_right][self.said >= 50]
        return replace(plain, streak=was_right, due=self.last + rest)

    @property
    def is_missed(self) -> bool:
        """Whether the latest answer was wrong. Ticks bring an item back sooner, and no more."""
        return self.streak == 0

    def after(self, is_right: bool, now: int) -> "Record":
        if self.said is not None:
            return self.settled.after(is_right, now)
        if self.answered == LARGEST_COUNT:
            return Record().after(is_right, now)
        answered = self.answered + 1
        if not is_right:
            return Record(answered, self.missed + 1, 0, now, now + RESTS[0])
        if self.streak and now < self.due:  # repeating an answer just seen proves nothing new
            return replace(self, answered=answered, last=now)
        rest = RESTS[min(self.streak + 1, len(RESTS) - 1)]
        return Record(answered, self.missed, self.streak + 1, now, now + rest)


@dataclass(frozen=True)
class Sitting:
    """One mock interview, drill set, question or claim, and the answers committed to so far."""

    name: str
    started: int = 0
    ended: int = 0
    answers: Mapping[str, str] = field(default_factory=dict)
    asked: tuple[str, ...] = ()  # a mock's questions, so that a change to the bank leaves it whole

    def joined(self, other: "Sitting") -> "Sitting":
        if other.started != self.started:  # another attempt, against another clock
            return self
        answers = {**other.answers, **self.answers}
        return replace(self, ended=self.ended or other.ended, answers=answers)


@dataclass(frozen=True)
class Progress:
    items: Mapping[str, Record] = field(default_factory=dict)
    sittings: Mapping[str, tuple[Sitting, ...]] = field(default_factory=dict)  # latest last

    def marked(self, key: str, is_right: bool, now: int) -> "Progress":
        record = self.items.get(key, Record()).after(is_right, now)
        return replace(self, items={**self.items, key: record})

    def ticked(self, key: str, points: int, of: int) -> "Progress":
        """The reader said so many of the points in their latest answer."""
        if key not in self.items:
            return self
        record = replace(self.items[key], said=100 * points // of)
        return replace(self, items={**self.items, key: record})

    def doubted(self, key: str, now: int) -> "Progress":
        """The latest answer was right by luck, so it counts as missed."""
        record = self.items.get(key)
        if record is None or record.is_missed:
            return self
        undone = replace(record, answered=max(record.answered - 1, record.missed))
        return replace(self, items={**self.items, key: undone.after(False, now)})

    def sitting(self, page: str, name: str) -> Sitting:
        """The page's sitting of the set `name`, which is empty if it has not been begun."""
        found = (each for each in self.sittings.get(page, ()) if each.name == name)
        return next(found, Sitting(name))

    def seated(self, page: str, sitting: Sitting) -> "Progress":
        kept = (*self.without(page, sitting.name).sittings[page], sitting)[-MOST_SETS:]
        return replace(self, sittings={**self.sittings, page: kept})

    def noted(self, page: str, name: str, entry: str, text: str) -> "Progress":
        sitting = self.sitting(page, name)
        return self.seated(page, replace(sitting, answers={**sitting.answers, entry: text}))

    def without(self, page: str, *names: str) -> "Progress":
        """With those sets ready to be answered afresh. Their marks stand."""
        kept = tuple(each for each in self.sittings.get(page, ()) if each.name not in names)
        return replace(self, sittings={**self.sittings, page: kept})

    def started(self, page: str, name: str, now: int, asked: tuple[str, ...] = ()) -> "Progress":
        """A clock that another tab has started runs on."""
        sitting = self.sitting(page, name)
        begun = sitting if sitting.started else replace(sitting, started=now, asked=asked)
        return self.seated(page, begun)

    def ended(self, page: str, name: str, now: int) -> "Progress":
        sitting = self.sitting(page, name)
        if sitting.ended or not sitting.started:
            return self
        return self.seated(page, replace(sitting, ended=now))

    def merged(self, other: "Progress") -> "Progress":
        """Where both know an item, the later record stands. In a set, this one's answers do."""
        items = dict(self.items)
        for key, record in other.items.items():
            known = items.get(key, record)
            items[key] = max(known, record, key=lambda each: (each.last, each.answered))
        merged = Progress(items, other.sittings)
        for page, sittings in self.sittings.items():
            for own in sittings:
                merged = merged.seated(page, own.joined(other.sitting(page, own.name)))
        return merged

    def is_stale(self, key: str, now: int) -> bool:
        """Whether the item was last answered so long ago that opening it should ask it afresh."""
        return key in self.items and now - self.items[key].last >= _DAY

    def due(self, keys: Iterable[str], now: int) -> list[str]:
        return [key for key in keys if key in self.items and self.items[key].settled.due <= now]

    def in_order(self, keys: Iterable[str], now: int) -> list[str]:
        """Missed items that are due, other due items, new ones, then the rest, soonest first."""

        def rank(key: str) -> tuple[int, int]:
            if key not in self.items:
                return 2, 0
            record = self.items[key].settled
            return 3 if record.due > now else 0 if record.is_missed else 1, record.due

        return sorted(keys, key=rank)
