"""An executed notebook as one HTML page that needs no network: its math is MathML, and its pictures are inside it."""

import re
from html import escape, unescape

import mistune
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers.python import PythonLexer

from bentlib._text import mathml, slug

#: Stands in every page that we write, so that we know which we may replace.
PAGE_LABEL = '<meta name="generator" content="bentlib">'
#: The page that `bentlib reproduce` writes beside the chapters, to which each of them links.
INDEX = "index.html"
STYLE = """
body { font: 11pt/1.5 system-ui, sans-serif; color: #222; max-width: 52em; margin: 1.5em auto; padding: 0 1em }
table { border-collapse: collapse; margin: .7em 0 } td, th { padding: .15em .5em; border-bottom: 1px solid #ddd }
pre { background: #f6f6f6; padding: .6em; white-space: pre-wrap } img { display: block; margin: auto; max-width: 100% }
math { font-size: 1.1em } math[display=block] { margin: .8em 0; overflow-x: auto } small { color: #555 }
nav ul { columns: 20em; list-style: none; padding: 0 } nav .level3 { padding-left: 1.2em }
.bent-working { max-width: 80vw } .bent-check { line-height: 1.25 } .bent-check sup { line-height: 0 }
.bent-check :is(td, th) { padding: .12em .3em } .bent-check thead th { font-size: .9em; vertical-align: bottom }
.bent-check table { font-size: .85em; margin: .3em 0 } .bent-check tbody :is(td, th) { vertical-align: top }
.bent-check th[scope=rowgroup] { padding-top: .6em }
.bent-check { margin: .4em 0 } .bent-prose > summary { font-size: .9em }
.bent-check caption { font-size: 1.15em } .bent-check caption > div { position: sticky; left: 0; max-width: 85vw }
.bent-table { /* a shadow marks each edge beyond which there is more to scroll to */
  background: linear-gradient(to right, #fff 50%, #fff0) left / 3em 100% no-repeat local,
    linear-gradient(to left, #fff 50%, #fff0) right / 3em 100% no-repeat local,
    linear-gradient(to right, #888a, #8880) left / 1em 100% no-repeat scroll,
    linear-gradient(to left, #888a, #8880) right / 1em 100% no-repeat scroll }
@media print { .bent-skip { display: none } .bent-table { overflow: visible !important } tr { break-inside: avoid } }
:target { outline: 2px solid #0072b2 }
mtd[columnalign=left] { text-align: left } mtd[columnalign=right] { text-align: right }
"""
_CODE_OR_MATH = re.compile(
    r"""
      (?P<literal> ```.*?``` | `[^`\n]*` | \\\$ )   # code or an escaped dollar, which holds no math
    | \$\$ (?P<displayed> .+? ) \$\$
    | \$ (?P<inline> [^$]+? ) \$
    """,
    re.VERBOSE | re.DOTALL,
)
# Stands for a formula, by its number. The two characters are from Unicode's private area, so no text has them.
_PLACEHOLDER = "\ue000{}\ue001"
_SECTION_HEADING = re.compile(r"<h(?P<level>[23])>(?P<title>.*?)</h(?P=level)>")
_USUAL_PICTURE_WIDTH = 700  # pixels, for a picture that gives none
_MARKDOWN = mistune.create_markdown(escape=False, plugins=["table"])
_LEXER = PythonLexer()
_FORMATTER = HtmlFormatter()


def markdown(text: str) -> str:
    """Convert a notebook's Markdown to HTML, with its LaTeX as MathML.

    The formulas are taken out while the Markdown is converted, so that no _ or * in them becomes emphasis. HTML in the
    text is not escaped, so this is not for text that a student wrote.
    """
    formulas: list[str] = []

    def set_aside(match: re.Match[str]) -> str:
        """Add a formula to `formulas` as MathML, and return its placeholder. Code is returned as it is."""
        if match["literal"]:
            return match["literal"]
        if match["displayed"]:
            formulas.append(mathml(match["displayed"], "block"))
        else:
            formulas.append(mathml(match["inline"]))
        return _PLACEHOLDER.format(len(formulas) - 1)

    without_math = _CODE_OR_MATH.sub(set_aside, text)
    html = str(_MARKDOWN(without_math))
    any_placeholder = _PLACEHOLDER.format(r"(\d+)")
    return re.sub(any_placeholder, lambda match: formulas[int(match[1])], html)


def output_html(output: NotebookNode) -> str:
    """Convert one output of a cell to HTML, from the richest form that it has.

    Its own HTML is passed on unescaped, so this is not for the output of a student's cell.
    """
    printed_or_error = output.get("text", output.get("evalue", ""))
    data = output.get("data", {"text/plain": printed_or_error})
    if "image/png" in data:
        attributes = output.metadata.get("image/png", {})
        alt = escape(attributes.get("alt", ""))
        width = attributes.get("width", _USUAL_PICTURE_WIDTH)
        return f'<img src="data:image/png;base64,{data["image/png"]}" alt="{alt}" width="{width}">'
    if "text/html" in data:
        return data["text/html"]
    if "text/markdown" in data:
        return markdown(data["text/markdown"])
    if "text/latex" in data:
        return mathml(data["text/latex"].strip("$"), "block")
    return f"<pre>{escape(data['text/plain'])}</pre>"


def code(source: str) -> str:
    """Convert Python source to highlighted HTML."""
    return highlight(source, _LEXER, _FORMATTER)


def cell_html(cell: NotebookNode) -> str:
    """Convert one cell and its outputs to HTML. A cell that is tagged `plumbing` shows only its outputs."""
    if cell.cell_type == "markdown":
        return markdown(cell.source)
    outputs = "\n".join(output_html(output) for output in cell.get("outputs", []))
    if "plumbing" in cell.metadata.get("tags", []):
        return outputs
    return code(cell.source) + outputs


def document(title: str, body: str, style: str = STYLE, head: str = "") -> str:
    """Build a whole HTML page. `title` is plain text, `style` is CSS, and `body` and `head` are HTML."""
    return (
        f'<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">{PAGE_LABEL}{head}'
        f'<meta name="viewport" content="width=device-width"><title>{escape(title)}</title>'
        f"<style>{style}{_FORMATTER.get_style_defs('.highlight')}</style></head><body>{body}</body></html>"
    )


def _with_contents(body: str) -> str:
    """Give each <h2> and <h3> in a page's `body` an id, and put a table of contents before the first <h2>.

    The table of contents also links to the index of the studies.
    """
    entries: list[str] = []
    anchors: set[str] = set()

    def add_entry(heading: re.Match[str]) -> str:
        """Add a heading to the table of contents, and return it with a unique id."""
        level = heading["level"]
        title = heading["title"]
        without_links = re.sub(r"</?a\b[^>]*>", "", title)
        without_tags = re.sub(r"<[^>]*>", "", title)
        anchor = slug(unescape(without_tags))
        if anchor in anchors:
            anchor += f"-{len(anchors)}"
        anchors.add(anchor)
        entries.append(f'<li class="level{level}"><a href="#{anchor}">{without_links}</a></li>')
        return f'<h{level} id="{anchor}">{title}</h{level}>'

    with_ids = _SECTION_HEADING.sub(add_entry, body)
    opening, first_tag, rest = with_ids.partition("<h2 ")
    index_link = f'<a href="{INDEX}">Index of the studies</a>'
    contents = f"<nav><b>Contents</b> · {index_link}<ul>{''.join(entries)}</ul></nav>"
    return opening + contents + first_tag + rest


def notebook_page(notebook: NotebookNode, title: str) -> str:
    """Convert a chapter that has been run to a whole HTML page, with a table of contents.

    A link to another chapter leads to its page. A link to a lesson becomes plain text, since no lesson is written.
    """
    body = "\n".join(cell_html(cell) for cell in notebook.cells)
    body = _with_contents(body)
    body = re.sub(r'(href="\d\d_\w+)\.ipynb', r"\1.html", body)
    body = re.sub(r'<a href="course/[^"]*">(.*?)</a>', r"\1", body)
    return document(title, body)
