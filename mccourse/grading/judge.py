"""Read the verdict on each question from an executed notebook, by nbgrader's rules."""

import re

from nbformat import NotebookNode
from nbgrader.utils import determine_grade, is_grade, is_solution

from mccourse.grading.assignment import named_cells
from mccourse.grading.records import Assignment, Verdict

ANSI = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")
MAX_MESSAGE = 2000
# The message of these is written for the student, and needs no name in front of it.
DIAGNOSES = {"AssertionError", "WrongAnswer", "NotAttempted", "KnownMistake"}


def judge(assignment: Assignment, notebook: NotebookNode) -> dict[str, Verdict]:
    """A verdict for each test, and for each written answer that was left blank."""
    cells = named_cells(notebook)
    verdicts = {}
    for question in assignment.questions:
        cell = cells[question.id]
        score = determine_grade(cell)[0] if is_grade(cell) else None
        if score is None:
            continue
        errors = _errors(cell)
        if question.written:
            verdicts[question.id] = Verdict(0, "Not attempted.", "NotAttempted")
        elif errors:
            verdicts[question.id] = failure(errors[-1].ename, errors[-1].evalue, score)
        else:
            verdicts[question.id] = Verdict(score)
    return verdicts


def setup_problem(notebook: NotebookNode) -> str:
    """What stopped a locked cell before the first test, if anything did.

    The answers rely on those cells, so a test that fails after that proves nothing.
    """
    for name, cell in named_cells(notebook).items():
        if is_grade(cell):
            break
        if not is_solution(cell) and (errors := _errors(cell)):
            cause = ANSI.sub("", f"{errors[-1].ename}: {errors[-1].evalue}")[:200]
            return f"The set-up cell {name} stopped with {cause.rstrip(':. ')}."
    return ""


def _errors(cell: NotebookNode) -> list[NotebookNode]:
    return [output for output in cell.get("outputs", []) if output.output_type == "error"]


def failure(error: str, message: str, score: float = 0) -> Verdict:
    """The verdict on a test that raised an exception of the class named `error`."""
    message = ANSI.sub("", message).strip()[:MAX_MESSAGE]
    if error == "NotImplementedError":
        return Verdict(score, "Not attempted.", "NotAttempted")
    if error in ("CellTimeoutError", "KeyboardInterrupt"):
        return Verdict(score, "Your code was stopped at the time limit.", "CellTimeoutError")
    if error in DIAGNOSES:
        return Verdict(score, message or "Your answer did not pass a test.", error)
    return Verdict(score, f"The test stopped with {error}: {message}".rstrip(": "), error)
