"""Slides, each with its speaker's notes, as one page."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from bentlib.commands import page

#: Declares that a page is a deck of slides, which a later run may replace.
SLIDES_LABEL = '<meta name="bentlib" content="slides">'
_STYLE = """
html { scroll-snap-type: y mandatory }
body { max-width: none; margin: 0; padding: 0 }
article { display: flex; height: 100vh; scroll-snap-align: start; break-after: page }
section { flex: 3; min-width: 0; position: relative; container-type: size }
.slide { box-sizing: border-box; height: 100%; padding: 3cqh 4cqw 5cqh; overflow: auto; line-height: 1.35;
  font-size: min(2.4cqw, 4.3cqh); display: grid; grid-template: auto minmax(0, 1fr) auto / 100%; gap: .5em 1em }
.slide :is(h1, h2) { grid-column: 1 / -1; margin: 0; color: #0072b2; font-size: 1.15em }
.slide h1 { grid-row: 2; align-self: center; font-size: 2em }
.slide p { margin: 0 } .slide li { margin-bottom: .5em }
.exhibit { display: flex; flex-direction: column; justify-content: safe center; gap: .5em; overflow: auto }
.exhibit img { width: 100%; height: 100%; object-fit: contain }
.exhibit pre { margin: 0; font-size: .7em } .exhibit table { margin: 0 auto; font-size: .85em }
.exhibit math[display=block] { font-size: 1.5em; margin: 0; padding: .2em; overflow: visible }
.led-in { grid-template-rows: auto auto minmax(0, 1fr) } .led-in .exhibit { order: 1 }
.beside { grid-template: auto minmax(0, 1fr) / 2fr 1fr } .beside .line { align-self: center }
.choices summary { cursor: pointer } .choices details p { margin: .2em 1.1em; font-size: .85em }
footer { position: absolute; right: 2cqw; bottom: 1.5cqh; font-size: min(1.3cqw, 2.3cqh); color: #555 }
aside { display: none; flex: 2; min-width: 0; overflow: auto; padding: 1em 1.5em; border-left: 1px solid #bbb }
aside pre { font-size: .85em } .with-notes aside { display: block }
@page { size: 1280px 720px; margin: 0 }
@page notes { size: letter; margin: 18mm }
@media print {
  .with-notes { page: notes } .with-notes article { display: block; height: auto }
  .with-notes section { aspect-ratio: 16 / 9; border: 1px solid #bbb }
  .with-notes aside { padding: 0; border: none; overflow: visible }
}
"""
_SCRIPT = """
const exhibits = [...document.querySelectorAll(".exhibit")];
const overflows = (box) => box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth;
function fit() {
  for (const exhibit of exhibits) {
    let size = 100;
    do exhibit.style.fontSize = `${size}%`; while (overflows(exhibit) && (size -= 4) > 50);
  }
}
for (const event of ["load", "resize"]) addEventListener(event, fit);
addEventListener("toggle", fit, true);
addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key.toLowerCase() === "n") {
    document.body.classList.toggle("with-notes");
    fit();
  }
  const step = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  document.querySelectorAll("article")[Math.round(scrollY / innerHeight) + step]?.scrollIntoView();
});
"""

#: A slide's layouts, as CSS classes. Its sentence stands under its exhibit, above it, or to its right.
CAPTIONED = "captioned"
LED_IN = "led-in"
BESIDE = "beside"


@dataclass
class Slide:
    """One slide, and what the speaker says about it. Every field but the `layout` is HTML."""

    #: What there is to look at: a figure, a table, an equation, a question's choices or a list.
    exhibit: str = ""
    #: What the slide says about it: a caption, the words that lead to an equation, or a question.
    sentence: str = ""
    layout: str = CAPTIONED
    heading: str = ""
    notes: list[str] = field(default_factory=list)


def _html(slide: Slide, footer: str) -> str:
    """Convert one slide and its speaker's notes to HTML. `footer` is the slide's number, such as "3 / 12"."""
    content = slide.heading
    if slide.exhibit:
        content += f'<div class="exhibit">{slide.exhibit}</div>'
    if slide.sentence:
        content += f'<div class="line">{slide.sentence}</div>'
    shown = f'<div class="slide {slide.layout}">{content}</div><footer>{footer}</footer>'
    notes = "".join(slide.notes)
    return f"<article><section>{shown}</section><aside>{notes}</aside></article>"


def document(title: str, slides: Sequence[Slide]) -> str:
    """Build one HTML page of slides. The arrow keys turn them, and N shows or hides the speaker's notes."""
    body = "".join(_html(slide, f"{number} / {len(slides)}") for number, slide in enumerate(slides, start=1))
    # A link to another notebook would lead nowhere, so only its text is kept.
    body = re.sub(r'(?s)<a href="(?!https?:)[^"]*">(.*?)</a>', r"\1", body)
    body += f"<script>{_SCRIPT}</script>"
    return page.document(title, body, style=page.STYLE + _STYLE, head=SLIDES_LABEL)
