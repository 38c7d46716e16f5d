"""`mccourse release`: write what the students get."""

from pathlib import Path

import nbformat

from mccourse import files
from mccourse.classroom import Classroom
from mccourse.grading.assignment import load_assignment
from mccourse.grading.gradebook import Gradebook


def release(folder: Path, homework: str) -> Path:
    """Write the students' notebook, and the files beside its master, to CLASS/release."""
    classroom = Classroom.open(folder)
    assignment = load_assignment(classroom, homework)
    with Gradebook(classroom) as gradebook:
        gradebook.register(assignment)
    target = classroom.release(assignment.name)
    for name, path in assignment.support_files.items():
        files.write(target / name, path.read_bytes())
    notebook = target / assignment.file_name
    files.write(notebook, nbformat.writes(assignment.released) + "\n")
    print(f"Hand out {target if assignment.support_files else notebook}")
    print(f"  {len(assignment.questions)} questions, {assignment.points:g} points.")
    if assignment.support_files:
        print(f"  Beside the notebook: {', '.join(assignment.support_files)}")
    return notebook
