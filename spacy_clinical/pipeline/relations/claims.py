"""How a note asserts a relation: denied, suspected, and with what time, place and manner."""

import re
from collections.abc import Collection

from ...annotations import Mention
from .features import gap_words, shared_frames
from .scene import Pair, Scene

_CAUSAL = (
    r"(?:caus|due|relat|associat|attribut|secondary|induc|side|respons|result|from|link|culprit)"
)
_DENIAL = re.compile(rf"\b(?:unrelated|(?:not|n['’]t|never|unlikely)(?: \w+){{0,4}}? {_CAUSAL})")
_HEDGE = re.compile(
    r"\b(?:possibl|probabl|likely|suspect|suspicio|presum|may\b|might|could|perhaps|thought|felt"
    r"|concern|question|apparent|\?)"
)
_DOUBTS = frozenset({"suspected", "possible"})
_ADJUNCTS = {
    "ARGM-TMP": "time",
    "Temporal": "time",
    "ARGM-LOC": "place",
    "Location": "place",
    "ARGM-MNR": "manner",
    "Manner": "manner",
    "ARGM-NEG": "negation",
}


def _standing(mention: Mention) -> frozenset[str]:
    """What has resolved is negated now, but did happen: one cue then gives both classes."""
    past = {cue.start for cue in mention.cues if cue.modality == "historical"}
    is_over = past and all(cue.start in past for cue in mention.cues if cue.modality == "negation")
    return mention.modality - {"negation"} if is_over else mention.modality


def adjuncts(scene: Scene, pair: Pair) -> dict[str, str]:
    return {
        _ADJUNCTS[argument.role]: argument.text
        for frame, *ends in shared_frames(scene, pair)
        for argument in frame.arguments
        if argument.role in _ADJUNCTS and argument not in ends
    }


def _words_about(scene: Scene, pair: Pair) -> str:
    return " ".join(gap_words(scene, pair, scene.masked))


def is_ruled_out(scene: Scene, pair: Pair, classes: Collection[str]) -> bool:
    """Whether the tail has one of the classes; negation counts on the head and between them too."""
    head, tail = (_standing(scene.mentions[at]) for at in pair)
    if not tail.isdisjoint(classes):
        return True
    # A drug that is only considered has caused nothing yet.
    if "hypothetical" in classes and scene.mentions[pair.head].assertion in (
        "hypothetical",
        "planned",
    ):
        return True
    return "negation" in classes and (
        "negation" in head
        or "negation" in adjuncts(scene, pair)
        or bool(_DENIAL.search(_words_about(scene, pair)))
    )


def is_suspected(scene: Scene, pair: Pair) -> bool:
    first = scene.extents[min(pair)][0]
    lead = " ".join(scene.masked[max(0, first - 2) : first]).rpartition(".")[2]
    return not _DOUBTS.isdisjoint(scene.mentions[pair.tail].modality) or bool(
        _HEDGE.search(f"{lead} {_words_about(scene, pair)}")
    )
