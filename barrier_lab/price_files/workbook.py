"""From the bytes of an xlsx workbook to rows of cells, one list for each visible sheet."""

import io
import re
import warnings
import zipfile
from datetime import date
from typing import TYPE_CHECKING

from barrier_lab.price_files import limits
from barrier_lab.price_files.cells import Row, StoredDate, StoredNumber, tidy, tidy_row
from pricing import InputError

if TYPE_CHECKING:
    from openpyxl import Workbook

_ROW_TAG, _CELL_TAG = (re.compile(rb"<(?:\w{1,9}:)?%b[ >/]" % tag) for tag in (b"row", b"c"))
# Strict Open XML is the same format under other names, which openpyxl does not know.
_STRICT_NAME = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_USUAL_NAME = rb"http://schemas.openxmlformats.org/\1/2006/"
_COMPRESSIONS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


def read_sheets(data: bytes) -> dict[str, list[Row]]:
    import openpyxl  # slow to import, and most files are text

    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
            book = openpyxl.load_workbook(
                _unpacked(data), read_only=True, data_only=True, keep_links=False
            )
            return _visible_sheets(book)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise InputError(
            "The file is a damaged workbook, or not an xlsx workbook. Save it again as xlsx or CSV."
        ) from error


def _unpacked(data: bytes) -> io.BytesIO:
    """The workbook without compression, so that no part can be larger than it claims to be."""
    plain = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as packed, zipfile.ZipFile(plain, "w") as copy:
        parts = packed.infolist()
        size = sum(part.file_size for part in parts)
        if size > limits.MAX_UNPACKED_BYTES:
            raise limits.too_large(f"it unpacks to {size:,} bytes")
        if len(parts) > limits.MAX_WORKBOOK_PARTS:
            raise limits.too_large(f"it has more than {limits.MAX_WORKBOOK_PARTS} sheets and parts")
        if "[Content_Types].xml" not in packed.namelist():
            raise InputError(
                "The file is an archive but not an xlsx workbook. "
                "Unpack it, or save it as xlsx or CSV."
            )
        rows = cells = 0
        for part in parts:
            if part.compress_type not in _COMPRESSIONS:
                raise zipfile.BadZipFile("a compression that xlsx does not use")
            with packed.open(part) as stream:
                content = stream.read(part.file_size)
            if b"<!ENTITY" in content.replace(b"\0", b""):
                raise zipfile.BadZipFile("entities can expand past any limit")
            rows += _ROW_TAG.subn(b"", content, limits.MAX_ROWS + 1)[1]
            cells += _CELL_TAG.subn(b"", content, limits.MAX_CELLS + 1)[1]
            limits.check_counts(rows=rows, cells=cells)
            copy.writestr(part.filename, _STRICT_NAME.sub(_USUAL_NAME, content))
    return plain


def _visible_sheets(book: "Workbook") -> dict[str, list[Row]]:
    sheets: dict[str, list[Row]] = {}
    row_count = cell_count = 0
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()  # the size a sheet declares is often wrong
        rows = sheets[sheet.title] = []
        for number, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            # Gaps cost nothing in the file, so they are counted here.
            row_count, cell_count = row_count + 1, cell_count + len(values)
            limits.check_counts(rows=row_count, cells=cell_count)
            rows.append(tidy_row(number, [_as_text(value) for value in values]))
            limits.check_counts(columns=len(rows[-1].cells))
        while rows and not rows[-1].cells:
            rows.pop()
    return sheets


def _as_text(value: object) -> str:
    if isinstance(value, date):
        return StoredDate(str(value)[:19].removesuffix(" 00:00:00"))
    if isinstance(value, int | float) and not isinstance(value, bool):
        return StoredNumber(value)
    return "" if value is None else tidy(str(value))
