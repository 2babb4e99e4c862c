"""The SQLite file that holds the rooms, and that replicas on one machine share."""

import os
import sqlite3
from pathlib import Path

from platformdirs import user_data_path

from barrier_lab.lectures.refusal import Refusal

FOLDER = "BARRIER_LAB_DATA"  # the environment variable that moves the data folder
FORMAT = 1  # SQLite's user_version. It covers the JSON in `deck` and `stages` too
_PATIENCE_SECONDS = 5  # while another replica writes

# Keys and devices are kept only as hashes, salted with the room's code.
_TABLES = (
    """CREATE TABLE rooms (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        code TEXT NOT NULL UNIQUE,
        created REAL NOT NULL,
        step INTEGER NOT NULL,
        stages TEXT NOT NULL,
        is_ended INTEGER NOT NULL DEFAULT 0,
        view TEXT NOT NULL DEFAULT '',
        moves INTEGER NOT NULL DEFAULT 0,
        changes INTEGER NOT NULL DEFAULT 0
    )""",
    """CREATE TABLE decks (
        room INTEGER PRIMARY KEY REFERENCES rooms ON DELETE CASCADE,
        deck TEXT NOT NULL
    )""",
    """CREATE TABLE keys (
        room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
        digest TEXT NOT NULL,
        standing TEXT NOT NULL CHECK (standing IN ('owner', 'remote', 'waiting')),
        pairing TEXT,
        PRIMARY KEY (room, digest),
        UNIQUE (room, pairing)
    )""",
    """CREATE TABLE phones (
        room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
        device TEXT NOT NULL,
        PRIMARY KEY (room, device)
    ) WITHOUT ROWID""",
    """CREATE TABLE votes (
        room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
        step INTEGER NOT NULL,
        round INTEGER NOT NULL,
        device TEXT NOT NULL,
        answer TEXT NOT NULL,
        is_right INTEGER NOT NULL,
        remark TEXT NOT NULL,
        PRIMARY KEY (room, step, round, device)
    ) WITHOUT ROWID""",
)


def location() -> Path:
    moved = os.environ.get(FOLDER)
    folder = Path(moved).expanduser() if moved else user_data_path("barrier-lab", appauthor=False)
    return folder / "rooms.sqlite"


def obstacle(path: Path) -> str | None:
    """Why no room could be saved there, found without writing anything."""
    nearest = next(each for each in path.absolute().parents if os.path.lexists(each))
    if not os.path.isdir(nearest):
        return cannot_save("a file stands where it should be")
    is_shut = not os.access(nearest, os.W_OK | os.X_OK)
    if is_shut or (os.path.exists(path) and not os.access(path, os.W_OK)):
        return cannot_save("it is read-only")
    return None


def cannot_save(reason: str) -> str:
    return (
        f"Rooms cannot be saved in the data folder: {reason}. Start the app with --data and a "
        "folder that it can write to. Tours still run without a class."
    )


def connect(path: Path) -> sqlite3.Connection:
    """Creates the file if need be. The caller begins and ends each transaction."""
    if reason := obstacle(path):
        raise Refusal(reason)
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    connection = sqlite3.connect(path, timeout=_PATIENCE_SECONDS, isolation_level=None)
    try:
        _check_format(connection)
        # With FULL, a vote is on the disk before its phone is told so.
        for setting in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON"):
            connection.execute(f"PRAGMA {setting}")
        connection.execute("BEGIN IMMEDIATE")
        if not _check_format(connection):
            for statement in (*_TABLES, f"PRAGMA user_version={FORMAT}"):
                connection.execute(statement)
        connection.execute("COMMIT")
    except BaseException:
        connection.close()
        raise
    return connection


def _check_format(connection: sqlite3.Connection) -> int:
    """Zero for a new file."""
    version: int = connection.execute("PRAGMA user_version").fetchone()[0]
    if version not in (0, FORMAT):
        raise Refusal(
            f"The rooms in the data folder are in format {version}, and this app reads format "
            f"{FORMAT}. Upgrade the app, or start it with --data and another folder."
        )
    return version
