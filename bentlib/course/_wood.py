"""What the explorers of Wood's models share."""

from functools import cache

from matplotlib.figure import Figure

from bentlib import data
from bentlib.explorers import View
from bentlib.figures import style
from bentlib.figures.wood_joint import draw_free_body
from bentlib.wood import joint
from bentlib.wood.loads import LoadPath


@cache
def load_path() -> LoadPath:
    """The path of the tests, from Table 8.1."""
    return LoadPath.from_table(data.load("wood/table8_1"))


def failure_view(failure: joint.Failure, opening: str) -> View:
    """A failure as its free body, with a reading that begins with `opening`."""

    def draw() -> Figure:
        fig, ax = style.drawing(height=4.2, width=style.NARROW)
        draw_free_body(ax, failure)
        ax.set_title(f"{failure.share:.2f} of factored load: {failure.mode}", loc="center")
        return fig

    return View(
        f"{opening} fails at {failure.share:.2f} of factored load (Ri = {failure.loads.Ri:.0f} kip, Ro = "
        f"{failure.loads.Ro:.0f} kip). The steel across it carries {failure.horizontal:.0f} kip horizontally and "
        f"{failure.vertical:.0f} kip vertically.",
        draw,
    )
