"""`barrier-lab rooms`: whoever holds the data folder needs no key, and no running server."""

import itertools
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import TypeVar

from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms import results
from barrier_lab.rooms.connection import Connection
from barrier_lab.rooms.faults import StorageFault
from barrier_lab.rooms.store import NoSuchRoom, Store, Summary

T = TypeVar("T")
_DAY = 86_400


def list_rooms(connection: Connection) -> None:
    rooms = _read(connection, Store.summaries)
    print(f"{len(rooms)} room{'s' * (len(rooms) != 1)} in {connection.path}")
    _print_table(rooms)


def export(connection: Connection, codes: Sequence[str], folder: Path) -> None:
    """With no codes, every room. One that is damaged does not stop the others."""
    rooms, unread = _chosen(connection, codes), []
    for code in rooms:
        try:
            with connection.transaction("DEFERRED") as store:
                text = results.as_csv(store.answers(store.header(code)))
        except StorageFault:
            unread.append(code)
        else:
            print(_save(text, folder, f"results-{code}"))
    if unread:
        raise Refusal(f"The results of {', '.join(unread)} are damaged, and could not be read.")
    if not rooms:
        print(f"There are no rooms in {connection.path}")


def delete(
    connection: Connection,
    codes: Sequence[str],
    *,
    only_unanswered: bool,
    older_than: int | None,
    is_confirmed: bool,
) -> None:
    """Those that meet every condition given."""
    if not (codes or only_unanswered or older_than is not None):
        raise Refusal("Give the rooms' codes, --unanswered or --older-than DAYS.")
    chosen = _chosen(connection, codes)
    rooms = [
        room
        for room in _read(connection, Store.summaries)
        if room.code in chosen
        and not (only_unanswered and room.answers)
        and (older_than is None or room.created < time.time() - older_than * _DAY)
    ]
    _print_table(rooms)
    if rooms and not (is_confirmed or _confirm("Delete these rooms and all their answers?")):
        raise Refusal("Nothing was deleted. Answer y, or add --yes.")
    if rooms:
        with connection.transaction("IMMEDIATE") as store:
            # A class may have begun to answer while the question waited.
            now = store.summaries()
            rooms = [room for room in rooms if room in now or not only_unanswered]
            for room in rooms:
                store.delete(room.code)
    print(f"Deleted {len(rooms)} room{'s' * (len(rooms) != 1)}.")


def _read(connection: Connection, job: Callable[[Store], list[T]]) -> list[T]:
    """With no file, there are no rooms."""
    with suppress(NoSuchRoom), connection.transaction("DEFERRED") as store:
        return job(store)
    return []


def _chosen(connection: Connection, codes: Sequence[str]) -> list[str]:
    every, wanted = _read(connection, Store.codes), {code.strip().upper() for code in codes}
    if unknown := wanted - set(every):
        raise Refusal(
            f"There is no room {', '.join(sorted(unknown))}. 'barrier-lab rooms list' shows the "
            "codes, and --data chooses another folder."
        )
    return [code for code in every if code in wanted or not wanted]


def _print_table(rooms: Sequence[Summary]) -> None:
    if rooms:
        print(f"{'Code':7}{'Started':18}{'State':7}{'Phones':>6}{'Answers':>9}  Title")
    for room in rooms:
        started = f"{datetime.fromtimestamp(room.created):%Y-%m-%d %H:%M}"
        state = "ended" if room.is_ended else "open"
        # Anyone may have written the title, so it must not steer the terminal.
        title = "".join(each if each.isprintable() else " " for each in room.title[:60])
        row = f"{room.code:7}{started:18}{state:7}{room.phones:6}{room.answers:9}  {title}"
        encoding = sys.stdout.encoding or "utf-8"
        print(row.encode(encoding, "replace").decode(encoding))


def _confirm(question: str) -> bool:
    try:
        return input(f"{question} [y/N] ").strip().lower() in ("y", "yes")
    except (EOFError, KeyboardInterrupt):
        return False


def _save(text: str, folder: Path, stem: str) -> Path:
    """Never over another file. The mark at the start tells Excel that it is UTF-8."""
    names = (f"{stem}-{count}.csv" if count > 1 else f"{stem}.csv" for count in itertools.count(1))
    path = next(folder / name for name in names if not (folder / name).exists())
    try:
        folder.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8-sig", newline="")
    except OSError as error:
        raise Refusal(
            f"Cannot write {path}: {error.strerror}. Choose a folder with --to."
        ) from None
    return path
