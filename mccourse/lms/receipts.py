"""What the LMS said about each submission: when it came, and under what name.

Times are kept as written, so that a change of time zone corrects them.
"""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from mccourse import files
from mccourse.classroom import Classroom
from mccourse.errors import CourseError
from mccourse.lms.sheets import Sheet

VERSION = 1


@dataclass(frozen=True)
class Receipt:
    lms: str = ""
    number: str = ""  # by which the download knows the student
    entry: str = ""  # how the name of a feedback file must begin; for Canvas, all of it
    time: str = ""
    late: bool = False  # all that Canvas says of the time
    note: str = ""


@dataclass(frozen=True)
class Stray:
    """A file that is not known to be any one student's."""

    lms: str
    name: str
    reason: str
    candidates: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Participant:
    """A row of a Moodle grading worksheet."""

    student_id: str
    time: str
    where: str


def load(classroom: Classroom, homework: str) -> tuple[dict[str, Receipt], list[Stray]]:
    data = read_state(classroom.state(homework) / "receipts.json")
    receipts = {name: Receipt(**fields) for name, fields in data.get("receipts", {}).items()}
    return receipts, [Stray(**fields) for fields in data.get("strays", [])]


def save(
    classroom: Classroom, homework: str, receipts: dict[str, Receipt], strays: list[Stray]
) -> None:
    data = {
        "receipts": {name: asdict(receipt) for name, receipt in receipts.items()},
        "strays": [asdict(stray) for stray in strays],
    }
    write_state(classroom.state(homework) / "receipts.json", data)


def participants(classroom: Classroom) -> dict[str, Participant]:
    """Every worksheet's rows, by participant number. Moodle uses a number only once."""
    rows = read_state(classroom.moodle_file).get("participants", {})
    return {number: Participant(**fields) for number, fields in rows.items()}


def remember_worksheet(classroom: Classroom, sheet: Sheet, ids: list[str | None]) -> None:
    """Keep the numbers and times of a Moodle worksheet, whose rows are the students `ids`."""
    new = {}
    for (row, _), student_id in zip(sheet.people, ids):
        if student_id and (number := sheet.participant(row)):
            time = sheet.cell(row, "submitted").strip("-")
            new[number] = Participant(student_id, time, sheet.where(row))
    if new:
        rows = {number: asdict(row) for number, row in (participants(classroom) | new).items()}
        write_state(classroom.moodle_file, {"participants": rows})


def read_state(path: Path) -> dict[str, Any]:
    if not path.exists():
        return {}
    try:
        data = json.loads(path.read_bytes())
    except ValueError:
        raise CourseError(f"{path}: it is damaged. Delete it, and grade again.") from None
    if data.pop("version") != VERSION:
        raise CourseError(f"{path}: a newer mccourse wrote this.")
    return data


def write_state(path: Path, data: dict[str, Any]) -> None:
    files.write(path, json.dumps({"version": VERSION, **data}, indent=1))
