"""clinical_modality: whether each mention really happened."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from spacy.attrs import IDX
from spacy.language import Language
from spacy.tokens import Doc

from ..annotations import Annotations, Cue, Mention, register_flags, set_flags, text_of
from ..annotations.views import spans_of
from ..files import DATA, decode, read_text
from .base import Component
from .modality_rules import Rules
from .modality_scope import Sentence, Target
from .sentences import BULLET, line_starts, sentence_starts
from .training import GetExamples

_FILE = "modality.yml"


def _sentence_bounds(doc: Doc, text: str) -> list[int]:
    """Other splitters run list items together, so our line breaks count as well."""
    starts = doc.to_array([IDX]).ravel()[sentence_starts(doc)].tolist()
    return sorted({0, *starts, *line_starts(text), len(text)})


def _lead_ins(text: str, bounds: Sequence[int]) -> dict[int, int]:
    """For each item of a list, the sentence that opens the list, as "Denies:" does."""
    found = {}
    opener = None
    for number, (start, end) in enumerate(zip(bounds, bounds[1:], strict=False)):
        if text[start:end].rstrip(" \t\r\n,").endswith(":"):
            opener = number
        elif opener is not None and BULLET.match(text, start):
            found[number] = opener
        else:
            opener = None
    return found


class Modality(Component):
    def __init__(self, name: str) -> None:
        self.name = name
        self.rules = Rules(read_text(DATA / _FILE), _FILE)
        register_flags()

    def initialize(
        self,
        get_examples: GetExamples | None = None,
        *,
        nlp: Language | None = None,
        rules: str | None = None,
    ) -> None:
        if rules is not None:
            self.rules = Rules(read_text(Path(rules)), str(rules))

    def _cues(self, doc: Doc, mentions: Sequence[Mention]) -> list[list[Cue]]:
        text = text_of(doc)
        bounds = _sentence_bounds(doc, text)
        lead_ins = _lead_ins(text, bounds)
        sections = Annotations(doc).sections
        section_starts = [section.start for section in sections]
        targets = [Target(mention.start, mention.end, mention.label) for mention in mentions]
        found: list[list[Cue]] = [[] for _ in mentions]
        by_sentence = defaultdict(list)
        for number, target in enumerate(targets):
            by_sentence[bisect_right(bounds, target.start) - 1].append(number)
        for at, numbers in by_sentence.items():
            parts = [lead_ins[at], at] if at in lead_ins else [at]
            ranges = [(bounds[part], bounds[part + 1]) for part in parts]
            sentence = Sentence(text, ranges, [targets[number] for number in numbers], self.rules)
            for own, cue in sentence.cues():
                found[numbers[own]].append(cue)
        for target, cues in zip(targets, found, strict=True):
            # A verdict after the mention settles a doubt before it: "suspected PE was excluded".
            if any(cue.modality == "negation" and cue.start >= target.end for cue in cues):
                cues[:] = [c for c in cues if c.modality != "suspected" or c.start >= target.end]
            at = bisect_right(section_starts, target.start) - 1
            if target.label in self.rules.ignore_labels:
                cues.clear()
            elif at >= 0 and target.start < sections[at].end:
                name, title, start, _ = sections[at]
                for rule in self.rules.sections.get(name, ()):
                    if rule.applies_to(target.label) and all(c.start != start for c in cues):
                        cues.append(Cue(title, rule.modality, start, start + len(title)))
        return found

    def annotate(self, docs: Sequence[Doc]) -> None:
        register_flags()
        for doc in docs:
            mentions = Annotations(doc).mentions_or_entities()
            if not mentions:
                continue
            marked = []
            for mention, cues in zip(mentions, self._cues(doc, mentions), strict=True):
                if cues or mention.cues:
                    mention.cues = cues
                    mention.modality = {cue.modality for cue in cues}
                    marked.append(mention)
            for mention, span in zip(marked, spans_of(doc, marked), strict=True):
                set_flags(span, mention.modality)

    def to_files(self) -> dict[str, bytes]:
        return {_FILE: self.rules.source.encode()}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        source = decode(files[_FILE], f"{where}/{_FILE}")
        if source != self.rules.source:
            self.rules = Rules(source, f"{where}/{_FILE}")


@Language.factory("clinical_modality", assigns=["span._.clinical"])
def make_modality(nlp: Language, name: str) -> Modality:
    return Modality(name)
