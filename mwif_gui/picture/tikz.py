"""The picture as TikZ, with a named style for each kind of vertex and edge so that it is easy to restyle.

Each vertex is one named node that carries its name, weight and pin, so that the library reads it back.
"""

import unicodedata
from collections.abc import Iterator

import numpy as np
from PySide6.QtGui import QColor

from mwif_gui.basics import wording
from mwif_gui.document.drawing import RADIUS, SPACING, Points
from mwif_gui.look.theme import DARK, MOST_COLOURS
from mwif_gui.picture import labels, marks, regions
from mwif_gui.picture import picture as pictures
from mwif_gui.picture.forest import REMOVED
from mwif_gui.picture.picture import PLAIN, Picture

_POINTS_PER_UNIT = 0.6
# Large graphs shrink to this, as TeX cannot hold lengths of more than some metres.
_MAX_SIDE_POINTS = 4000

_ESCAPES = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "`": r"\textasciigrave{}",
    "-": "{-}",
}
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"


def escaped(text: str) -> str:
    return "".join(_greek(c) if c in _GREEK else _ESCAPES.get(c, c) for c in wording.printable(text))


def tikz(picture: Picture) -> str:
    low, high = picture.geometry.bounds()
    unit = min(_POINTS_PER_UNIT, _MAX_SIDE_POINTS / max(*(high - low), 1))
    styles = ",\n  ".join([f"x={unit * SPACING:.4g}pt, y=-{unit * SPACING:.4g}pt", *_styles(picture, unit)])
    lines = [r"% Needs \usepackage{tikz}", rf"\begin{{tikzpicture}}[{styles}]"]
    backdrop = []
    if picture.theme == DARK:
        far = high - low + 3 * RADIUS + (0, marks.LEGEND_HEIGHT * bool(picture.marks))
        far[0] = max(far[0], marks.legend_width(len(picture.marks)))
        corners = _path(np.array([np.full(2, -3 * RADIUS), far]), " rectangle ")
        backdrop.append(rf"    \fill[color={_colour(QColor(DARK.surface))}] {corners};")
    lines += [r"  \pgfdeclarelayer{edges}\pgfsetlayers{edges,main}", *_vertices(picture, low)]
    lines += [r"  \begin{pgfonlayer}{edges}", *backdrop, *_patches(picture, low), *_edges(picture, low)]
    lines.append(r"  \end{pgfonlayer}")
    lines += _marks(picture, low, np.array([-RADIUS, high[1] - low[1] + 2.5 * RADIUS]))
    return "\n".join([*lines, r"\end{tikzpicture}", ""])


def _styles(picture: Picture, unit: float) -> Iterator[str]:
    def length(units: float) -> str:
        return f"{units * unit:.3g}pt"

    def font(size: float) -> str:
        return rf"font=\fontsize{{{length(size)}}}{{{length(size)}}}\selectfont\sffamily"

    yield "every node/.style={inner sep=0}"
    yield (
        f"vertex/.style={{circle, minimum size={length(2 * RADIUS)}, line width={length(1.4)}, "
        f"{font(labels.NAME_SIZE)}}}"
    )
    yield f"name label/.style={{rectangle, label distance={length(3)}, {font(labels.NAME_SIZE)}}}"
    distance = length(2 + 1.4 * marks.CLEARANCE * bool(picture.marks))
    yield f"weight label/.style={{rectangle, label distance={distance}, {font(labels.WEIGHT_SIZE)}}}"
    yield (
        f"pin badge/.style={{circle, text=white, minimum size={length(2 * pictures.PIN_RADIUS)}, "
        f"{font(1.4 * pictures.PIN_RADIUS)}}}"
    )
    surface = _colour(QColor(picture.theme.surface))
    yield f"backdrop/.style={{fill={surface}, fill opacity={labels.BACKDROP_OPACITY}, text opacity=1}}"
    text = _colour(QColor(picture.theme.text))
    named = f"label={{[name label, backdrop, text={text}]below:{{#1}}}}" * picture.show_names
    weighed = f"label={{[weight label, text={text}]#2:#1}}" * picture.labels_weights
    yield f"called/.style={{{named}}}"
    yield f"weight/.style args={{#1 at #2}}{{{weighed}}}"
    yield "exactly/.style={}"
    for side, sign in (("in", "+"), ("out", "--")):
        fill = _colour(QColor(pictures.PIN_COLOURS[side]))
        yield f"pinned {side}/.style={{label={{[pin badge, anchor=center, fill={fill}]135:{sign}}}}}"
    error = _colour(QColor(picture.theme.error))
    yield f"conflict/.style={{draw={error}, opacity=0.43, line cap=round, line width={length(11)}}}"
    if picture.regions:
        for part, width in (("rim", regions.WIDTH + 2 * regions.RIM), ("fill", regions.WIDTH)):
            yield f"region {part}/.style={{draw={{#1}}, line cap=round, line width={length(width)}}}"
        lift = length(regions.label_lift(picture.labels_weights) - 1.5 * RADIUS)
        box = f"rectangle, rounded corners={length(5)}, inner sep={length(2.5)}, label distance={lift}"
        looks = f"{box}, text=white, fill={{#2}}, {font(regions.LABEL_SIZE)}"
        yield f"caption/.style 2 args={{label={{[{looks}]above:{{#1}}}}}}"
    for mark in picture.shapes():
        line = f"line cap=round, line join=round, line width={length(marks.WIDTH)}"
        yield f"{mark.kind}/.style={{draw={_colour(QColor(mark.colour))}, {line}}}"
    if picture.marks:
        gap = length(2 * marks.LEGEND_SCALE * RADIUS)
        looks = f"text={text}, right={gap}, {font(marks.LEGEND_TEXT)}"
        yield f"legend/.style={{insert path={{node[{looks}] {{#1}}}}}}"
    for title, group in {_title(group): group for group in np.unique(picture.vertex_groups())}.items():
        style = picture.style(group)
        dashes = ", densely dashed" if style.dashed else ""
        colours = f"fill={_colour(style.fill)}, draw={_colour(style.outline)}, text={_colour(style.name)}"
        yield f"{title}/.style={{vertex, {colours}{dashes}}}"
        yield f"{title} edge/.style={{draw={_colour(style.edge)}, line width={length(style.edge_width)}}}"


def _patches(picture: Picture, low: Points) -> Iterator[str]:
    for patch in picture.patches():
        strokes = " ".join(_path(segment.reshape(2, 2) - low) for segment in patch.segments)
        for part, colour in (("rim", patch.rim), ("fill", patch.fill)):
            yield rf"    \path[region {part}={_colour(colour)}] {strokes};"
        if len(patch.hull):
            yield rf"    \fill[color={_colour(patch.fill)}] {_path(patch.hull - low)} -- cycle;"


def _marks(picture: Picture, low: Points, corner: Points) -> Iterator[str]:
    """With their legend at ``corner``. Its nodes come from a style, so they are not read as vertices."""
    shapes = picture.shapes()
    for mark, place in zip(shapes, marks.legend_places(len(shapes), corner), strict=True):
        samples = [(point - low, 1.0) for point in picture.geometry.points[mark.rows]]
        for centre, scale in [*samples, (place, marks.LEGEND_SCALE)]:
            yield rf"  \path[{mark.kind}] {' '.join(_path(centre + scale * line) for line in mark.strokes)};"
        yield rf"  \path {_path(np.array([place]))} [legend={mark.kind}];"


def _edges(picture: Picture, low: Points) -> Iterator[str]:
    geometry, groups = picture.geometry, picture.edge_groups()
    for index in np.lexsort((*geometry.ends.T[::-1], groups)).tolist():
        route, (u, v) = geometry.route(index), geometry.ends[index]
        # TikZ starts a path at the rim of its node.
        bends = route[
            np.minimum(*(np.hypot(*(route - end).T) for end in geometry.points[[u, v]])) > 1.1 * RADIUS
        ]
        stops = filter(None, [f"(v{u + 1})", _path(bends - low), f"(v{v + 1})"])
        yield rf"    \draw[{_title(groups[index])} edge] {' -- '.join(stops)};"
    for index in picture.cycle_edges(picture.conflict):
        yield rf"    \path[conflict] {_path(geometry.route(index) - low)};"


def _vertices(picture: Picture, low: Points) -> Iterator[str]:
    geometry, groups = picture.geometry, picture.vertex_groups()
    is_weighted = any(vertex.weight != 1 for vertex in geometry.vertices)
    angles = np.round(-np.angle(labels.weight_corners(geometry) @ (1, 1j), deg=True) % 360)
    captions = {
        patch.top: f"caption={{{escaped(patch.label)}}}{_colour(patch.colour)}"
        for patch in picture.patches()
        if patch.label
    }
    for row, vertex in enumerate(geometry.vertices):
        name, weight = escaped(vertex.name), wording.weight(vertex.weight)
        is_inside = picture.show_names and labels.fits_inside(vertex.name)
        options = [
            _title(groups[row]),
            f"called={{{name}}}" * (not is_inside),
            f"weight={weight} at {angles[row]:g}" * is_weighted,
            f"exactly={vertex.weight}" * (weight != str(vertex.weight)),
            f"pinned {vertex.pin}" * bool(vertex.pin),
            captions.get(row, ""),
        ]
        place = _path(geometry.points[[row]] - low)
        yield rf"  \node[{', '.join(filter(None, options))}] (v{row + 1}) at {place} {{{name * is_inside}}};"


def _greek(letter: str) -> str:
    """pdfLaTeX knows these letters only by name."""
    name = unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")
    return f"$\\{name.lower() if letter.islower() else name.title()}$"


def _path(points: Points, joint: str = " -- ") -> str:
    return joint.join(f"({x:g},{y:g})" for x, y in np.round(points / SPACING, 3))


def _title(group: int) -> str:
    return {PLAIN: "plain", REMOVED: "removed"}.get(group, f"tree {group % MOST_COLOURS + 1}")


def _colour(colour: QColor) -> str:
    return f"{{rgb,255:red,{colour.red()};green,{colour.green()};blue,{colour.blue()}}}"
