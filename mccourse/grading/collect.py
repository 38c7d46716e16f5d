"""File each student's work in CLASS/submitted, byte for byte, and list what is there."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path, PurePosixPath

from mccourse import files
from mccourse.classroom import Classroom
from mccourse.errors import CourseError
from mccourse.grading import download
from mccourse.grading.choose import choose
from mccourse.grading.download import Entry, Upload
from mccourse.grading.records import Assignment, Remarks, Submission
from mccourse.lms import archives, receipts
from mccourse.lms.dates import read_time
from mccourse.lms.receipts import Receipt, Stray
from mccourse.roster import Student, id_key

MAX_NOTEBOOKS = 20  # from one student
# Says under what name the work came, if not the usual one.
NOTE_FILE = "collected.txt"
# Stands in for work that could not be filed, and says why.
PROBLEM_FILE = "not-collected.txt"


@contextmanager
def opened(classroom: Classroom, source: Path | None) -> Iterator[list[Entry]]:
    """The files to collect. A download that cannot be used is refused before any change."""
    submitted = classroom.root / "submitted"
    if not source or (source.is_dir() and source.resolve() == submitted.resolve()):
        yield []
        return
    if classroom.root.resolve().is_relative_to(source.resolve()):
        verb = "is" if classroom.root.samefile(source) else "holds"
        raise CourseError(f"{source}: this {verb} the class. Give the folder of submissions.")
    with download.open_download(source) as entries:
        if not any(entry.is_notebook or entry.is_zip for entry in entries):
            raise CourseError(f"{source}: it holds no notebook, as ID.ipynb or ID/name.ipynb.")
        yield entries


def collect(
    classroom: Classroom,
    assignment: Assignment,
    source: Path,
    entries: list[Entry],
    students: list[Student],
) -> list[Student]:
    """File the work, and what belongs to no student. Returns those whom an LMS named."""
    roster = classroom.roster()
    expected = roster or students
    lms, handed, rest = archives.recognise(entries, expected, receipts.participants(classroom))
    uploads, strays = archives.share_out(handed, expected, open_class=not roster)

    known = {id_key(student.id): student.id for student in students}
    others = set(classroom.homeworks()) - {assignment.name}
    wrappers = {source.stem, assignment.name, "submissions", "submitted"}
    # In nbgrader's own layout, ID/hw2/ lies beside ID/hw1/.
    rest = [
        e
        for e in rest
        if e.path.parent.name not in others or e.path.name == assignment.file_name
    ]
    plain, unmatched = download.plain_uploads(rest, known, wrappers)
    # A file that was added to an LMS's download must be named for a student who has no other.
    free = set(known.values()) - {upload.student_id for upload in uploads}
    for upload in plain:
        if not lms or upload.student_id in free:
            uploads.append(upload)
        else:
            unmatched += upload.entries
    strays += [(e, Stray(lms, str(e.path), "It is no student's notebook.")) for e in unmatched]

    if lms:
        print(f"This is a download from {lms.title()}.")
    limit = classroom.settings().limits.notebook_mb
    given, earlier = receipts.load(classroom, assignment.name)
    for upload in uploads:
        old = given.get(upload.student_id, Receipt())
        if _is_older(upload.receipt, old):
            print(f"Kept the later work of {upload.student_id}, from {old.time}.")
            continue
        upload.entries = download.unzipped(upload.entries, limit)
        _file(classroom, assignment, upload, limit)
        # Work that the instructor mends and gives again keeps its time and its way back.
        time = None if upload.receipt.lms else download.read_timestamp(upload.entries)
        if upload.receipt.lms:
            given[upload.student_id] = upload.receipt
        elif old.lms:
            given[upload.student_id] = replace(old, time=f"{time} UTC" if time else old.time)
        else:  # a time that cannot be read is kept, to be named
            given[upload.student_id] = Receipt() if time else upload.receipt
        if time:
            folder = classroom.submitted(upload.student_id, assignment.name)
            files.write(folder / "timestamp.txt", f"{time:%Y-%m-%d %H:%M:%S.%f} UTC")
    for entry, _ in strays:
        _keep_stray(classroom.unmatched(assignment.name), entry, limit)
    earlier = [stray for stray in earlier if stray.lms not in (lms, "")]
    receipts.save(classroom, assignment.name, given, earlier + [s for _, s in strays])
    return [upload.student for upload in uploads if upload.student and not roster]


def _is_older(new: Receipt, old: Receipt) -> bool:
    """Whether an earlier download from the LMS has been given after a later one."""
    with suppress(ValueError, TypeError):  # a time may be absent, or only one have a zone
        return (
            bool(new.lms) and new.lms == old.lms and read_time(new.time) < read_time(old.time)
        )
    return False


def _keep_stray(folder: Path, entry: Entry, limit_mb: float) -> None:
    if (entry.is_notebook or entry.is_zip) and entry.size <= limit_mb * 1e6:
        with suppress(*download.UNREADABLE):
            data = entry.read()
            stem = re.sub(r"\W+", "_", str(entry.path.with_suffix(""))).strip("_")[:50]
            digest = hashlib.sha256(data).hexdigest()[:8]
            files.write(folder / f"{stem}-{digest}{entry.path.suffix}", data)


def submissions(classroom: Classroom, assignment: Assignment) -> list[Submission]:
    """Everything filed for this homework, by this run or an earlier one."""
    limit = classroom.settings().limits.notebook_mb
    found = []
    for student in sorted((classroom.root / "submitted").glob("*")):
        folder = student / assignment.name
        entries = download.folder_entries(folder)
        if not entries:
            continue
        notebooks, problem = notebooks_among(assignment, entries, limit)
        if (folder / PROBLEM_FILE).exists() and not notebooks:
            problem = (folder / PROBLEM_FILE).read_text(encoding="utf-8")
        path = None if problem else folder / next(iter(notebooks.values())).path
        timestamp = download.read_timestamp(entries)
        remarks = Remarks(problem)
        if path and (folder / NOTE_FILE).exists():
            remarks.notes.append((folder / NOTE_FILE).read_text("utf-8", "replace")[:500])
        found.append(Submission(student.name, path, timestamp, remarks))
    return found


def notebooks_among(
    assignment: Assignment, entries: list[Entry], limit_mb: float
) -> tuple[dict[bytes, Entry], str]:
    """The different notebooks that could be the homework, and the problem unless it is one."""
    notebooks: dict[bytes, Entry] = {}
    candidates = [entry for entry in entries if entry.is_notebook]
    if len(candidates) > MAX_NOTEBOOKS:
        candidates = [e for e in candidates if e.path.name == assignment.file_name]
        if not 0 < len(candidates) <= MAX_NOTEBOOKS:
            return {}, f"More than {MAX_NOTEBOOKS} notebooks were handed in."
    for entry in candidates:
        if entry.size > limit_mb * 1e6:
            return {}, f"{entry.path.name} is over the limit of {limit_mb:g} MB."
        try:
            notebooks.setdefault(entry.read(), entry)
        except download.UNREADABLE as error:
            return {}, f"{entry.path.name} could not be read: {error}."
    if not notebooks:
        return {}, f"No notebook was handed in, only {_names(entries)}."
    likely = choose(assignment, {data: entry.path for data, entry in notebooks.items()})
    notebooks = {data: notebooks[data] for data in likely}
    if len(notebooks) > 1:
        return notebooks, f"Different notebooks were handed in: {_names(notebooks.values())}."
    return notebooks, ""


def _names(entries: Iterable[Entry]) -> str:
    names = [entry.path.name for entry in entries]
    return ", ".join(names[:5]) + (", ..." if len(names) > 5 else "")


def _origin(assignment: Assignment, upload: Upload, chosen: Entry) -> str:
    """What is worth saying about where the notebook was found."""
    inside = PurePosixPath(*chosen.path.parts[1:])
    others = [e for e in upload.entries if e.is_notebook and e is not chosen]
    if others:
        return f"{chosen.path.name} was graded, and not {_names(others)}."
    usual = [".", assignment.file_name, f"{assignment.name}/{assignment.file_name}"]
    return "" if str(inside) in usual else f"The notebook was handed in as {inside}."


def _file(
    classroom: Classroom, assignment: Assignment, upload: Upload, limit_mb: float
) -> None:
    folder = classroom.submitted(upload.student_id, assignment.name)
    notebooks, problem = notebooks_among(assignment, upload.entries, limit_mb)
    if not notebooks:
        wanted = {PROBLEM_FILE: problem.encode("utf-8", errors="replace")}
    elif not problem:
        wanted = {assignment.file_name: next(iter(notebooks))}
        if note := _origin(assignment, upload, *notebooks.values()):
            wanted[NOTE_FILE] = note.encode("utf-8", errors="replace")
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
    for name in {PROBLEM_FILE, NOTE_FILE} - wanted.keys():
        (folder / name).unlink(missing_ok=True)
    for name, data in wanted.items():
        if name not in old:
            files.write(folder / name, data)
