"""What a room allows. docs/deployment.md states each of these, and a test holds it to them."""

import hashlib
import secrets
import time
from collections import OrderedDict
from dataclasses import dataclass, field

MOST_PHONES = 1_000  # in a room
MOST_ROOMS = 500
MOST_ROUNDS = 3  # of a question
MOST_SOCKETS = 2_500  # of a process
LONGEST_MESSAGE = 2_000  # characters
DAYS_KEPT = 30


@dataclass(frozen=True)
class Rate:
    most: int  # at once, and on average in each period
    seconds: float


MESSAGES = Rate(50, 10)  # on one connection
WRONG_CODES_OF_A_DEVICE = Rate(10, 60)
# A whole class may stand behind one address, and each of them may mistype.
WRONG_CODES_OF_AN_ADDRESS = Rate(MOST_PHONES, 120)
NEW_ROOMS_OF_AN_ADDRESS = Rate(60, 3_600)


@dataclass
class Allowance:
    """A bucket that refills steadily."""

    rate: Rate
    _used: float = 0.0
    _when: float = field(default_factory=time.monotonic)

    @property
    def is_spent(self) -> bool:
        now = time.monotonic()
        refill = (now - self._when) * self.rate.most / self.rate.seconds
        self._used, self._when = max(self._used - refill, 0.0), now
        return self._used + 1 > self.rate.most

    def spend(self) -> bool:
        """False, and nothing is taken, if none is left."""
        if self.is_spent:
            return False
        self._used += 1
        return True


class Allowances:
    """One for each recent caller, in memory only, and under a salted hash of who they are."""

    _MOST_KEPT = 10_000

    def __init__(self, rate: Rate) -> None:
        self._rate, self._salt = rate, secrets.token_bytes(16)
        self._kept: OrderedDict[bytes, Allowance] = OrderedDict()

    def __getitem__(self, caller: str) -> Allowance:
        name = hashlib.blake2b(caller.encode(), key=self._salt, digest_size=12).digest()
        allowance = self._kept.setdefault(name, Allowance(self._rate))
        self._kept.move_to_end(name)
        if len(self._kept) > self._MOST_KEPT:
            self._kept.popitem(last=False)
        return allowance
