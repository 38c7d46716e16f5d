"""Set up the course and start it.

    python start.py              open the lessons in JupyterLab
    python start.py COMMAND ...  run `mccourse COMMAND ...`; --help lists the commands
    python start.py test ...     run the test suite; further arguments go to pytest

The first run installs everything into .venv, beside this file. Only the standard library
is used, in syntax that Python 2.7 can parse, so that an old Python gets a plain message.
"""

import sys

if sys.version_info < (3, 11):
    sys.exit(
        "This course needs Python 3.11 or newer, and this is Python %d.%d. Get a newer one "
        "from https://www.python.org/downloads/ and run start.py with it."
        % sys.version_info[:2]
    )

import hashlib
import json
import os
import shutil
import signal
import subprocess
from pathlib import Path

WINDOWS = sys.platform == "win32"
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if WINDOWS else "bin")
PYTHON = str(BIN / ("python.exe" if WINDOWS else "python"))
RECEIPT = VENV / "course-install.json"  # written last: without it, the install is unfinished

MODULES = ["mccourse", "numpy", "scipy", "matplotlib", "ipykernel", "jupyterlab", "nbgrader"]
TEST_MODULES = ["pytest", "xdist", "hypothesis"]
MAX_WORKERS = 8  # each test worker starts kernels of its own, and memory runs out first


class SetupError(Exception):
    """A failure to set up, in words that say what to do about it."""


def say(message):
    # type: (str) -> None
    sys.stderr.write(message + "\n")
    sys.stderr.flush()


def environment():
    # type: () -> dict[str, str]
    """This process's variables, as activating .venv would leave them."""
    env = dict(os.environ, VIRTUAL_ENV=str(VENV))
    env["PATH"] = os.pathsep.join([str(BIN), env.get("PATH", os.defpath)])
    env.pop("PYTHONHOME", None)
    return env


def works(code):
    # type: (str) -> bool
    """Whether .venv's Python runs this code. With -I it sees only what is installed."""
    try:
        done = subprocess.run([PYTHON, "-I", "-c", code], capture_output=True)
    except OSError:
        return False
    return done.returncode == 0


def present(modules):
    # type: (list[str]) -> bool
    """Whether the modules are there: a quick look, without importing them."""
    return works("import importlib.util as u; assert all(map(u.find_spec, %r))" % modules)


def versions():
    # type: () -> str
    """A digest of the files that say what to install."""
    names = ["pyproject.toml", "constraints.txt"]
    for name in names:
        if not (ROOT / name).is_file():
            raise SetupError(
                "%s is missing. start.py needs the whole course folder: if it came as a ZIP "
                "file, extract all of it first." % (ROOT / name)
            )
    return hashlib.sha256(b"\0".join((ROOT / n).read_bytes() for n in names)).hexdigest()


def read_receipt():
    # type: () -> dict[str, object]
    try:
        return dict(json.loads(RECEIPT.read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        return {}


def create_venv():
    # type: () -> None
    say("Creating a Python environment in %s" % VENV)
    # Empty the folder only if it is an environment, and not something else of that name.
    clear = ["--clear"] if (VENV / "pyvenv.cfg").is_file() else []
    python = getattr(sys, "_base_executable", sys.executable)  # never .venv's own
    if subprocess.call([python, "-m", "venv"] + clear + [str(VENV)]) != 0:
        raise SetupError(
            "Could not create %s; the cause is above. On Debian and Ubuntu, install the "
            "python3-venv package first. Then run this command again." % VENV
        )


def forget_half_installed():
    # type: () -> None
    """Make pip redo a package it was cut off in. It writes INSTALLER after the files."""
    for pattern in ["lib/python*/site-packages/*.dist-info", "Lib/site-packages/*.dist-info"]:
        for record in list(VENV.glob(pattern)):
            if not (record / "INSTALLER").exists():
                shutil.rmtree(record)


def pip_install(test):
    # type: (bool) -> None
    say("Installing the course and its libraries. The first time, this takes a few minutes.")
    forget_half_installed()
    command = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    command += ["--constraint", "constraints.txt", "--editable", ".[test]" if test else "."]
    if subprocess.call(command, cwd=ROOT, env=environment()) != 0:
        raise SetupError(
            "The install did not finish; pip gives the cause above. Check your internet "
            "connection and free disk space, then run this command again to finish it."
        )


def set_up(test):
    # type: (bool) -> None
    """Bring .venv up to date from whatever state it is in."""
    receipt, wanted = read_receipt(), versions()
    modules = MODULES + TEST_MODULES if test else MODULES
    # An environment's scripts name its folder, so it does not survive a move.
    moved = receipt.get("folder", str(ROOT)) != str(ROOT)
    current = not moved and receipt.get("versions") == wanted and present(MODULES)
    if current and (not test or (receipt.get("test") and present(TEST_MODULES))):
        return
    test = test or bool(receipt.get("test"))

    usable = "import sys, pip._internal.cli.main; assert sys.version_info >= (3, 11)"
    fresh = moved or not works(usable)
    if fresh:
        create_venv()
    elif not current:  # a failure to add the test tools leaves the course usable
        RECEIPT.unlink(missing_ok=True)
    pip_install(test)

    imports = "import " + ", ".join(modules)
    if not fresh and not works(imports):
        say("The environment is damaged, so it will be made again. Your work is not in it.")
        create_venv()
        pip_install(test)
        fresh = True
    if fresh and subprocess.call([PYTHON, "-I", "-c", imports]) != 0:
        raise SetupError("The libraries were installed but do not load; the cause is above.")
    receipt = {"folder": str(ROOT), "versions": wanted, "test": test}
    RECEIPT.write_text(json.dumps(receipt), encoding="utf-8")
    say("Installed.")


def hand_over(arguments, env):
    # type: (list[str], dict[str, str]) -> int
    """Run .venv's Python in our place, so that Ctrl-C and the exit status are its own."""
    command = [PYTHON, "-P"] + arguments  # -P: a learner's random.py must not be imported
    if not WINDOWS:
        os.execve(PYTHON, command, env)
    signal.signal(signal.SIGINT, lambda *_: None)  # Windows has no true exec
    return subprocess.call(command, env=env)


def cores():
    # type: () -> int
    """The cores that we may use: in a container, fewer than the machine has."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def main(args):
    # type: (list[str]) -> int
    if not args or (args[0].startswith("-") and args[0] not in ("-h", "--help")):
        args = ["study"] + args
    test = args[0] == "test"
    try:
        set_up(test)
        env = environment()
        if not test:
            return hand_over(["-m", "mccourse"] + args, env)
        os.chdir(ROOT)
        pytest = ["-m", "pytest", "-n", str(min(cores(), MAX_WORKERS)), "--dist", "loadfile"]
        return hand_over(pytest + args[1:], env)
    except (SetupError, OSError) as error:
        say("start.py: %s" % error)
        return 1
    except KeyboardInterrupt:
        say("start.py: interrupted. Run this command again to finish the install.")
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
