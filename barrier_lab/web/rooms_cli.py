"""The arguments of `barrier-lab rooms`."""

import argparse
import sys
from contextlib import closing
from pathlib import Path

from barrier_lab.lectures.refusal import Busy, Refusal
from barrier_lab.rooms import database


def add_to(parser: argparse.ArgumentParser) -> None:
    about = "list, export or delete the rooms in the data folder, in place of starting the app"
    rooms = parser.add_subparsers(dest="command").add_parser("rooms", help=about, description=about)
    actions = rooms.add_subparsers(dest="action", required=True)
    listing = actions.add_parser("list", help="show every room")
    export = actions.add_parser("export", help="save each room's results as a CSV file")
    export.add_argument("codes", nargs="*", metavar="CODE", help="default: every room")
    export.add_argument("--to", default=".", metavar="FOLDER", help="default: the current folder")
    delete = actions.add_parser("delete", help="delete the rooms that meet every condition given")
    delete.add_argument("codes", nargs="*", metavar="CODE")
    delete.add_argument("--unanswered", action="store_true", help="rooms with no answers")
    delete.add_argument("--older-than", type=_days, metavar="DAYS", help="by the day it started")
    delete.add_argument("--yes", action="store_true", help="do not ask first")
    for each in (rooms, listing, export, delete):
        each.add_argument("--data", default=argparse.SUPPRESS, help="the app's data folder")


def run(options: argparse.Namespace) -> None:
    from barrier_lab.rooms import commands  # slow, so --help does not wait for it
    from barrier_lab.rooms.connection import Connection

    path = database.location(options.data)
    try:
        with closing(Connection(path)) as connection:
            if options.action == "list":
                commands.list_rooms(connection)
            elif options.action == "export":
                commands.export(connection, options.codes, Path(options.to).expanduser())
            else:
                commands.delete(
                    connection,
                    options.codes,
                    only_unanswered=options.unanswered,
                    older_than=options.older_than,
                    is_confirmed=options.yes,
                )
    except Busy:
        sys.exit(f"barrier-lab: another program is writing to {path}. Try again in a moment.")
    except Refusal as refusal:
        sys.exit(f"barrier-lab: {path}\n{refusal}")


def _days(text: str) -> int:
    if not (text.isdecimal() and len(text) < 6):
        raise argparse.ArgumentTypeError(f"must be a whole number of days, not {text!r}")
    return int(text)
