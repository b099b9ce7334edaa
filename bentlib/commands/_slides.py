"""`bentlib slides`: a lesson as slides, made from its stored cells, in one HTML file that needs no network."""

import base64
import re
import struct
from argparse import Namespace
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path
from typing import Any

import nbformat

from bentlib import _paths
from bentlib._errors import InputError
from bentlib.commands import deck, page, version1
from bentlib.commands.deck import FREE, JOINED, LED_IN, Block
from bentlib.files.text import begins_with, check_target, written_whole

_PARAGRAPH = re.compile(r"(?m)^#{1,3} .*|(?s:```.*?```|[^\n]|\n(?!\n|#{1,3} ))+")
_GOES_ON = re.compile(r"\$\$|- |1\. |\||[a-z]")  # a formula, a list, a table, or the rest of a sentence


def _prose(markdown: str) -> Iterator[Block | str]:
    """Each paragraph, and as Markdown each heading."""
    for paragraph in filter(None, map(str.strip, _PARAGRAPH.findall(markdown))):
        if re.match(r"#{1,3} ", paragraph):
            yield paragraph
        else:
            yield Block(page.markdown(paragraph), JOINED if _GOES_ON.match(paragraph) else FREE)


def _shape(png: str) -> float:
    width, height = struct.unpack(">II", base64.b64decode(png)[16:24])
    return width / height


def _outputs(cell: Any, after_code: bool) -> Iterator[Block | str]:
    after_figure = False
    for output in cell.outputs:
        data = output.get("data", {})
        role = output.get("metadata", {}).get("bentlib", {})
        html = page.output_html(output)
        if "image/png" in data:
            yield Block(html, LED_IN, shape=_shape(data["image/png"]))
            if "explorer" in role:
                yield Block(f"<figcaption><p>{escape(data['text/plain'])}</p></figcaption>", JOINED)
        elif "caption" in role:  # a figure's comes after it, and a table's before
            yield Block(f"<figcaption>{html}</figcaption>", JOINED if after_figure else LED_IN)
        elif "exercise" in role:
            is_question = bool(role["exercise"]["text"])
            yield Block(html, FREE if is_question else JOINED, is_exercise=is_question)
        elif "text/markdown" in data and not after_code:
            yield from _prose(data["text/markdown"])
        else:
            yield Block(html, JOINED if after_code or "table" in role else LED_IN)
        after_figure = "image/png" in data


def _blocks(notebook: Any) -> Iterator[Block | str]:
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", [])
        if cell.cell_type == "markdown":
            yield from _prose(cell.source)
        elif "parameters" in tags:
            yield Block(f"<p>The worked example has these parameters.</p>{page.code(cell.source)}")
        elif cell.cell_type == "code" and "answer" not in tags:
            if shown := "plumbing" not in tags:
                yield Block(page.code(cell.source), LED_IN)
            yield from _outputs(cell, after_code=shown)


def _slides(notebook: Any) -> Iterator[tuple[str, Sequence[Block]]]:
    """The title has a slide to itself, and each other slide carries its section's heading."""
    sections: list[tuple[str, list[Block]]] = [("", [])]
    for block in _blocks(notebook):
        if isinstance(block, str):
            sections.append((block, []))
        else:
            sections[-1][1].append(block)
    for heading, blocks in sections:
        if heading.startswith("# "):
            yield page.markdown(heading), []
        for slide in deck.divide(blocks):
            yield page.markdown(re.sub("^#+", "##", heading)), slide


def _is_slides(path: Path) -> bool:
    text = begins_with(path)
    return deck.MARK in text or version1.is_slides(text)


def run(options: Namespace) -> None:
    name, out = options.lesson, options.out
    source = Path(name) if Path(name).is_file() else _paths.chapters(_paths.COURSE)[_paths.lesson(name)]
    try:
        notebook = nbformat.read(source, 4)
    except (ValueError, nbformat.ValidationError, AttributeError):
        raise InputError(f"{source} cannot be read as a notebook.") from None
    check_target(out, _is_slides)
    slides = list(_slides(notebook))
    with written_whole(out) as draft:
        draft.write_text(deck.document(source.stem, slides), encoding="utf-8")
    print(f"Wrote {len(slides)} slides to {out}. Move with the arrow keys.")
