"""The clinical_modality component and its factory."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.training import Example

from ... import scoring  # noqa: F401  (registers the scorers)
from ...annotations import Annotations, Cue, Mention, register_flags, set_flags, text_of
from ...annotations.assertion import modality_for
from ...annotations.views import spans_of
from ...archive import pack, unpack
from ...errors import ClinicalError, TrainingError
from ...learning.offsets import Offsets
from ..sentences import sentence_bounds
from ..shared.editable_file import Editable
from ..shared.passage import Passage, Target, targets_of
from ..shared.training import (
    Annotated,
    GetExamples,
    annotated,
    fold_key,
    gold_mentions,
    load_examples,
    with_gold_mentions,
)
from ..shared.tuning import Tunable
from .assertion_features import Contexts
from .assertion_model import AssertionModel, rows_of
from .cues import find_cues, warning_signs
from .model import FEATURE_SETS, Described, ModalityModel, describe
from .rules import Rules
from .tuning import Tuning

_ASSERTIONS = "assertions.zip"
_DAY_AND_MONTH = re.compile(r"\b(?:\d\d? [A-Za-z]+|[A-Za-z]+ \d\d?),? \d{4}$")
_SCALE, _PULL = 15.0, 0.1


class Modality(Tunable):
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
        self.classes: ModalityModel | None = None
        self.assertions: AssertionModel | None = None
        self.needs_parse = False
        self._start_afresh()
        register_flags()

    def _start_afresh(self, data: Sequence[Annotated] = ()) -> None:
        self._tuning: Tuning | None = None
        self.start_afresh(Offsets(_SCALE, _PULL), data)

    def initialize(
        self,
        get_examples: GetExamples | None = None,
        *,
        nlp: Language | None = None,
        learn: str = "modality",
        c: float = 0.3,
    ) -> None:
        """Learn the examples' modality classes or assertions. Without any, nothing changes."""
        if learn not in ("modality", "assertion"):
            raise TrainingError(f"{self.name}: learn must be modality or assertion")
        examples = load_examples(self.name, get_examples, nlp) if get_examples else []
        if not any(mention.modality for example in examples for mention in gold_mentions(example)):
            return
        data = annotated(examples, nlp, self.name)
        self._start_afresh(data)
        if learn == "assertion":
            self.classes, self.assertions = None, self._fit_assertions(data, c)
        else:
            marked = [Annotations(example.reference).meta.get("modalities") for example in examples]
            self.classes, self.assertions = self._fit_classes(data, marked), None
        has_parse = data[0].doc.has_annotation("DEP")
        self.needs_parse = learn == "modality" and self.features == "sentence" and has_parse

    def _fit_classes(
        self, data: Sequence[Annotated], marked: Sequence[list[str] | None]
    ) -> ModalityModel | None:
        described: list[Described] = []
        gold, looked_for, groups = [], [], []
        for (doc, mentions, _), classes in zip(data, marked, strict=True):
            targets, bounds = targets_of(mentions), sentence_bounds(doc)
            cues = find_cues(Passage(doc, targets, bounds), self.rules.value)
            described += describe(doc, targets, cues, bounds, self.features)
            gold += [mention.modality for mention in mentions]
            looked_for += [classes] * len(targets)
            groups += [fold_key(doc)] * len(targets)
        return ModalityModel.fit(described, gold, looked_for, groups)

    def _fit_assertions(self, data: Sequence[Annotated], c: float) -> AssertionModel:
        notes = []
        answers: list[str] = []
        for doc, mentions, _ in data:
            passage = Passage(doc, targets_of(mentions), sentence_bounds(doc))
            cues = find_cues(passage, self.rules.value)
            judged = {mention.label for mention in mentions if mention.assertion}
            contexts = Contexts(passage, cues, judged)
            known = {
                row: assertion
                for row, number in enumerate(contexts.numbers)
                if (assertion := mentions[number].assertion)
            }
            notes.append((contexts, list(known)))
            answers += known.values()
        table, labels, _ = rows_of(notes)
        return AssertionModel.fit(table, labels, answers, c)

    def learn(self, notes: Sequence[Annotated], references: Sequence[Doc], drop: float) -> float:
        tuning = self._tuning = self._tuning or Tuning(self.assertions, self.classes)
        tuning.note_marks([mention for note in notes for mention in note.mentions])
        contexts, judged, described, gold = [], [], [], []
        for doc, mentions, _ in notes:
            targets, bounds = targets_of(mentions), sentence_bounds(doc)
            passage = Passage(doc, targets, bounds)
            cues = find_cues(passage, self.rules.value)
            labels = {mention.label for mention in mentions} - self.rules.value.ignore_labels
            contexts.append(Contexts(passage, cues, labels))
            judged += [mentions[number] for number in contexts[-1].numbers]
            if tuning.classifiers:
                described += describe(doc, targets, cues, bounds, self.features)
                gold += [mention.modality for mention in mentions]
        return tuning.learn_assertions(self.offsets, contexts, judged) + tuning.learn_classes(
            self.offsets, described, gold
        )

    def apply_offsets(self) -> None:
        if self._tuning:
            self.assertions, self.classes = self._tuning.tuned(self.offsets)

    def _by_classes(
        self, model: ModalityModel, doc: Doc, targets: Sequence[Target], found: list[list[Cue]]
    ) -> None:
        """The classifier has the last word on the classes that it knows."""
        if self.needs_parse and not doc.has_annotation("DEP"):
            raise ClinicalError(f"{self.name} was trained with a parse; put a parser before it")
        described = describe(doc, targets, found, sentence_bounds(doc), self.features)
        for target, cues, own, classes in zip(
            targets, found, described, model.predict(described), strict=True
        ):
            if target.label not in self.rules.value.ignore_labels:
                cues[:] = [
                    c for c in cues if c.modality in classes or c.modality not in model.classifiers
                ]
                cues += [
                    model.evidence(own, name, target, text_of(doc))
                    for name in classes
                    if name not in own.ruled
                ]

    def _by_assertions(
        self, model: AssertionModel, passage: Passage, found: list[list[Cue]]
    ) -> dict[int, str]:
        """The assertion of each target that the model knows. Its cues are made to agree."""
        contexts = Contexts(passage, found, set(model.seen) - self.rules.value.ignore_labels)
        if not contexts.numbers:
            return {}
        assertions = dict(zip(contexts.numbers, model.predict(contexts), strict=True))
        for row, (number, assertion) in enumerate(assertions.items()):
            cues, target = found[number], passage.targets[number]
            if cues and any(self.rules.value.is_decisive(cue.text) for cue in cues):
                assertion = assertions[number] = contexts.verdicts[row]
            elif not cues and assertion == "past" and target.label == "DRUG":
                # A date says when a drug was taken, and not that it has been stopped.
                place = model.evidence(contexts, row, assertion)
                if place and _DAY_AND_MONTH.search(passage.text, max(0, place[0] - 20), place[1]):
                    assertion = assertions[number] = "present"
            if not cues and assertion == "present":
                continue
            ruled = {cue.modality for cue in cues}
            classes = modality_for(assertion, target.label, ruled, [cue[:2] for cue in cues])
            cues[:] = [cue for cue in cues if cue.modality in classes]
            for name in classes - ruled:
                start, end = model.evidence(contexts, row, assertion) or target[:2]
                cues.append(Cue(passage.text[start:end], name, start, end))
        return assertions

    def _decide(
        self, doc: Doc, targets: Sequence[Target]
    ) -> tuple[list[list[Cue]], dict[int, str]]:
        """The cues of each target, and the assertions that do not follow from them alone."""
        passage = Passage(doc, targets, sentence_bounds(doc))
        found = find_cues(passage, self.rules.value)
        assertions = self._by_assertions(self.assertions, passage, found) if self.assertions else {}
        for number, warning in warning_signs(passage, self.rules.value):
            if assertions.get(number) == "present":
                assertions[number], found[number] = "hypothetical", [warning]
            elif number not in assertions and not found[number]:
                found[number] = [warning]
        found = [list(map(passage.stored, cues)) for cues in found]
        if self.classes:
            self._by_classes(self.classes, doc, targets, found)
        return found, assertions

    def _annotate(self, doc: Doc) -> None:
        annotations = Annotations(doc)
        if self.spans_key and annotations.adopt(doc.spans.get(self.spans_key, ())):
            annotations.refresh()
        mentions = annotations.mentions_or_entities()
        # Entities of other components are no clinical mentions, but their users expect the flags.
        places = {(mention.start, mention.end) for mention in mentions}
        others = [e for e in doc.ents if (e.start_char, e.end_char) not in places]
        owners: list[Mention | Span] = [*mentions, *others]
        targets = targets_of(mentions) + [
            Target(e.start_char, e.end_char, e.label_) for e in others
        ]
        if not targets:
            return
        order = sorted(range(len(targets)), key=lambda at: targets[at].start)
        found, assertions = self._decide(doc, [targets[at] for at in order])
        changed = []
        for number, (at, cues) in enumerate(zip(order, found, strict=True)):
            owner, modality = owners[at], {cue.modality for cue in cues}
            if not isinstance(owner, Mention):
                set_flags(owner, modality)
                continue
            earlier = owner.modality
            if cues or owner.cues:
                changed.append((owner, earlier))
                owner.cues = cues
            elif earlier or owner.label in self.rules.value.ignore_labels:
                continue  # a modality without cues is the user's own
            owner._update(modality=tuple(sorted(modality)), assertion=assertions.get(number))
        spans = spans_of(doc, [mention for mention, _ in changed])
        for (mention, earlier), span in zip(changed, spans, strict=True):
            set_flags(span, mention.modality, earlier)

    def annotate(self, docs: Sequence[Doc]) -> None:
        register_flags()
        self.settle()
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
        self.settle()
        state = {"model": self.classes and self.classes.to_state(), "needs_parse": self.needs_parse}
        files = {**self.rules.to_files(), "model.zip": pack("modality", state)}
        if self.assertions:
            files[_ASSERTIONS] = pack("assertions", self.assertions.to_state())
        return files

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        self._start_afresh()
        self.rules.from_files(files, where)
        saved = files.get(_ASSERTIONS)
        self.assertions = (
            AssertionModel.from_state(unpack("assertions", saved, where)) if saved else None
        )
        state = unpack("modality", files["model.zip"], where)
        self.classes = state["model"] and ModalityModel.from_state(state["model"])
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
