"""`mccourse grade`: the steps of grading, in order."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from mccourse import files
from mccourse.classroom import Classroom
from mccourse.errors import CourseError
from mccourse.grading import collect, feedback, reports, stock
from mccourse.grading.assignment import load_assignment
from mccourse.grading.gradebook import Gradebook
from mccourse.grading.records import Assignment, Prepared, Result, Standing, Submission
from mccourse.grading.repair import repair
from mccourse.grading.standings import standings
from mccourse.roster import merge

# An engine yields one Result for each notebook that it is given, in any order.
Engine = Callable[[Classroom, Assignment, Iterable[Prepared]], Iterator[Result]]
ENGINES: dict[str, Engine] = {"nbgrader": stock.run}


def grade(
    folder: Path, homework: str, source: Path, engine: str = "nbgrader"
) -> list[Standing]:
    """Add the work in `source` to what the class has handed in, and grade it all."""
    classroom = Classroom.open(folder)
    assignment = load_assignment(classroom, homework)
    roster = classroom.roster()
    with Gradebook(classroom) as gradebook:
        gradebook.register(assignment)
        gradebook.enrol(roster)
        students = merge(roster, gradebook.students())
        unmatched = collect.collect(classroom, assignment, source, students)
        submissions = collect.submissions(classroom, assignment)
        results = _results(classroom, assignment, submissions, ENGINES[engine])
        for number, result in enumerate(results, 1):
            gradebook.save(assignment, result)
            print(f"[{number}/{len(submissions)}] {result.submission.student_id}", flush=True)
        table = publish(classroom, assignment, gradebook)

    print("", *reports.summary(assignment, table), sep="\n")
    for name in unmatched:
        print(f"  Left out, as it is no student's notebook: {name!r}")
    print(f"Marks:    {classroom.reports(homework) / 'grades.csv'}")
    print(f"Feedback: {classroom.feedback_page('STUDENT_ID', homework)}")
    if waiting := sum(s.to_mark for s in table if s.status != "needs_review"):
        print(
            f"Written answers to mark: {waiting}. Start `jupyter lab` in {folder}, choose"
            " Nbgrader > Formgrader, and grade again afterwards."
        )
    return table


def _results(
    classroom: Classroom, assignment: Assignment, submissions: list[Submission], engine: Engine
) -> Iterator[Result]:
    """A result for each submission. Notebooks are read as the engine asks for them."""
    unusable = []

    def runnable() -> Iterator[Prepared]:
        for submission in submissions:
            prepared = repair(assignment, submission)
            if prepared.notebook is None:
                unusable.append(Result(submission, None))
            else:
                yield prepared

    yield from engine(classroom, assignment, runnable())
    yield from unusable


def publish(
    classroom: Classroom, assignment: Assignment, gradebook: Gradebook
) -> list[Standing]:
    """Write the feedback pages and reports from the gradebook. No notebook is run."""
    table = standings(classroom, assignment, gradebook)
    for standing in table:
        if standing.status != "missing":
            notebook = gradebook.notebook(assignment, standing.student.id)
            page = feedback.render(assignment, standing, notebook)
            files.write(classroom.feedback_page(standing.student.id, assignment.name), page)
    grades = classroom.reports(assignment.name) / "grades.csv"
    try:
        reports.write_grades(grades, assignment, table)
    except PermissionError:
        raise CourseError(f"{grades}: cannot write it. Is it open in a spreadsheet?") from None
    return table
