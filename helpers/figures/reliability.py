"""Drawings of components and systems: a rod, two hangers, and block diagrams."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from helpers.style import GREY, PALE, VERMILION

LOAD: dict[str, Any] = {"color": VERMILION, "length_includes_head": True}


def draw_rod() -> None:
    """A pin-ended rod under an axial load, straight and buckled."""
    _, ax = plt.subplots(figsize=(7, 1.9))
    x = np.linspace(0, 20, 60)
    ax.add_patch(Rectangle((0, -0.3), 20, 0.6, fc="#DDDDDD", ec="black"))
    ax.plot(x, 2 * np.sin(np.pi * x / 20), "--", color=GREY)
    ax.plot([0, 20], [0, 0], "o", color="black", mfc="white", markersize=11)
    for start, direction in ((-4, 1), (24, -1)):
        ax.arrow(start, 0, 3.4 * direction, 0, width=0.16, **LOAD)
        ax.text(start + 1.3 * direction, 0.6, "load $S$", color=VERMILION, ha="center")
    ax.text(10, 2.4, "buckled shape", color=GREY, ha="center")
    ax.text(10, 0.6, "diameter $d$, modulus $E$", ha="center")
    ax.annotate("", (0, -1.3), (20, -1.3), arrowprops={"arrowstyle": "<->"})
    ax.text(10, -2.4, "length $L$", ha="center")
    ax.set(aspect="equal", xlim=(-4.6, 24.6), ylim=(-2.8, 3.3))
    ax.set_axis_off()


def draw_hangers() -> None:
    """Two members under one load: end to end, and with one as the other's back-up."""
    _, (chain, pair) = plt.subplots(1, 2, figsize=(6.4, 2.9))
    members: dict[Axes, list[tuple[float, float, float]]] = {
        chain: [(0, 2, 2), (0, 0, 2)],
        pair: [(-0.8, 0, 4), (0.8, 0, 4)],
    }
    for ax, title in ((chain, "Series: either one fails"), (pair, "Parallel: both must fail")):
        ax.add_patch(Rectangle((-1.6, 4), 3.2, 0.35, fc="white", ec=GREY, hatch="////"))
        for number, (x, bottom, height) in enumerate(members[ax], start=1):
            ax.add_patch(Rectangle((x - 0.14, bottom), 0.28, height, fc=PALE, ec="black"))
            ax.text(x + 0.3, bottom + height / 2, f"$R_{number}$", va="center")
        ax.add_patch(Rectangle((-1.1, -0.2), 2.2, 0.2, fc="#DDDDDD", ec="black"))
        ax.arrow(0, -0.2, 0, -1.2, width=0.07, **LOAD)
        ax.text(0.3, -1, "load $S$", color=VERMILION)
        ax.set(aspect="equal", xlim=(-3, 3), ylim=(-1.5, 4.5))
        ax.set_title(title, loc="center")
        ax.set_axis_off()
    chain.plot(0, 2, "o", color="black", mfc="white", markersize=8)


def draw_blocks(diagrams: dict[str, list[list[str]]]) -> None:
    """Block diagrams side by side. Each is a series of stages, each of parallel blocks."""
    widths = [len(stages) + 0.3 for stages in diagrams.values()]
    tallest = max(len(stage) for stages in diagrams.values() for stage in stages)
    _, axes = plt.subplots(
        1,
        len(diagrams),
        figsize=(min(8, 1.7 * sum(widths)), 0.6 + 0.5 * tallest),
        width_ratios=widths,
        squeeze=False,
    )
    for ax, (title, stages) in zip(axes[0], diagrams.items()):
        for x, stage in enumerate(stages):
            _stage(ax, x, stage)
        ax.plot([-0.52, len(stages) - 0.48], [0, 0], "ko")
        ax.set(xlim=(-0.7, len(stages) - 0.3), ylim=(-tallest / 2, tallest / 2))
        ax.set_title(title, loc="center")
        ax.set_axis_off()


def _stage(ax: Axes, x: int, names: list[str]) -> None:
    heights = (len(names) - 1) / 2 - np.arange(len(names))
    for name, y in zip(names, heights):
        across = x + np.array([-0.5, -0.43, -0.43, 0.43, 0.43, 0.5])
        ax.plot(across, [0, 0, y, y, 0, 0], color="black", linewidth=1.2, zorder=1)
        ax.add_patch(Rectangle((x - 0.33, y - 0.32), 0.66, 0.64, fc=PALE, ec="k", zorder=2))
        ax.text(x, y, name, ha="center", va="center")
