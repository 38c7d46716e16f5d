"""What a check can conclude, and how it is shown."""

import base64
import html
import re
from collections.abc import Callable
from dataclasses import dataclass

from IPython import get_ipython
from IPython.display import display


class WrongAnswer(AssertionError):
    """The answer is not right. `str()` is the message for the learner.

    `picture`, if there is one, makes a PNG on demand: most verdicts are never looked at.
    """

    def __init__(self, message: str, picture: Callable[[], bytes] | None = None) -> None:
        super().__init__(message)
        self.picture = picture

    def _render_traceback_(self) -> list[str]:
        # IPython prints this in place of a traceback, which would quote the hidden tests.
        return [str(self)]


class KnownMistake(WrongAnswer):
    """The answer matches a misconception, which the first line of the message names."""


class NotAttempted(WrongAnswer):
    """The answer cell is as it was handed out."""

    def __init__(self, message: str = "This exercise is not attempted yet.") -> None:
        super().__init__(message)


@dataclass(frozen=True)
class Result:
    """The outcome of `check`. `diagnosis` is the misconception, if one was recognised."""

    exercise: str
    passed: bool
    message: str
    diagnosis: str | None = None

    def __bool__(self) -> bool:
        return self.passed

    def _ipython_display_(self) -> None:
        """Show nothing: `check` has shown the verdict already."""


# A symbol and a word go with each colour, so that no verdict depends on colour alone.
PASSED = ("✓", "passed", "#009E73")
FAILED = ("✗", "not yet right", "#D55E00")
WAITING = ("○", "not attempted", "#888888")


def show(heading: str, text: str, colour: str, png: bytes | None = None) -> None:
    """Show a boxed message in a notebook, or print it anywhere else."""
    plain = f"{heading}\n{text}"
    if get_ipython() is None:
        # A console that is not UTF-8 may lack the symbols.
        try:
            print(plain)
        except UnicodeEncodeError:
            print(plain.encode("ascii", "replace").decode())
        return
    body = re.sub(r"`([^`\n]+)`", r"<code>\1</code>", html.escape(text, quote=False))
    if png:
        source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
        body += f'\n<img alt="Your sample beside the expected one" src="{source}">'
    # The text keeps the page's own colour, so the box reads on light and dark themes.
    style = (
        f"border-left: 5px solid {colour}; background: {colour}1A; padding: 0.5em 0.9em; "
        "white-space: pre-wrap; line-height: 1.45"
    )
    box = f'<div style="{style}"><strong>{html.escape(heading)}</strong>\n{body}</div>'
    display({"text/plain": plain, "text/html": box}, raw=True)
