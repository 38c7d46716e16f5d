"""Sketches of beams with their loads."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon, Rectangle

from helpers.style import BLUE, GREY, VERMILION

ARROW = {"length_includes_head": True, "head_width": 0.35, "head_length": 0.45}


def draw_beam(fixed_ends: bool = False) -> None:
    """A 30 ft beam under a distributed load w and a central load P."""
    _, ax = plt.subplots(figsize=(7, 2.6))
    ax.add_patch(Rectangle((0, -0.35), 30, 0.7, fc="#DDDDDD", ec="black"))
    _fixed_supports(ax) if fixed_ends else _simple_supports(ax)

    for x in np.linspace(0.4, 29.6, 20):
        ax.arrow(x, 2.2, 0, -1.8, color=BLUE, **ARROW)
    ax.plot([0.4, 29.6], [2.2, 2.2], color=BLUE, linewidth=1)
    ax.text(6.5, 2.7, "distributed load $w$ (kip/ft)", color=BLUE, ha="center")
    ax.arrow(15, 5.6, 0, -5.2, color=VERMILION, width=0.22, length_includes_head=True)
    ax.text(15.7, 4.6, "point load $P$ (kip)", color=VERMILION)

    ax.annotate("", (0, -3), (30, -3), arrowprops={"arrowstyle": "<->"})
    ax.text(15, -4.2, "span $L$ = 30 ft", ha="center")
    ax.set(aspect="equal", xlim=(-2.5, 32.5), ylim=(-4.6, 6))
    ax.set_axis_off()


def _simple_supports(ax: Axes) -> None:
    for x, base in ((0, -1.8), (30, -1.35)):
        ax.add_patch(Polygon([(x, -0.35), (x - 0.8, base), (x + 0.8, base)], fc="w", ec="k"))
        ax.add_patch(Rectangle((x - 1.3, -2.3), 2.6, 0.5, fc="white", ec=GREY, hatch="////"))
    ax.plot([29.55, 30.45], [-1.58, -1.58], "o", color="black", mfc="white", markersize=5)


def _fixed_supports(ax: Axes) -> None:
    for left in (-1.2, 30):
        ax.add_patch(Rectangle((left, -2.2), 1.2, 4.4, fc="white", ec=GREY, hatch="////"))


def draw_propped_beam() -> None:
    """The beam of the finite-element model, with its elements and its springy prop."""
    _, ax = plt.subplots(figsize=(7, 2.3))
    ax.add_patch(Rectangle((-1.2, -2.6), 1.2, 5.4, fc="white", ec=GREY, hatch="////"))
    for left in np.arange(0, 30, 2.5):
        ax.add_patch(Rectangle((left, -0.6), 2.5, 1.2, fc="#DDDDDD", ec="black", lw=0.8))
    for x in np.linspace(0.6, 29.8, 20):
        ax.arrow(x, 2.4, 0, -1.75, color=BLUE, **ARROW)
    ax.plot([0.6, 29.8], [2.4, 2.4], color=BLUE, linewidth=1)
    ax.text(15, 2.9, "load $w$ (kN/m)", color=BLUE, ha="center")

    coils = 29.8 + 0.6 * np.array([0, 0, 1, -1, 1, -1, 1, -1, 0, 0])
    ax.plot(coils, np.linspace(-0.6, -3.6, 10), color="black", linewidth=1.2)
    ax.add_patch(Rectangle((28.5, -4.1), 2.6, 0.5, fc="white", ec=GREY, hatch="////"))
    ax.text(28.6, -2.4, "prop", ha="right")
    ax.text(30.6, 0, "depth $h$ (m)", va="center")
    ax.text(13, -2.4, "6 m span, in 12 elements", ha="center")
    ax.set(aspect="equal", xlim=(-2, 36.5), ylim=(-4.4, 4.2))
    ax.set_axis_off()
