"""The working of a bent's governing checks: what each is worked for, its steps, and its outcome."""

from base64 import b64encode
from collections.abc import Hashable, Mapping
from html import escape

from bentlib._rounding import exceeds
from bentlib._text import mathml, number, station
from bentlib.cap import Placement
from bentlib.figures import bent_truss
from bentlib.members.bent.chords import by_trial
from bentlib.members.bent.deep import WorstPart
from bentlib.members.bent.places import Origin, Place
from bentlib.members.bent.truss import RegionTruss
from bentlib.members.bent.whole import CheckedBent
from bentlib.members.calculation import Check, Step
from bentlib.members.derivation import identity, symbols_of
from bentlib.members.minor import MinorEquation
from bentlib.sheets import _printing
from bentlib.sheets._printing import formula, quantity, ratio
from bentlib.sheets._verdicts import result
from bentlib.show import png

_INTRODUCTION = (
    "<p>Each check is worked where it governs, under the loading that is worst for it. A result that an earlier check "
    "worked is only recalled. Where a check has two quantities of one kind, the second has (2) after its symbol. "
    "The parts DC, DW and LL come from the analysis of the cap as a beam, and include their load factors.</p>"
)
_IN_SI = "<p>Numbers go into a formula in N, mm and MPa, unless its step says otherwise.</p>"
#: What the symbols stand for, where their names do not say.
_NOTATION = {
    "L": "the cap's length",
    "c_c": "the cover",
    "d_b": "a main bar's diameter",
    "x_{G1}": "the x of girder 1",
    "a_{G1}": "its distance from a column's face, which is a in the rules of Ferguson and of cracking",
    "x_{C1}": "the x of column 1",
    r"\ell_{pad}": "a pad's length",
    r"\ell_b": "that length too, unless a line works out a part of it",
    "b_{pad}": "a pad's width",
    r"\ell_{column}": "a column's size along the cap",
    "b_c": "its width under the cap",
    "k_x": "1 to the right of a column, and −1 to its left",
}


def governing(checked: CheckedBent) -> list[tuple[Check, Place]]:
    """Each kind of check, with the place at which it governs."""
    places = {place.name: place for place in checked.places}
    return [(check, places[check.place]) for check in checked.calculation.checks]


def live_load(placement: Placement, system: Mapping[str, str]) -> str:
    """Words for where the trucks stand, or for which of the user's own cases acts. `system` gives the units."""
    if not placement.trucks:
        return str(placement)
    trucks = ", ".join(station(x, system) for x in placement.trucks)
    return f"{'trucks' if len(placement.trucks) > 1 else 'one truck'} at {trucks}"


def side_and_loading(truss: RegionTruss, system: Mapping[str, str]) -> str:
    """Which truss this is, as in "the left side of column 1, under 1.25 DC, 1.5 DW and one truck at 7′-0″"."""
    side = truss.side
    loading = truss.forces.loading
    hand = "right" if side.outward > 0 else "left"
    factored_DC, factored_DW, _ = loading.parts
    dead = f"{number(factored_DC[-1])} DC"  # the last entry multiplies the cap's own weight
    DW = sum(bearing.DW for bearing in side.bent.bearings)
    if DW:
        dead += f", {number(factored_DW.sum() / DW)} DW"
    return f"the {hand} side of column {side.column + 1}, under {dead} and {live_load(loading.placement, system)}"


def _checked_part(checked: CheckedBent, check: Check) -> WorstPart | None:
    """The tie or node's face that a check concerns, and its truss. It is None if the check is not of a truss.

    A span has a truss at each end, so we take the one whose force is the check's demand.
    """
    regions = [region for region in checked.regions if region.place.name == check.place]
    rivals = [region.worst[check.key] for region in regions if check.key in region.worst]
    return min(rivals, key=lambda rival: abs(rival.part.limit.force - check.demand.item()), default=None)


def _demand(origin: Origin, system: Mapping[str, str]) -> str:
    """Words for the shear, moment or load that a check starts from, as the sum of its DC, DW and LL."""
    unit = "kip-in" if origin.effect in ("moment", "torque") else "kip"
    DC, DW, live = (quantity(round(part, 6), unit, system) for part in origin.parts)
    total = quantity(round(sum(origin.parts), 6), unit, system)
    return (
        f"the {origin.effect} at x = {station(origin.x, system)}, with {live_load(origin.placement, system)}: "
        f"{DC} of DC + {DW} of DW + {live} of LL = {total}"
    )


def _worked_for(checked: CheckedBent, checks: list[Check], place: Place, system: Mapping[str, str]) -> str:
    """HTML that says which side and loading some checks are worked for. Most rules of detailing have neither."""
    in_truss = _checked_part(checked, checks[0])
    if in_truss:
        subjects = [side_and_loading(in_truss.truss, system)]
    else:
        origins = dict.fromkeys(place.origins[check.key] for check in checks if check.key in place.origins)
        subjects = [_demand(origin, system) for origin in origins]
    return "".join(f"<p>Worked for {escape(subject)}.</p>" for subject in subjects)


def _node(checked: CheckedBent, check: Check) -> str:
    """An HTML image of the node that a check concerns, or "" if none is to be drawn.

    A node is drawn for the check of a strut's face, and for another face only if it has the highest ratio of any
    truss.
    """
    in_truss = _checked_part(checked, check)
    if not in_truss:
        return ""
    part, truss = in_truss
    node = part.limit.node
    if node is None or not node.length:
        return ""
    highest = max(region.governing.ratio for region in checked.regions)
    if part.limit.theta is None and exceeds(highest, part.limit.ratio):
        return ""
    picture = b64encode(png(bent_truss.node_figure(truss, node, part.limit.theta))).decode()
    about = f"The {node.kind} node at the {node.at}, with the sizes of its faces"
    return f'<img src="data:image/png;base64,{picture}" alt="{about}" style="width:430px;max-width:100%">'


def _input_symbols(steps: list[Step]) -> set[str]:
    """The symbols of all the inputs of some steps."""
    return {symbols_of(step)[name] for step in steps for name in step.inputs}


def _lines(steps: list[Step], shown: set[Hashable], system: Mapping[str, str]) -> str:
    """The HTML of some steps. `shown` identifies those that the sheet has shown, and gains the new ones.

    A step that was shown already is recalled by its result, unless it only leads to another such step.
    """
    old = [step for step in steps if identity(step) in shown]
    new = [step for step in steps if identity(step) not in shown]
    superseded = _input_symbols(old) - _input_symbols(new)
    recalled = [step for step in old if symbols_of(step)["result"] not in superseded]
    html = ""
    for step in new:
        if identity(step) in shown:
            continue
        shown.add(identity(step))
        if step.equation is by_trial:
            html += _printing.stated(step, system)
        else:
            is_minor = isinstance(step.equation, MinorEquation)
            html += _printing.worked(step, system, in_one_line=is_minor)
    return _printing.recalled(recalled, system) + html


def _capitalised(words: str) -> str:
    """The words with a capital first letter. Unlike `str.capitalize`, it leaves "AASHTO" as it is."""
    return words[0].upper() + words[1:]


def _outcome(check: Check, system: Mapping[str, str]) -> str:
    """HTML for a check's rule, its demand against its capacity, and its verdict.

    For a check that was not made or was left undecided, it says only what that check needs.
    """
    if check.skipped[0]:
        return escape(f"Not checked: it needs {check.requirement}.")
    demand = quantity(check.demand.item(), check.unit, system)
    capacity = quantity(check.capacity.item(), check.unit, system)
    sizes = f"{demand} against {capacity}, a ratio of {ratio(check.ratio.item())}"
    return f"{formula(check.rule)}: {sizes}. <b>{result(check)}</b>"


def _worked_together(checked: CheckedBent) -> list[tuple[list[Check], Place]]:
    """The governing checks, in groups that share one list of steps."""
    groups: dict[int, tuple[list[Check], Place]] = {}
    for check, place in governing(checked):
        checks, _ = groups.setdefault(id(place.workings[check.key]), ([], place))
        checks.append(check)
    return list(groups.values())


def working(checked: CheckedBent, system: Mapping[str, str]) -> str:
    """The working of every governing check, as HTML."""
    notation = "; ".join(f"{mathml(symbol)} is {meaning}" for symbol, meaning in _NOTATION.items())
    html = f"{_INTRODUCTION}<p>{notation}.</p>{_IN_SI if system else ''}"
    shown: set[Hashable] = set()
    for checks, place in _worked_together(checked):
        first = checks[0]
        several = len(checks) > 1
        heading = f"{len(checks)} checks at {place.name}" if several else first.title
        html += f"<h3>{escape(_capitalised(heading))}</h3>"
        html += _worked_for(checked, checks, place, system)
        html += _node(checked, first)
        html += _lines(place.workings[first.key], shown, system)
        for check in checks:
            name = f"<i>{escape(_capitalised(check.name))}.</i> " if several else ""
            html += f'<p style="break-before:avoid;margin:.4em 0">{name}{_outcome(check, system)}</p>'
    return html
