"""Show Matplotlib's figures in a cell's outputs, as the inline backend does."""

import io
from typing import Any

import matplotlib
import matplotlib.pyplot as plt
from matplotlib.figure import Figure
from matplotlib_inline import backend_inline

INLINE = "module://matplotlib_inline.backend_inline"


def show_inline(shell: Any) -> None:
    matplotlib.use(INLINE)
    matplotlib.interactive(True)
    backend_inline.configure_inline_support(shell, INLINE)
    shell.display_formatter.formatters["image/png"].for_type(Figure, png)
    # The feedback shows only PNG, and there is no window to open.
    backend_inline.select_figure_formats = lambda *args, **options: None
    matplotlib.use = lambda *args, **options: None


def png(figure: Figure) -> bytes | None:
    if not figure.axes and not figure.lines:
        return None
    data = io.BytesIO()
    figure.savefig(data, format="png", bbox_inches="tight")
    return data.getvalue()


def warm_up() -> None:
    """Draw once, so that no runner has to load the fonts and the lazy imports."""
    with matplotlib.rc_context({"figure.constrained_layout.use": True}):
        figure, axes = plt.subplots()
        axes.plot([0, 1], ".-", label="line")
        axes.hist([0, 1])
        axes.annotate(r"$\sigma_x^2$", (0, 0), (1, 1), arrowprops={"arrowstyle": "->"})
        axes.legend()
        png(figure)
        plt.close(figure)
    backend_inline.show._to_draw.clear()  # type: ignore[attr-defined]
    backend_inline.show._draw_called = False  # type: ignore[attr-defined]
