"""`mccourse release`: write what the students get."""

import copy
import re
import sys
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from mccourse import files, needs
from mccourse.classroom import Classroom
from mccourse.grading.assignment import grade_id, load_assignment
from mccourse.grading.gradebook import Gradebook
from mccourse.grading.records import Assignment

# What is true only beside the rest of the course: its command, and links to its notebooks.
COMMAND = re.compile(r" ?`mccourse check [^`]*`[^.\n]*\.")
FOOTER = re.compile(r"\n*(?:---\n+)?(?:\[[^\]\n]*\]\([^)\s]*\.ipynb[^)\s]*\)(?: · )?){2,}\s*$")
LINK = re.compile(r"(?<!!)\[([^\]\n]*)\]\((?:\.\./[^)\s]*|[\w/]+\.ipynb[^)\s]*)\)")

README = """\
# {title}

Unpack the whole ZIP, and keep `{notebook}` in its folder: it uses the files beside it.

## On your own computer

In a terminal in this folder, with conda:

    conda env create --file environment.yml
    conda activate {environment}
    jupyter lab "{notebook}"

Or with Python {python} or newer (on Windows, type `py` for `python3` and `Scripts` for `bin`,
and `\\` for `/`):

    python3 -m venv .venv
    .venv/bin/python -m pip install -r requirements.txt
    .venv/bin/python -m jupyterlab "{notebook}"

## On a JupyterHub

Upload the ZIP, run `!python -m zipfile -e "{name}.zip" .` in any notebook beside it, and open
`{name}/{notebook}`. Unpack it only once, since that replaces the notebook. If a library is
missing, run `%pip install {libraries}` in a cell and restart the kernel.

## Handing in

Restart the kernel, run all cells and save. Hand in `{notebook}` alone.
"""


def release(folder: Path, homework: str) -> Path:
    """Write the students' notebook to CLASS/release, and a ZIP of it with all that it needs."""
    classroom = Classroom.open(folder)
    assignment = load_assignment(classroom, homework)
    with Gradebook(classroom) as gradebook:
        gradebook.register(assignment)
    target = classroom.release(assignment.name)
    own = {name: path.read_bytes() for name, path in assignment.support_files.items()}
    own[assignment.file_name] = (nbformat.writes(_alone(assignment.released)) + "\n").encode()
    # An earlier release may hold a file since withdrawn, or something that was typed there.
    old = {path: path.read_bytes() for path in target.rglob("*") if path.is_file()}
    if any(own.get(path.relative_to(target).as_posix()) != data for path, data in old.items()):
        kept = classroom.old_release(assignment.name)
        kept.parent.mkdir(parents=True, exist_ok=True)
        target.rename(kept)
        print(f"The earlier release was different, and is now in {kept}")
    for name, data in own.items():
        files.write(target / name, data)

    contents = _surroundings(assignment) | own
    archive = target.with_name(f"{assignment.name}.zip")
    files.write(
        archive, files.zipped({f"{assignment.name}/{n}": d for n, d in contents.items()})
    )
    print(f"Hand out {archive}")
    print(f"  Questions: {len(assignment.questions)}. Points: {assignment.points:g}.")
    if assignment.support_files:
        print(f"  Your own files in it: {', '.join(assignment.support_files)}")
    for name in contents:
        if name.startswith("helpers/exercises/lesson"):
            print(f"  Its checks need {name}, which holds that lesson's reference formulas.")
    return archive


def _alone(notebook: NotebookNode) -> NotebookNode:
    notebook = copy.deepcopy(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and not grade_id(cell):
            cell.source = LINK.sub(r"\1", FOOTER.sub("", COMMAND.sub("", cell.source)))
    return notebook


def _surroundings(assignment: Assignment) -> dict[str, bytes]:
    libraries = needs.libraries(needs.sources(assignment, hidden=True))
    requirements = needs.pinned(["jupyterlab", *libraries])
    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    name = "monte-carlo-homework"
    environment = [
        *[f"name: {name}", "channels:", "  - conda-forge", "dependencies:"],
        *[f"  - python={python}", "  - pip", "  - pip:"],
        *[f"      - {requirement}" for requirement in requirements],
    ]
    readme = README.format(
        title=assignment.title,
        name=assignment.name,
        notebook=assignment.file_name,
        environment=name,
        python=python,
        libraries=" ".join(libraries),
    )
    return needs.helper_files(needs.sources(assignment, hidden=False)) | {
        "README.md": readme.encode(),
        "environment.yml": "\n".join([*environment, ""]).encode(),
        "requirements.txt": "\n".join([*requirements, ""]).encode(),
    }
