"""The clinical_attributes component and its factory."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from spacy.language import Language
from spacy.tokens import Doc

from ...annotations import Annotations, Cue, Evidence, Mention, register_flags, set_flags
from ...errors import ClinicalError
from ...lazy import Lazy
from ..sentences import sentence_bounds
from ..shared.component import Component
from ..shared.editable_file import Editable
from ..shared.passage import Passage, targets_of
from .details import link_details, link_reactions
from .doses import Attributes as Read
from .drugs import read_drugs
from .modifiers import read_modifiers
from .results import read_results
from .vocabulary import Vocabulary, WordLists

_KINDS = ("PROBLEM", "DRUG", "TEST", "TREATMENT")
_EXTRA = "extra_words.yml"


def _follow_status(mention: Mention) -> None:
    """A drug that is stopped or held is past, and one that is started or kept up is not."""
    status, earlier = mention.attributes.get("status"), mention.modality
    if status in ("stopped", "held") and mention.assertion in ("present", "planned"):
        mention.assertion = "past"
        text, start, end = mention.evidence["status"][0]
        mention.cues = [*mention.cues, Cue(text, "historical", start, end)]
        set_flags(mention.span, mention.modality, earlier)


class Attributes(Component):
    def __init__(
        self, name: str, labels: Mapping[str, str], extra_words: str | None, details: bool
    ) -> None:
        if not set(labels.values()) <= set(_KINDS):
            raise ClinicalError(f"{name}: labels must map to {', '.join(_KINDS)}")
        self.name = name
        self.kinds = {**{kind: kind for kind in _KINDS}, **labels}
        self.words = Editable("attributes.yml", WordLists, None)
        self.extra_words = Editable(_EXTRA, WordLists, extra_words) if extra_words else None
        self.details = details
        self._vocabulary: Lazy[Vocabulary] = Lazy()
        register_flags()

    @property
    def vocabulary(self) -> Vocabulary:
        files = [file for file in (self.extra_words, self.words) if file]
        return self._vocabulary.get(lambda: Vocabulary([file.value for file in files]))

    def _read(self, passage: Passage, mentions: Sequence[Mention]) -> dict[int, Read]:
        kinds = [self.kinds.get(mention.label) for mention in mentions]
        assertions = [mention.assertion for mention in mentions]
        drugs, tests = (
            [n for n, own in enumerate(kinds) if own == kind] for kind in ("DRUG", "TEST")
        )
        at = passage.view.plain_offset
        dates = [(at(time.start), at(time.end)) for time in Annotations(passage.doc).times]
        found: dict[int, Read] = defaultdict(dict)
        for number, read in (
            *read_modifiers(passage, self.vocabulary, kinds, assertions),
            *(read_drugs(passage, drugs, self.vocabulary) if drugs else ()),
            *(read_results(passage, tests, self.vocabulary, dates, assertions) if tests else ()),
        ):
            found[number] |= read
        return found

    def _annotate(self, doc: Doc) -> None:
        mentions = Annotations(doc).mentions_or_entities()
        if not mentions:
            return
        targets = [t._replace(label=self.kinds.get(t.label, t.label)) for t in targets_of(mentions)]
        passage = Passage(doc, targets, sentence_bounds(doc))
        found = self._read(passage, mentions)
        for number, mention in enumerate(mentions):
            read = found.get(number, {})
            if read or mention._get("attributes"):
                evidence = {
                    key: [Evidence(*passage.view.located(*own[1:]))] for key, own in read.items()
                }
                mention._set_attributes({key: own.value for key, own in read.items()}, evidence)
                _follow_status(mention)
        if self.details:
            link_details(Annotations(doc), mentions, passage)
            link_reactions(Annotations(doc), mentions, passage)

    def annotate(self, docs: Sequence[Doc]) -> None:
        register_flags()
        for doc in docs:
            self._annotate(doc)

    def to_files(self) -> dict[str, bytes]:
        # Both would write the path that they came from; only the extra words have one.
        return self.words.to_files() | (self.extra_words.to_files() if self.extra_words else {})

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        self.words.restore(files, where)
        if self.extra_words:
            self.extra_words.from_files(files, where)
        self._vocabulary = Lazy()


@Language.factory(
    "clinical_attributes",
    assigns=["span._.clinical"],
    default_config={"labels": {}, "extra_words": None, "details": False},
)
def make_attributes(
    nlp: Language, name: str, labels: dict[str, str], extra_words: str | None, details: bool
) -> Attributes:
    return Attributes(name, labels, extra_words, details)
