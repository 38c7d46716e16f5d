"""Turn a master into the notebook that a learner gets."""

import ast
import copy
import re
import textwrap
from typing import Any

from nbconvert.exporters.exporter import ResourcesDict
from nbformat import NotebookNode
from nbgrader import preprocessors
from nbgrader.utils import is_grade

SOLUTION = re.compile(r"^#[^\n]*BEGIN SOLUTION[^\n]*\n(.*?)^[^\n]*END SOLUTION", re.M | re.S)


class ClearSolutions(preprocessors.ClearSolutions):
    """nbgrader's step, with two changes.

    Cells tagged `explanation` go with the solutions. And an answer that is a value, not a
    function, becomes `name = ...`: nbgrader's stub raises, which would stop *Run All*.
    """

    def preprocess(
        self, nb: NotebookNode, resources: ResourcesDict
    ) -> tuple[NotebookNode, ResourcesDict]:
        nb.cells = [c for c in nb.cells if "explanation" not in c.metadata.get("tags", [])]
        stubs = {}
        for i, cell in enumerate(nb.cells):
            if cell.cell_type == "code" and SOLUTION.search(cell.source):
                marked = next((c for c in nb.cells[i + 1 :] if is_grade(c)), None)
                # The words of a written answer are no names to fill in.
                test = marked.source if marked and marked.cell_type == "code" else ""
                stubs[i] = _value_stubs(cell.source, test.split("BEGIN HIDDEN TESTS")[0])
        nb, resources = super().preprocess(nb, resources)
        raising = re.compile(r"^raise NotImplementedError\(\)$", re.M)
        for i, cell_stubs in stubs.items():
            for stub in cell_stubs:
                nb.cells[i].source = raising.sub(stub, nb.cells[i].source, count=1)
        return nb, resources


def _value_stubs(source: str, test: str) -> list[str]:
    """For each unindented solution, `name = ...` for the names that the test asks for."""
    asked = re.findall(r"\w+", re.sub(r"\"[^\"\n]*\"|'[^'\n]*'|#.*", "", test))
    stubs = []
    for region in SOLUTION.findall(source):
        try:
            statements = ast.parse(textwrap.dedent(region)).body
        except SyntaxError:  # an IPython magic, say
            statements = []
        assigned = {name for statement in statements for name in _bound(statement)}
        names = [name for name in dict.fromkeys(asked) if name in assigned]
        stubs.append("\n".join(f"{name} = ..." for name in names) or "...")
    return stubs


def _bound(node: ast.AST) -> set[str]:
    """The names that a statement assigns or defines in the notebook, leaving out imports."""
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return {node.name}
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        return {node.id}
    if isinstance(node, ast.comprehension):  # its variable is its own
        return set()
    return {name for child in ast.iter_child_nodes(node) for name in _bound(child)}


def learner_copy(master: NotebookNode) -> NotebookNode:
    """What `nbgrader generate_assignment` makes of a master, without needing a gradebook."""
    steps = [
        preprocessors.LockCells,
        ClearSolutions,
        preprocessors.ClearOutput,
        preprocessors.CheckCellMetadata,
        preprocessors.ClearHiddenTests,
        preprocessors.ClearMarkScheme,
        preprocessors.ComputeChecksums,
        preprocessors.CheckCellMetadata,
    ]
    notebook = copy.deepcopy(master)
    resources: Any = ResourcesDict()
    for step in steps:
        notebook, resources = step().preprocess(notebook, resources)
    return notebook
