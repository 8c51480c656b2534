"""A section beside the bending stress over its depth."""

from grader.members.section.figures.alt_text import describe_section
from grader.members.section.figures.profiles import Profile
from grader.members.section.figures.scenes import StressScene
from grader.members.section.figures.section import draw_section
from grader.typesetting.figures.canvas import (
    CHAIN,
    FAINT,
    INK,
    LOAD,
    LOAD_TINT,
    REACTION,
    REACTION_TINT,
    THIN,
    Canvas,
    beside,
)
from grader.typesetting.figures.figure import Figure
from grader.typesetting.figures.lettering import plain, sentence, spoken, typeset

_ROOM = (160, 170)


def stress_figure(scene: StressScene) -> Figure:
    canvas, section = Canvas(), scene.section
    profile = Profile(section.shapes, section.outlines, (120, 160) if section.sizes else _ROOM)
    draw_section(canvas, section, profile)
    heights = [y for ring in profile.rings for _, y in ring]
    top, bottom, neutral = min(heights), max(heights), profile((0, scene.neutral_y))[1]
    longest = 54 if section.sizes else 76  # the greatest stress, as drawn
    gain = longest / (max(abs(scene.top[0]), abs(scene.bottom[0])) or 1)
    zero = canvas.extent.right + 20 + max(40, -gain * min(scene.top[0], scene.bottom[0]))
    faces = ((top, scene.top, "N"), (bottom, scene.bottom, "S"))
    for face, (stress, _), _ in faces:
        _draw_block(canvas, zero, neutral, face, stress * gain)
    canvas.line([(zero, top), (zero, bottom)], INK, 1.4)
    for face, (stress, label), side in faces:
        colour, spot = REACTION if stress > 0 else LOAD, (zero + stress * gain / 2, face)
        text, word = typeset(label), plain(_sense(stress))
        box = canvas.label(text, spot, beside(text, spot, side, 4), colour)
        if stress:
            # The word stands across the zero line from its triangle, where nothing else is.
            inset = min(12, abs(face - neutral) / 2) * (1 if side == "N" else -1)
            centres = beside(word, (zero, face + inset), "W" if stress > 0 else "E", 7)
            if box:
                centres += beside(word, (spot[0], box.top if side == "N" else box.bottom), side, 2)
            canvas.try_label(word, centres[::-1] if abs(face - neutral) < 26 else centres, colour)
    end, name = (zero + longest * 0.7, neutral), plain("N.A.")
    canvas.label(name, end, beside(name, end, "E"))
    canvas.guide((profile.box.left - 10, neutral), end, THIN, 1, CHAIN)
    for face in (top, bottom):
        start = max(x for x, y in profile.corners if abs(y - face) < 0.01)
        canvas.guide((start + 4, face), (zero, face), FAINT, 0.8, "3 3")
    if scene.caption:
        text, drawn = sentence(scene.caption), canvas.extent
        spot = ((drawn.left + drawn.right) / 2, drawn.bottom + 6)
        canvas.label(text, spot, beside(text, spot, "S"))
    return canvas.finish(_describe(scene))


def _draw_block(canvas: Canvas, zero: float, neutral: float, face: float, reach: float) -> None:
    """The triangle of stress between the neutral axis and a face. Tension is drawn to the right."""
    colour, tint = (REACTION, REACTION_TINT) if reach > 0 else (LOAD, LOAD_TINT)
    ring = [(zero, face), (zero + reach, face), (zero, neutral)]
    canvas.tint([ring], tint)
    canvas.line(ring, colour, 1.4)
    canvas.reserve(ring)
    count = max(1, round(abs(face - neutral) / 14))
    for step in range(1, count + 1):
        length, y = reach * step / count, neutral + (face - neutral) * step / count
        if abs(length) >= 11:
            canvas.arrow((zero, y), (zero + length, y), colour, 1, 7.5)


def _sense(stress: float) -> str:
    return "tension" if stress > 0 else "compression" if stress else "no stress"


def _describe(scene: StressScene) -> str:
    top, bottom = (
        f"{_sense(stress)} at the {face}" + (f", {spoken(label)}" if any(label) else "")
        for face, (stress, label) in (("top", scene.top), ("bottom", scene.bottom))
    )
    caption = f" {scene.caption.rstrip('.')}." if scene.caption else ""
    return (
        f"{describe_section(scene.section)} Beside it, the bending stress varies in a straight line over the depth: "
        f"from {top}, through zero at the neutral axis, to {bottom}.{caption}"
    )
