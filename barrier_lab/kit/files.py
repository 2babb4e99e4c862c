"""Where the app's own files are, in a clone and in an installed package."""

import os
from contextlib import suppress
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
    stamps: dict[Path, tuple[int, int]] = {}
    faults = []
    for each in [folder, Path(extra).expanduser()] if extra else [folder]:
        try:
            # A name that begins with a dot or a tilde is an editor's or the system's own file.
            paths = [path for path in sorted(each.iterdir()) if path.name[0] not in ".~"]
        except (FileNotFoundError, NotADirectoryError):
            faults.append(f"{each.name}: there is no such folder.")
            continue
        except OSError as error:
            faults.append(f"{each.name}: the folder cannot be read: {error.strerror}.")
            continue
        for path in paths:
            if _is_yaml(path):
                with suppress(OSError):  # an editor may be replacing it
                    stamps[path] = path.stat().st_mtime_ns, path.stat().st_size
            elif path.suffix.lower() == ".txt" and _is_yaml(Path(path.stem)):
                faults.append(f"{path.name}: rename it {path.stem}, without the {path.suffix}.")
    return Listing(tuple(stamps), tuple(stamps.values()), tuple(faults))


def _is_yaml(path: Path) -> bool:
    return path.suffix.lower() in (".yaml", ".yml") and not os.path.isdir(path)
