"""What a room allows. docs/deployment.md states each of these, and a test holds it to them."""

import hashlib
import ipaddress
import secrets
import time
from collections import OrderedDict
from contextlib import suppress
from dataclasses import dataclass, field

MOST_PHONES = 1_000  # in a room
MOST_ROOMS = 500
MOST_ROOMS_OF_AN_ADDRESS = 100
MOST_ROUNDS = 3  # of a question
MOST_SOCKETS = 2_500  # of a process
MOST_SOCKETS_OF_AN_ADDRESS = 1_500  # a full room, and some of it twice
LONGEST_MESSAGE = 2_000  # characters

_salt = secrets.token_bytes(16)


@dataclass(frozen=True)
class Rate:
    most: int  # at once, and on average in each period
    seconds: float


MESSAGES = Rate(50, 10)  # on one connection
WRONG_CODES_OF_A_DEVICE = Rate(10, 60)
# A whole class may stand behind one address, and each of them may mistype.
WRONG_CODES_OF_AN_ADDRESS = Rate(MOST_PHONES, 120)
NEW_ROOMS_OF_AN_ADDRESS = Rate(60, 3_600)


def source_of(address: str) -> str:
    """A hash that stands for an address. Its salt ends with the process, so it is safe to store.

    One computer can use any address of its IPv6 network, so the network counts as one.
    """
    with suppress(ValueError):
        parsed = ipaddress.IPv6Address(address)
        address = str(parsed.ipv4_mapped or parsed.packed[:8].hex())
    return hashlib.blake2b(address.encode(), key=_salt, digest_size=8).hexdigest()


@dataclass
class RateLimiter:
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


class RateLimiters:
    """One for each recent caller, in memory only."""

    _MOST_KEPT = 10_000

    def __init__(self, rate: Rate) -> None:
        self._rate = rate
        self._kept: OrderedDict[str, RateLimiter] = OrderedDict()

    def __getitem__(self, caller: str) -> RateLimiter:
        limiter = self._kept.setdefault(caller, RateLimiter(self._rate))
        self._kept.move_to_end(caller)
        if len(self._kept) > self._MOST_KEPT:
            self._kept.popitem(last=False)
        return limiter
