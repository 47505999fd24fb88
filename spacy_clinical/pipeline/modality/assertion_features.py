"""What the assertion classifier knows of a mention: its clause, list, heading and the rules."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from spacy.lang.en.stop_words import STOP_WORDS

from ...annotations import Cue
from ...annotations.assertion import assertion_from
from ..shared.passage import Passage, Target
from .rules import WORD, normal_word

_BEFORE, _AFTER = 24, 10
_BAG_VALUE = 0.5
_MASKS = {
    "PROBLEM": "<P>",
    "DRUG": "<D>",
    "TEST": "<T>",
    "TREATMENT": "<R>",
    "DOSAGE": "<S>",
    "ANATOMY": "<A>",
}
_EVENTS = frozenset({"<P>", "<D>", "<T>", "<R>"})
_IN_LIST = frozenset({*_MASKS.values(), *", / and or nor & + the a an any his her".split()})
_OPENERS = frozenset(
    "no nil not denies with has on then but if for start stop cont continu".split()
)
_COMMAS = frozenset(", and ( )".split())
_TURNS = frozenset("; . but however although though now - – — → which who so".split())
_BLANK_LINE = re.compile(r"\n[ \t\r]*\n")
_HEADING_WORDS = 8


# Words that do alike to an event near them, by their first seven letters.
_KINDS = {
    word[:7]: kind
    for kind, words in {
        "denial": """
            no not nil denies denied deny never without neither nor negative declined declines
            refused refuses
            """,
        "condition": "if unless should once until whether",
        "option": """
            consider considering could may might option options discussed discuss alternative eg
            candidate
            """,
        "warning": """
            risk risks warned counselled counseled precautions watch monitor prevent prophylaxis
            seek return call prn needed
            """,
        "doubt": """
            ? possible possibly probable likely unlikely suspect suspected suspicious query vs
            versus ddx concern suggestive
            """,
        "plan": """
            will plan order ordered arrange book booked schedule scheduled refer recommend
            recommended repeat rpt recheck check obtain pending awaiting request needs next
            tomorrow
            """,
        "start": """
            start started commence commenced initiate begin prescribe prescribed script rx add
            added restart resume increase trial
            """,
        "ongoing": """
            continue cont takes taking remains ongoing still currently current now today uses using
            persistent has reports
            """,
        "end": """
            stop stopped discontinued cease ceased hold held withheld completed finished off
            resolved settled healed cleared gone
            """,
        "earlier": """
            previous previously prev prior ago <year> last took tried had was were used initially
            earlier former past
            """,
        "result": """
            showed shows revealed demonstrated normal unremarkable stable positive done performed
            reviewed given provided
            """,
        "turn": "but however although ;",
    }.items()
    for word in words.split()
}


@lru_cache(maxsize=50_000)
def _form(word: str) -> str:
    if word[0].isdigit():
        return "<year>" if re.fullmatch(r"(19|20|21)\d\d", word) else "0"
    return normal_word(word)[:7]


def _forms(text: str) -> list[str]:
    return list(map(_form, WORD.findall(text)))


class _Sentence:
    """Its words, with each mention as one word that names its label."""

    def __init__(self, text: str, start: int, end: int, targets: Sequence[Target]) -> None:
        self.words: list[str] = []
        self.places: list[tuple[int, int]] = []
        self.positions: list[int] = []
        at = start
        for target in targets:
            self._read(text, at, target.start)
            at = max(at, target.start)
            self.positions.append(len(self.words))
            if target.label in _MASKS:
                self.words.append(_MASKS[target.label])
                self.places.append((target.start, target.end))
                at = max(at, target.end)
                if target.label == "DOSAGE" and text[max(0, at - 6) : at].lower().endswith(
                    ("prn", "needed", "p.r.n.")
                ):
                    self.words.append("prn")
                    self.places.append((target.start, target.end))
        self._read(text, at, end)
        self.kinds = [_KINDS.get(word) for word in self.words]
        # For each word: where the list that runs up to it opens, and where the list from it ends.
        self.leads, self.tails = self._list_edges(1), self._list_edges(-1)

    def _read(self, text: str, start: int, end: int) -> None:
        for match in WORD.finditer(text, start, end):
            self.words.append(_form(match[0]))
            self.places.append(match.span())

    def _list_edges(self, step: int) -> list[int]:
        words = self.words[::step]
        edges, edge = [], -1
        for at, word in enumerate(words):
            edges.append(edge if step > 0 else len(words) - 1 - edge)
            # In "no fever, night-time cough or rash", the word after the comma belongs to an item.
            is_qualifier = (
                at > 1
                and words[at - 1] in ",/"
                and words[at - 2] in _EVENTS
                and word not in _OPENERS
            )
            if word not in _IN_LIST and not (step > 0 and is_qualifier):
                edge = at
        return edges[::step]

    def word(self, at: int) -> str:
        return self.words[at] if 0 <= at < len(self.words) else "|"

    def around(self, position: int, step: int, reach: int) -> Iterator[tuple[str, int]]:
        """Each word on one side, marked by the strongest break between it and the mention."""
        side = "before" if step < 0 else "after"
        mark = ""
        for at in range(
            position + step, max(-1, min(len(self.words), position + step * reach)), step
        ):
            word = self.words[at]
            yield f"{side}{mark} {word}", at
            if word in _TURNS:
                mark = ";"
            elif mark != ";" and word in _COMMAS:
                mark = ","
            elif not mark and word in _EVENTS:
                mark = "+"


class Context(NamedTuple):
    features: dict[str, float]
    # The rules' assertion.
    verdict: str
    sentence: _Sentence
    position: int
    # For each feature that stands for a word of the sentence: that word's position.
    words: dict[str, int]
    heading: tuple[int, int]

    def places(self) -> dict[str, tuple[int, int]]:
        """The characters behind each feature that a reader could take as a cue."""
        words = self.sentence.words
        return {
            feature: self.sentence.places[at]
            for feature, at in self.words.items()
            if 0 <= at < len(words) and at != self.position and _may_be_cue(words[at])
        } | {feature: self.heading for feature in self.features if feature.startswith("heading ")}


def _may_be_cue(word: str) -> bool:
    return (
        word != ";"
        and word in _KINDS
        or word.isalpha()
        and len(word) > 2
        and word not in STOP_WORDS
    )


def _headings(passage: Passage) -> list[tuple[int, int]]:
    """For each sentence, the characters of the heading or lead-in that it stands under."""
    text, found, current = passage.text, [], (0, 0)
    has_content = False
    for start, end in zip(passage.bounds, passage.bounds[1:], strict=False):
        found.append(current)
        line = text[start:end].rstrip(" \t\r\n,") if end - start < 400 else "."
        is_title = (
            text[start - 1 : start] in "\r\n"
            and "\n" in text[start + len(line) : end]
            and line[:1].isalpha()
            and line[-1] != "."
            and not has_content
            and line.count(" ") < _HEADING_WORDS
        )
        if line.endswith(":") or is_title:
            current, has_content = (max(start, start + len(line) - 80), start + len(line)), False
        elif _BLANK_LINE.search(text, start, end):
            current, has_content = (0, 0), False
        else:
            has_content = True
    return found


def _cue_features(text: str, target: Target, cues: Sequence[Cue]) -> Iterator[str]:
    def distance(cue: Cue) -> int:
        return max(cue.start, target.start) - min(cue.end, target.end)

    for rank, cue in enumerate(sorted(cues, key=distance)[:3]):
        start = min(cue.end, target.end)
        gap = text[start : start + min(distance(cue), 120)]
        shape = cue.start < target.start, gap.count(" ").bit_length(), min(gap.count(","), 2)
        yield f"cue {cue.modality} {cue.text.lower()}"
        yield f"cue {cue.modality} {shape}"
        yield f"cue {rank} of {min(len(cues), 2)} {cue.modality}"


def _clause_features(sentence: _Sentence, at: int, first: int) -> Iterator[str]:
    """The kinds of word nearest on each side, which carry over to wordings that are new."""
    before = [kind for kind in reversed(sentence.kinds[max(0, at - _BEFORE) : at]) if kind]
    after = [kind for kind in sentence.kinds[at + 1 : at + _AFTER] if kind]
    yield f"kinds before {before[:1]}"
    yield f"kinds before {before[:2]}"
    yield f"kinds after {after[:1]}"
    yield f"kinds after {after[:2]}"
    yield f"kinds around {before[:1]} {after[:1]}"
    yield f"kind of opening {sentence.kinds[first]}"
    yield from (f"any kind before {kind}" for kind in before)


def describe_contexts(
    passage: Passage, cues: Sequence[Sequence[Cue]], labels: Collection[str]
) -> dict[int, Context]:
    """By the number of each target that has one of the labels. Targets must be in text order."""
    text, targets, bounds = passage.text, passage.targets, passage.bounds
    headings = _headings(passage)
    contexts = {}
    for index, numbers in passage.by_sentence().items():
        if not any(targets[number].label in labels for number in numbers):
            continue
        sentence = _Sentence(text, bounds[index], bounds[index + 1], [targets[n] for n in numbers])
        word = sentence.word
        first = next(
            (at for at, own in enumerate(sentence.words) if len(own) > 1 or own.isalpha()), 0
        )
        shared = [f"heading {own}" for own in _forms(text[slice(*headings[index])])]
        previous = "none"
        for number, at in zip(numbers, sentence.positions, strict=True):
            target, own = targets[number], cues[number]
            if target.label not in labels or at >= len(sentence.words):
                continue
            section = passage.section_at(target.start)
            section_name = section and section.name
            verdict = (
                assertion_from(
                    target.label,
                    {cue.modality for cue in own},
                    [cue[:2] for cue in own],
                    section_name,
                )
                or "present"
            )
            lead, tail = sentence.leads[at], sentence.tails[at]
            near = {
                f"-1 {word(at - 1)}": at - 1,
                f"-2 {word(at - 2)}": at - 2,
                f"-3 {word(at - 3)}": at - 3,
                f"-2-1 {word(at - 2)} {word(at - 1)}": at - 2,
                f"-3-2-1 {word(at - 3)} {word(at - 2)} {word(at - 1)}": at - 3,
                f"+1 {word(at + 1)}": at + 1,
                f"+2 {word(at + 2)}": at + 2,
                f"+1+2 {word(at + 1)} {word(at + 2)}": at + 1,
                f"-1+1 {word(at - 1)} {word(at + 1)}": at - 1,
                f"lead {word(lead)}": lead,
                f"lead-1 {word(lead - 1)}": lead - 1,
                f"lead-2 {word(lead - 2)}": lead - 2,
                f"leads {word(lead - 1)} {word(lead)}": lead - 1,
                f"tail {word(tail)}": tail,
                f"tail+1 {word(tail + 1)}": tail + 1,
                f"tails {word(tail)} {word(tail + 1)}": tail,
                f"opening {word(first)} {first == at}": first,
                f"openings {word(first)} {word(first + 1)}": first,
            }
            bag = dict([*sentence.around(at, -1, _BEFORE), *sentence.around(at, 1, _AFTER)])
            name = _forms(text[target.start : target.end])[:6] or [""]
            facts = [
                "bias",
                f"section {section_name}",
                f"name {name}",
                f"head {name[-1]}",
                f"first {name[0]}",
                f"ending {text[max(target.start, target.end - 4) : target.end].lower()}",
                f"previous {previous}",
                f"classes {sorted({cue.modality for cue in own})}",
                f"section {section_name} head {name[-1]}",
            ]
            facts += _cue_features(text, target, own)
            facts += _clause_features(sentence, at, first)
            features = dict.fromkeys([*bag, *shared, *(f"has {own}" for own in name)], _BAG_VALUE)
            features |= dict.fromkeys([*near, *facts], 1.0)
            contexts[number] = Context(features, verdict, sentence, at, near | bag, headings[index])
            previous = f"{target.label} {verdict}"
    return contexts
