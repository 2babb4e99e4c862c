"""What a reader has answered and when it is due again. Times are whole seconds since 1970."""

from collections.abc import Iterable, Mapping
from itertools import count
from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import replace

MOCK = "mock"  # the page whose sittings have a clock
TICKS = ":said"  # ends the entry that holds the points ticked for an answer
MOST_SETS = 300  # kept for each page
LARGEST_COUNT = 10**11 - 1
Count = Annotated[int, Meta(ge=0, le=LARGEST_COUNT)]
Percent = Annotated[int, Meta(ge=0, le=100)]

_HOUR, _DAY = 3_600, 86_400
# How long an item rests, by the number of right answers in a row.
RESTS = (5 * 60, _DAY, 3 * _DAY, 7 * _DAY, 21 * _DAY, 60 * _DAY)
# And when the points were ticked: after a wrong answer and a right one, with under half and more.
TICKED_RESTS = ((RESTS[0], _HOUR), (_HOUR, 4 * _HOUR))


class Record(Struct, frozen=True, forbid_unknown_fields=True):
    answered: Count
    missed: Count
    streak: Count
    last: Count
    due: Count
    said: Percent | None = None  # of the latest answer's points, if the reader ticked them
    ticked: Count = 0  # when

    @property
    def settled(self) -> "Record":
        """With the ticks taken into account. They are stored apart, so that they can be changed."""
        plain = replace(self, said=None, ticked=0)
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
            return _UNANSWERED.after(is_right, now)
        answered = self.answered + 1
        if not is_right:
            return Record(answered, self.missed + 1, 0, now, now + RESTS[0])
        if self.streak and now < self.due:  # repeating an answer just seen proves nothing new
            return replace(self, answered=answered, last=now)
        rest = RESTS[min(self.streak + 1, len(RESTS) - 1)]
        return Record(answered, self.missed, self.streak + 1, now, now + rest)


_UNANSWERED = Record(0, 0, 0, 0, 0)


class Sitting(Struct, frozen=True, forbid_unknown_fields=True):
    """One attempt at a mock, drill set, derivation, question or claim, and its answers so far."""

    name: str  # that of its set, and then "@" and a number if it is an earlier attempt
    started: Count = 0
    ended: Count = 0
    answers: dict[str, str] = {}
    asked: tuple[str, ...] = ()  # a mock's questions, so that a change to the bank leaves it whole
    changed: Count = 0
    withheld: dict[str, bool] = {}  # a mock's marks, by question, until it is over

    @property
    def set_name(self) -> str:
        return self.name.partition("@")[0]

    @property
    def attempt(self) -> str:
        """Its number among the earlier attempts, or empty for the current one."""
        return self.name.partition("@")[2]

    @property
    def is_current(self) -> bool:
        return not self.attempt


def earlier_name(set_name: str, sittings: Iterable[Sitting]) -> str:
    """For one more earlier attempt at that set."""
    taken = {each.name for each in sittings}
    return next(name for number in count(1) if (name := f"{set_name}@{number}") not in taken)


class Progress(Struct, frozen=True):
    items: Mapping[str, Record] = {}
    sittings: Mapping[str, tuple[Sitting, ...]] = {}  # by page, the latest last

    def marked(self, key: str, is_right: bool, now: int) -> "Progress":
        record = self.items.get(key, _UNANSWERED).after(is_right, now)
        return replace(self, items={**self.items, key: record})

    def ticked(self, key: str, points: int, of: int, now: int) -> "Progress":
        """The reader said so many of the points in their latest answer."""
        if key not in self.items:
            return self
        record = replace(self.items[key], said=100 * points // of, ticked=now)
        return replace(self, items={**self.items, key: record})

    def marked_as_guess(self, key: str, now: int) -> "Progress":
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

    def attempts(self, page: str, set_name: str) -> list[Sitting]:
        return [each for each in self.sittings.get(page, ()) if each.set_name == set_name]

    def seated(self, page: str, sitting: Sitting) -> "Progress":
        room = max(MOST_SETS, len(self.sittings.get(page, ())))  # an import may have brought more
        kept = (*self.without(page, sitting.name).sittings[page], sitting)[-room:]
        return replace(self, sittings={**self.sittings, page: kept})

    def noted(self, page: str, name: str, entry: str, text: str, now: int) -> "Progress":
        sitting = self.sitting(page, name)
        started, answers = sitting.started or now, {**sitting.answers, entry: text}
        return self.seated(page, replace(sitting, started=started, answers=answers, changed=now))

    def without(self, page: str, name: str) -> "Progress":
        """With that sitting forgotten. Its marks stand."""
        kept = tuple(each for each in self.sittings.get(page, ()) if each.name != name)
        return replace(self, sittings={**self.sittings, page: kept})

    def restarted(self, page: str, set_name: str) -> "Progress":
        """With the set ready to be answered afresh, and its answers kept as an earlier attempt."""
        sitting, progress = self.sitting(page, set_name), self.without(page, set_name)
        if not sitting.answers:
            return progress
        name = earlier_name(set_name, self.sittings[page])
        return progress.seated(page, replace(sitting, name=name))

    def started(self, name: str, now: int, asked: tuple[str, ...] = ()) -> "Progress":
        """A mock. A clock that another tab has started runs on."""
        sitting = self.sitting(MOCK, name)
        begun = replace(sitting, started=now, changed=now, asked=asked)
        return self.seated(MOCK, sitting if sitting.started else begun)

    def answered_in_mock(
        self, name: str, entry: str, given: str, is_right: bool | None, now: int
    ) -> "Progress":
        """The mark is withheld, so that no page can show it early. A follow-up has none."""
        sitting = self.sitting(MOCK, name)
        if entry in sitting.answers or sitting.ended or not sitting.started:
            return self
        if is_right is not None:
            sitting = replace(sitting, withheld={**sitting.withheld, entry: is_right})
        return self.seated(MOCK, sitting).noted(MOCK, name, entry, given, now)

    def ended(self, name: str, time: int) -> "Progress":
        """A mock. Its marks now count, unless a question has been answered since."""
        sitting, progress = self.sitting(MOCK, name), self
        if not sitting.started:
            return self
        time = sitting.ended or time
        for question, is_right in sitting.withheld.items():
            key = f"question:{question}"
            if self.items.get(key, _UNANSWERED).last <= time:
                progress = progress.marked(key, is_right, time)
        return progress.seated(MOCK, replace(sitting, ended=time, withheld={}))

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
