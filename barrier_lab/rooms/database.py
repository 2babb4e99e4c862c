"""The SQLite file that holds the rooms, and that replicas on one machine share."""

import os
import sqlite3
from pathlib import Path

from platformdirs import user_data_path

from barrier_lab.rooms.faults import StorageFault, unwritable

FOLDER = "BARRIER_LAB_DATA"  # the environment variable that moves the data folder
_BUSY_TIMEOUT_SECONDS = 5  # while another replica writes

# Keys and devices are kept only as hashes, salted with the room's code.
_FORMAT_1 = (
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
# A `source` stands for an address: see `limits.source_of`. `previous` is what Undo goes back to.
_FORMAT_2 = (
    "ALTER TABLE rooms ADD COLUMN source TEXT NOT NULL DEFAULT ''",
    "ALTER TABLE rooms ADD COLUMN is_locked INTEGER NOT NULL DEFAULT 0",
    "ALTER TABLE rooms ADD COLUMN previous TEXT NOT NULL DEFAULT 'null'",
    "ALTER TABLE phones ADD COLUMN source TEXT NOT NULL DEFAULT ''",
    "ALTER TABLE phones ADD COLUMN has_answered INTEGER NOT NULL DEFAULT 0",
    "UPDATE phones SET has_answered = 1 WHERE (room, device) IN (SELECT room, device FROM votes)",
)
_MIGRATIONS = (_FORMAT_1, _FORMAT_2)  # a new file goes through them all
FORMAT = len(_MIGRATIONS)  # SQLite's user_version. It covers the JSON in the tables too


def location(moved: str | None = None) -> Path:
    moved = moved or os.environ.get(FOLDER)
    folder = Path(moved).expanduser() if moved else user_data_path("barrier-lab", appauthor=False)
    return folder / "rooms.sqlite"


def obstacle(path: Path) -> StorageFault | None:
    """Why no room could be saved there, found without writing anything."""
    nearest = next(each for each in path.absolute().parents if os.path.lexists(each))
    if not os.path.isdir(nearest):
        return unwritable("a file stands where it should be")
    is_shut = not os.access(nearest, os.W_OK | os.X_OK)
    if is_shut or (os.path.exists(path) and not os.access(path, os.W_OK)):
        return unwritable("it is read-only")
    return None


def connect(path: Path) -> sqlite3.Connection:
    """Creates or upgrades the file if need be. The caller begins and ends each transaction."""
    if fault := obstacle(path):
        raise fault
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    connection = sqlite3.connect(path, timeout=_BUSY_TIMEOUT_SECONDS, isolation_level=None)
    try:
        is_current = _check_format(connection) == FORMAT
        # With FULL, a vote is on the disk before its phone is told so.
        for setting in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON"):
            connection.execute(f"PRAGMA {setting}")
        if not is_current:
            _migrate(connection)
    except BaseException:
        connection.close()
        raise
    return connection


def _migrate(connection: sqlite3.Connection) -> None:
    """All or nothing. Another replica may have done it first."""
    connection.execute("BEGIN IMMEDIATE")
    for migration in _MIGRATIONS[_check_format(connection) :]:
        for statement in migration:
            connection.execute(statement)
    connection.execute(f"PRAGMA user_version={FORMAT}")
    connection.execute("COMMIT")


def _check_format(connection: sqlite3.Connection) -> int:
    """Zero for a new file."""
    version: int = connection.execute("PRAGMA user_version").fetchone()[0]
    if not 0 <= version <= FORMAT:
        raise StorageFault(
            f"The rooms in the data folder are in format {version}, and this app reads format "
            f"{FORMAT}. Upgrade the app, or start it with --data and another folder."
        )
    return version
