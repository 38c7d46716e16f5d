"""One page on the whole class: who needs attention, and what to teach again."""

import statistics
from collections import Counter, defaultdict
from dataclasses import dataclass

from mccourse.grading.feedback import PAGES, Section
from mccourse.grading.records import Assignment, Question, Standing
from mccourse.grading.verdicts import NO_MESSAGE
from mccourse.lms.receipts import Stray
from mccourse.roster import Student

BINS = 10
LOW = 0.4  # of the points that have been marked
MOST_MISTAKES = 10


@dataclass(frozen=True)
class Success:
    question: Question
    outcomes: Counter[str]
    share: float | None  # of the points, among those who have a mark for it


@dataclass(frozen=True)
class Mistake:
    question: Question
    diagnosis: str
    students: list[Student]


def render(assignment: Assignment, table: list[Standing], strays: list[Stray]) -> str:
    graded = [s for s in table if s.status in ("graded", "repaired")]
    scores = [standing.raw_score or 0 for standing in graded]
    bins = Counter(
        min(int(score * BINS / (assignment.points or 1)), BINS - 1) for score in scores
    )
    attention = [(s, *found) for s in table if (found := _attention(assignment, s))]
    order = ["Review", "Check", "Missing", "Low mark", "Late"]
    return PAGES.get_template("report.html").render(
        assignment=assignment,
        table=table,
        graded=len(graded),
        final=sum(not standing.withheld for standing in table),
        to_mark=sum(standing.to_mark for standing in graded),
        median=statistics.median(scores) if scores else None,
        mean=statistics.mean(scores) if scores else None,
        bins=[bins[at] for at in range(BINS)],
        attention=sorted(attention, key=lambda row: order.index(row[1])),
        strays=strays,
        successes=[_success(question, graded) for question in assignment.questions],
        mistakes=_mistakes(assignment, table),
    )


def _attention(assignment: Assignment, standing: Standing) -> tuple[str, str] | None:
    notes = " ".join(standing.notes + standing.instructor_notes)
    if standing.status == "missing":
        return "Missing", "Nothing handed in."
    if standing.status == "needs_review":
        return "Review", notes or "A question has no mark."
    if standing.instructor_notes or "STUDENT_ID" in notes:
        return "Check", notes
    marked = [q for q in assignment.questions if standing.marks[q.id].score is not None]
    points, score = sum(question.points for question in marked), standing.raw_score or 0
    if score < LOW * points:
        blank = sum(Section(q, standing.marks[q.id]).outcome == "blank" for q in marked)
        untried = f", with {blank} of {len(marked)} questions not attempted" if blank else ""
        return "Low mark", f"{score:g} of the {points:g} points marked{untried}. {notes}"
    return ("Late", notes) if standing.days_late else None


def _success(question: Question, graded: list[Standing]) -> Success:
    marks = [standing.marks[question.id] for standing in graded]
    outcomes = Counter(Section(question, mark).outcome for mark in marks)
    scores = [mark.score for mark in marks if mark.score is not None]
    # Until written answers are marked, only the blank ones have a score.
    known = scores and question.points and not outcomes["waiting"]
    return Success(
        question, outcomes, statistics.mean(scores) / question.points if known else None
    )


def _mistakes(assignment: Assignment, table: list[Standing]) -> list[Mistake]:
    made = defaultdict(list)
    for standing in table:
        for question in assignment.questions if standing.marks else ():
            mark = standing.marks[question.id]
            verdict = mark.verdict
            if not verdict or (mark.score or 0) >= question.points:
                continue
            # The message of an instructor's own `assert` is a diagnosis too.
            own = verdict.error == "AssertionError" and verdict.message != NO_MESSAGE
            if own or verdict.error == "KnownMistake":
                made[question, verdict.message.splitlines()[0]].append(standing.student)
    found = [Mistake(*key, students) for key, students in made.items()]
    return sorted(found, key=lambda mistake: -len(mistake.students))[:MOST_MISTAKES]
