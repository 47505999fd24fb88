"""Makes doses, values, reactions and their relations agree with what was read."""

from bisect import bisect_left
from collections.abc import Sequence

from ...annotations import Annotations, Mention
from ..shared.passage import Passage
from .allergies import reactions_of

_SOURCE = "clinical_attributes"
_DETAILS = {
    "DOSAGE": ("DOSAGE_OF", ("strength", "strength_max", "unit", "combination")),
    "VALUE": ("VALUE_OF", ("comparator", "value", "systolic", "diastolic", "unit")),
}
_COUNT = ("quantity", "quantity_max", "form")


def _extent(event: Mention, keys: Sequence[str]) -> tuple[int, int] | None:
    evidence = event.evidence
    places = sorted((words.start, words.end) for key in keys for words in evidence.get(key, ()))
    # The unit of a series may stand at its first number.
    places = [place for place in places if places[-1][1] - place[0] < 40]
    return (places[0][0], places[-1][1]) if places else None


def _relate(
    annotations: Annotations, passage: Passage, label: str, head: Mention, tail: Mention
) -> None:
    edges = min(head.start, tail.start), max(head.end, tail.end) - 1
    first, last = (passage.sentence(passage.view.plain_offset(edge)) for edge in edges)
    _, start, end = passage.view.located(passage.bounds[first], passage.bounds[last + 1])
    annotations.add_relation(label, head, tail, evidence=(start, end))


def link_reactions(annotations: Annotations, mentions: Sequence[Mention], passage: Passage) -> None:
    for allergen, reactions in reactions_of(passage, mentions).items():
        annotations.remove_relations(["ADVERSE_EFFECT", "INDICATION"], [allergen])
        for reaction in reactions:
            _relate(annotations, passage, "ADVERSE_EFFECT", allergen, reaction)


def link_details(annotations: Annotations, mentions: Sequence[Mention], passage: Passage) -> None:
    starts = [mention.start for mention in mentions]
    owners: dict[Mention, list[Mention]] = {}
    is_changed = False
    for event in mentions:
        keys = event.attributes.keys()
        label = (
            "VALUE"
            if keys & {"value", "systolic"}
            else "DOSAGE"
            if keys & {"strength", "combination", "quantity"}
            else None
        )
        if not label or not (
            extent := _extent(event, _DETAILS[label][1]) or _extent(event, _COUNT)
        ):
            continue
        at = bisect_left(starts, extent[1])
        rivals = [m for m in mentions[max(0, at - 3) : at] if m.end > extent[0]]
        own = [rival for rival in rivals if rival.label == label]
        if not rivals:
            own, is_changed = [annotations.add_mention(label, [extent], source=_SOURCE)], True
        for detail in own:
            owners.setdefault(detail, []).append(event)
    for detail, events in owners.items():
        relation = _DETAILS[detail.label][0]
        annotations.remove_relations([relation], [detail])
        for event in events:
            _relate(annotations, passage, relation, detail, event)
    if is_changed:
        annotations.refresh()
