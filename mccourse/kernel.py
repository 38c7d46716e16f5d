"""Run cells one at a time in nbval's kernel, surviving errors, endless loops and crashes."""

import time
from dataclasses import dataclass, field
from pathlib import Path
from queue import Empty

from nbval.kernel import CURRENT_ENV_KERNEL_NAME, RunningKernel

from mccourse.errors import CourseError

GRACE = 5  # seconds that an interrupted cell has to stop


@dataclass
class Outcome:
    """What came of one cell. `error` is an exception's name, `stopped` any other bad end."""

    displayed: list[str] = field(default_factory=list)
    error: str = ""
    message: str = ""
    stopped: str = ""


class Kernel:
    """A fresh kernel of this Python, whichever kernel the notebook names.

    nbval's pytest plugin is left out: it obeys skip comments in the notebook, expects every
    cell after a time-out to fail, and waits out the whole limit for a kernel that has died.
    """

    def __init__(self, folder: Path, timeout: float) -> None:
        try:
            self._kernel = RunningKernel(CURRENT_ENV_KERNEL_NAME, cwd=str(folder))
        except RuntimeError as error:
            raise CourseError(
                f"Python could not be started in {folder} ({error}). A file there that is "
                "named like a library, such as random.py, can cause this."
            ) from None
        self._timeout = timeout
        self.usable = True

    def close(self) -> None:
        self._kernel.stop()

    def run(self, source: str) -> Outcome:
        outcome = Outcome()
        request = self._kernel.execute_cell_input(source, allow_stdin=False)
        if self._finishes(request, outcome, self._timeout):
            return outcome
        if self._kernel.is_alive():
            self._kernel.interrupt()
            self.usable = self._finishes(request, outcome, GRACE)
            outcome.stopped = (
                f"Stopped after {self._timeout:g} s. Is there an endless loop? "
                "If it is only slow, allow it longer with --timeout."
            )
        else:
            self.usable = False
            outcome.stopped = "Python exited or crashed here, perhaps for lack of memory."
        return outcome

    def _finishes(self, request: str, outcome: Outcome, seconds: float) -> bool:
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            try:
                # nbval's get_message pretty-prints each one, too slowly for a flood of output.
                message = self._kernel.kc.get_iopub_msg(timeout=0.2)
            except Empty:
                if not self._kernel.is_alive():
                    return False
                continue
            if message["parent_header"].get("msg_id") != request:
                continue
            kind, content = message["msg_type"], message["content"]
            if kind == "status" and content["execution_state"] == "idle":
                return True
            if kind == "error":
                outcome.error, outcome.message = content["ename"], content["evalue"]
            elif kind in ("display_data", "execute_result") and "text/html" in content["data"]:
                outcome.displayed.append(content["data"].get("text/plain", ""))
        return False
