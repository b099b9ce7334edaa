"""`bentlib sheet`: write a calculation sheet as one HTML file, a PDF or a notebook that has been run."""

import json
import tempfile
from argparse import Namespace
from base64 import b64encode
from html import escape
from pathlib import Path
from typing import Any

from IPython.display import HTML, Image

from bentlib import _paths
from bentlib._errors import InputError
from bentlib.commands import version1
from bentlib.commands.browser import chromium, executable
from bentlib.files import cases
from bentlib.files.text import check_target, read_start, was_executed, written_whole
from bentlib.members.table import KINDS
from bentlib.sheets import Sheet

_STYLE = """
body { font: 10.5pt/1.4 system-ui, sans-serif; color: #222; max-width: 50em; margin: 1.5em auto; padding: 0 1em }
h1 { font-size: 1.5em } h2 { font-size: 1.15em; margin: 1.2em 0 .3em; break-after: avoid } small { color: #555 }
table { border-collapse: collapse; width: 100%; margin: .7em 0; font-size: .88em } tr { break-inside: avoid }
td, th { padding: .15em .5em; border-bottom: 1px solid #ddd } td[style*=right] { white-space: nowrap }
math { font-size: 1.1em } img { display: block; margin: .6em auto; width: 640px; max-width: 100% }
h2 + p, h3 + p { break-after: avoid } h3 { font-size: 1em; border-bottom: 1px solid #888; break-after: avoid }
sub { line-height: 0 }
@media print { .stamp { display: none } body { font-size: 9.5pt; margin: 0; max-width: none } h1 { margin-top: 0 } }
"""
# How each kind of file declares that it is a sheet, which a later run may replace.
_PAGE_LABEL = '<meta name="bentlib" content="sheet">'
_NOTEBOOK_LABEL = {"kind": "sheet"}
_PDF_LABEL = b"% A bentlib calculation sheet\n"  # a comment, which PDF readers ignore
_PDF_TAIL = 200  # bytes at the end of a PDF, among which its label stands
_MARGIN_LINE = (
    '<div style="font:8pt sans-serif;color:#555;margin:0 15mm;width:100%;display:flex;gap:2em">{}</div>'
)
_PAGE_NUMBER = (
    'page <span class="pageNumber"></span> of <span class="totalPages"></span>'  # Chromium fills these
)


def _is_a_sheet(path: Path) -> bool:
    """Whether a file is a calculation sheet that we wrote, and so may be replaced."""
    if path.suffix.lower() == ".pdf":
        return _PDF_LABEL in path.read_bytes()[-_PDF_TAIL:]
    text = read_start(path)
    if path.suffix.lower() == ".html":
        return _PAGE_LABEL in text or version1.is_sheet_page(text)
    if not was_executed(path):
        return False
    metadata = json.loads(path.read_text(encoding="utf-8-sig"))["metadata"]
    return metadata.get("bentlib") == _NOTEBOOK_LABEL or version1.is_sheet_notebook(text)


def _html(part: HTML | Image) -> str:
    """Return one part of a sheet as HTML. A picture is embedded, so that the page needs no other file."""
    if isinstance(part, Image):
        picture = b64encode(part.data).decode()
        return f'<img src="data:image/png;base64,{picture}" alt="{part.alt}">'
    return part.data


def _page(sheet: Sheet) -> str:
    """Return a sheet as a whole HTML page. It shows what the sheet's notebook does, without starting a kernel."""
    parts = [*sheet.opening(), sheet.inputs(), sheet.steps()]
    body = "\n".join(_html(part) for part in parts)
    return (
        f'<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">{_PAGE_LABEL}'
        '<meta name="viewport" content="width=device-width">'
        f"<title>{escape(sheet.title)}</title><style>{_STYLE}</style></head><body>{body}</body></html>"
    )


def _write_pdf(sheet: Sheet, path: Path, paper: str) -> None:
    """Print a sheet to a PDF at `path`, on "A4" or "Letter" `paper`.

    Each page has the title at its head. Its foot has the page's number, and the sheet's stamp, which gives the date and
    bentlib's version. The file is labelled as a sheet, so that a later run may replace it.
    """
    footer = f'<span style="flex:1">{escape(sheet.stamp)}</span><span>{_PAGE_NUMBER}</span>'
    with chromium() as browser:
        tab = browser.new_page()
        tab.set_content(_page(sheet))
        tab.pdf(
            path=path,
            format=paper,
            margin={"top": "18mm", "bottom": "20mm", "left": "15mm", "right": "15mm"},
            print_background=True,
            display_header_footer=True,
            header_template=_MARGIN_LINE.format(escape(sheet.title)),
            footer_template=_MARGIN_LINE.format(footer),
        )
    # A PDF finds its parts by their byte offsets. Just before the last keyword, the label shifts none of them.
    body, keyword, ending = path.read_bytes().rpartition(b"startxref")
    path.write_bytes(body + _PDF_LABEL + keyword + ending)


def _write_notebook(source: Path, inputs: dict[str, Any], path: Path) -> None:
    """Run the sheet's notebook `source` with the member's `inputs`, and save the result at `path`."""
    # These are slow to import, and the other kinds of sheet do without them.
    import nbformat

    from bentlib.commands.execute import execute

    with tempfile.TemporaryDirectory() as folder:
        notebook = execute(source, Path(folder, source.name), inputs)
    notebook.metadata["bentlib"] = _NOTEBOOK_LABEL
    nbformat.write(notebook, path)


def run(options: Namespace) -> None:
    """Write the sheet, whole or not at all, and print its verdict. Bad input is refused first."""
    member = options.member
    case_file = options.case_file
    out = options.out
    suffix = out.suffix.lower()
    if suffix not in (".html", ".pdf", ".ipynb"):
        raise InputError(f"--out must end in .html, .pdf or .ipynb, not {out.name!r}.")
    source = _paths.NOTEBOOKS / "sheets" / f"{member}.ipynb"
    if out.exists() and any(out.samefile(path) for path in (source, case_file) if path):
        raise InputError(f"--out would overwrite {out}, which this command reads.")
    if suffix == ".pdf":
        executable()  # raises now, before the calculation, if there is no browser to print with
    from_file = cases.read(case_file, KINDS[member].every_field) if case_file else {}
    inputs = from_file | dict(options.parameters)
    sheet = Sheet(member, inputs)
    check_target(out, _is_a_sheet)

    with written_whole(out) as draft:
        if suffix == ".html":
            draft.write_text(_page(sheet), encoding="utf-8")
        elif suffix == ".pdf":
            is_si = str(inputs.get("units")).lower() == "si"
            _write_pdf(sheet, draft, paper="A4" if is_si else "Letter")
        else:
            _write_notebook(source, inputs, draft)
    print(f"Wrote {out}")
    print(sheet.outcome())
