"""The clinical_roles component and its factory."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ... import scoring  # noqa: F401  (registers the scorers)
from ...annotations import Annotations, Argument, Frame, text_of
from ...archive import pack, unpack
from ...errors import ClinicalError, TrainingError
from ...learning.linear import LinearClassifier, Table
from ...learning.templates import Templates
from ..shared.component import Component
from ..shared.training import GetExamples, load_examples, upstream_docs
from .features import Phrase, Tree

VERBS = """
    activate affect alter associate bind block decrease differentiate encode enhance express
    increase induce inhibit interact mediate modulate mutate phosphorylate prevent promote reduce
    regulate repress signal stimulate suppress transactivate transform trigger
    """.split()
_ANY_VERB = "*"
_IRREGULAR = {"bind": ["bound"]}
_MIN_EXAMPLES = 5


def _inflections(verb: str) -> list[str]:
    stems = {verb.removesuffix("e"), verb + verb[-1:], verb.removesuffix("y") + "i"}
    forms = [stem + ending for stem in stems for ending in ("ed", "ing", "es")]
    return [verb, f"{verb}s", *forms, *_IRREGULAR.get(verb, ())]


def _token_at(doc: Doc, start: int, end: int) -> tuple[int, int]:
    span = doc.char_span(start, end, alignment_mode="expand")
    return span.start, span.end


def _given_predicates(doc: Doc, reference: Doc) -> list[int]:
    return [_token_at(doc, frame.start, frame.end)[0] for frame in Annotations(reference).frames]


class Roles(Component):
    def __init__(
        self,
        name: str,
        predicates: Sequence[str],
        threshold: float,
        scorer: Callable[..., dict[str, Any]] | None,
    ) -> None:
        self.name = name
        self.forms = {form for verb in predicates for form in _inflections(verb.lower())}
        self.threshold = threshold
        self.scorer = scorer
        # One classifier says whether a phrase is an argument; the others say which.
        self.finder: LinearClassifier | None = None
        self.roles: dict[str, LinearClassifier] = {}
        self.templates = Templates(())

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(self.roles)

    def _describe(self, tree: Tree, predicate: int, phrase: Phrase) -> dict[str, float]:
        matched = self.templates.matching(tree.items(phrase))
        extra = {f"template of {self.templates.entries[at][0]}": 1.0 for at in matched}
        return tree.describe(predicate, phrase) | extra

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        templates: bool = True,
        c: float = 0.5,
    ) -> None:
        """Trees come from the pipeline's parser or, without one, from the training data."""
        examples = load_examples(self.name, get_examples, nlp)
        examples_with = [example for example in examples if Annotations(example.reference).frames]
        if not examples_with:
            return self.no_data(examples, "predicate-argument frames", self.finder is not None)
        places, labels = [], []
        for doc, example in zip(
            upstream_docs(examples_with, nlp, self.name), examples_with, strict=True
        ):
            doc = doc if doc.has_annotation("DEP") else example.reference
            if not doc.has_annotation("DEP"):
                raise TrainingError(f"{self.name} needs a parse: a parser before it, or gold trees")
            tree = Tree(doc)
            frames = Annotations(example.reference).frames
            for frame, predicate in zip(
                frames, _given_predicates(doc, example.reference), strict=True
            ):
                gold = {
                    _token_at(doc, argument.start, argument.end): argument.role
                    for argument in frame.arguments
                }
                for phrase in tree.phrases(predicate):
                    places.append((tree, predicate, phrase))
                    labels.append(gold.get((phrase.start, phrase.stop), ""))
        arguments = [at for at, label in enumerate(labels) if label]
        counts = Counter(labels[at] for at in arguments)
        kept = sorted(role for role, count in counts.items() if count >= _MIN_EXAMPLES)
        if not kept:
            raise TrainingError(
                f"{self.name}: no role has {_MIN_EXAMPLES} arguments that are subtrees"
            )
        sequences = [places[at][0].items(places[at][2]) for at in arguments if templates]
        self.templates = Templates.learn(sequences, [labels[at] for at in arguments if templates])
        table = Table.join(
            Table([self._describe(*place) for place in places[at : at + 20_000]])
            for at in range(0, len(places), 20_000)
        )
        self.finder = LinearClassifier.fit(table, list(map(bool, labels)), c=c, min_count=2)
        table = table.subset(arguments)
        self.roles = {
            role: LinearClassifier.fit(
                table, [labels[at] == role for at in arguments], c=2 * c, min_count=2
            )
            for role in kept
        }

    def _label(self, doc: Doc, predicates: Sequence[int]) -> None:
        assert self.finder is not None
        if not predicates:
            Annotations(doc).frames = []
            return
        tree, text = Tree(doc), text_of(doc)
        places = [(at, phrase) for at in predicates for phrase in tree.phrases(at)]
        table = Table([self._describe(tree, *place) for place in places])
        found = self.finder.probabilities(table)
        rows = sorted(np.flatnonzero(found >= self.threshold).tolist(), key=lambda row: -found[row])
        table, names = table.subset(rows), list(self.roles)
        best = np.stack([classifier.margins(table) for classifier in self.roles.values()]).argmax(
            axis=0
        )
        chosen: dict[int, list[tuple[Phrase, str]]] = {predicate: [] for predicate in predicates}
        for row, role in zip(rows, best.tolist(), strict=True):
            predicate, phrase = places[row]
            if all(phrase.stop <= p.start or p.stop <= phrase.start for p, _ in chosen[predicate]):
                chosen[predicate].append((phrase, names[role]))
        frames = []
        for predicate, own in chosen.items():
            spans = sorted(
                (doc[p.start : p.stop].start_char, doc[p.start : p.stop].end_char, role)
                for p, role in own
            )
            arguments = [Argument(role, text[start:end], start, end) for start, end, role in spans]
            token = doc[predicate]
            frames.append(Frame(token.text, token.idx, token.idx + len(token), arguments))
        Annotations(doc).frames = frames

    def _is_predicate(self, token: Any) -> bool:
        is_verb = token.tag_.startswith("VB") or token.pos_ == "VERB" or not token.tag_
        is_listed = token.lower_ in self.forms or token.lemma_.lower() in self.forms
        return is_verb and (is_listed or (_ANY_VERB in self.forms and bool(token.tag_)))

    def annotate(self, docs: Sequence[Doc]) -> None:
        if self.finder is None:
            raise self.untrained()
        for doc in docs:
            if len(doc) and not doc.has_annotation("DEP"):
                raise ClinicalError(f"{self.name} needs a parse; put a parser before it")
            self._label(doc, [token.i for token in doc if self._is_predicate(token)])

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        """Scores for the gold predicates."""
        given = []
        for example in examples:
            if self.scorer and Annotations(example.reference).frames:
                doc = example.predicted.copy()
                self._label(doc, _given_predicates(doc, example.reference))
                given.append(Example(doc, example.reference))
        return self.scorer(given) if self.scorer and given else {}

    def to_files(self) -> dict[str, bytes]:
        if self.finder is None:
            return {}
        state = {
            "finder": self.finder.to_state(),
            "roles": {role: classifier.to_state() for role, classifier in self.roles.items()},
            "templates": self.templates.entries,
        }
        return {"model.zip": pack("roles", state)}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        state = unpack("roles", files["model.zip"], where)
        self.finder = LinearClassifier.from_state(state["finder"])
        self.roles = {role: LinearClassifier.from_state(s) for role, s in state["roles"].items()}
        self.templates = Templates(state["templates"])


@Language.factory(
    "clinical_roles",
    requires=["token.dep"],
    assigns=["doc._.clinical"],
    default_config={
        "predicates": VERBS,
        "threshold": 0.4,
        "scorer": {"@scorers": "spacy_clinical.role_scorer.v1"},
    },
    default_score_weights={"roles_f": 1.0},
)
def make_roles(
    nlp: Language, name: str, predicates: list[str], threshold: float, scorer: Callable | None
) -> Roles:
    return Roles(name, predicates, threshold, scorer)
