"""Make a submission fit to run: the student's own cells, and the master's locked ones.

Nothing else in the file is trusted. Its outputs and metadata are left behind.
"""

import copy
import json
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from nbformat import NotebookNode, from_dict
from nbgrader.utils import compute_checksum, is_grade, is_solution

from mccourse.grading.assignment import grade_id, named_cells
from mccourse.grading.records import Assignment, Prepared, Remarks, Submission

CELL_ID = re.compile(r"[A-Za-z0-9_-]{1,64}")


class Unusable(Exception):
    """The submission cannot be graded. The message says why."""


@dataclass(frozen=True)
class Handed:
    """A cell as it was handed in."""

    kind: str
    source: str
    id: str
    name: str  # nbgrader's grade_id, or ""
    checksum: str  # of the cell when it was released, or ""
    points: float


def repair(assignment: Assignment, submission: Submission) -> Prepared:
    if submission.path is None:
        return Prepared(submission, None)
    try:
        cells = _read(submission.path)
        _require_answers(assignment, cells)
    except Unusable as problem:
        submission.remarks.problem = str(problem)
        return Prepared(submission, None)
    return Prepared(submission, _rebuild(assignment, cells, submission.remarks))


def _read(path: Path) -> list[Handed]:
    data = path.read_bytes()
    if not data.strip():
        raise Unusable("The file is empty.")
    try:
        return [_handed(cell) for cell in json.loads(data)["cells"]]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise Unusable("The file is not a notebook, or it is damaged or cut short.") from None


def _handed(cell: dict) -> Handed:
    nbgrader = (cell.get("metadata") or {}).get("nbgrader") or {}
    return Handed(
        kind=cell["cell_type"] if cell["cell_type"] in ("code", "markdown") else "raw",
        source="".join(cell["source"]).encode("utf-8", errors="replace").decode("utf-8"),
        id=str(cell.get("id", "")),
        name=str(nbgrader.get("grade_id", "")),
        checksum=str(nbgrader.get("checksum", "")),
        points=float(nbgrader.get("points") or 0),
    )


def _require_answers(assignment: Assignment, cells: list[Handed]) -> None:
    """Refuse to guess where an answer is: a wrong guess would be a silent 0."""
    master = named_cells(assignment.master)
    count = Counter(cell.name for cell in cells)
    answers = [name for name, cell in master.items() if is_solution(cell)]
    if not any(count[name] for name in answers or master):
        raise Unusable(f"The notebook has none of the answer cells of {assignment.name}.")
    if lost := [n for n in answers if not count[n] and n not in assignment.added_cells]:
        raise Unusable(f"An answer cell is missing: {', '.join(lost)}.")
    if repeated := [name for name in answers if count[name] > 1]:
        raise Unusable(f"An answer cell is there more than once: {', '.join(repeated)}.")


def _rebuild(assignment: Assignment, handed: list[Handed], remarks: Remarks) -> NotebookNode:
    master = named_cells(assignment.master)
    last = {cell.name: cell for cell in handed}
    cells = []
    for cell in handed:
        if cell.name not in master:
            cells.append(_plain_cell(cell))
        elif cell is last[cell.name]:
            cells.append(_restored_cell(cell, master[cell.name], remarks))
        else:
            remarks.repairs.append(f"A second copy of the cell {cell.name} was left out.")

    # A cell that is absent goes after the one that it follows in the master.
    position = -1
    for name, original in master.items():
        if name in last:
            position = [grade_id(cell) for cell in cells].index(name)
            continue
        position += 1
        cells.insert(position, copy.deepcopy(original))
        if name not in assignment.added_cells and original.cell_type == "code":
            remarks.repairs.append(f"The deleted cell {name} was put back.")

    taken = set()
    for number, made in enumerate(cells):
        if made.get("id") in taken or not CELL_ID.fullmatch(made.get("id", "")):
            made.id = f"unnamed-cell-{number}"
        taken.add(made.id)
    metadata = copy.deepcopy(assignment.master.metadata)
    return NotebookNode(nbformat=4, nbformat_minor=5, metadata=metadata, cells=cells)


def _plain_cell(cell: Handed) -> NotebookNode:
    plain: dict = {"cell_type": cell.kind, "id": cell.id, "metadata": {}, "source": cell.source}
    if cell.kind == "code":
        plain.update(execution_count=None, outputs=[])
    return from_dict(plain)


def _restored_cell(cell: Handed, original: NotebookNode, remarks: Remarks) -> NotebookNode:
    """The master's cell, with the student's text in it if it is an answer."""
    restored = copy.deepcopy(original)
    restored.source = cell.source
    if is_solution(original):
        if cell.kind != original.cell_type:
            remarks.repairs.append(f"{cell.name} was made a {original.cell_type} cell again.")
        return restored
    # The checksum made at release tells a student's edit from the instructor's later one.
    if cell.kind == "code" and cell.checksum and cell.source != original.source:
        if is_grade(restored):
            restored.metadata.nbgrader.points = cell.points
        if compute_checksum(restored) != cell.checksum:
            remarks.repairs.append(f"The edited cell {cell.name} was put back as it was.")
    return copy.deepcopy(original)
