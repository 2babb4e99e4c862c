"""`python -m barrier_lab.practice [folder]` computes every figure and runs every check."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from barrier_lab.kit import words
from barrier_lab.kit.data_file import Fault
from barrier_lab.practice.bank import load


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m barrier_lab.practice", description="Check question files."
    )
    parser.add_argument("folder", nargs="?", type=Path, help="default: the app's own bank")
    bank = load(parser.parse_args(arguments).folder)
    faults = list(bank.faults)
    for item in bank.items:
        try:
            item.verify()
        except Fault as fault:
            faults.append(str(fault))
    sizes = {"question": len(bank.questions), "claim": len(bank.claims), "fault": len(faults)}
    summary = words.listed(words.count(size, name) for name, size in sizes.items())
    if isinstance(sys.stdout, io.TextIOWrapper):  # a Windows console may have no "−" or "σ"
        sys.stdout.reconfigure(errors="backslashreplace")
    print(*faults, f"{summary}.", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
