"""The one error that the command shows as a message, with no traceback."""

import difflib
from collections.abc import Iterable


class CourseError(Exception):
    """Something the user can put right. The message names the file and the cause."""


def nearest(name: str, known: Iterable[str]) -> str:
    """A sentence that suggests the known name most like `name`, or lists them all."""
    names = sorted(known)
    close = difflib.get_close_matches(name.lower(), names, n=1)
    return f"Did you mean {close[0]}?" if close else f"The choices are {', '.join(names)}."
