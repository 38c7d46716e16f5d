"""Reading a master's results and functions. nbval shows that the stored outputs are current."""

import ast
import contextlib
import functools
import io
from types import SimpleNamespace

import matplotlib
import nbformat
import numpy as np
from scipy import stats

from mccourse import paths

matplotlib.use("agg")


def agrees(trials, exact):
    return abs(np.mean(trials) - exact) < 5 * stats.sem(trials)


def _code_cells(prefix):
    (path,) = (
        p for p in paths.SOLUTIONS.rglob(f"{prefix}*.ipynb") if "checkpoint" not in p.name
    )
    return [c for c in nbformat.read(path, as_version=4).cells if c.cell_type == "code"]


@functools.cache
def printed(prefix):
    """All the text that the master whose name starts with `prefix` printed."""
    outputs = [output for cell in _code_cells(prefix) for output in cell.outputs]
    return "\n".join(o.get("text") or o.get("data", {}).get("text/plain", "") for o in outputs)


@functools.cache
def definitions(prefix):
    """The master's set-up, imports and functions, without running its examples."""
    names = {}
    for cell in _code_cells(prefix):
        if cell.source.startswith("%"):
            continue
        tree = ast.parse(cell.source)
        if not {"setup", "student-id"} & set(cell.metadata.get("tags", [])):
            kinds = ast.Import | ast.ImportFrom | ast.FunctionDef
            tree.body = [node for node in tree.body if isinstance(node, kinds)]
        with contextlib.redirect_stdout(io.StringIO()):
            exec(compile(tree, prefix, "exec"), names)
    return SimpleNamespace(**names)
