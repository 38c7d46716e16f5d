"""`mccourse init`: make a class directory, or bring one up to date."""

from pathlib import Path

from mccourse import files, paths
from mccourse.classroom import Classroom
from mccourse.errors import CourseError
from mccourse.grading import settings
from mccourse.grading.gradebook import Gradebook
from mccourse.roster import merge, read_roster, write_roster

CONFIG = '''\
"""nbgrader's settings for this class. mccourse reads them too."""

from pathlib import Path

c = get_config()  # noqa: F821

c.CourseDirectory.root = str(Path(__file__).resolve().parent)
c.CourseDirectory.course_id = "monte-carlo"

# Seconds that one cell may run under nbgrader. The fast engine's limits are in settings.toml.
c.Execute.timeout = 120

# nbgrader fails a test that writes to stderr, so a NumPy warning would cost a right answer
# its points. Drop that stream: a test fails by raising.
c.IgnorePattern.enabled = True
c.IgnorePattern.pattern = "(?s)."

# Run a test even if the student deleted it, or if you added it after the release.
c.OverwriteCells.add_missing_cells = True

# nbgrader's own steps, but for a ClearSolutions that also removes explanations and rubrics.
c.GenerateAssignment.preprocessors = [
    "nbgrader.preprocessors.LockCells",
    "mccourse.strip.ClearSolutions",
    "nbgrader.preprocessors.ClearOutput",
    "nbgrader.preprocessors.CheckCellMetadata",
    "nbgrader.preprocessors.ComputeChecksums",
    "nbgrader.preprocessors.SaveCells",
    "nbgrader.preprocessors.ClearHiddenTests",
    "nbgrader.preprocessors.ClearMarkScheme",
    "nbgrader.preprocessors.ComputeChecksums",
    "nbgrader.preprocessors.CheckCellMetadata",
]
'''


def init(folder: Path, roster_file: Path | None = None) -> Classroom:
    """Add whatever the class lacks. Masters and settings that are there stay as they are."""
    if folder.exists() and not folder.is_dir():
        raise CourseError(f"{folder}: this is a file, and a class needs a folder.")
    classroom = Classroom(folder)
    # Read before writing, so that a faulty roster changes nothing.
    before = classroom.roster()
    roster = merge(before, read_roster(roster_file) if roster_file else [])

    (folder / "source").mkdir(parents=True, exist_ok=True)
    if not classroom.config_file.exists():
        files.write(classroom.config_file, CONFIG)
    if not classroom.settings_file.exists():
        files.write(classroom.settings_file, settings.TEMPLATE)
    for master in sorted((paths.SOLUTIONS / "homework").glob("*.ipynb")):
        copy = classroom.source(master.stem) / master.name
        if not any(copy.parent.glob("*.ipynb")):
            files.write(copy, master.read_bytes())
        elif not copy.exists() or copy.read_bytes() != master.read_bytes():
            print(f"Kept your {copy.parent}, which differs from the course's.")
    if roster != before or not classroom.roster_file.exists():
        write_roster(classroom.roster_file, roster)
    with Gradebook(classroom) as gradebook:
        gradebook.enrol(roster)

    print(f"The class is in {folder}.")
    print(f"  Homework: {', '.join(classroom.homeworks())}, in {folder / 'source'}")
    if roster:
        print(f"  Students: {len(roster)}, in {classroom.roster_file}")
    else:
        print(
            f"  Students: whoever hands in work, or those you list in {classroom.roster_file}"
        )
    return classroom
