"""Share blocks of HTML among slides, so that what is read together is seen together, and make a page of them."""

import math
import re
from collections.abc import Sequence
from functools import cache
from html import unescape
from typing import NamedTuple

from bentlib.commands import page

# Heights are in lines of text and widths are in letters, as the style below sets them in a wide font.
_ROOM, _WIDTH, _WIDTH_BESIDE = 17, 88, 30
_HEIGHTS = {"<tr": 1.15, 'display="block"': 1.6, "<mtr": 1.2}  # a table's row, a formula, and a row of one
_LINE_OF_CODE, _GAP = 0.72, 0.45
_FIGURE_WIDTH = 23  # in lines' heights, at which its labels can be read
_UPRIGHT = 1.7  # a figure that is less wide than this for its height has its text beside it
_BEST, _FULLEST = 0.75, 1.1  # shares of a slide. Past 1, the browser makes the type a little smaller

#: Declares that a page is a deck of slides, which a later run may replace.
MARK = '<meta name="bentlib" content="slides">'
_STYLE = """
html { scroll-snap-type: y mandatory }
body { max-width: none; margin: 0; padding: 0; font-size: min(1.95vw, 3.47vh); line-height: 1.4 }
section { box-sizing: border-box; height: 100vh; padding: 3vh 5vw 5vh; position: relative; overflow: auto;
  display: flex; flex-direction: column; gap: .6em; scroll-snap-align: start; break-after: page }
section > *, section > p > math[display=block] { flex: none; margin-block: 0 }
h1 { margin: auto 0; font-size: 2.2em } h1, h2 { color: #0072b2 } h2 { font-size: min(2.5vw, 4.5vh) }
pre { font-size: .78em; margin: 0 } table { margin: 0 } td, th { padding-block: .05em }
math[display=block] { overflow: visible; padding: .2em } figcaption { font-size: .8em; color: #444 } figcaption p {
    margin: 0 } section > img { flex: 1 1 0; width: 100%; min-height: 42vh; object-fit: contain } .beside {
    padding-right: 63vw } .beside h2 { margin-right: -58vw } .beside figcaption { order: 1 } .beside > img { position:
    absolute; top: 12vh; right: 1vw; width: 61vw; height: 82vh } footer { position: absolute; right: 2vw; bottom:
    1.5vh; font-size: 2.2vh; color: #555 } @page { size: 1280px 720px; margin: 0 }
"""
_SCRIPT = """
const slides = [...document.querySelectorAll("section")];
function fit() {
  for (const slide of slides) {
    let size = 100;
    do slide.style.fontSize = `${size}%`; while (slide.scrollHeight > slide.clientHeight && (size -= 4) > 70);
  }
}
for (const event of ["load", "resize"]) addEventListener(event, fit);
addEventListener("toggle", fit, true);
addEventListener("keydown", (event) => {
  const step = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  slides[Math.round(scrollY / innerHeight) + step]?.scrollIntoView();
});
"""

#: What it costs to part a block from the one before it. An empty slide costs about a half.
FREE, LED_IN, JOINED = 0.0, 0.6, 100.0
_OVERFULL = 10  # what a slide that does not fit costs, for each slide's worth in it


class Block(NamedTuple):
    """Something that is never split. A figure has a `shape`, which is its width over its height."""

    html: str
    bond: float = FREE
    shape: float = 0.0
    is_exercise: bool = False


def _height(block: Block, width: int) -> float:
    """An estimate, since only a browser knows the font."""
    html = re.sub(r"(?s)</summary>.*?</details>", "</p>", block.html).replace("<summary>", "<p>")
    paragraphs = re.findall(r"(?s)<(?:p|li)>(.*?)</(?:p|li)>", html)
    letters = [len(unescape(re.sub(r"<[^>]*>", "", each))) for each in paragraphs]
    prose = sum(math.ceil(count / width) for count in letters)
    code = sum(each.strip().count("\n") + 2 for each in re.findall(r"(?s)<pre>(.*?)</pre>", html))
    rest = sum(height * html.count(mark) for mark, height in _HEIGHTS.items())
    return prose * (0.7 if html.startswith("<figcaption") else 1) + code * _LINE_OF_CODE + rest + _GAP


def _has_text_beside(slide: Sequence[Block]) -> bool:
    return any(0 < block.shape < _UPRIGHT for block in slide)


def _needs_width(slide: Sequence[Block]) -> bool:
    return any(re.search(r'<pre|<table|display="block"', block.html) for block in slide)


def _share(slide: Sequence[Block]) -> float:
    """How much of a slide these blocks fill. It holds only one figure, and one exercise."""
    shapes = [block.shape for block in slide if block.shape]
    if len(shapes) > 1 or sum(block.is_exercise for block in slide) > 1:
        return math.inf
    if not _has_text_beside(slide):
        figure = sum(_FIGURE_WIDTH / shape for shape in shapes)
        return (figure + sum(_height(block, _WIDTH) for block in slide)) / _ROOM
    return math.inf if _needs_width(slide) else sum(_height(block, _WIDTH_BESIDE) for block in slide) / _ROOM


def _cost(slide: Sequence[Block]) -> float:
    """How poor a slide these blocks make. An overfull one is made only of blocks that are joined."""
    share = _share(slide)
    return slide[0].bond + (_OVERFULL * share if share > _FULLEST else (share - _BEST) ** 2)


def _with_figures_repeated(slides: list[Sequence[Block]]) -> list[Sequence[Block]]:
    """Prose next to a figure is usually about it, so its slide shows the figure too, if there is room."""
    repeated = []
    for index, slide in enumerate(slides):
        near = [block for each in slides[max(index - 1, 0) : index + 2] for block in each if block.shape]
        fuller = [*slide, *near[:1]]
        repeated.append(fuller if _share(fuller) <= _FULLEST and not _needs_width(slide) else slide)
    return repeated


def divide(blocks: Sequence[Block]) -> list[Sequence[Block]]:
    """The slides for one section's blocks that cost least in all."""

    @cache
    def best_from(start: int) -> tuple[float, list[Sequence[Block]]]:
        if start == len(blocks):
            return 0, []
        choices = []
        for end in range(start + 1, len(blocks) + 1):
            cost, later = best_from(end)
            slide = blocks[start:end]
            choices.append((cost + _cost(slide), [slide, *later]))
        return min(choices, key=lambda choice: choice[0])

    return _with_figures_repeated(best_from(0)[1])


def document(title: str, slides: Sequence[tuple[str, Sequence[Block]]]) -> str:
    """The page for some slides, each a heading's HTML and the blocks under it."""
    body = ""
    for number, (heading, blocks) in enumerate(slides, 1):
        opening = '<section class="beside">' if _has_text_beside(blocks) else "<section>"
        content = "".join(block.html for block in blocks)
        body += f"{opening}{heading}{content}<footer>{number} / {len(slides)}</footer></section>"
    body = re.sub(r'<a href="(?!https?:)[^"]*">(.*?)</a>', r"\1", body)  # the other notebooks are not here
    return page.document(title, f"{body}<script>{_SCRIPT}</script>", page.STYLE + _STYLE, head=MARK)
