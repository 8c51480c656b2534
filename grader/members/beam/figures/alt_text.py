"""A beam's text alternative. Numbers come only from its labels, so that it tells no more than the picture."""

from collections.abc import Iterable, Sequence
from typing import assert_never

from grader.mechanics.beam import Couple, DistributedLoad, Load, PointLoad, Support
from grader.members.beam.figures.scenes import BeamScene, Span
from grader.typesetting.figures.alt_text import Places, listing, named
from grader.typesetting.figures.figure import Label
from grader.typesetting.figures.lettering import spoken

_SUPPORTS = {"pin": "a pin", "roller": "a roller", "fixed": "a fixed support (a wall)"}


def places_of(scene: BeamScene) -> Places:
    others = scene.beam.stations
    others += [place for span in scene.spans for place in span[:2]]
    others += [place for place, _ in scene.cuts + scene.deflections]
    return Places(scene.beam.length, scene.points, others)


def describe_beam(scene: BeamScene) -> str:
    at = places_of(scene)
    opening = "Free-body diagram of a horizontal beam." if scene.reactions else "A horizontal beam."
    lesser = dict(scene.lesser_end_labels)
    loads = (_load(load, scene.load_labels[i], lesser.get(i), at) for i, load in enumerate(scene.beam.loads))
    sentences = [
        opening,
        at.order(),
        listing("Reactions", _reactions(scene, at)) or describe_supports(scene.beam.supports, at),
        listing("Loads", loads),
        describe_spans(scene.spans, at),
        listing("Sections are marked", (f"{spoken(label)} at {at(place)}".strip() for place, label in scene.cuts)),
        (
            "A dashed curve shows the deflected shape, exaggerated."
            if scene.deflected or bool(scene.deflections)
            else ""
        ),
        listing("Marked on it", (f"{spoken(label)} at {at(place)}" for place, label in scene.deflections)),
        "x is measured from the left end.",
    ]
    return " ".join(filter(None, sentences))


def describe_supports(supports: Sequence[Support], at: Places) -> str:
    ordered = sorted(supports, key=lambda support: support.at)
    return listing("Supports", (f"{_SUPPORTS[support.kind]} at {at(support.at)}" for support in ordered))


def describe_spans(spans: Sequence[Span], at: Places) -> str:
    return listing("Distances", (f"from {at(start)} to {at(end)}, {spoken(label)}" for start, end, label in spans))


def _reactions(scene: BeamScene, at: Places) -> Iterable[str]:
    for support, (force, moment) in zip(scene.beam.supports, scene.reactions, strict=False):
        yield f"{named('a force', force)} at {at(support.at)}, drawn upward"
        if moment is not None:
            sense = "anticlockwise" if float(support.at) >= float(scene.beam.length) else "clockwise"
            yield f"{named('a moment', moment)} at {at(support.at)}, drawn {sense}"


def _load(load: Load, label: Label, lesser: Label | None, at: Places) -> str:
    if isinstance(load, PointLoad):
        return f"{named('an upward force' if load.force < 0 else 'a downward force', label)} at {at(load.at)}"
    if isinstance(load, Couple):
        couple = "an anticlockwise couple" if load.moment < 0 else "a clockwise couple"
        return f"{named(couple, label)} at {at(load.at)}"
    if isinstance(load, DistributedLoad):
        return _distributed(load, label, lesser, at)
    assert_never(load)


def _distributed(load: DistributedLoad, label: Label, lesser: Label | None, at: Places) -> str:
    first, last = load.intensity, load.end_intensity
    if first == last:
        uniform = f"a uniform {'upward' if first < 0 else 'downward'} load"
        return f"{named(uniform, label)} from {at(load.start)} to {at(load.end)}"
    words = [spoken(label) or "its greatest", spoken(lesser or Label()) or "a lesser intensity"]
    if abs(float(last)) > abs(float(first)):
        words.reverse()
    start, end = (
        f"{word} {'upward' if intensity < 0 else 'downward'}" if intensity else "zero"
        for word, intensity in zip(words, (first, last), strict=True)
    )
    return f"a distributed load that varies linearly from {start} at {at(load.start)} to {end} at {at(load.end)}"
