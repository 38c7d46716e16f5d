"""The table of marks, and the summary on the terminal."""

from collections import Counter
from pathlib import Path

from mccourse.grading.records import Assignment, Standing
from mccourse.tables import write_table

STATUSES = ("graded", "repaired", "needs_review", "missing")


def write_grades(path: Path, assignment: Assignment, standings: list[Standing]) -> None:
    questions = [question.id for question in assignment.questions]
    header = ["student_id", "score", "max_score", "status", "notes", *questions, "to_mark"]
    header += ["raw_score", "late_penalty", "days_late", "handed_in"]
    rows = [
        [
            standing.student.id,
            standing.score,
            assignment.points,
            standing.status,
            _notes(standing),
            *(standing.marks[name].score if standing.marks else None for name in questions),
            standing.to_mark,
            standing.raw_score,
            None if standing.score is None else standing.penalty,
            standing.days_late if standing.marks else None,
            standing.handed_in,
        ]
        for standing in standings
    ]
    write_table(path, [header, *rows])


def summary(assignment: Assignment, standings: list[Standing]) -> list[str]:
    """How many have each status, and who needs attention."""
    count = Counter[str](standing.status for standing in standings)
    tally = ", ".join(f"{count[status]} {status}" for status in STATUSES if count[status])
    lines = [f"{assignment.name}: {tally or 'no students'}."]
    if late := [standing.student.id for standing in standings if standing.days_late]:
        lines += [f"  Late: {', '.join(late)}"]
    lines += [
        f"  {standing.student.id}: {printable(_notes(standing))}"
        for standing in standings
        if standing.status == "needs_review" or standing.instructor_notes
    ]
    return lines


def _notes(standing: Standing) -> str:
    return " ".join(standing.notes + standing.instructor_notes)


def printable(text: str) -> str:
    """Notes quote file names, which could hold a terminal's control codes."""
    return "".join(character if character.isprintable() else " " for character in text)
