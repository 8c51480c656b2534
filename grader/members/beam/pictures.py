"""A beam's figures, from the same description that is solved."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, replace
from itertools import combinations
from typing import Any, TypeVar, assert_never

from sympy import Expr

from grader.chain.formulas import X
from grader.chain.measures import SPAN
from grader.mechanics.beam import Beam, Couple, DistributedLoad, Load, PointLoad, Support
from grader.members.beam.actions import Kind
from grader.members.beam.figures.scenes import BeamScene, DiagramScene, Span
from grader.members.beam.layout import Layout
from grader.members.beam.statics.cuts import Cuts
from grader.members.beam.statics.reactions import Measures, ReactionSteps
from grader.typesetting.figures.figure import Graph, Label
from grader.typesetting.labels import Labeller

SupportOrLoad = TypeVar("SupportOrLoad", bound=Load | Support)

_LONGEST_MARK = 16


def in_numbers(beam: Beam, layout: Layout, labeller: Labeller) -> Beam:
    """The beam of one variant, in SI base units."""

    def worked(piece: SupportOrLoad) -> SupportOrLoad:
        numbers: dict[str, Any] = {}
        for field in fields(piece):
            term = getattr(piece, field.name)
            if field.name in ("at", "start", "end"):  # places that coincide must do so to the last bit
                term = layout.breaks[layout.place(term).order // 2].at
            numbers[field.name] = term if field.name == "kind" else labeller.number(term)
        return replace(piece, **numbers)

    supports = sorted(map(worked, beam.supports), key=lambda support: support.at)
    return Beam(labeller.number(beam.length), tuple(supports), tuple(map(worked, beam.loads)))


def beam_scene(beam: Beam, layout: Layout, measures: Measures, labeller: Labeller) -> BeamScene:
    """The beam as the statement shows it."""
    labels, lesser = [], []
    for index, load in enumerate(beam.loads):
        if isinstance(load, PointLoad):
            labels.append(labeller.label(load.force, measures.force, magnitude=True))
        elif isinstance(load, Couple):
            labels.append(labeller.label(load.moment, measures.moment, magnitude=True))
        elif isinstance(load, DistributedLoad):
            small, large = _by_depth(load, labeller)
            intensity = measures.force.times(SPAN, -1)
            labels.append(labeller.label(large, intensity, magnitude=True))
            if small not in (0, large):
                lesser.append((index, labeller.label(small, intensity, magnitude=True)))
        else:
            assert_never(load)
    points = sorted((labeller.number(place.at), letter) for letter, place in layout.points.items())
    spans = tuple(_spans(layout, labeller))
    return BeamScene(in_numbers(beam, layout, labeller), tuple(labels), tuple(points), spans, (), tuple(lesser))


def free_body_scene(scene: BeamScene, reactions: Sequence[ReactionSteps], label: Callable[[Expr], Label]) -> BeamScene:
    """The same beam with arrows in place of its supports."""
    arrows = [(label(each.force), None if each.moment is None else label(each.moment)) for each in reactions]
    return replace(scene, reactions=tuple(arrows))


def diagram_scene(scene: BeamScene, cuts: Cuts, peaks: Sequence[Expr], labeller: Labeller) -> DiagramScene:
    """The free body over its shear and moment diagrams. In letters, breaks and the places `peaks` are labelled."""
    kinds: tuple[Kind, ...] = ("shear", "moment")
    body = free_body_scene(scene, cuts.reactions, lambda step: _valued(step, cuts, labeller))
    if not labeller.in_letters(*(reaction.force for reaction in cuts.reactions), cuts.layout.length):
        curves = [Graph(kind, labeller.scale(measure)) for kind, measure in zip(kinds, cuts.measures, strict=True)]
        return DiagramScene(body, tuple(curves), labeller.scale(SPAN))
    return DiagramScene(body, tuple(Graph(k, None, tuple(_marks(cuts, k, peaks, labeller))) for k in kinds), None)


def _valued(step: Expr, cuts: Cuts, labeller: Labeller) -> Label:
    return Label(step.name) if labeller.in_letters(step) else labeller.label(step, cuts.measures.force)


def _marks(cuts: Cuts, kind: Kind, peaks: Sequence[Expr], labeller: Labeller) -> Iterator[tuple[float, Label]]:
    measure = cuts.measures[kind == "moment"]
    for stretch in cuts.layout.stretches:
        start, end = (labeller.number(place.at) for place in stretch)
        inside = [x for x in peaks if kind == "moment" and start < labeller.number(x) < end]
        opens = not stretch.start.order or cuts.jumps(kind, stretch.start)
        for x in ([stretch.start.at] if opens else []) + [*inside, stretch.end.at]:
            value = cuts.formula(kind, stretch, x)
            if x == stretch.end.at and not cuts.jumps(kind, stretch.end):  # a level run has one label, spelled one way
                onward = cuts.formula(kind, cuts.layout.beside(stretch.end, "right"), X)
                value = value if onward.has(X) else onward
            if labeller.number(value):
                label = labeller.label(value, measure)
                if len(label.symbol) > _LONGEST_MARK:  # it is shorter, and plainer, with the reactions by name
                    label = min(label, labeller.as_written(value), key=lambda each: len(each.symbol))
                yield labeller.number(x), label


def _by_depth(load: DistributedLoad, labeller: Labeller) -> list[Expr]:
    return sorted((load.intensity, load.end_intensity), key=lambda each: abs(labeller.number(each)))


def _spans(layout: Layout, labeller: Labeller) -> Iterator[Span]:
    """A dimension for each given length, and as few others as fix every lettered place."""
    places = sorted(layout.points.values(), key=lambda place: labeller.number(place.at))
    group = list(range(len(places)))
    named: set[Expr] = set()

    def lengths(first: int, second: int) -> list[Expr]:
        ends = [layout.spellings(places[index]) or [places[index].at] for index in (first, second)]
        return [end - start for start in ends[0] for end in ends[1]]

    pairs = sorted(combinations(range(len(places)), 2), key=lambda pair: pair[1] - pair[0])
    givens = [(pair, length) for pair in pairs for length in lengths(*pair) if length.is_Symbol]
    others = [(pair, lengths(*pair)[0]) for pair in pairs[: len(places) - 1]]
    for (first, second), length in givens + others:
        start, end = labeller.number(places[first].at), labeller.number(places[second].at)
        if end > start and (group[first] != group[second] or (length.is_Symbol and length not in named)):
            group = [group[first] if each == group[second] else each for each in group]
            named.add(length)
            yield Span(start, end, labeller.label(length, SPAN))
