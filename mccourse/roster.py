"""Who is in the class."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import asdict, astuple, dataclass, fields
from pathlib import Path

from mccourse.errors import CourseError
from mccourse.tables import read_table, write_table

# An id becomes a folder name on any system, a glob pattern in nbgrader and a spreadsheet cell.
UNUSABLE_ID = re.compile(
    r'[<>:"/\\|?*\[\]\x00-\x1f\ud800-\udfff]|^[.=+\-@ ]|[. ]$'
    r"|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Student:
    id: str
    first_name: str = ""
    last_name: str = ""
    email: str = ""

    @property
    def name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip()


COLUMNS = [field.name for field in fields(Student)]


def usable_id(student_id: str) -> bool:
    return 0 < len(student_id) <= 100 and not UNUSABLE_ID.search(student_id)


def id_key(student_id: str) -> str:
    """Ids with the same key are one student, as they are one folder on macOS and Windows."""
    return unicodedata.normalize("NFC", student_id).casefold()


def read_roster(path: Path) -> list[Student]:
    students = []
    seen: dict[str, int] = {}
    for number, row in read_table(path, "id"):
        student = Student(*(row.get(column, "") for column in COLUMNS))
        where = f"{path}, row {number}"
        if not student.id:
            raise CourseError(f"{where}: the id is empty.")
        if not usable_id(student.id):
            raise CourseError(f"{where}: the id {student.id!r} cannot be a folder's name.")
        first = seen.setdefault(id_key(student.id), number)
        if first != number:
            raise CourseError(f"{where}: the id {student.id!r} is also in row {first}.")
        students.append(student)
    return students


def write_roster(path: Path, students: Iterable[Student]) -> None:
    """Write the roster, keeping any columns that the instructor has added to it."""
    old = {id_key(row["id"]): row for _, row in read_table(path, "id")} if path.exists() else {}
    columns = list(dict.fromkeys([*COLUMNS, *(name for row in old.values() for name in row)]))
    rows = [old.get(id_key(student.id), {}) | asdict(student) for student in students]
    write_table(path, [columns, *([row.get(name, "") for name in columns] for row in rows)])


def merge(old: Iterable[Student], new: Iterable[Student]) -> list[Student]:
    """Everyone in either list. New details win, but an id keeps its first spelling."""
    students = {id_key(student.id): student for student in old}
    for student in new:
        known = students.get(id_key(student.id), student)
        details = [now or before for now, before in zip(astuple(student), astuple(known))]
        students[id_key(student.id)] = Student(known.id, *details[1:])
    return list(students.values())
