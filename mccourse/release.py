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
    notebook = target / assignment.file_name
    wanted = {target / name: p.read_bytes() for name, p in assignment.support_files.items()}
    wanted[notebook] = (nbformat.writes(assignment.released) + "\n").encode()
    # An earlier release may hold a file since withdrawn, or something that was typed there.
    old = {path: path.read_bytes() for path in target.rglob("*") if path.is_file()}
    if any(wanted.get(path) != data for path, data in old.items()):
        kept = classroom.old_release(assignment.name)
        kept.parent.mkdir(parents=True, exist_ok=True)
        target.rename(kept)
        print(f"The earlier release was different, and is now in {kept}")
    for path, data in wanted.items():
        files.write(path, data)
    print(f"Hand out {target if assignment.support_files else notebook}")
    print(f"  {len(assignment.questions)} questions, {assignment.points:g} points.")
    if assignment.support_files:
        print(f"  Beside the notebook: {', '.join(assignment.support_files)}")
    return notebook
