"""The clinical_modality component and its factory."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.training import Example

from ... import scoring  # noqa: F401  (registers the scorers)
from ...annotations import Annotations, Cue, Mention, register_flags, set_flags, text_of
from ...annotations.views import spans_of
from ...archive import pack, unpack
from ...errors import ClinicalError
from ..sentences import sentence_bounds
from ..shared.component import Component
from ..shared.editable_file import Editable
from ..shared.training import (
    GetExamples,
    annotated,
    fold_key,
    gold_mentions,
    load_examples,
    with_gold_mentions,
)
from .cues import find_cues
from .model import FEATURE_SETS, Described, ModalityModel, describe
from .rules import Rules
from .scope import Target


def _targets(mentions: Sequence[Mention]) -> list[Target]:
    return [Target(mention.start, mention.end, mention.label) for mention in mentions]


class Modality(Component):
    def __init__(
        self,
        name: str,
        *,
        rules: str | None,
        spans_key: str | None,
        features: str,
        scorer: Callable[..., dict[str, Any]] | None,
    ) -> None:
        if features not in FEATURE_SETS:
            raise ClinicalError(f"{name}: features must be one of {', '.join(FEATURE_SETS)}")
        self.name = name
        self.rules = Editable("modality.yml", Rules, rules)
        self.spans_key = spans_key
        self.features = features
        self.scorer = scorer
        self.model: ModalityModel | None = None
        self.needs_parse = False
        register_flags()

    def initialize(
        self, get_examples: GetExamples | None = None, *, nlp: Language | None = None
    ) -> None:
        """Learn the classes that the examples' mentions have. Without any, the rules work alone."""
        examples = load_examples(self.name, get_examples, nlp) if get_examples else []
        if not any(mention.modality for example in examples for mention in gold_mentions(example)):
            return
        described: list[Described] = []
        gold, marked, groups = [], [], []
        data = annotated(examples, nlp, self.name)
        for one, example in zip(data, examples, strict=True):
            targets, bounds = _targets(one.mentions), sentence_bounds(one.doc)
            cues = find_cues(one.doc, targets, self.rules.value, bounds)
            described += describe(one.doc, targets, cues, bounds, self.features)
            gold += [mention.modality for mention in one.mentions]
            marked += [Annotations(example.reference).meta.get("modalities")] * len(targets)
            groups += [fold_key(one.doc)] * len(targets)
        self.model = ModalityModel.fit(described, gold, marked, groups)
        self.needs_parse = self.features == "sentence" and data[0].doc.has_annotation("DEP")

    def _decide(self, doc: Doc, targets: Sequence[Target]) -> list[list[Cue]]:
        """The cues of each target. The classifier has the last word on the classes it knows."""
        bounds = sentence_bounds(doc)
        rules = self.rules.value
        found = find_cues(doc, targets, rules, bounds)
        model = self.model
        if model is None:
            return found
        if self.needs_parse and not doc.has_annotation("DEP"):
            raise ClinicalError(f"{self.name} was trained with a parse; put a parser before it")
        described = describe(doc, targets, found, bounds, self.features)
        for target, cues, one, classes in zip(
            targets, found, described, model.predict(described), strict=True
        ):
            if target.label not in rules.ignore_labels:
                cues[:] = [
                    c for c in cues if c.modality in classes or c.modality not in model.classifiers
                ]
                text = text_of(doc)
                cues += [
                    model.evidence(one, name, target, text)
                    for name in classes
                    if name not in one.ruled
                ]
        return found

    def _annotate(self, doc: Doc) -> None:
        annotations = Annotations(doc)
        if self.spans_key and annotations.adopt(doc.spans.get(self.spans_key, ())):
            annotations.refresh()
        mentions = annotations.mentions_or_entities()
        # Entities of other components are no clinical mentions, but their users expect the flags.
        places = {(mention.start, mention.end) for mention in mentions}
        others = [e for e in doc.ents if (e.start_char, e.end_char) not in places]
        owners: list[Mention | Span] = [*mentions, *others]
        targets = _targets(mentions) + [Target(e.start_char, e.end_char, e.label_) for e in others]
        if not targets:
            return
        order = sorted(range(len(targets)), key=lambda at: targets[at].start)
        changed = []
        for at, cues in zip(order, self._decide(doc, [targets[at] for at in order]), strict=True):
            owner, modality = owners[at], {cue.modality for cue in cues}
            if not isinstance(owner, Mention):
                set_flags(owner, modality)
            elif cues or owner.cues:
                changed.append((owner, owner.modality))
                owner.cues, owner.modality = cues, modality
        spans = spans_of(doc, [mention for mention, _ in changed])
        for (mention, earlier), span in zip(changed, spans, strict=True):
            set_flags(span, mention.modality, earlier)

    def annotate(self, docs: Sequence[Doc]) -> None:
        register_flags()
        for doc in docs:
            self._annotate(doc)

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        """Scores for gold mentions, so that they measure this step alone."""
        examples = list(examples)
        if self.scorer is None or not any(m.modality for e in examples for m in gold_mentions(e)):
            return {}
        given = with_gold_mentions(examples, concepts=False)
        self.annotate([example.predicted for example in given])
        return self.scorer(given)

    def to_files(self) -> dict[str, bytes]:
        state = {"model": self.model and self.model.to_state(), "needs_parse": self.needs_parse}
        return {**self.rules.to_files(), "model.zip": pack("modality", state)}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        self.rules.from_files(files, where)
        state = unpack("modality", files["model.zip"], where)
        self.model = state["model"] and ModalityModel.from_state(state["model"])
        self.needs_parse = state["needs_parse"]


@Language.factory(
    "clinical_modality",
    assigns=["span._.clinical"],
    default_config={
        "rules": None,
        "spans_key": None,
        "features": "sentence",
        "scorer": {"@scorers": "spacy_clinical.modality_scorer.v1"},
    },
    default_score_weights={"modality_f": 0.0},
)
def make_modality(
    nlp: Language,
    name: str,
    rules: str | None,
    spans_key: str | None,
    features: str,
    scorer: Callable | None,
) -> Modality:
    return Modality(name, rules=rules, spans_key=spans_key, features=features, scorer=scorer)
