"""`bentlib slides`: a lesson as slides, made from its stored cells, in one HTML file that needs no network.

Each figure, table, explorer, question and displayed equation is a slide. The rest is the speaker's notes.
"""

import base64
import re
import struct
from argparse import Namespace
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from nbformat import NotebookNode

from bentlib import _paths
from bentlib._errors import InputError
from bentlib.commands import deck, page, version1
from bentlib.commands.deck import Slide
from bentlib.files.text import check_target, read_start, written_whole

_BLOCK = re.compile(
    r"""
      ^\#{1,3}\ [^\n]*                             # a heading
    | \$\$.+?\$\$                                  # a displayed equation
    | (?:```.*?```|(?!\$\$)[^\n]|\n(?!\n|\#))+     # a paragraph, with any code in it
    """,
    re.VERBOSE | re.MULTILINE | re.DOTALL,
)
_BETWEEN_SENTENCES = re.compile(
    r"""
    (?<=[.?!]) (?<!\b[A-Z]\.)    # after a sentence's end, but not after an initial
    \s+
    (?=[A-Z$\[(*])               # before a capital, a formula, a link, a bracket or emphasis
    """,
    re.VERBOSE,
)
_LIST_ITEM = re.compile(r"^(?:[-*]|\d+\.) ", re.MULTILINE)
_LEAST_WIDE_SHAPE = 1.3  # width over height. A narrower figure has its caption beside it, and not below.
_PNG_SIZE = slice(16, 24)  # the bytes of a PNG file that hold its width and height


class _Heading(NamedTuple):
    """A heading of the lesson, which begins a section. Its `markdown` includes the leading # signs."""

    markdown: str


class _Note(NamedTuple):
    """A piece of the speaker's notes: a paragraph, some code, what the code printed, or an exercise."""

    html: str
    #: The Markdown of a paragraph of prose. It is empty for anything else.
    paragraph: str = ""
    #: The first line of an exercise, for a slide of bullet points. It is empty for anything else.
    exercise_title: str = ""


class _Displayed(NamedTuple):
    """An equation or a table that stands in the prose, and so has no caption."""

    html: str


_Content = _Note | _Displayed | Slide
_Part = _Heading | _Content


class _LessonSection(NamedTuple):
    """A heading, in Markdown, and all that follows it up to the next heading."""

    heading: str
    contents: list[_Content]


def _sentences(markdown: str) -> list[str]:
    """Split a paragraph into its sentences, without bold type or line breaks. There is always at least one."""
    words = markdown.replace("**", "").split()
    return _BETWEEN_SENTENCES.split(" ".join(words))


def _markdown_parts(markdown: str) -> Iterator[_Part]:
    """Split Markdown into its headings, its displayed equations and tables, and its paragraphs."""
    for match in _BLOCK.finditer(markdown):
        block = match[0].strip()
        if not block:
            continue
        html = page.markdown(block)
        if re.match(r"#{1,3} ", block):
            yield _Heading(block)
        elif block.startswith("$$") or html.startswith("<table"):
            yield _Displayed(html)
        elif "```" in block:
            yield _Note(html)
        else:
            yield _Note(html, paragraph=block)


def _captioned_slide(output: NotebookNode, caption: str) -> Slide:
    """Make a slide of a figure or a table, with the first sentence of its caption. A longer caption is a note too."""
    first_sentence, *other_sentences = _sentences(caption)
    slide = Slide(exhibit=page.output_html(output), sentence=page.markdown(first_sentence))
    if other_sentences:
        slide.notes.append(page.markdown(caption))
    picture = output.data.get("image/png")
    if picture:
        width, height = struct.unpack(">II", base64.b64decode(picture)[_PNG_SIZE])
        if width / height < _LEAST_WIDE_SHAPE:
            slide.layout = deck.BESIDE
    return slide


def _question_slide(question: dict[str, Any]) -> Slide:
    """Make a slide of a multiple-choice question, from its output's metadata. A click on a choice explains it."""
    choices = ""
    notes = []
    for choice, explanation in question["choices"]:
        label = page.markdown(choice).strip().removeprefix("<p>").removesuffix("</p>")
        choices += f"<details><summary>{label}</summary>{page.markdown(explanation)}</details>"
        notes.append(page.markdown(f"{choice} {explanation}"))
    return Slide(
        exhibit=f'<div class="choices">{choices}</div>',
        sentence=page.markdown(question["text"]),
        layout=deck.LED_IN,
        notes=notes,
    )


def _our_metadata(output: NotebookNode) -> dict[str, Any]:
    """Return the metadata that bentlib gave a cell's output, which is empty if the output is not bentlib's.

    Its key says what the output is, such as a "figure", a "table" or a "caption".
    """
    return output.get("metadata", {}).get("bentlib", {})


def _output_parts(outputs: list[NotebookNode]) -> Iterator[_Part]:
    """Turn one cell's outputs into the parts from which the slides are built.

    A picture, a captioned table, an explorer or a multiple-choice question is a slide, and LaTeX is a displayed
    equation. Markdown is split as a Markdown cell is, so it may give headings too. An exercise, or any other output, is
    a speaker's note.
    """
    for index, output in enumerate(outputs):
        data = output.get("data", {})
        metadata = _our_metadata(output)
        if "caption" in metadata:
            continue  # it goes on the slide of its figure or table
        if "figure" in metadata:
            caption_below = _our_metadata(outputs[index + 1])["caption"]
            yield _captioned_slide(output, caption_below)
        elif "table" in metadata:
            caption_above = _our_metadata(outputs[index - 1])["caption"]
            yield _captioned_slide(output, caption_above)
        elif "explorer" in metadata:
            yield _captioned_slide(output, escape(data["text/plain"], quote=False))
        elif "image/png" in data:
            yield _captioned_slide(output, caption="")
        elif "question" in metadata:
            yield _question_slide(metadata["question"])
        elif "text/latex" in data:
            yield _Displayed(page.output_html(output))
        elif "exercise" in metadata:
            first_line = metadata["exercise"]["text"].partition("\n")[0]
            yield _Note(page.output_html(output), exercise_title=first_line)
        elif "text/markdown" in data:
            yield from _markdown_parts(data["text/markdown"])
        else:
            yield _Note(page.output_html(output))


def _notebook_parts(notebook: NotebookNode) -> Iterator[_Part]:
    """Split a notebook, in order, into headings, slides, displayed equations and tables, and speaker's notes.

    A cell that is tagged `answer` is the student's, and is left out. One tagged `plumbing` gives only its outputs.
    """
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", [])
        if cell.cell_type == "markdown":
            yield from _markdown_parts(cell.source)
        elif cell.cell_type == "code" and "answer" not in tags:
            if "plumbing" not in tags:
                yield _Note(page.code(cell.source))
            yield from _output_parts(cell.outputs)


def _sections(notebook: NotebookNode) -> list[_LessonSection]:
    """Divide a notebook at its headings. The first section is what comes before any, and its heading is empty."""
    sections = [_LessonSection(heading="", contents=[])]
    for part in _notebook_parts(notebook):
        if isinstance(part, _Heading):
            sections.append(_LessonSection(heading=part.markdown, contents=[]))
        else:
            sections[-1].contents.append(part)
    return sections


def _bullet_points(notes: list[_Note]) -> str:
    """Sum up a section that has nothing else to show, as an HTML list.

    The points are its exercises' titles. Failing those, they are the first sentence of each item in its lists, or
    else of each paragraph.
    """
    points = [note.exercise_title for note in notes if note.exercise_title]
    if not points:
        paragraphs = [note.paragraph for note in notes if note.paragraph]
        items = []
        for paragraph in paragraphs:
            if _LIST_ITEM.match(paragraph):
                items += _LIST_ITEM.split(paragraph)[1:]  # nothing comes before the first bullet
        points = [_sentences(text)[0] for text in items or paragraphs]
    return page.markdown("\n".join(f"- {point}" for point in points))


def _displayed_slide(displayed: _Displayed, notes_before: list[_Note]) -> Slide:
    """Make a slide of an equation or a table that has no caption, under the last sentence of the prose before it."""
    paragraphs = [note.paragraph for note in notes_before if note.paragraph]
    lead_in = _sentences(paragraphs[-1])[-1] if paragraphs else ""
    return Slide(exhibit=displayed.html, sentence=page.markdown(lead_in), layout=deck.LED_IN)


def _share_notes(notes: list[_Note], *, before: Slide | None, after: Slide) -> None:
    """Add the speaker's notes that lie between two slides to those slides.

    They go to the slide `before`, except a closing paragraph, which introduces the slide `after`. If there is no
    slide before, all go to the one after.
    """
    htmls = [note.html for note in notes]
    if before is None:
        after.notes = htmls + after.notes
    elif notes and notes[-1].paragraph:
        before.notes += htmls[:-1]
        after.notes.insert(0, htmls[-1])
    else:
        before.notes += htmls


def _section_slides(contents: list[_Content]) -> list[Slide]:
    """Make the slides of one section, with its prose and code as their notes. They have no heading yet.

    A section with nothing but notes gets one slide of bullet points.
    """
    slides: list[Slide] = []
    notes: list[_Note] = []  # those since the last slide
    for content in contents:
        if isinstance(content, _Note):
            notes.append(content)
            continue
        slide = _displayed_slide(content, notes) if isinstance(content, _Displayed) else content
        _share_notes(notes, before=slides[-1] if slides else None, after=slide)
        slides.append(slide)
        notes = []
    if notes:
        if not slides:
            slides.append(Slide(exhibit=_bullet_points(notes)))
        slides[-1].notes += [note.html for note in notes]
    return slides


def _opening_slides(contents: list[_Content]) -> list[Slide]:
    """Make the slides of the section under a lesson's title. The first is empty, so that it shows only the title."""
    notes = [content.html for content in contents if isinstance(content, _Note)]
    has_only_notes = len(notes) == len(contents)
    if has_only_notes:
        return [Slide(notes=notes)]
    return [Slide(), *_section_slides(contents)]


def _slides(notebook: NotebookNode) -> Iterator[Slide]:
    """Yield all the slides of a notebook, each with its section's heading."""
    for section in _sections(notebook):
        is_title = section.heading.startswith("# ")
        slides = _opening_slides(section.contents) if is_title else _section_slides(section.contents)
        for slide in slides:
            level = "##" if slide.exhibit else "#"  # with nothing else to show, a heading is set as a title
            slide.heading = page.markdown(re.sub("^#+", level, section.heading))
            yield slide


def _is_slides(path: Path) -> bool:
    """Whether a file is slides that we wrote, and so may be replaced."""
    text = read_start(path)
    return deck.SLIDES_LABEL in text or version1.is_slides(text)


def _notebook_path(typed: str) -> Path:
    """Return the notebook that the user means: the file at that path, or else the lesson with that name or number."""
    if Path(typed).is_file():
        return Path(typed)
    lessons = _paths.chapters(_paths.COURSE)
    return lessons[_paths.lesson(typed)]


def run(options: Namespace) -> None:
    """Write the slides of a lesson, or of a notebook at a path."""
    source = _notebook_path(options.lesson)
    out = options.out
    try:
        notebook = nbformat.read(source, as_version=4)
    except (ValueError, nbformat.ValidationError, AttributeError):
        raise InputError(f"{source} cannot be read as a notebook.") from None
    check_target(out, _is_slides)
    slides = list(_slides(notebook))
    with written_whole(out) as draft:
        draft.write_text(deck.document(source.stem, slides), encoding="utf-8")
    print(f"Wrote {len(slides)} slides to {out}. The arrow keys turn them, and N shows the speaker's notes.")
