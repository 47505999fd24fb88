"""From annotated Docs to a pipeline that has learned from them."""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.training.batchers import minibatch_by_words
from thinc.api import Adam

from .annotations import Annotations, text_of
from .errors import ClinicalError
from .pipeline.modality import Modality
from .pipeline.normalizer import Normalizer
from .pipeline.relations import Relations
from .pipeline.shared.training import with_gold_mentions
from .pipeline.tagger import Tagger
from .terminology.memory import Taught

EPOCHS = 10
_BATCH_WORDS = 600
# With so large an epsilon, a rare word moves less than the features that many words share.
_RATE, _EPS = 0.007, 0.3


def predictions(nlp: Language, gold: Sequence[Doc]) -> list[Doc]:
    docs = [nlp.make_doc(text_of(doc)) for doc in gold]
    for doc, reference in zip(docs, gold, strict=True):
        Annotations(doc).date = Annotations(reference).meta.get("note_date")
    return list(nlp.pipe(docs))


def _corrected_codes(normalizer: Normalizer, examples: Sequence[Example]) -> Iterator[Taught]:
    """The wordings that the pipeline codes wrongly and the notes always code alike."""
    given = with_gold_mentions(examples, concepts=False)
    normalizer.annotate([example.predicted for example in given])
    codes, wrong = defaultdict(set), {}
    for example in given:
        pairs = zip(
            *(Annotations(doc).mentions for doc in (example.predicted, example.reference)),
            strict=True,
        )
        for found, gold in pairs:
            if ids := tuple(concept.id for concept in gold.concepts):
                key = gold.text.lower(), gold.label
                codes[key].add(ids)
                if not {concept.id for concept in found.concepts}.issuperset(ids):
                    wrong[key] = (gold.text, gold.label, ids)
    return (taught for key, taught in wrong.items() if len(codes[key]) == 1)


def fine_tune(
    nlp: Language, gold: Sequence[Doc], epochs: int = EPOCHS, from_scratch: bool = False
) -> Iterator[float]:
    """Gives the loss of each epoch. With `from_scratch`, the tagger forgets what it knew."""
    components = dict(nlp.pipeline)
    taggers = [own for own in components.values() if isinstance(own, Tagger)]
    if not taggers:
        raise ClinicalError("the pipeline has no clinical_tagger to train")
    examples = [Example(nlp.make_doc(text_of(doc)), doc) for doc in gold]
    if from_scratch:
        taggers[0].refit(examples, nlp)
    for own in components.values():
        if isinstance(own, Normalizer):
            own.teach(list(_corrected_codes(own, examples)))
    learners = [
        own for own in components.values() if isinstance(own, Tagger | Modality | Relations)
    ]
    optimizer, chooser = Adam(_RATE, L2=0.0, eps=_EPS, grad_clip=0.0), random.Random(0)
    for epoch in range(epochs):
        optimizer.learn_rate = _RATE * (1 - epoch / epochs)
        chooser.shuffle(examples)
        losses: dict[str, float] = {}
        for batch in minibatch_by_words(examples, _BATCH_WORDS):
            for learner in learners:
                learner.update(batch, sgd=optimizer, losses=losses)
        yield sum(losses.values())
