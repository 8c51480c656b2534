"""A sketch of a strip that is bent to an arc."""

from grader.members.section.figures.scenes import StripScene
from grader.members.sketches import write_label
from grader.typesetting.figures.alt_text import named
from grader.typesetting.figures.canvas import CHAIN, INK, LOAD, MATERIAL, THIN, Canvas, beside
from grader.typesetting.figures.dimensions import DimensionLine, draw_dimensions
from grader.typesetting.figures.figure import Figure
from grader.typesetting.figures.geometry import arc, polar
from grader.typesetting.figures.lettering import plain, typeset


def strip_figure(scene: StripScene) -> Figure:
    canvas = Canvas()
    radius, half, sweep = 190, 8, 40
    middle, flip = (270, 1) if scene.sagging else (90, -1)
    centre, first, last = (0.0, 0.0), middle - sweep, middle + sweep
    canvas.shape(arc(centre, radius - half, first, last) + arc(centre, radius + half, last, first), MATERIAL, INK, 1.4)
    canvas.line(arc(centre, radius, first, last), THIN, 0.8, CHAIN)
    canvas.dot(centre, 2.2)
    canvas.arrow(centre, polar(centre, radius, middle - flip * 17), THIN, 0.9, 9)
    for way in (-1, 1):
        end = middle + way * sweep
        outward = end + way * 90
        canvas.turn(polar(centre, radius, end - way * 2), 27, outward - way * 62, outward + way * 62, LOAD)
        canvas.arrow(
            polar(centre, radius + way * (half + 20), middle), polar(centre, radius + way * half, middle), THIN, 0.8, 8
        )
    for way in (-1, 1):
        end = middle + way * sweep
        spot = polar(polar(centre, radius, end - way * 2), 29, end + way * 90)
        write_label(canvas, scene.moment, spot, "N NW NE" if scene.sagging else "S SW SE", LOAD, 10)
    write_label(canvas, scene.radius, polar(centre, radius * 0.42, middle - flip * 17), "E W", gap=12)
    write_label(canvas, scene.thickness, polar(centre, radius + half + 20, middle), "E S N")
    words = (
        f"A strip seen from the side, not to scale. {named('Equal and opposite end couples', scene.moment)} bend it "
        f"to a circular arc that {'sags' if scene.sagging else 'hogs'}, with {named('a radius', scene.radius)} to its "
        f"middle surface. It has {named('a thickness', scene.thickness)}"
    )
    if scene.width:
        top = canvas.extent.bottom + 16
        left, right, bottom = (-55.0, top), (55.0, top), top + 2 * half
        canvas.shape([left, right, (55, bottom), (-55, bottom)], MATERIAL, INK, 1.4)
        draw_dimensions(canvas, [DimensionLine((-55, bottom), (55, bottom), typeset(scene.width))], "below", bottom)
        name = plain("Cross-section")
        canvas.label(name, left, beside(name, (-55, top + half), "W", 10))
        words += f", and its rectangular cross-section has {named('a width', scene.width)}"
    return canvas.finish(words + ".")
