"""The command line. A command imports its work only when it runs, so `--help` is quick."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from mccourse import instructor
from mccourse.errors import CourseError

INTERRUPTED = 130  # what a shell reports for Ctrl-C


def _study(args: argparse.Namespace) -> int:
    from mccourse.study import study

    return study(args.rest)


def _check(args: argparse.Namespace) -> int:
    from mccourse.check import check

    return check(args.notebooks, args.timeout)


def _build(args: argparse.Namespace) -> int:
    from mccourse.build import build

    return build(check_only=args.check)


def _calibrate(args: argparse.Namespace) -> int:
    from mccourse.calibration.command import calibrate
    from mccourse.calibration.sensitivity import print_sensitivity

    if args.sensitivity:
        print_sensitivity(args.seeds)
        return 0
    return calibrate(args.prefixes, args.seeds, args.jobs)


def _count(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 86_400:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 to 86400")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="mccourse",
        description="Monte Carlo for Engineers: study the course, or grade a class with it.",
    )
    commands = parser.add_subparsers(title="commands", dest="command", metavar="COMMAND")

    # DIR is no argparse positional: that would take the 8890 of `--port 8890` for a folder.
    study = commands.add_parser(
        "study",
        help="copy the lessons to your own folder and open JupyterLab",
        usage="%(prog)s [DIR] [JUPYTERLAB OPTIONS]",
        description="Copy the notebooks to DIR (default: my-course), never over a file that "
        "is there, and open JupyterLab on the first lesson. Further options, such as "
        "--no-browser and --port, go to JupyterLab.",
        allow_abbrev=False,
    )
    study.set_defaults(run=_study)

    check = commands.add_parser(
        "check",
        help="run notebooks from top to bottom and report on each exercise",
        description="Run notebooks from top to bottom, without changing them, and print a "
        "line for each exercise. The exit status is 0 only if everything passes.",
    )
    check.add_argument(
        "notebooks", metavar="NOTEBOOK", nargs="+", type=Path, help="a notebook or a folder"
    )
    check.add_argument(
        "--timeout",
        metavar="SECONDS",
        type=_count,
        default=60,
        help="stop a cell that runs for longer than this (default: %(default)s)",
    )
    check.set_defaults(run=_check)

    build = commands.add_parser(
        "build",
        help="regenerate notebooks/ from solutions/",
        description="Regenerate notebooks/ from the masters in solutions/. A notebook that "
        "someone has typed in is never overwritten.",
    )
    build.add_argument(
        "--check", action="store_true", help="write nothing; fail if notebooks/ is out of date"
    )
    build.set_defaults(run=_build)

    instructor.add_commands(commands)

    calibrate = commands.add_parser(
        "calibrate",
        help="measure how fair the checks are",
        description="Run the answer bank over many seeds, and count the right answers that "
        "are rejected and the wrong ones that are accepted.",
    )
    calibrate.add_argument(
        "prefixes", metavar="PREFIX", nargs="*", help="only exercises that start so: 03, hw1"
    )
    calibrate.add_argument("--seeds", type=_count, default=200, help="default: %(default)s")
    calibrate.add_argument("--jobs", type=_count, help="processes (default: one a core)")
    calibrate.add_argument(
        "--sensitivity",
        action="store_true",
        help="instead, find the smallest error that each kind of check sees",
    )
    calibrate.set_defaults(run=_calibrate)
    return parser


def _describe(error: OSError) -> str:
    if error.filename and error.strerror:
        return f"{error.filename}: {error.strerror}."
    return str(error)


def main(argv: Sequence[str] | None = None) -> int:
    # Verdicts hold Greek letters and names hold anything; many Windows consoles show neither.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace", line_buffering=True)

    parser = _parser()
    args, rest = parser.parse_known_args(argv)
    if rest and args.command != "study":
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if args.command is None:
        parser.print_help(sys.stderr)
        return 2
    args.rest = rest

    try:
        return args.run(args)
    except (CourseError, OSError) as error:
        message = _describe(error) if isinstance(error, OSError) else str(error)
        print(f"mccourse: {message}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("mccourse: interrupted.", file=sys.stderr)
        return INTERRUPTED
