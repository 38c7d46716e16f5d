"""File each student's work in CLASS/submitted, byte for byte, and list what is there."""

import hashlib
import re
import zipfile
import zlib
from collections.abc import Iterable
from pathlib import Path

from nbgrader.utils import is_solution

from mccourse import files
from mccourse.classroom import Classroom
from mccourse.errors import CourseError
from mccourse.grading import download
from mccourse.grading.assignment import named_cells
from mccourse.grading.download import Entry, Upload
from mccourse.grading.records import Assignment, Remarks, Submission
from mccourse.roster import Student, id_key

MAX_NOTEBOOK_BYTES = 50 * 10**6
# Stands in for work that could not be filed, and says why.
PROBLEM_FILE = "not-collected.txt"


def collect(
    classroom: Classroom, assignment: Assignment, source: Path, students: Iterable[Student]
) -> list[str]:
    """File the work in `source`. Returns the names of the files that belong to no student."""
    if source.resolve() == (classroom.root / "submitted").resolve() and source.is_dir():
        return []
    if classroom.root.resolve().is_relative_to(source.resolve()):
        verb = "is" if classroom.root.samefile(source) else "holds"
        raise CourseError(f"{source}: this {verb} the class. Give the folder of submissions.")
    known = {id_key(student.id): student.id for student in students}
    others = set(classroom.homeworks()) - {assignment.name}
    wrappers = {source.stem, assignment.name, "submissions", "submitted"}
    with download.open_download(source) as entries:
        if not any(entry.is_notebook for entry in entries):
            raise CourseError(f"{source}: it holds no notebook, as ID.ipynb or ID/name.ipynb.")
        # In nbgrader's own layout, ID/hw2/ lies beside ID/hw1/.
        entries = [
            e
            for e in entries
            if e.path.parent.name not in others or e.path.name == assignment.file_name
        ]
        uploads, unmatched = download.plain_uploads(entries, known, wrappers)
        for upload in uploads:
            _file(classroom, assignment, upload)
    return [str(entry.path) for entry in unmatched]


def submissions(classroom: Classroom, assignment: Assignment) -> list[Submission]:
    """Everything filed for this homework, by this run or an earlier one."""
    found = []
    for student in sorted((classroom.root / "submitted").glob("*")):
        folder = student / assignment.name
        entries = download.folder_entries(folder)
        if not entries:
            continue
        notebooks, problem = _notebooks(assignment, entries)
        if (folder / PROBLEM_FILE).exists() and not notebooks:
            problem = (folder / PROBLEM_FILE).read_text(encoding="utf-8")
        path = None if problem else folder / next(iter(notebooks.values())).path
        timestamp = download.read_timestamp(entries)
        found.append(Submission(student.name, path, timestamp, Remarks(problem)))
    return found


def _notebooks(assignment: Assignment, entries: list[Entry]) -> tuple[dict[bytes, Entry], str]:
    """The different notebooks that could be the homework, and the problem unless it is one."""
    notebooks: dict[bytes, Entry] = {}
    for entry in entries:
        if not entry.is_notebook:
            continue
        if entry.size > MAX_NOTEBOOK_BYTES:
            return (
                {},
                f"{entry.path.name} is over the limit of {MAX_NOTEBOOK_BYTES / 1e6:g} MB.",
            )
        try:
            notebooks.setdefault(entry.read(), entry)
        except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
            return {}, f"{entry.path.name} could not be read: {error}."
    if not notebooks:
        return {}, f"No notebook was handed in, only {_names(entries)}."
    if len(notebooks) > 1:
        # A lesson or a scratch notebook beside the homework has none of its answer cells.
        cells = named_cells(assignment.master)
        answers = [f'"{name}"'.encode() for name in cells if is_solution(cells[name])]
        likely = {data: e for data, e in notebooks.items() if any(a in data for a in answers)}
        notebooks = likely or notebooks
    if len(notebooks) > 1:
        return notebooks, f"Different notebooks were handed in: {_names(notebooks.values())}."
    return notebooks, ""


def _names(entries: Iterable[Entry]) -> str:
    names = [entry.path.name for entry in entries]
    return ", ".join(names[:5]) + (", ..." if len(names) > 5 else "")


def _file(classroom: Classroom, assignment: Assignment, upload: Upload) -> None:
    folder = classroom.submitted(upload.student_id, assignment.name)
    notebooks, problem = _notebooks(assignment, upload.entries)
    if not notebooks:
        wanted = {PROBLEM_FILE: problem.encode("utf-8", errors="replace")}
    elif not problem:
        wanted = {assignment.file_name: next(iter(notebooks))}
    else:
        wanted = {
            f"{number}-{re.sub(r'[^A-Za-z0-9_-]', '_', entry.path.stem)[:60]}.ipynb": data
            for number, (data, entry) in enumerate(notebooks.items(), 1)
        }

    # Work that is replaced is kept, with its time.
    old = {
        e.path.as_posix(): e.read() for e in download.folder_entries(folder) if e.is_notebook
    }
    if any(wanted.get(name) != data for name, data in old.items()):
        version = hashlib.sha256(b"".join(old.values())).hexdigest()[:12]
        keep = classroom.superseded(upload.student_id, assignment.name) / version
        for entry in download.folder_entries(folder):
            files.write(keep / entry.path, entry.read())
            (folder / entry.path).unlink()
        old = {}
    (folder / PROBLEM_FILE).unlink(missing_ok=True)
    for name, data in wanted.items():
        if name not in old:
            files.write(folder / name, data)
    if upload.timestamp:
        files.write(folder / "timestamp.txt", f"{upload.timestamp:%Y-%m-%d %H:%M:%S.%f} UTC")
