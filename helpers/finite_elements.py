"""A small nonlinear finite-element model: the costly simulator of the response-surface lesson.

A steel beam is built into a wall at one end and rests on a springy prop at the other. It has
Euler-Bernoulli elements, a bilinear moment-curvature law, and a uniform load. Units: kN and m.
"""

import numpy as np
from numpy.typing import ArrayLike

from helpers.expect.forms import Array

SPAN, WIDTH = 6.0, 0.05
MODULUS, YIELD = 200e6, 355e3
HARDENING = 0.03  # the bending stiffness after yield, as a share of that before
PROP = 20_000.0
ELEMENTS = 12
BLOCK = 2000  # runs solved at once


def analyse_beam(load: ArrayLike, depth: ArrayLike) -> tuple[Array, Array]:
    """The midspan deflection (mm) and the largest bending stress, moment over modulus (MPa).

    `load` is in kN/m and `depth` in m. Arrays give one run for each pair of values.
    """
    loads, depths = np.broadcast_arrays(np.asarray(load, float), np.asarray(depth, float))
    if not (np.isfinite(loads).all() and (depths > 0).all()):
        raise ValueError("The load must be a number, and the depth must be above zero.")
    w, h = loads.ravel(), depths.ravel()
    blocks = [_solve(w[i : i + BLOCK], h[i : i + BLOCK]) for i in range(0, w.size, BLOCK)]
    deflection, stress = np.concatenate(blocks, axis=1).reshape(2, *loads.shape)
    return 1000 * deflection, stress / 1000


def _mesh() -> tuple[Array, Array]:
    """The curvature at each Gauss point for a unit displacement, and the nodal unit load."""
    a = SPAN / ELEMENTS
    curvature = np.zeros((2 * ELEMENTS, 2 * ELEMENTS + 2))
    forces = np.zeros(2 * ELEMENTS + 2)
    for first in range(0, 2 * ELEMENTS, 2):
        own = slice(first, first + 4)
        forces[own] += [a / 2, a**2 / 12, a / 2, -(a**2) / 12]
        for row, s in enumerate(0.5 + np.array([-1, 1]) / np.sqrt(12), start=first):
            curvature[row, own] = [12 * s - 6, (6 * s - 4) * a, 6 - 12 * s, (6 * s - 2) * a]
    return curvature[:, 2:] / a**2, forces[2:]  # the wall holds the first node


def _solve(w: Array, h: Array) -> Array:
    b, unit_load = _mesh()
    weight = SPAN / ELEMENTS / 2
    pieces = weight * np.einsum("gi,gj->gij", b, b)
    rigidity = (MODULUS * WIDTH * h**3 / 12)[:, None]
    section = (WIDTH * h**2 / 6)[:, None]

    # Newton's method. The law is linear in pieces, so it ends when no point changes piece.
    yielded = np.zeros((len(w), len(b)))  # -1, 0 or 1 at each Gauss point
    moments, moves = np.zeros_like(yielded), np.zeros((len(w), len(unit_load)))
    todo = np.arange(len(w))
    for iteration in range(1000):
        tangent = rigidity[todo] * np.where(yielded[todo], HARDENING, 1)
        offset = yielded[todo] * (1 - HARDENING) * YIELD * section[todo]
        stiffness = np.tensordot(tangent, pieces, 1)
        stiffness[:, -2, -2] += PROP
        forces = w[todo, None] * unit_load - weight * offset @ b
        moves[todo] = np.linalg.solve(stiffness, forces[..., None])[..., 0]
        curvature = moves[todo] @ b.T
        moments[todo] = tangent * curvature + offset
        now = np.sign(curvature) * (abs(curvature) * rigidity[todo] > YIELD * section[todo])
        change = np.sign(now - yielded[todo])
        if iteration > 5:  # changing one point at a time cannot cycle, as Newton's method can
            change[abs(change).cumsum(axis=1) > 1] = 0
        yielded[todo] += change
        if not len(todo := todo[change.any(axis=1)]):
            return np.array([moves[:, ELEMENTS - 2], (abs(moments) / section).max(axis=1)])
    raise ArithmeticError("The beam's equations did not converge.")
