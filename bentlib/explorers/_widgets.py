"""An explorer as ipywidgets."""

import base64
from collections.abc import Callable
from html import escape
from typing import Any

import ipywidgets as widgets
from IPython.display import display

from bentlib._text import unit_text
from bentlib.explorers._parts import Choice, Frame, Slider

_WIDGET_MIME = "application/vnd.jupyter.widget-view+json"
_WIDTH = 700  # pixels, of the picture and of the reading


def _widget(control: Slider | Choice) -> Any:
    """Make the ipywidgets control: a dropdown for a `Choice`, or a slider that shows as many decimals as its step."""
    look = {"style": {"description_width": "17em"}, "layout": {"width": "38em", "max_width": "100%"}}
    if isinstance(control, Choice):
        return widgets.Dropdown(options=control.options, description=control.label, **look)
    label = f"{control.label} [{unit_text(control.unit)}]" if control.unit else control.label
    _, _, decimals = f"{control.step:g}".partition(".")
    return widgets.FloatSlider(
        value=control.default,
        min=control.low,
        max=control.high,
        step=control.step,
        description=label,
        continuous_update=False,
        readout_format=f".{len(decimals)}f",
        **look,
    )


class ExplorerWidget:
    """The controls of one explorer, above a picture and a reading that follow them."""

    def __init__(self, controls: dict[str, Slider | Choice], draw: Callable[[dict[str, Any]], Frame]) -> None:
        self.controls = controls
        self.draw = draw
        self.inputs = {name: _widget(control) for name, control in controls.items()}
        self.picture = widgets.Image(format="png", layout={"width": f"{_WIDTH}px", "max_width": "100%"})
        self.reading = widgets.HTML(layout={"max_width": f"{_WIDTH}px"})
        for widget in self.inputs.values():
            widget.observe(self.redraw, names="value")
        self.redraw()

    def redraw(self, _change: object = None) -> None:
        """Bring the picture and the reading up to date with the controls. An impossible setting hides the picture."""
        self.frame = self.draw({name: widget.value for name, widget in self.inputs.items()})
        self.picture.layout.visibility = "visible" if self.frame.png else "hidden"
        self.picture.value = self.frame.png or self.picture.value
        caution = f"<br><b>⚠ {escape(self.frame.caution)}</b>" if self.frame.caution else ""
        self.reading.value = (
            f'<p role="status" style="line-height:1.4">{escape(self.frame.reading)}{caution}</p>'
        )

    def show(self, name: str, question: str, alt: str) -> None:
        """Display the widgets. Where there is no kernel, the output falls back to the opening picture."""
        rows = [
            widgets.HBox([widget, widgets.Label(self.controls[key].remark)])
            for key, widget in self.inputs.items()
        ]
        title = widgets.HTML(f"<b>{escape(question)}</b>")
        box = widgets.VBox([title, *rows, self.reading, self.picture])
        bundle = {
            _WIDGET_MIME: box._repr_mimebundle_()[_WIDGET_MIME],
            "image/png": base64.b64encode(self.frame.png or b"").decode("ascii"),
            "text/plain": f"{question} {self.frame.reading}",
        }
        picture = {"alt": alt, "width": _WIDTH}
        display(bundle, raw=True, metadata={"image/png": picture, "bentlib": {"explorer": name}})
