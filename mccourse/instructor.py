"""The instructor's commands: init, release, grade, export and demo.

Each command imports what it needs when it runs, so that `mccourse --help` stays quick.
"""

import argparse
import os
import sys
from pathlib import Path


def add_commands(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    """Add the instructor's commands to the `mccourse` parser."""

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return subparsers.add_parser(name, help=summary, description=summary)

    def add_class_and_homework(parser: argparse.ArgumentParser) -> None:
        parser.add_argument("folder", metavar="CLASS", type=Path, help="the class directory")
        parser.add_argument(
            "homework", metavar="HOMEWORK", help="a folder in CLASS/source: hw1"
        )

    parser = command("init", "set up a class directory, or add students to one")
    parser.add_argument("folder", metavar="CLASS", type=Path, help="the class directory")
    parser.add_argument(
        "--roster",
        metavar="FILE",
        type=Path,
        help="your LMS's gradebook export, or a table with the column id and, if you like,"
        " first_name, last_name and email",
    )
    parser.set_defaults(run=_init)

    parser = command("release", "write the ZIP that students get")
    add_class_and_homework(parser)
    parser.set_defaults(run=_release)

    parser = command("grade", "grade a homework, and write the marks and feedback pages")
    add_class_and_homework(parser)
    parser.add_argument(
        "submissions",
        metavar="SUBMISSIONS",
        type=Path,
        nargs="?",
        help="your LMS's download, or a folder or ZIP holding ID.ipynb or ID/any-name.ipynb"
        " for each student; leave it out to bring the marks up to date",
    )
    parser.add_argument(
        "--engine",
        choices=["fast", "nbgrader"],
        default="fast",
        help="nbgrader is slower and confines nothing, but runs the tests inside the"
        " student's own Python (default: %(default)s)",
    )
    parser.set_defaults(run=_grade)

    parser = command("export", "write the marks for an LMS, or a Gradescope autograder")
    add_class_and_homework(parser)
    parser.add_argument(
        "--to",
        required=True,
        type=str.lower,
        choices=["canvas", "moodle", "blackboard", "brightspace", "csv", "gradescope"],
    )
    parser.add_argument(
        "--gradebook",
        metavar="FILE",
        type=Path,
        help="the export to fill in; from Moodle, the assignment's grading worksheet",
    )
    parser.add_argument(
        "--column", metavar="TITLE", help="the column for the marks, if its title is not clear"
    )
    parser.add_argument(
        "--output", metavar="FILE", type=Path, help="default: in CLASS/reports/HOMEWORK"
    )
    parser.set_defaults(run=_export)

    parser = command("demo", "make up a small class and grade it")
    parser.add_argument(
        "folder",
        metavar="DIR",
        type=Path,
        nargs="?",
        default=Path("demo-class"),
        help="where to put the class (default: demo-class)",
    )
    parser.set_defaults(run=_demo)


def _init(args: argparse.Namespace) -> int:
    _prepare()
    from mccourse.new_class import init

    init(args.folder, args.roster)
    return 0


def _release(args: argparse.Namespace) -> int:
    from mccourse.release import release

    release(args.folder, args.homework)
    return 0


def _prepare() -> None:
    if os.name == "posix" and sys.getfilesystemencoding() != "utf-8":
        # A student's id is a folder's name, and this locale could not spell them all.
        python = [sys.executable, "-P", "-X", "utf8"]
        os.execv(sys.executable, [*python, "-m", "mccourse", *sys.argv[1:]])
    # jsonschema would spend a second on a grammar for web addresses, which no notebook needs.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]


def _grade(args: argparse.Namespace) -> int:
    _prepare()
    from mccourse.grading.pipeline import grade

    grade(args.folder, args.homework, args.submissions, args.engine)
    return 0


def _export(args: argparse.Namespace) -> int:
    _prepare()
    from mccourse.lms.export import export

    export(args.folder, args.homework, args.to, args.gradebook, args.output, args.column)
    return 0


def _demo(args: argparse.Namespace) -> int:
    from mccourse.demo import demo

    demo(args.folder)
    return 0
