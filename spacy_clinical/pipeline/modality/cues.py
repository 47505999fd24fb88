"""The rule layer over a whole Doc: the cues and sections that reach each target."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from ...annotations import Cue
from ..sentences import BULLET
from ..shared.passage import Passage
from .rules import Rules
from .scope import Sentence

_BARE_ITEM = re.compile(r"(?<=[\n \t])[^\s.:]+(?: [^\s.:]+){0,3} *(?:\r?\n|\Z)")
_LINE = 200
_ITEM = re.compile(r"[ \t]*[-–•*·‣◦▪>→]|[ \t]+")
_BLANK_LINE = re.compile(r"\n\s*\n")
_DOUBTS = ("suspected", "possible")


def _item_mark(text: str, offset: int) -> str:
    """The indent and bullet of the line that holds an offset."""
    low = max(0, offset - _LINE)
    mark = _ITEM.match(text, text.rfind("\n", low, offset) + 1 or low, offset + _LINE)
    return mark[0] if mark else ""


def _warning_lists(passage: Passage, lead_in: re.Pattern[str]) -> dict[int, Cue]:
    """For each sentence in a list of warning signs, the line that opens the list."""
    text, bounds, found = passage.text, passage.bounds, {}
    opener, list_mark = None, ""
    for number, (earlier, start) in enumerate(zip(bounds, bounds[1:-1], strict=False), 1):
        if text.find("\n", earlier, start) >= 0:
            mark = "" if _BLANK_LINE.search(text, earlier, start) else _item_mark(text, start)
            opener = opener if mark == list_mark else None
            if mark and not opener and mark != _item_mark(text, earlier):
                line = text[earlier:start].rstrip(" \t\r\n:")
                if len(line) < _LINE and lead_in.search(line):
                    opener = Cue(line, "hypothetical", earlier, earlier + len(line))
                    list_mark = mark
        if opener:
            found[number] = opener
    return found


def warning_signs(passage: Passage, rules: Rules) -> Iterator[tuple[int, Cue]]:
    """The number of each problem in a list of warning signs, with the line that opens the list."""
    lists = _warning_lists(passage, rules.warning_lead_in) if rules.warning_lead_in else {}
    for sentence, opener in lists.items():
        for number in passage.targets_within(*passage.bounds[sentence : sentence + 2]):
            if passage.targets[number].label == "PROBLEM":
                yield number, opener


def _lead_ins(text: str, bounds: Sequence[int]) -> dict[int, int]:
    """For each item of a list, the sentence that opens the list, as "Denies:" does."""
    found = {}
    opener = None
    for number, (start, end) in enumerate(zip(bounds, bounds[1:], strict=False)):
        if text[start:end].rstrip(" \t\r\n,").endswith(":"):
            opener = number
        elif opener is not None and (BULLET.match(text, start) or _BARE_ITEM.match(text, start)):
            found[number] = opener
            opener = None if _BLANK_LINE.search(text, start, end) else opener
        else:
            opener = None
    return found


def find_cues(passage: Passage, rules: Rules) -> list[list[Cue]]:
    text, targets, bounds = passage.text, passage.targets, passage.bounds
    lead_ins = _lead_ins(text, bounds)
    matches = rules.pattern_matches(passage.doc, passage.view)
    match_starts = [start for start, _, _ in matches]
    found: list[list[Cue]] = [[] for _ in targets]
    for at, numbers in passage.by_sentence().items():
        ranges = [
            (bounds[part], bounds[part + 1]) for part in (lead_ins.get(at), at) if part is not None
        ]
        extra = [
            match
            for start, end in ranges
            for match in matches[bisect_left(match_starts, start) : bisect_left(match_starts, end)]
        ]
        sentence = Sentence(text, ranges, [targets[number] for number in numbers], rules, extra)
        for own, cue in sentence.cues():
            found[numbers[own]].append(cue)

    for target, cues in zip(targets, found, strict=True):
        if target.label in rules.ignore_labels:
            cues.clear()
            continue
        # A verdict after the mention settles a doubt before it: "suspected PE was excluded".
        if any(cue.modality == "negation" and cue.start >= target.end for cue in cues):
            cues[:] = [c for c in cues if c.modality not in _DOUBTS or c.start >= target.end]
        if section := passage.section_at(target.start):
            name, title, start, _ = section
            for rule in rules.sections.get(name, ()):
                if rule.applies_to(target.label) and all(cue.start != start for cue in cues):
                    cues.append(Cue(title, rule.modality, start, start + len(title)))
    return found
