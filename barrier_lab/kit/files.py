"""Where the app's own files are, in a clone and in an installed package."""

import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
ROOT = PACKAGE / "site" if (PACKAGE / "site").is_dir() else PACKAGE.parent
ASSETS = ROOT / "assets"


@cache
def asset_text(name: str) -> str:
    """A text file under assets/, such as "scripts/chart.js", read once."""
    return (ASSETS / name).read_text(encoding="utf-8")


@dataclass(frozen=True)
class Listing:
    """Data files, stamped so that a cache keyed by the listing notices an edit."""

    paths: tuple[Path, ...]
    stamps: tuple[tuple[int, int], ...]
    faults: tuple[str, ...]


def listing(folder: Path, variable: str | None = None) -> Listing:
    """The YAML files in `folder`, then those in the folder that an environment variable names."""
    extra = os.environ.get(variable or "")
    folders = [folder, Path(extra)] if extra else [folder]
    paths = [path for each in folders for path in sorted(each.glob("[!.]*.y*ml")) if path.is_file()]
    return Listing(
        tuple(paths),
        tuple((path.stat().st_mtime_ns, path.stat().st_size) for path in paths),
        tuple(f"{each.name}: there is no such folder." for each in folders if not each.is_dir()),
    )
