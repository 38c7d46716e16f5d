"""Where the course's notebooks are: in the checkout, or inside the installed package."""

from pathlib import Path

_PACKAGED = Path(__file__).resolve().parent / "course"

ROOT = _PACKAGED if _PACKAGED.is_dir() else _PACKAGED.parent.parent
NOTEBOOKS = ROOT / "notebooks"
SOLUTIONS = ROOT / "solutions"
