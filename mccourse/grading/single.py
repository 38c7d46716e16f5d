"""Grade one notebook against one master, with no class directory and no gradebook."""

from pathlib import Path

from mccourse.grading.assignment import read_assignment
from mccourse.grading.engine import fast
from mccourse.grading.harmless import harmless
from mccourse.grading.records import Assignment, Remarks, Result, Submission
from mccourse.grading.repair import repair
from mccourse.grading.settings import Limits
from mccourse.grading.student_id import note_typed_id


def grade_notebook(
    master: Path, notebook: Path, student_id: str, limits: Limits | None = None
) -> tuple[Assignment, Result]:
    """The files beside the master are its data. What was not judged has no verdict."""
    assignment = read_assignment(master)
    return assignment, grade_against(
        assignment, notebook, student_id, limits or Limits(), master.parent
    )


def grade_against(
    assignment: Assignment, notebook: Path, student_id: str, limits: Limits, private: Path
) -> Result:
    """The same, for a master that has been read already from the folder `private`."""
    submission = Submission(student_id, notebook)
    if notebook.stat().st_size > limits.notebook_mb * 1e6:
        problem = f"{notebook.name} is over the limit of {limits.notebook_mb:g} MB."
        submission = Submission(student_id, None, remarks=Remarks(problem))
    prepared = repair(assignment, submission)
    if prepared.notebook is None:
        return Result(submission, None)
    (result,) = fast.run(assignment, [prepared], limits, [private, notebook])
    if student_id:
        note_typed_id(assignment, result)
    result.notebook = harmless(assignment, prepared.notebook, limits)
    return result
