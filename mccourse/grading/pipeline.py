"""`mccourse grade`: the steps of grading, in order."""

import contextlib
import itertools
import sys
from collections.abc import Generator, Iterator
from pathlib import Path

from tqdm import tqdm

from mccourse import files
from mccourse.classroom import Classroom
from mccourse.errors import CourseError
from mccourse.grading import class_report, collect, feedback, fingerprint, reports, stock
from mccourse.grading.assignment import find_master, load_assignment
from mccourse.grading.engine import confine, fast
from mccourse.grading.gradebook import Gradebook
from mccourse.grading.harmless import harmless
from mccourse.grading.lock import locked
from mccourse.grading.records import Assignment, Prepared, Result, Standing, Submission
from mccourse.grading.repair import repair
from mccourse.grading.standings import standings
from mccourse.grading.student_id import note_typed_id
from mccourse.lms import lateness, receipts
from mccourse.roster import merge


def grade(
    folder: Path, homework: str, source: Path | None, engine: str = "fast"
) -> list[Standing]:
    """Add the work in `source` to what the class has handed in, and grade what has changed."""
    classroom = Classroom.open(folder)
    # A fault in either should stop the run at its start.
    find_master(classroom, homework)
    classroom.settings()
    with (
        collect.opened(classroom, source) as entries,
        locked(classroom.lock_file),
        Gradebook(classroom) as gradebook,
    ):
        assignment = load_assignment(classroom, homework)
        roster = classroom.roster()
        gradebook.register(assignment)
        gradebook.enrol(roster)
        students = merge(roster, gradebook.students())
        if source and entries:
            gradebook.enrol(collect.collect(classroom, assignment, source, entries, students))
        _grade_changed(classroom, assignment, gradebook, engine, source or folder)
        table = publish(classroom, assignment, gradebook)

    print("", *reports.summary(assignment, table), sep="\n")
    for stray in receipts.load(classroom, homework)[1]:
        print(reports.printable(f"  Not graded: {stray.name}. {stray.reason}"))
    print(f"Report:   {classroom.reports(homework) / 'report.html'}")
    print(f"Marks:    {classroom.reports(homework) / 'grades.csv'}")
    print(f"Feedback: {classroom.feedback_page('STUDENT_ID', homework)}")
    if waiting := sum(s.to_mark for s in table if s.status != "needs_review"):
        print(
            f"Written answers to mark: {waiting}. Start `jupyter lab` in {folder}, choose"
            " Nbgrader > Formgrader, and export or grade again afterwards."
        )
    return table


def _grade_changed(
    classroom: Classroom,
    assignment: Assignment,
    gradebook: Gradebook,
    engine: str,
    source: Path,
) -> None:
    limits = classroom.settings().limits
    config = classroom.config_file.read_bytes() if classroom.config_file.exists() else b""
    grading = fingerprint.of_grading(assignment, engine, limits, config)
    submissions = collect.submissions(classroom, assignment)
    prints = {s.student_id: fingerprint.of_submission(grading, s) for s in submissions}
    changed = [
        submission
        for submission in submissions
        if not gradebook.is_current(
            assignment, submission.student_id, prints[submission.student_id]
        )
    ]
    print(f"To grade: {len(changed)}. Unchanged: {len(submissions) - len(changed)}.")
    if not changed:
        return
    _warn(engine)
    other_ids = {s.id: [*s.ids, s.email.partition("@")[0] or s.id] for s in classroom.roster()}
    # A log gets a line now and then, where a terminal gets a moving bar.
    pause = 0.1 if sys.stdout.isatty() else 10
    with (
        tqdm(total=len(changed), unit=" notebooks", file=sys.stdout, mininterval=pause) as bar,
        contextlib.closing(_results(classroom, assignment, changed, engine, source)) as results,
    ):
        for result in results:
            note_typed_id(assignment, result, other_ids.get(result.submission.student_id, ()))
            if result.notebook is not None:
                result.notebook = harmless(assignment, result.notebook, limits)
            gradebook.save(assignment, result, prints[result.submission.student_id])
            bar.update()


def _warn(engine: str) -> None:
    if engine == "nbgrader":
        print("Not confined: under nbgrader a notebook can do all that you can.")
    elif gaps := confine.unprotected():
        print(f"Not confined: on this system a notebook can {'; and '.join(gaps)}.")


def _results(
    classroom: Classroom,
    assignment: Assignment,
    submissions: list[Submission],
    engine: str,
    source: Path,
) -> Generator[Result, None, None]:
    """A result for each submission, in any order. Notebooks are read as they are needed."""
    unusable = []

    def runnable() -> Iterator[Prepared]:
        for submission in submissions:
            try:
                prepared = repair(assignment, submission)
            except Exception as error:  # one notebook must not stop the class
                submission.remarks.problem = f"The notebook could not be read: {error}."
                prepared = Prepared(submission, None)
            if prepared.notebook is None:
                unusable.append(Result(submission, None))
            else:
                yield prepared

    work = runnable()
    if first := next(work, None):  # or there is no need to start an engine
        work = itertools.chain([first], work)
        if engine == "nbgrader":
            yield from stock.run(classroom, assignment, work)
        else:
            limits = classroom.settings().limits
            yield from fast.run(assignment, work, limits, [classroom.root, source])
    yield from unusable


def publish(
    classroom: Classroom, assignment: Assignment, gradebook: Gradebook
) -> list[Standing]:
    """Write the feedback pages and reports from the gradebook. No notebook is run."""
    table = standings(classroom, assignment, gradebook)
    lateness.require_known(
        classroom, assignment.name, merge(gradebook.students(), classroom.roster())
    )
    _record_times(classroom, assignment, gradebook, table)
    for standing in table:
        if standing.marks:
            notebook = gradebook.notebook(assignment, standing.student.id)
            page = feedback.render(assignment, standing, notebook)
            path = classroom.feedback_page(standing.student.id, assignment.name)
            if not path.exists() or path.read_bytes() != page.encode(errors="replace"):
                files.write(path, page)
    strays = receipts.load(classroom, assignment.name)[1]
    report = class_report.render(assignment, table, strays)
    files.write(classroom.reports(assignment.name) / "report.html", report)
    grades = classroom.reports(assignment.name) / "grades.csv"
    try:
        reports.write_grades(grades, assignment, table)
    except PermissionError:
        raise CourseError(f"{grades}: cannot write it. Is it open in a spreadsheet?") from None
    return table


def _record_times(
    classroom: Classroom, assignment: Assignment, gradebook: Gradebook, table: list[Standing]
) -> None:
    """Put each time where nbgrader looks for it."""
    times = {s.student.id: s.timestamp for s in table if s.timestamp}
    gradebook.set_times(assignment, times)
    for student_id, time in times.items():
        text = f"{time:%Y-%m-%d %H:%M:%S.%f} UTC".encode()
        for place in (classroom.submitted, classroom.autograded):
            path = place(student_id, assignment.name) / "timestamp.txt"
            if path.parent.exists() and (not path.exists() or path.read_bytes() != text):
                files.write(path, text)
