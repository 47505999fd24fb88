"""What batch learners need from `initialize`, and the ways in which spaCy loses training data."""

import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ...annotations import Annotations, Mention, text_of
from ...errors import TrainingError
from ...learning.encodings import Chunk, encode
from .batch import Batch
from .component import batched

# In a Doc's meta: the labels that a fine-tuned tagger has decided as its user wants them.
TUNED_LABELS = "tuned_labels"
# In a gold Doc's meta: the `text_key` of the text that it was made from, whose fold it shares.
SOURCE_KEY = "source_key"

GetExamples = Callable[[], Iterable[Example]]


class Annotated(NamedTuple):
    """A Doc as a component will meet it, with its gold mentions."""

    doc: Doc
    mentions: list[Mention]
    # The labels that its annotators looked for; None for all.
    labels: Sequence[str] | None = None


def gold_mentions(example: Example) -> list[Mention]:
    return Annotations(example.reference).mentions_or_entities()


def load_examples(name: str, get_examples: GetExamples, nlp: Language | None) -> list[Example]:
    """All training examples; an error where the config would silently drop some of their data."""
    if nlp is not None:
        if nlp.config["training"].get("max_epochs") == -1:
            raise TrainingError(
                f"{name}: with max_epochs = -1 spaCy passes only 100 examples; set it to 1"
            )
        corpus = nlp.config["corpora"].get("train", {})
        for setting in ("gold_preproc", "max_length"):
            if corpus.get(setting):
                raise TrainingError(
                    f"{name}: corpora.train.{setting} drops span groups and user data; turn it off"
                )
    return list(get_examples())


def upstream_docs(examples: Sequence[Example], nlp: Language | None, name: str) -> list[Doc]:
    """The inputs after the earlier components, which spaCy does not run while it initializes."""
    docs = [example.predicted.copy() for example in examples]
    if nlp is not None and name in nlp.component_names:
        # Disabled ones count: spaCy disables frozen components while it initializes.
        for _, component in nlp.components[: nlp.component_names.index(name)]:
            docs = list(
                component.pipe(docs) if hasattr(component, "pipe") else map(component, docs)
            )
    return docs


def annotated(examples: Sequence[Example], nlp: Language | None, name: str) -> list[Annotated]:
    """The examples as component `name` will meet them; empty if none has a mention."""
    gold = [gold_mentions(example) for example in examples]
    if not any(gold):
        return []
    docs = upstream_docs(examples, nlp, name)
    metas = [Annotations(example.reference).meta for example in examples]
    for doc, meta in zip(docs, metas, strict=True):
        if SOURCE_KEY in meta:
            Annotations(doc).meta[SOURCE_KEY] = meta[SOURCE_KEY]
    return [
        Annotated(doc, mentions, meta.get("labels"))
        for doc, mentions, meta in zip(docs, gold, metas, strict=True)
    ]


def with_gold_mentions(examples: Sequence[Example], *, concepts: bool) -> list[Example]:
    """Examples whose input has the gold mentions and no other gold: to score one step alone."""
    given = []
    for example in examples:
        source = example.predicted
        doc = Doc(source.vocab, [t.text for t in source], [bool(t.whitespace_) for t in source])
        kept = ["HEAD", "DEP", "TAG", "LEMMA"] if source.has_annotation("DEP") else ["SENT_START"]
        doc.from_array(kept, source.to_array(kept))
        annotations = Annotations(doc)
        annotations.sections = Annotations(source).sections
        annotations.frames = Annotations(source).frames
        annotations.abbreviations = Annotations(source).abbreviations
        for gold in gold_mentions(example):
            mention = annotations.add_mention(gold.label, gold.fragments)
            if concepts:
                mention.concepts = gold.concepts
                mention.modality = gold.modality
        annotations.refresh()
        given.append(Example(doc, example.reference))
    return given


def text_key(text: str) -> int:
    return zlib.crc32(text.lower().encode())


def fold_key(doc: Doc) -> int:
    """Equal for equal texts in any letter case, so that they share a fold."""
    return Annotations(doc).meta.get(SOURCE_KEY) or text_key(text_of(doc))


def split_folds(data: Sequence[Annotated], count: int) -> Iterator[tuple[list, list]]:
    """(rest, held out) for each fold."""
    folds = [fold_key(note.doc) % count for note in data]
    for fold in range(count):
        held = [note for note, own in zip(data, folds, strict=True) if own == fold]
        if held:
            yield [note for note, own in zip(data, folds, strict=True) if own != fold], held


def tagged_batches(
    data: Sequence[Annotated], encoding: str, size: int = 50_000
) -> Iterator[tuple[Batch, list[Annotated], list[str]]]:
    """Batches with their documents and the gold tag of each word."""
    done = 0
    for docs in batched((note.doc for note in data), size, size):
        part = list(data[done : done + len(docs)])
        done += len(docs)
        batch = Batch(docs)
        chunks = [
            Chunk(mention.label, tuple(rows))
            for number, note in enumerate(part)
            for mention in note.mentions
            if (rows := batch.rows(number, mention.fragments))
        ]
        yield batch, part, encode(chunks, len(batch), encoding)
