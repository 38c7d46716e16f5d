"""Compare the STUDENT_ID typed in a notebook, which sets its numbers, with its owner's id."""

import ast
import unicodedata

from nbformat import NotebookNode

from mccourse.grading import code
from mccourse.grading.records import Assignment, Result


def note_typed_id(assignment: Assignment, result: Result) -> None:
    if result.notebook is None or not _typed(assignment.released):
        return
    own = _key(result.submission.student_id)
    for typed in dict.fromkeys(result.typed_ids or _typed(result.notebook)[-1:]):
        if _key(typed) != own:
            what = f"is {typed[:40]!r}, not the student's own" if typed.strip() else "is blank"
            note = f"STUDENT_ID {what}. The work was marked on the numbers that this gives."
            result.submission.remarks.notes.append(note)


def _typed(notebook: NotebookNode) -> list[str]:
    return [
        str(statement.value.value)
        for cell in notebook.cells
        if cell.cell_type == "code" and "STUDENT_ID" in cell.source
        for statement in code.statements(cell.source)
        if isinstance(statement, ast.Assign)
        and code.bound(statement) == {"STUDENT_ID"}
        and isinstance(statement.value, ast.Constant)
    ]


def _key(text: str) -> str:
    """Ids with the same key get the same numbers from `student_numbers`."""
    return unicodedata.normalize("NFKC", text).strip().casefold()
