"""A class votes while its lecturer drags a slider. Every screen runs here, on loopback.

The question is a sketch, which costs most to mark and to tally, and a remote watches the early
tally. `python -m benchmarks.room 20` tries one size.
"""

import asyncio
import csv
import io
import json
import random
import secrets
import sys
import time
import urllib.request
from bisect import bisect_left
from collections.abc import Sequence
from contextlib import AsyncExitStack
from dataclasses import dataclass

import numpy as np
from websockets.asyncio.client import ClientConnection, connect

from barrier_lab.kit.drawing import POINTS, TOP
from benchmarks.serving import start_app
from benchmarks.timing import Result

SIZES = (300, 600, 1_000)  # the last is a room's limit
JOIN_SECONDS, VOTE_SECONDS, MOST_LAG, LEAST_RATE = 10.0, 5.0, 1.0, 15
TOUR, STEP = "basics", 5
_ARRIVING = 0.8  # phones come at random in this share of the time allowed
_TIMEOUT_SECONDS = 25


@dataclass(frozen=True)
class Outcome:
    size: int
    joined: float  # seconds until the last was in
    voted: float
    counted: int
    lag: float  # 95th percentile, from sending a vote to the projector's count
    rate: float  # frames a second while the votes came in
    slowest: int  # frames in the worst second, joining included

    @property
    def holds(self) -> bool:
        return all(row.met for row in self.rows)

    @property
    def rows(self) -> list[Result]:
        size, drag = self.size, f"{self.rate:.0f} a second; {self.slowest} in the worst second"
        return [
            Result(
                f"{size} phones join", f"{self.joined:.1f} s", "10 s", self.joined <= JOIN_SECONDS
            ),
            Result("They all vote", f"{self.voted:.1f} s", "5 s", self.voted <= VOTE_SECONDS),
            Result(
                "Votes counted, a tenth sent twice",
                f"{self.counted}",
                f"{size}",
                self.counted == size,
            ),
            Result(
                "Vote to projector, p95",
                f"{self.lag * 1e3:,.0f} ms",
                "1,000 ms",
                self.lag < MOST_LAG,
            ),
            Result("The lecturer's drag meanwhile", drag, "15 a second", self.rate >= LEAST_RATE),
        ]


class Room:
    def __init__(self, address: str, stack: AsyncExitStack) -> None:
        self.address, self.stack = address, stack
        self.held = json.loads(self.post("open", {"tour": TOUR}))
        self.frames: list[float] = []
        self.sent: list[float] = []  # when each vote was sent, in the order they were stored
        self.seen: list[float] = []  # when the projector's count reached 1, 2, ...

    def post(self, name: str, fields: object) -> bytes:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(
            f"{self.address}/lab-lectures/{name}", json.dumps(fields).encode()
        ) as reply:
            return bytes(reply.read())

    async def socket(self, route: str) -> ClientConnection:
        address = f"{self.address.replace('http', 'ws', 1)}/{route}"
        return await self.stack.enter_async_context(connect(address, proxy=None, max_size=None))

    async def enter(self, role: str, secret: str, delay: float = 0) -> ClientConnection:
        await asyncio.sleep(delay)
        socket = await self.socket("lab-room")
        await socket.send(json.dumps({"role": role, "room": self.held["room"], "secret": secret}))
        await _until(socket, "state")
        return socket

    async def vote(self, phone: ClientConnection, draw: random.Random) -> None:
        await asyncio.sleep(draw.uniform(0, _ARRIVING * VOTE_SECONDS))
        answer = "_".join(str(draw.randint(0, TOP)) for _ in range(POINTS))
        sent = time.monotonic()
        await _ask(phone, {"do": "vote", "step": STEP, "round": 1, "answer": answer})
        self.sent.append(sent)
        if draw.random() < 0.1:
            await _ask(phone, {"do": "vote", "step": STEP, "round": 1, "answer": answer})

    async def count(self, projector: ClientConnection, size: int) -> None:
        while len(self.seen) < size:
            answered = (await _until(projector, "state"))["answered"]
            self.seen += [time.monotonic()] * (int(answered) - len(self.seen))

    async def drag(self) -> None:
        """As the browser does: one request in flight, each for a value that no cache has."""
        socket, draw = await self.socket("lab-live"), random.Random(0)
        while True:
            await socket.send(json.dumps({"link": f"explorer?vol={draw.uniform(10, 40):.4f}"}))
            await socket.recv()
            self.frames.append(time.monotonic())


async def _until(socket: ClientConnection, kind: str) -> dict[str, str | int]:
    while True:
        message: dict[str, str | int] = json.loads(await socket.recv())
        if message["type"] == "shut" or "fault" in message:
            raise RuntimeError(message)
        if message["type"] == kind:
            return message


async def _ask(socket: ClientConnection, request: dict[str, object]) -> None:
    await socket.send(json.dumps({"id": 1, **request}))
    await _until(socket, "reply")


async def _listen(socket: ClientConnection) -> None:
    async for _ in socket:
        pass


async def _lecture(address: str, size: int) -> Outcome:
    async with AsyncExitStack() as stack, asyncio.timeout(_TIMEOUT_SECONDS):
        room, draw = Room(address, stack), random.Random(size)
        projector, remote = [
            await room.enter(role, room.held["secret"]) for role in ("projector", "remote")
        ]
        await _ask(projector, {"do": "go", "step": STEP})
        counting = asyncio.create_task(room.count(projector, size))
        for task in (counting, *map(asyncio.create_task, (room.drag(), _listen(remote)))):
            stack.callback(task.cancel)
        while len(room.frames) < 5:
            await asyncio.sleep(0.05)

        start = time.monotonic()
        delays = [draw.uniform(0, _ARRIVING * JOIN_SECONDS) for _ in range(size)]
        phones = await asyncio.gather(
            *(room.enter("phone", secrets.token_hex(16), each) for each in delays)
        )
        joined = time.monotonic()
        await asyncio.gather(*(room.vote(phone, draw) for phone in phones))
        voted = time.monotonic()
        await counting
        rows = csv.DictReader(io.StringIO(json.loads(room.post("results", room.held))))

    def frames(begin: float, end: float) -> int:
        return bisect_left(room.frames, end) - bisect_left(room.frames, begin)

    return Outcome(
        size,
        joined=joined - start,
        voted=voted - joined,
        counted=sum(int(row["count"]) for row in rows),
        lag=float(np.percentile(np.subtract(room.seen, room.sent), 95)),
        rate=frames(joined, voted) / (voted - joined),
        slowest=min(frames(start + i, start + i + 1) for i in range(int(voted - start))),
    )


def run(sizes: Sequence[int] = SIZES) -> list[Result]:
    with start_app() as server:
        first = last = asyncio.run(_lecture(server.address, sizes[0]))
        largest = f"under {first.size}"
        for size in sizes:
            try:
                last = first if size == first.size else asyncio.run(_lecture(server.address, size))
            except TimeoutError:
                break
            if not last.holds:
                break
            largest = f"{size:,} (p95 {last.lag * 1e3:,.0f} ms, {last.rate:.0f} updates a second)"
    tried = ", ".join(f"{size:,}" for size in sizes)
    return [*first.rows, Result(f"Largest room that holds, of {tried}", largest, "report", True)]


if __name__ == "__main__":
    print(*run([int(size) for size in sys.argv[1:]] or SIZES), sep="\n")
