"""Find a homework's column in a gradebook, and how marks are written in it."""

import re
import unicodedata
from dataclasses import dataclass

from mccourse.errors import CourseError
from mccourse.lms.sheets import Sheet, squash

# The heading of a column that takes marks. Its first group is the assignment's title.
GRADED = {
    "canvas": r"(.*) \(\d+\)",
    "blackboard": r"(.*?) ?(?:\[.*\])? ?\| ?\d+",
    "brightspace": r"(.*) Points Grade(?: <.*>)?",
    "moodle": r"(?:Assignment: )?(.*) \(Real\)",
}
MAXIMUM = re.compile(
    r"(?:Max[ _]?Points: ?|\[[^\]\d]*: ?(?:up to )?)(\d(?:[\d.,]*\d)?)", re.IGNORECASE
)
TOTAL = re.compile(r"(weighted|course|running)?total|overallgrade")
HOMEWORK = r"(?:hw|homework|home work)"
ASSIGNMENT = r"(?:assignment|problem set|pset|ps|coursework)"


@dataclass(frozen=True)
class Column:
    index: int
    maximum: float | None
    decimal_comma: bool

    def written(self, mark: float) -> str:
        text = f"{mark:.2f}".rstrip("0").rstrip(".")
        return text.replace(".", ",") if self.decimal_comma else text


def find_column(sheet: Sheet, lms: str, homework: str, asked: str | None) -> Column:
    index = _index(sheet, lms, homework, asked)
    where, text = str(sheet.table.path), ""
    if re.search(r"\d (Percentage|Letter|Complete/Incomplete)\]", sheet.header[index], re.I):
        raise CourseError(
            f"{where}: {sheet.header[index]!r} is not shown in points. Set its primary display"
            " to Score, and export again."
        )
    if found := MAXIMUM.search(sheet.header[index]):
        text = found[1]
    for row in sheet.table.rows[:3]:
        if "pointspossible" in map(squash, row.cells):
            where, text = sheet.where(row), row[index]
        elif sheet.cell(row, "maximum"):
            where, text = sheet.where(row), sheet.cell(row, "maximum")
    maximum = number(text)
    if text and (maximum is None or re.fullmatch(r"\d{1,3}[.,]\d{3}", text)):
        raise CourseError(f"{where}: the full mark {text!r} is not a clear number of points.")

    cells = [text, *(cell for row in sheet.table.rows for cell in row.cells)]
    marks = [found[1] for cell in cells if (found := re.fullmatch(r"\d+([.,])\d\d?", cell))]
    comma = marks[0] == "," if marks else sheet.table.delimiter == ";"
    return Column(index, maximum or None, comma)


def number(text: str) -> float | None:
    """A number with either decimal mark."""
    text = "".join(unicodedata.normalize("NFKC", text).split())
    text = re.sub(r"[.,](?=.*[.,])", "", text).replace(",", ".")
    return float(text) if re.fullmatch(r"-?\d+(\.\d+)?([eE][+-]?\d\d?)?", text) else None


def _index(sheet: Sheet, lms: str, homework: str, asked: str | None) -> int:
    identity = {at for name, at in sheet.columns.items() if name != "grade"}
    titles = {at: text for at, text in enumerate(sheet.header) if text and at not in identity}
    graded = {
        at: found[1]
        for at, text in titles.items()
        if (
            found := re.fullmatch(
                GRADED[lms], unicodedata.normalize("NFKC", text), re.IGNORECASE
            )
        )
        and not TOTAL.fullmatch(squash(found[1]))
    }
    worksheet = any(sheet.participant(row) for row, _ in sheet.people)
    if worksheet and "scale" in map(squash, sheet.header):
        raise CourseError(f"{sheet.table.path}: it is graded on a scale. Set it to points.")
    if worksheet and not asked and "grade" in sheet.columns:
        return sheet.columns["grade"]

    wanted = squash(asked or homework)
    tries = [
        [at for at, title in names.items() if squash(title) == wanted]
        for names in (graded, titles)
    ]
    patterns = [re.escape(asked or homework) + r"(?![\s_#-]*\d)"]  # Quiz 2 is not quiz
    if not asked and (numbered := re.fullmatch(r"hw0*(\d+)", homework)):
        patterns = [rf"{word}[\s_#-]*0*{numbered[1]}" for word in (HOMEWORK, ASSIGNMENT)]
    for pattern in patterns:
        whole = re.compile(rf"(?<![^\W_]){pattern}(?![^\W_]|\.\d)", re.IGNORECASE)
        tries.append([at for at, title in graded.items() if whole.fullmatch(title)])
        tries.append([at for at, title in graded.items() if whole.search(title)])
    if not asked and len(graded) == 1:
        # The only one will do, if it is empty and is not some other homework.
        ((at, title),) = graded.items()
        empty = all(number(row[at]) is None for row, _ in sheet.people)
        if empty and not re.search(
            rf"({HOMEWORK}|{re.escape(homework)})\W*\d", title, re.IGNORECASE
        ):
            tries.append([at])
    found_at = next(filter(None, tries), [])
    if len(found_at) == 1:
        return found_at[0]
    choices = ", ".join(repr(sheet.header[at]) for at in found_at or graded or titles)
    problem = "more than one column could be" if found_at else "no column is named for"
    raise CourseError(
        f"{sheet.table.path}: {problem} {asked or homework}. Choose with --column, or make the"
        f" assignment in the LMS and export again. It has: {choices or 'none for marks'}."
    )
