"""What marks the main diagnosis of a clinical note."""

import math
import re
from collections import Counter
from collections.abc import Sequence

from spacy.tokens import Doc

from ...annotations import Annotations, Mention, text_of
from ...learning.linear import Features
from ..shared.note_concepts import Item
from .merging import code_of

_VERDICTS = ("assessment", "diagnosis")
_HISTORIES = ("past_medical_history", "past_surgical_history", "social_history")
_PLANS = ("assessment", "plan")
_LINE = 60
# What may stand just before a problem.
_LEADS = {
    "verdict": r"\b(?:imp|impression|dx|diagnos[ie]s|assessment|ax|a/p|conclusion)\b"
    r"[^\w\n]*(?:\n\W*)?(?:1\W+)?(?:[\w?]+ ){0,3}\??",
    "reason": r"\b(?:admitted|presents?|presented|presenting|referred|here|seen|review|f/u"
    r"|follow[- ]up) (?:\w+ ){0,2}?(?:with|for|of|w/) (?:\w+ ){0,2}",
    "explanation": r"\b(?:consistent with|c/w|likely|due to|secondary to|2/2|diagnosed with"
    r"|found to have|confirmed|suggestive of|in keeping with|treated for|treat as) (?:\w+ ){0,2}",
    "background": r"\b(?:history of|hx of|h/o|known|pmhx?|background|b/?g)\b"
    r"(?:(?!with\b|present|admit)[^.])*",
    "finding": r"\b(?:showed|shows|showing|revealed|reveals|demonstrat\w+)\s(?:\w+ ){0,3}",
    "first item": r"\n\W*1[.)] +(?:\w+ ){0,2}",
    "later item": r"\n\W*[2-9][.)] +(?:\w+ ){0,2}",
    "heading": r"\n[#\s]*",
    "differential": r"\b(?:ddx|differentials?|vs|exclude|r/o|rule out|unlikely|less likely)\b"
    r"[^\n.]*",
}
_LEAD_PATTERNS = {name: re.compile(f"(?:{own})$", re.IGNORECASE) for name, own in _LEADS.items()}
_LEADS_READ = 8


def _kind(item: Item) -> str:
    code = code_of(item)
    if item.label != "PROBLEM":
        return item.label
    return "uncoded" if not code else "symptom" if code[0] == "R" else "disease"


def _places(text: str, mention: Mention) -> list[str]:
    low = max(0, mention.start - _LINE)
    leads = [name for name, own in _LEAD_PATTERNS.items() if own.search(text, low, mention.start)]
    return [f"in {mention.section}", *leads]


def diagnosis_features(doc: Doc, items: Sequence[Item]) -> list[Features]:
    text, kinds = text_of(doc), [_kind(item) for item in items]
    annotations = Annotations(doc)
    aims = Counter(own.tail for own in annotations._relations(annotations.mentions, "INDICATION"))
    categories: Counter[str] = Counter()
    chapters: Counter[str] = Counter()
    for item in items:
        categories[code_of(item)[:3]] += len(item.mentions)
        chapters[code_of(item)[:1]] += len(item.mentions)
    counts = sorted({len(item.mentions) for item in items if item.label == "PROBLEM"}, reverse=True)
    rows: list[dict[str, float]] = []
    # For each kind of item and place in the note: the items there, by their first offset.
    standing: dict[tuple[str, str], dict[int, int]] = {}
    for number, (item, kind) in enumerate(zip(items, kinds, strict=True)):
        row = {f"kind {kind}": 1.0}
        rows.append(row)
        if item.label != "PROBLEM":
            continue
        code, count = code_of(item), len(item.mentions)
        row |= {
            f"{kind} count": math.log(count),
            f"{kind} share of the commonest": count / counts[0],
            f"{kind} rank by count {min(counts.index(count), 3)}": 1.0,
            "in the plan": math.log1p(sum(m.section in _PLANS for m in item.mentions)),
            f"{kind} first offset": item.mentions[0].start / len(text),
            f"{kind} spread": (item.mentions[-1].start - item.mentions[0].start) / len(text),
            f"{kind} sections": math.log(len({mention.section for mention in item.mentions})),
            f"{kind} treated": math.log1p(sum(aims[mention] for mention in item.mentions)),
            f"{kind} in its category": math.log(categories[code[:3]] / count),
            f"{kind} in its chapter": chapters[code[:1]] / chapters.total(),
            f"category {code[:3]}": 0.5,
            f"block {code[:2]}": 0.5,
            "longest wording": math.log(max(m.text.count(" ") for m in item.mentions) + 1),
        }
        for assertion, own in Counter(mention.assertion for mention in item.mentions).items():
            row[f"{kind} {assertion}"] = own / count
        is_background = True
        for mention in item.mentions[:_LEADS_READ] + item.mentions[_LEADS_READ:][-_LEADS_READ:]:
            places = _places(text, mention)
            is_background &= "background" in places or mention.section in _HISTORIES
            places += ["the verdict"] if mention.section in _VERDICTS or "verdict" in places else []
            for place in [*places, "anywhere"]:
                row[f"{kind} {place}"] = 0.7
                for group in (kind, "problem"):
                    standing.setdefault((group, place), {}).setdefault(number, mention.start)
        row[f"{kind} only background {is_background}"] = 1.0
        if not is_background and kind == "disease":
            standing.setdefault(("new disease", "anywhere"), {})[number] = item.mentions[0].start
    for (group, place), starts in standing.items():
        for order, number in enumerate(sorted(starts, key=starts.__getitem__)):
            rows[number][f"{group} {min(order, 2)} {place}"] = 1.0
    verdict = "disease" if ("disease", "the verdict") in standing else "none"
    verdict = "symptom" if verdict == "none" and ("problem", "the verdict") in standing else verdict
    for row, kind in zip(rows, kinds, strict=True):
        row[f"{kind} {f'{kind} the verdict' in row} beside a verdict of {verdict}"] = 1.0
        # Each kind of problem also learns from the others.
        if kind in ("disease", "symptom", "uncoded"):
            names = [name for name in row if name.startswith(f"{kind} ")]
            row |= {f"any{name.removeprefix(kind)}": row[name] for name in names}
    return list(rows)
