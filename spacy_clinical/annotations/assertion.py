"""Whether the patient has it: one value that sums up a mention's modality classes."""

import re
from collections.abc import Collection

# Where several apply, the first wins.
ASSERTIONS = (
    "other_person",
    "allergy",
    "hypothetical",
    "absent",
    "possible",
    "planned",
    "past",
    "present",
)
DOUBTS = frozenset({"suspected", "possible"})
PLANS = frozenset({"future", "purpose", "necessity", "intend", "recommend"})
# For each assertion: the class that stands for it, and the others that can go with it.
_CLASSES: dict[str, tuple[str | None, frozenset[str]]] = {
    "other_person": ("family", DOUBTS | PLANS | {"hypothetical", "negation", "historical"}),
    "allergy": ("hypothetical", DOUBTS | {"historical"}),
    "hypothetical": ("hypothetical", DOUBTS | PLANS | {"negation", "historical"}),
    "absent": ("negation", DOUBTS | PLANS | {"historical"}),
    "possible": ("suspected", DOUBTS | {"historical"}),
    "planned": ("purpose", PLANS),
    "past": ("historical", frozenset()),
    "present": (None, frozenset()),
}
BUILT_IN = _CLASSES["other_person"][1] | {"family"}
_DONE_OR_GIVEN = ("DRUG", "TEST", "TREATMENT", "ACTION")
_ALLERGY = re.compile(r"allerg|intoleran|reaction|sensitiv|^adrs?$|^all$", re.IGNORECASE)
# "History of asthma" is a lasting disease; these cues say that a problem is over.
_OVER = re.compile(r"prev|prior|former|remote|post|s/p|ago|earlier|child|the past", re.IGNORECASE)

# (words, class) of each cue.
Cues = Collection[tuple[str, str]]


def _has_ended(cues: Cues) -> bool:
    """One cue gives both classes to what has resolved."""
    denials, past = (
        {words for words, own in cues if own == name} for name in ("negation", "historical")
    )
    return bool(denials) and denials <= past


def assertion_from(
    label: str, modality: Collection[str], cues: Cues, section: str | None
) -> str | None:
    """None where only a class of the user's own applies, whose meaning is unknown."""
    if "family" in modality:
        return "other_person"
    if "hypothetical" in modality:
        is_allergy = section == "allergies" or any(_ALLERGY.search(words) for words, _ in cues)
        if not (is_allergy and label == "DRUG"):
            return "hypothetical"
        return "absent" if "negation" in modality else "allergy"
    if "negation" in modality:
        return "past" if _has_ended(cues) else "absent"
    if not DOUBTS.isdisjoint(modality):
        return "hypothetical" if label in _DONE_OR_GIVEN else "possible"
    if not BUILT_IN.issuperset(modality):
        return None
    if not PLANS.isdisjoint(modality):
        return "present" if label == "DRUG" and set(modality) == {"purpose"} else "planned"
    is_over = (
        label in _DONE_OR_GIVEN
        or not cues
        or section == "allergies"
        or any(_OVER.search(words) and "history" not in words.lower() for words, _ in cues)
    )
    return "past" if modality and is_over else "present"


def modality_for(assertion: str, label: str, modality: Collection[str], cues: Cues) -> set[str]:
    """The classes nearest to `modality` that agree with an assertion."""
    own, allowed = _CLASSES[assertion]
    if assertion == "present":
        allowed = frozenset(
            {"purpose"} if label == "DRUG" else {"historical"} if label == "PROBLEM" else ()
        )
    elif assertion == "past" and (_has_ended(cues) or not cues and "historical" in modality):
        allowed = frozenset({"negation"})
    kept = {name for name in modality if name == own or name in allowed or name not in BUILT_IN}
    is_considered = (
        assertion == "hypothetical" and label in _DONE_OR_GIVEN and "negation" not in kept
    )
    alike = (
        DOUBTS
        if assertion == "possible" or is_considered
        else PLANS
        if assertion == "planned"
        else ()
    )
    return kept | {own} if own and kept.isdisjoint(alike) else kept
