"""Read and write the CSV files that pass through spreadsheets."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from mccourse import files
from mccourse.errors import CourseError

FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")


def write_table(path: Path, rows: Iterable[Sequence[str | float | None]]) -> None:
    """Write a UTF-8 CSV file in which no text can be taken for a formula."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_field(value) for value in row] for row in rows)
    files.write(path, buffer.getvalue())


def _field(value: str | float | None) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return f"'{value}" if FORMULA.match(value) else value
    return f"{value:.10g}"


def read_table(path: Path, key: str) -> list[tuple[int, dict[str, str]]]:
    """The row number and fields of each row under the header, which has a column `key`.

    Column names come back in lower case, with underscores for spaces.
    """
    if not path.is_file():
        raise CourseError(f"{path}: there is no such file.")
    text = _decode(path)
    for delimiter in ",;\t":
        try:
            rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))
        except csv.Error:
            continue
        for start, row in enumerate(rows, 1):
            header = ["_".join(name.lower().split()) for name in row]
            if key in header:
                return [
                    (number, dict(zip(header, map(_text, fields))))
                    for number, fields in enumerate(rows[start:], start + 1)
                    if "".join(fields).strip()
                ]
    raise CourseError(f"{path}: no column is headed '{key}'. It must be a CSV file with one.")


def _decode(path: Path) -> str:
    data = path.read_bytes()
    utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        raise CourseError(f"{path}: this is not UTF-8 text. Save it as 'CSV UTF-8'.") from None


def _text(field: str) -> str:
    """Undo the apostrophe that `write_table` puts before what looks like a formula."""
    field = field.strip()
    return field[1:] if field.startswith("'") and FORMULA.match(field[1:]) else field
