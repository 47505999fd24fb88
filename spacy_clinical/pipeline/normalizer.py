"""clinical_normalizer: the concept of each mention, or none."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc

from ..annotations import Annotations, Concept, Mention, text_of
from ..files import DATA, decode, read_text
from ..terminology.linker import Groups, Linker
from ..terminology.short_forms import ShortForms
from .base import Component
from .terminologies import Terminologies
from .training import GetExamples

_SHORT_FORMS = "abbreviations.yml"
_CONTEXT_CHARACTERS = 150
_CACHED_TEXTS = 100_000


class Normalizer(Component):
    def __init__(
        self, name: str, terminologies: Sequence[str], groups: Mapping[str, Sequence[str]]
    ) -> None:
        self.name = name
        self.terminologies = Terminologies(terminologies)
        self.groups = groups
        self.short_forms = ShortForms(read_text(DATA / _SHORT_FORMS), _SHORT_FORMS)
        self._reset()

    def _reset(self) -> None:
        self._linker: Linker | None = None
        self._cache: dict[tuple[str, str], list[Concept]] = {}

    def initialize(
        self,
        get_examples: GetExamples | None = None,
        *,
        nlp: Language | None = None,
        abbreviations: str | None = None,
    ) -> None:
        if abbreviations is not None:
            self.short_forms = ShortForms(read_text(Path(abbreviations)), str(abbreviations))
        self._reset()

    def _groups_for(self, label: str) -> Groups:
        """The semantic groups that a label may link to; None for any."""
        if label in self.groups:
            return tuple(self.groups[label])
        is_group = any(label in one.groups for one in self.terminologies.opened)
        return (label,) if is_group else None

    def _concepts(self, text: str, label: str) -> list[Concept]:
        concepts = self._cache.get((text, label))
        if concepts is None:
            if self._linker is None:
                self._linker = Linker(self.terminologies.opened)
            if len(self._cache) >= _CACHED_TEXTS:
                self._cache.clear()
            groups = self._groups_for(label)
            opened = self.terminologies.opened
            concepts = self._cache[text, label] = [
                Concept(opened[at].ids[concept], opened[at].titles[concept], round(score, 4), step)
                for at, concept, score, step in (
                    self._linker.link(text, groups) if groups != () else []
                )
            ]
        return concepts

    def _normalize(self, mention: Mention) -> list[Concept]:
        text = mention.text
        if not self.short_forms.meanings(text):
            return self._concepts(text, mention.label)
        window = max(0, mention.start - _CONTEXT_CHARACTERS), mention.end + _CONTEXT_CHARACTERS
        meaning = self.short_forms.expand(text, text_of(mention.doc)[slice(*window)])
        concepts = self._concepts(meaning, mention.label) if meaning else []
        return [concept._replace(step="abbreviation") for concept in concepts]

    def annotate(self, docs: Sequence[Doc]) -> None:
        for doc in docs:
            annotations = Annotations(doc)
            for mention in annotations.mentions_or_entities():
                concepts = self._normalize(mention)
                if concepts:
                    mention.concepts = concepts
            annotations.refresh()

    def to_files(self) -> dict[str, bytes]:
        return {_SHORT_FORMS: self.short_forms.source.encode(), **self.terminologies.to_files()}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        place = f"{where}/{_SHORT_FORMS}"
        self.short_forms = ShortForms(decode(files[_SHORT_FORMS], place), place)
        self.terminologies.from_files(files, where)
        self._reset()


@Language.factory(
    "clinical_normalizer",
    assigns=["span._.clinical"],
    default_config={
        "terminologies": ["icd10cm", "hpo", "drugbank"],
        "groups": {
            label: [label]
            for label in """
    TEST TREATMENT ACTION ANATOMY DOSAGE VALUE
    """.split()
        },
    },
)
def make_normalizer(
    nlp: Language, name: str, terminologies: list[str], groups: dict[str, list[str]]
) -> Normalizer:
    return Normalizer(name, terminologies, groups)
