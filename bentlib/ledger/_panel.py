"""The panel that a checked value opens to. Its styles are inline, since JupyterLab strips a style sheet."""

from html import escape

from bentlib.ledger import explanation
from bentlib.ledger.rows import Row
from bentlib.ledger.working import Working, WorkingStep

_PANEL = "text-align:left;white-space:normal;width:34em;padding:0.4em;background-color:rgba(136,136,136,0.2)"
_CODE = "white-space:pre-wrap;text-align:left;font-size:0.9em;margin:0.3em 0;padding:0.4em"
_MOST_LINES = 16  # under one heading: a mean of a whole table has hundreds of inputs


def code_block(code: str) -> str:
    """Python source, as HTML."""
    return f'<pre style="{_CODE}">{escape(code)}</pre>'


def _step_html(step: WorkingStep) -> str:
    """One step of working as HTML: its title, and then its formula, numbers and answer.

    Those are plain text, which JupyterLab can always show. The site typesets the attribute `data-latex` instead.
    """
    formula, *later_lines = step.latex
    lines = [formula.replace(" = ", " &= ", 1)]  # the ampersands align the equals signs
    lines += [f"&= {line}" for line in later_lines]
    latex = r"\begin{aligned}" + r" \\ ".join(lines) + r"\end{aligned}"
    return (
        f'<div style="margin:0.3em 0 0 1em"><i>{escape(explanation.step_title(step))}</i>'
        f'<div data-latex="{escape(latex)}">{escape(" = ".join(step.plain))}</div></div>'
    )


def _lines_html(lines: list[str]) -> str:
    """Lines of text as the HTML that follows a heading: one stays beside it, and several are listed below it.

    Lines beyond `_MOST_LINES` are only counted.
    """
    shown = [escape(line) for line in lines[:_MOST_LINES]]
    if len(lines) > _MOST_LINES:
        shown.append(f"and {len(lines) - _MOST_LINES} more, which <code>bentlib explain</code> lists")
    separator = "<br>· " if len(shown) > 1 else " "
    return "".join(separator + line for line in shown)


def panel(row: Row, working: Working) -> str:
    """All that is said of a ledger row, from its verdict to its working, as the HTML that its value opens to."""
    blocks = [f"<div><b>{escape(row.item)}</b></div>"]
    for part in explanation.explained(row, working):
        body = _lines_html(part.lines) + "".join(_step_html(step) for step in part.steps)
        if part.code:
            body += code_block(part.code)
        blocks.append(f"<div><b>{part.heading}:</b>{body}</div>")
    return f'<div class="bent-working" style="{_PANEL}">{"".join(blocks)}</div>'
