"""The figures of the lesson on strut-and-tie models."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Arc

from bentlib.figures import style
from bentlib.figures.trusses import LABEL, draw_node, draw_truss
from bentlib.truss import Solution, Truss
from bentlib.wood import flow
from bentlib.wood.detail import Joint


def bent_model(joint: Joint, model: Truss, solution: Solution) -> Figure:
    """The layout of `flow.strut_and_tie`, with the names of its ties and the lengths that place its nodes."""
    fig, ax = style.drawing(height=4.7, top=0.1)
    (x, top), foot = model.nodes["K"], -model.nodes["A"][1]
    width, h, (inner, outer) = joint.pier_depth, joint.overhang_depth, joint.bearings
    style.concrete(ax, flow.outline(joint, foot))
    names = {("K", "I"): "T4", ("K", "A"): "T5", ("M", "N"): "T2", "I": "$R_i$", "O": "$R_o$"}
    draw_truss(ax, model, solution, dict.fromkeys("IO", (0, -1)), names)
    style.dimension(ax, (0, 3), (x, 3), "$x$")
    style.dimension(ax, (-2, 0), (-2, top), "$z$")
    style.dimension(ax, (-7, 0), (-7, -h), f"{h:g} in")
    style.dimension(ax, (0, -foot - 6), (width, -foot - 6), f"{width:g} in", flip=True)
    style.dimension(ax, (width, -31), (width + inner, -31), f"{inner:g} in")
    style.dimension(ax, (width, -37), (width + outer, -37), f"{outer:g} in")
    for arm, start, end in ((inner, -22, -32), (outer, -15, -38)):
        ax.plot([width + arm] * 2, [start, end], color=style.GREY, lw=0.6)
    cx, cy = model.nodes["C"]
    style.dimension(ax, (cx, cy + 1.5), (cx, top), "$j_4$")
    style.dimension(ax, (x, cy - 12), (cx, cy - 12), "$j_5$")
    ax.plot([-8, 0], [-h, -h], color=style.GREY, lw=0.6)
    ax.set(xlim=(-16, 78), ylim=(-foot - 10, 11))
    return fig


def free_nodes(model: Truss, solution: Solution, loads: Mapping[str, str], names: Sequence[str]) -> Figure:
    """Some nodes cut free. A tie pulls on its node and a strut pushes. `loads` names the load on each that has one."""
    fig, axes = style.drawing(len(names), height=2.5)
    for ax, name in zip(axes, names, strict=True):
        for member, force in solution.forces.items():
            if name not in member:
                continue
            (other,) = set(member) - {name}
            run = np.subtract(model.nodes[other], model.nodes[name])
            near, far = (tuple(share * run / np.hypot(*run)) for share in (0.13, 1))
            label = f"$F_{{{''.join(member)}}}$"
            if force > 0:
                style.arrow(ax, near, far, label, style.TENSION, at="head")
            else:
                style.arrow(ax, far, near, label, style.COMPRESSION)
            if name in loads and force < 0:
                ax.add_patch(Arc((0, 0), 0.9, 0.9, theta1=180, theta2=np.degrees(np.arctan2(*run[::-1]))))
                ax.text(-0.6, -0.26, r"$\theta$", ha="center", va="center")
        if name in loads:
            style.arrow(ax, (0, 1), (0, 0.13), loads[name])
        draw_node(ax, (0, 0), name)
        ax.set(xlim=(-1.5, 1.5), ylim=(-1.3, 1.3))
        ax.set_title(f"Node {name}", loc="center")
    return fig


def bottle(joint: Joint, model: Truss) -> Figure:
    """The strut from K to C bulging in the joint, and beside it the small truss that explains the bulge."""
    fig, (left, right) = style.drawing(2, height=3.0)
    start, end = np.array(model.nodes["K"]), np.array(model.nodes["C"])
    run = end - start
    share = np.linspace(0, 1, 40)[:, None]
    bulge = (0.05 + 0.17 * np.sin(np.pi * share) ** 2) * np.array([-run[1], run[0]])
    axis = start + share * run
    style.concrete(left, flow.outline(joint, 32))
    left.fill(*np.vstack([axis + bulge, (axis - bulge)[::-1]]).T, color=style.SKY, alpha=0.55, lw=0)
    left.plot(*(axis + 0.3 * (-1) ** np.arange(40)[:, None])[10:30].T, color=style.INK, lw=1)
    for side in (1, -1):
        style.arrow(left, tuple(axis[20] + 0.2 * side * bulge[20]), tuple(axis[20] + 1.3 * side * bulge[20]))
    left.text(*(axis[20] + 1.6 * bulge[20]), "$T_b$", ha="center", va="center")
    left.plot([end[0] - 13, end[0]], [end[1]] * 2, color=style.GREY, lw=0.8)
    left.text(end[0] - 9.5, end[1] + 1, r"$\theta$")
    left.add_patch(Arc(tuple(end), 15, 15, theta1=np.degrees(np.arctan2(-run[1], -run[0])), theta2=180))
    for name in "KC":
        draw_node(left, model.nodes[name], name)
    left.set(xlim=(-1, 42), ylim=(-30, 2), title="The strut bulges, and splits")

    for side in (1, -1):
        right.plot([0, 2, 4, 6], [0, side, side, 0], color=style.COMPRESSION, ls="--", lw=2.2)
        right.text(3, 1.35 * side, "$S/2$", ha="center", va="center")
    for x in (2, 4):
        right.plot([x, x], [-1, 1], color=style.TENSION, lw=2.2)
        right.text(x, 0, "$T_b/2$", **LABEL)
    style.arrow(right, (-1, 0), (0, 0), "$S$")
    style.arrow(right, (7, 0), (6, 0), "$S$")
    style.dimension(right, (0, 1.3), (2, 1.3), "2 along")
    style.dimension(right, (-0.15, 0.15), (-0.15, 1), "1 across")
    right.set(xlim=(-2, 7.6), ylim=(-3.5, 3.5), title="The same strut, laid level, as a truss")
    return fig
