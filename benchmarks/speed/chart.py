"""Draws time against size."""

from pathlib import Path

from matplotlib.figure import Figure

from benchmarks.speed.engine import open_and_repair
from benchmarks.speed.protocol import table_edit
from benchmarks.speed.timing import yardstick
from benchmarks.workloads import cards, prose, recursion, table_cell, table_style

SIZES = [30, 100, 300, 1000, 3000, 10_000]
_FRAME_SECONDS = 0.016


def draw(path: Path) -> None:
    figure = Figure(figsize=(10, 4), layout="constrained")
    opening, repairing = figure.subplots(1, 2, sharey=True)
    for make in (table_cell, table_style, cards, prose, recursion):
        opens, repairs = zip(*[open_and_repair(make(size), tries=5) for size in SIZES], strict=True)
        for axes, times in ((opening, opens), (repairing, repairs)):
            axes.loglog(SIZES, times, marker=".", label=make.__name__.replace("_", "-"))
    in_editor = [table_edit(size) for size in SIZES]
    repairing.loglog(SIZES, in_editor, "k.--", label="table-cell in the editor, saved")
    for axes, title in ((opening, "Open"), (repairing, "Repair")):
        axes.axhline(_FRAME_SECONDS / yardstick(41), color="grey", linewidth=0.6)
        axes.set(title=title, xlabel="rows, paragraphs or depth")
        axes.spines[["top", "right"]].set_visible(False)
    opening.set_ylabel("J (the line is one frame)")
    repairing.legend(frameon=False)
    figure.savefig(path, dpi=110)
