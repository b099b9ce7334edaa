"""Check a deep region by its truss: each tie, and each face of each node, under the loading that is worst for it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated

import numpy as np

from bentlib import aashto, cap
from bentlib.equation import Value, Var, equation
from bentlib.members import _nodes, _overhang_today
from bentlib.members._nodes import Concrete, Node
from bentlib.members.bent import _bearings, _stirrups
from bentlib.members.bent._panels import NOTHING, TOO_FLAT, Deep, Panels
from bentlib.members.bent._sides import Side
from bentlib.members.bent.places import Member, Origin, Place, Region, origin
from bentlib.members.calculation import Calculation, Check

_LOWER_CHORDS = 4  # how many are tried: no engineering value
_Made = Iterator[tuple[Calculation, Check, Origin]]


@equation(
    f"{_nodes.OURS}: a chord is twice as high as its bars are deep, or as high as its compression needs"
)
def _span_arm(
    h: Annotated[Value, Var("h", "in", "overall depth")],
    top: Annotated[Value, Var("h_a", "in", "height of the top chord")],
    bottom: Annotated[Value, Var("h_c", "in", "height of the bottom chord")],
) -> Annotated[Value, Var("z", "in", "lever arm")]:
    return h - top / 2 - bottom / 2


def _worst(ratios: np.ndarray) -> tuple[int, ...]:
    return tuple(int(each) for each in np.unravel_index(ratios.argmax(), ratios.shape))


@dataclass(frozen=True)
class Truss:
    """The truss that was chosen for a deep region: the `ends` of its panels, from the column's node outward."""

    deep: Deep
    ends: np.ndarray
    panels: Panels
    one_is_too_flat: bool

    def _begun(self, case: int) -> tuple[Calculation, Concrete, Value]:
        """A working that opens with the concrete and the lever arm under one loading."""
        side, levels, concrete = self.deep.side, self.deep.levels, self.deep.concrete
        working, it = side.loaded.working(), side.loaded.bent.it
        concrete = _nodes.concrete(working, concrete.fc, concrete.grid)
        if not side.is_overhang:
            chords = {"top": levels.top[case], "bottom": levels.bottom[case]}
            return working, concrete, working.step("Lever arm", _span_arm, h=it.h, **chords)
        node, hogging = self.deep.column_node(1, 0), max(side.forces.hogging[case], 0)
        section = {"nu": concrete.nu, "fc": it.fc, "b": node.width * node.m, "d": it.d_top}
        return working, concrete, working.step("Lever arm", _nodes.overhang_arm, M=hogging, **section)

    @property
    def _bottom_ties(self) -> np.ndarray:
        """For each loading, 1 if a tie meets the column's node: the moment then sags within the first panel."""
        side = self.deep.side
        return (side.forces.loadings.of(side.loaded.moment_at(side.x(self.ends[1]))) > NOTHING).astype(int)

    def _hogging_chords(self) -> _Made:
        """Each chord's greatest tension is the other's greatest compression."""
        side, arm, it = self.deep.side, self.deep.levels.arm, self.deep.side.loaded.bent.it
        forces, column = side.forces, self.deep.column_node(1, 0)
        ties = int(not side.is_overhang)
        case = int((forces.hogging / arm).argmax())
        if forces.hogging[case] > NOTHING:
            working, concrete, z = self._begun(case)
            force, source = _nodes.chord_force(working, forces.hogging[case], z), side.hogging_origin(case)
            back = working.branch()
            yield working, _nodes.tie(working, "top", force, As=it.top_bars, fy=it.fy), source
            width = column.width * column.m
            yield (
                back,
                _nodes.back_face(back, concrete, "column", force, ties=ties, b=width, height=it.d_top / 2),
                source,
            )

    def _sagging(self, ratios: np.ndarray) -> tuple[int, Calculation, Value, Origin]:
        """The loading with the highest of some ratios, a working that ends at its chords' force, and that force."""
        side, case = self.deep.side, int(ratios.argmax())
        working, _, z = self._begun(case)
        x = side.x(side.stations[side.forces.moment[case, side.stations <= side.deep].argmax()])
        source = origin("moment", float(x), side.forces.loadings, case, side.loaded.moment_at(x))
        return case, working, _nodes.chord_force(working, self.deep.sagging[case], z), source

    def _sagging_chords(self) -> _Made:
        deep, it = self.deep, self.deep.side.loaded.bent.it
        if deep.sagging.max() <= NOTHING:
            return
        forces, ties = deep.sagging / deep.levels.arm, (deep.side.forces.hogging > 0).astype(int)
        _, working, force, source = self._sagging(forces)
        yield working, _nodes.tie(working, "bottom", force, As=it.bottom_bars, fy=it.fy), source
        face = deep.concrete.efficiency(ties) * it.fc * deep.sagging_width * deep.highest_top
        case, working, force, source = self._sagging(forces / (face + it.top_bars * it.fy))
        node = {"ties": int(ties[case]), "b": deep.sagging_width[case], "height": deep.highest_top}
        yield (
            working,
            _nodes.back_face(working, deep.concrete, "load", force, As=it.top_bars, fy=it.fy, **node),
            source,
        )

    def _vertical_ties(self) -> _Made:
        side, found = self.deep.side, self.panels
        case, panel, end = at = _worst(found.verticals.ratio)
        if found.verticals.force[at] > NOTHING:
            working, distance = side.loaded.working(), self.ends[panel + end]
            per_inch = _stirrups.for_shear(side.loaded, side.x(distance), found.verticals.reach[at])
            stirrups = {
                "per_inch": per_inch,
                "reach": found.verticals.reach[at],
                "fy": side.loaded.bent.it.fy,
            }
            check = _nodes.vertical_tie(working, found.verticals.force[at], **stirrups)
            yield working, check, side.shear_origin(case, distance)

    def _pad(self, working: Calculation, case: int, station: int) -> Node:
        pad, side = self.deep.pad_nodes, self.deep.side
        m = _bearings.least_confinement(side.loaded, side.on_stations[station], working)
        return Node("load", pad.length[station], pad.width[case, station], m, pad.height[case, 0])

    def _under_loads(self) -> _Made:
        side, found = self.deep.side, self.panels
        case, _, station = at = _worst(found.pads.bearing_ratio)
        if found.pads.bearing_ratio[at] > 0:
            working, effect = side.loaded.working(), side.on_stations[station]
            node, force = self._pad(working, case, station), side.forces.loadings.of(effect)[case]
            check = _nodes.bearing_face(
                working, self.deep.concrete, node, force, ties=int(found.pads.ties[at])
            )
            source = origin("load", float(side.x(side.stations[station])), side.forces.loadings, case, effect)
            yield working, check, source
        case, _, station = at = _worst(found.pads.strut_ratio)
        if found.pads.strut_ratio[at] > 0:
            working, concrete, z = self._begun(case)
            theta = working.step(
                "Angle of the strut", _nodes.angle, z=z, run=z / np.tan(found.struts.theta[at])
            )
            node = self._pad(working, case, station)
            node = node._replace(length=max(node.length * side.forces.share[case, station], 1e-9))
            check = _nodes.strut_face(working, concrete, node, found.pads.shear[at], theta=theta)
            yield working, check, side.shear_origin(case, side.stations[station] - 1e-6)

    def _over_column(self) -> _Made:
        side, found, forces = self.deep.side, self.panels, self.deep.side.forces
        if forces.shear[:, 0].max() <= NOTHING:
            return
        ties, lengths = self._bottom_ties, np.maximum(forces.bearing, 1e-9)
        case = int((forces.shear[:, 0] / lengths / self.deep.concrete.efficiency(ties)).argmax())
        working = side.loaded.working()
        node = Node("column", lengths[case], *_bearings.on_column(working, side.loaded.bent, side.column), 0)
        check = _nodes.bearing_face(
            working, self.deep.concrete, node, forces.shear[case, 0], ties=int(ties[case])
        )
        yield working, check, side.shear_origin(case, 0)

        case = int(found.foot_ratio[:, 0].argmax())
        working, concrete, z = self._begun(case)
        run, title = z / np.tan(found.foot_theta[case, 0]), "Angle of the struts together, at the column"
        node = self.deep.column_node(lengths[case], max(self.deep.levels.bottom[case], 1e-9))
        theta = working.step(title, _nodes.angle, symbols={"result": node.symbols()["theta"]}, z=z, run=run)
        check = _nodes.strut_face(working, concrete, node, forces.shear[case, 0], theta=theta)
        yield working, check, side.shear_origin(case, 0)

    @cached_property
    def checks(self) -> list[tuple[Calculation, Check, Origin]]:
        parts = (
            self._hogging_chords,
            self._sagging_chords,
            self._vertical_ties,
            self._under_loads,
            self._over_column,
        )
        return [made for part in parts for made in part()]

    @property
    def worst_ratio(self) -> float:
        ratios = [check.ratio.item() for _, check, _ in self.checks]
        return max([*ratios, TOO_FLAT * self.panels.struts.too_flat.any()])

    def model(self, case: int) -> cap.Model:
        """The truss under one loading, with x as the distance from the column's face."""
        side, found, arm = self.deep.side, self.panels, float(self.deep.levels.arm[case])
        ends = np.r_[-side.forces.bearing[case] / 2, self.ends[1:]].tolist()
        struts, verticals = [], {}
        for panel, (foot, head) in enumerate(zip(ends, ends[1:], strict=False)):
            shears = dict(
                zip(side.forces.node[case].tolist(), found.struts.own[case, panel].tolist(), strict=True)
            )
            if (hung := float(found.verticals.force[case, panel, 1])) > NOTHING:
                verticals[head] = hung
                shears[head] = shears.get(head, 0) + hung
            struts += [
                cap.Strut(distance, foot, shear) for distance, shear in shears.items() if shear > NOTHING
            ]
        return cap.assemble(struts, verticals, arm, hogging=float(side.forces.hogging[case]))

    def _chord_ratio(self, force: float, top: bool) -> float:
        it, ties = self.deep.side.loaded.bent.it, int(not self.deep.side.is_overhang)
        bars, d = (it.top_bars, it.d_bottom) if top else (it.bottom_bars, it.d_top)
        stress = aashto.PHI_NODE * self.deep.concrete.efficiency(ties) * it.fc
        return float(
            force / (aashto.PHI_TIE * bars * it.fy) if force > 0 else -force / (stress * it.b * d / 2)
        )

    def leaving(self, case: int) -> list[Member]:
        """Both chords from their first nodes to the column's centre, and the bottom one under the last strut."""
        side, model, levels = self.deep.side, self.model(case), self.deep.levels
        tops = [along for along, y in model.nodes.values() if y]
        bottoms = [along for along, y in model.nodes.values() if not y]
        if not tops:
            return []
        arm, soffit, centre = levels.arm[case], levels.bottom[case] / 2, -side.loaded.bent.column[0] / 2
        hogging = side.forces.hogging[case] / arm
        runs = [
            (model.nodes[first], model.nodes[second], force)
            for (first, second), force in model.forces.items()
        ]
        thrust = sum(
            -force * np.sin(np.arctan2(head[0] - foot[0], arm))
            for head, foot, force in runs
            if head[1] > foot[1]
        )
        chords = [(centre, min(tops), arm, hogging), (centre, min(bottoms), 0, -hogging)]
        if not side.is_overhang:
            chords.append((max(bottoms), max(tops), 0, thrust - hogging))
        return [
            Member(
                (float(side.x(start)), y + soffit),
                (float(side.x(end)), y + soffit),
                float(force),
                self._chord_ratio(force, top=y > 0),
            )
            for start, end, y, force in chords
            if end > start
        ]

    def members(self, case: int) -> list[Member]:
        """The same along the cap, with the ratio of each member. A strut's is that of the nodes at its ends."""
        side, found = self.deep.side, self.panels
        model, soffit = self.model(case), self.deep.levels.bottom[case] / 2
        points = {name: (float(side.x(along)), y + soffit) for name, (along, y) in model.nodes.items()}
        members = []
        for (first, second), force in model.forces.items():
            (head, y), (foot, other_y) = model.nodes[first], model.nodes[second]
            panel = max(int(np.searchsorted(self.ends, head)) - 1, 0)
            if y == other_y:
                ratio = self._chord_ratio(force, top=y > 0)
            elif head == foot:
                ratio = max(
                    found.verticals.ratio[case, panel, 1], *found.verticals.ratio[case, panel + 1 :, 0][:1], 0
                )
            else:
                at_head = found.pads.strut_ratio[case, panel, side.forces.node[case] == head]
                ratio = max(found.foot_ratio[case, panel], at_head.sum())
            members.append(Member(points[first], points[second], force, float(ratio)))
        return members

    def hardest_case(self) -> int:
        side, found, it = self.deep.side, self.panels, self.deep.side.loaded.bent.it
        tie = np.maximum(side.forces.hogging / it.top_bars, self.deep.sagging / it.bottom_bars)
        webs = [each.max(axis=(1, 2)) for each in (found.pads.strut_ratio, found.verticals.ratio)]
        chord = tie / (self.deep.levels.arm * aashto.PHI_TIE * it.fy)
        return int(np.max([chord, found.foot_ratio.max(axis=1), *webs], axis=0).argmax())


def _chosen(deep: Deep) -> Truss:
    ends, too_flat = deep.choose()
    return Truss(deep, ends, deep.panels(ends[:-1], ends[1:]), too_flat)


def _cracking(place: Place, side: Side) -> None:
    """The code's commentary estimates the shear that cracks a deep region. As on an overhang's own sheet, that is a
    check on an overhang. In a span it is a warning, since a slender span has no such limit."""
    loaded, it = side.loaded, side.loaded.bent.it
    d = it.d_top if side.is_overhang else min(it.d_top, it.d_bottom)
    deep = side.stations <= side.deep
    shears = loaded.loads.worst(side.shears[deep], "Service I").of_each(side.shears[deep])
    bay = int((shears / aashto.cracking_shear(side.stations[deep], d, it.fc, it.b)).argmax())
    working, x = loaded.working(), float(side.x(side.stations[bay]))
    shear, source = loaded.greatest("shear", x, side.shears[bay], "Service I")
    check = _overhang_today.cracking(working, max(shear, 0), a=side.stations[bay], d=d, fc=it.fc, b=it.b)
    if side.is_overhang:
        place.add(working, check, origin=source)
    else:
        text = "a deep region of a span is likely to crack diagonally in service"
        place.calculation.warn("cracks_in_service", text, check.fails)


def check(place: Place, side: Side) -> Truss:
    """Add to a place the checks of its deep region on one side."""
    loaded, it = side.loaded, side.loaded.bent.it
    start, end = sorted(side.x(np.array([0, side.deep])))
    grid = loaded.bent.has_grid_over(start, end, side.is_overhang)
    nu = _nodes.concrete(loaded.working(), it.fc, np.bool_(grid)).nu.item()
    deep = Deep(side, Concrete(it.fc, np.bool_(grid), nu), highest_top=it.d_bottom / 2)
    at_bars = 2 * (it.h - it.d_top)
    options = [deep]
    if deep.levels.top.max() > at_bars:  # with the top bars' help, a lower chord may do
        heights = np.linspace(at_bars, deep.levels.top.max(), _LOWER_CHORDS, endpoint=False)
        options += [replace(deep, highest_top=height) for height in heights]
    truss = min(map(_chosen, options), key=lambda each: each.worst_ratio)
    deep = truss.deep
    too_crude = deep.passes_if_shared()
    for working, made, source in truss.checks:
        place.add(working, _nodes.undecided(made, too_crude), origin=source)
    if truss.panels.struts.too_flat.any():
        name, needs = "strut and tie (AASHTO)", "a lever arm that lets the struts stand at 25° or more"
        unmade = Check("strut_and_tie", name, "", demand=np.nan, capacity=np.nan, unit="", needs=needs)
        place.add(loaded.working(), unmade)
    _cracking(place, side)
    place.calculation.warn("no_grid", _nodes.NO_GRID, not grid)
    rho = max(it.top_bars / it.d_top, 0 if side.is_overhang else it.bottom_bars / it.d_bottom) / it.b
    _nodes.warn_where_found_unsafe(place.calculation, True, fc=it.fc, rho=rho)

    case = truss.hardest_case()
    place.regions.append(
        Region(
            column=side.column,
            face=side.face,
            farthest=float(side.x(side.deep)),
            has_grid=grid,
            panels=len(truss.ends) - 1,
            too_flat=truss.one_is_too_flat,
            arm=float(deep.levels.arm[case]),
            members=truss.members(case),
            leaving=truss.leaving(case),
            placement=side.forces.loadings.placements[case],
        )
    )
    return truss
