"""How large a file may be. A century of daily prices fits."""

from pricing import InputError

MEGABYTE = 1024 * 1024
MAX_BYTES = 5 * MEGABYTE
MAX_UNPACKED_BYTES = 20 * MEGABYTE
MAX_ROWS = 50_000
MAX_COLUMNS = 1_000
MAX_CELLS = 500_000
MAX_AREA = 2_000_000  # rows times the cells of the widest
MAX_WORKBOOK_PARTS = 200

LIMITS = (
    f"A file may have up to {MAX_BYTES // MEGABYTE} MB, {MAX_ROWS:,} rows, {MAX_COLUMNS:,} "
    f"columns and {MAX_CELLS:,} cells. A workbook may unpack to "
    f"{MAX_UNPACKED_BYTES // MEGABYTE} MB."
)


def too_large(finding: str) -> InputError:
    return InputError(
        f"The file is too large: {finding}. {LIMITS} Keep only the dates and closes you need."
    )


def check_counts(*, rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    if rows > MAX_ROWS:
        raise too_large(f"it has more than {MAX_ROWS:,} rows")
    if columns > MAX_COLUMNS:
        raise too_large(f"it has more than {MAX_COLUMNS:,} columns")
    if cells > MAX_CELLS:
        raise too_large(f"it has more than {MAX_CELLS:,} cells")
    if rows * columns > MAX_AREA:
        raise too_large(
            f"its {rows:,} rows times the {columns:,} columns of its widest row come to more "
            f"than {MAX_AREA:,}"
        )
