"""What an explorer is: a question, some controls, and a function from their settings to a figure and a reading.

The notebook's widgets and the site's static pages are both made from this one definition.
"""

import itertools
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from bentlib._errors import InputError, RangeWarning
from bentlib.equation.tracing import unchecked
from bentlib.explorers._parts import Choice, Frame, Slider, View
from bentlib.show import png


@dataclass(frozen=True)
class Explorer:
    """An interactive figure that answers one `question`, as the reader moves its `controls`.

    `view` takes each control's value by name, and returns a `View`. It raises `InputError` at an impossible setting.
    `name` is the key by which the site finds it, and `alt` is the figure's alternative text.
    """

    name: str
    question: str
    alt: str
    controls: dict[str, Slider | Choice]
    view: Callable[..., View]

    @property
    def is_live(self) -> bool:
        """Whether the site computes it in the browser.

        If it needs a solver, one of its sliders has a `page_step`, and the site stores a picture for each setting.
        """
        return not any(isinstance(each, Slider) and each.page_step for each in self.controls.values())

    @property
    def defaults(self) -> dict[str, Any]:
        """The setting at which it opens: each control's default value, by name."""
        return {name: control.default for name, control in self.controls.items()}

    def settings(self) -> Iterator[dict[str, Any]]:
        """Every combination of the controls' options, the last control changing fastest."""
        for values in itertools.product(*(control.options for control in self.controls.values())):
            yield dict(zip(self.controls, values, strict=True))

    def frame(self, setting: dict[str, Any], picture: Callable[[Any], Any] = png) -> Frame:
        """Compute and draw what the reader sees at one `setting`, which has each control's value by name.

        `picture` converts the matplotlib figure, by default to a PNG. Any warnings become the frame's caution.
        """
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", RangeWarning)
            try:
                view = self.view(**setting)
            except InputError as error:
                return Frame(reading="", caution=f"Not possible: {error}", png=None)
        # Several equations may warn of one quantity: the first says enough.
        cautions: dict[str, str] = {}
        for each in caught:
            message = str(each.message)
            subject = getattr(each.message, "quantity", "") or message
            cautions.setdefault(subject, message)
        with unchecked():
            return Frame(reading=view.reading, caution=" ".join(cautions.values()), png=picture(view.draw()))

    def _ipython_display_(self) -> None:
        """Show the explorer as widgets, when a notebook's cell ends with it."""
        from bentlib.explorers._widgets import ExplorerWidget  # the site needs no ipywidgets

        ExplorerWidget(self.controls, self.frame).show(self.name, self.question, self.alt)


def explorer(
    name: str, question: str, /, alt: str, **controls: Slider | Choice
) -> Callable[[Callable[..., View]], Explorer]:
    """Make an `Explorer` of a function whose arguments are the named `controls`, and which returns a `View`.

    The site finds it by `name`. `question` is shown above it, and `alt` is its figure's alternative text.
    """
    return lambda view: Explorer(name, question, " ".join(alt.split()), controls, view)
