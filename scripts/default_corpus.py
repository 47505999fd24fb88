"""The training data of the default pipeline: `python -m scripts.default_corpus STAGE`.

Stage `teacher` puts the annotated corpora on one convention. Stage `student` adds unlabelled
notes, annotated by the trained teacher and corrected by the dictionary.
"""

import random
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import spacy
from spacy.tokens import Doc, DocBin

from spacy_clinical.annotations import Annotations, Mention
from spacy_clinical.formats.corpora.gold import GoldDocument, GoldMention, to_doc
from spacy_clinical.pipeline.lookup import Lookup

from . import corpora
from .labelled import labelled_lines
from .prepare import save
from .running import run

FOLDER = Path("corpus", "default")
# The notes from this one on are never trained on, so that reading their output is a fair check.
TRAINING_NOTES = 2000
SILVER_WORDS = 330_000
_TEACHER = ["clinical_sentences", "clinical_abbreviations", "clinical_tagger"]
_LABELLED_COPIES = 3
_CAPITALS_SHARE = 0.12
# A teacher's mention that the dictionary does not know is taken above the one and dropped below
# the other. In between, its sentence is not used.
_SURE, _UNSURE = 0.75, 0.45

_DOSE = re.compile(
    r"""\ ?(\d[\d.,/-]*\ ?(?:mg|mcg|g|grams?|units?|mEq|mL|cc|puffs?|IU|%)(?:/\w+)?(?![a-z])
        (?:\ (?:p\.?o\.?|IV|IM|subq|by\ mouth|orally|daily|nightly|weekly|[btq]\.?i\.?d\.?
            |q\.?\ ?(?:\d+\ ?h(?:ours?)?|d|day|h\.?s|a\.?m|p\.?m)\.?|p\.?r\.?n\.?|at\ bedtime
            |(?:once|twice|three\ times|four\ times)\ (?:a\ day|daily)|a\ day|per\ day
            |every\ (?:day|morning|night|\w+\ hours))(?!\w))*)""",
    re.VERBOSE | re.IGNORECASE,
)
_RESULT = re.compile(
    r"(?: is| was| of|:)? +(\d+(?:[.,/]\d+)?(?:%| ?(?:pounds|kg|degrees|mmHg|mg/dL)\b)?)(?![\w/-])"
)


class Harmoniser:
    """Makes a mention cover a whole known name: MACCROBAT marks only "pain" in "chest pain"."""

    def __init__(self) -> None:
        self.nlp = spacy.blank(
            "en", config={"nlp": {"tokenizer": {"@tokenizers": "spacy_clinical.Tokenizer.v1"}}}
        )
        self.nlp.add_pipe("clinical_sentences")
        self.nlp.add_pipe("clinical_abbreviations")
        lookup = self.nlp.add_pipe("clinical_lookup")
        assert isinstance(lookup, Lookup)
        self.dictionary = lookup.dictionary

    def sentences(self, gold: GoldDocument, *, fill: Iterable[str]) -> Iterator[GoldDocument]:
        """Matches of the labels in `fill` also become mentions where there is none."""
        doc = to_doc(gold, self.nlp.tokenizer, lambda fault: None)
        given = {
            at for mention in doc._.clinical.mentions for at in range(mention.start, mention.end)
        }
        mentions = [
            mention
            for mention in self.nlp(doc)._.clinical.mentions
            if mention.label in fill or not given.isdisjoint(range(mention.start, mention.end))
        ]
        for start, end in _sentence_ranges(doc):
            yield _cut(gold.text, start, end, mentions, gold.meta)


def _sentence_ranges(doc: Doc) -> Iterator[tuple[int, int]]:
    return ((sentence.start_char, sentence.end_char) for sentence in doc.sents)


def _cut(text: str, start: int, end: int, mentions: list[Mention], meta: dict) -> GoldDocument:
    inside = [
        GoldMention("", m.label, tuple((a - start, b - start) for a, b in m.fragments))
        for m in mentions
        if start <= m.start and m.end <= end
    ]
    return GoldDocument("", text[start:end], inside, meta=dict(meta))


def _annotated_sentences(harmoniser: Harmoniser) -> Iterator[GoldDocument]:
    for gold in corpora.maccrobat("train") + corpora.maccrobat("dev"):
        # A history span hides the problems and drugs in it, so the dictionary fills them in.
        gold.relabel(corpora.EVENTS | corpora.DETAILS)
        yield from harmoniser.sentences(gold, fill=("PROBLEM", "DRUG", "TREATMENT"))
    for gold in corpora.bc5cdr("train"):
        gold.relabel({"Disease": "PROBLEM", "Chemical": "DRUG"})
        # Its chemicals include what notes measure, such as creatinine.
        for mention in gold.mentions:
            if harmoniser.dictionary.label_of(mention.quoted or "") == "TEST":
                mention.label = "TEST"
        gold.meta = {"labels": ["PROBLEM", "DRUG"]}
        yield from harmoniser.sentences(gold, fill=())
    for gold in corpora.ncbi("dev"):
        gold.relabel({"Disease": "PROBLEM"})
        gold.meta = {"labels": ["PROBLEM"]}
        yield from harmoniser.sentences(gold, fill=("PROBLEM",))
    for gold in corpora.phee("train"):
        gold.relabel({"Drug": "DRUG"})
        gold.meta = {"labels": ["DRUG"]}
        yield from harmoniser.sentences(gold, fill=("DRUG",))


def _corrected(doc: Doc, harmoniser: Harmoniser) -> tuple[list[Mention], list[int]]:
    """The mentions to learn from a note, and the offsets of those left in doubt."""
    annotations = Annotations(doc)
    label_of = harmoniser.dictionary.label_of
    hidden = harmoniser.dictionary.labels.index("") + 1
    doubts = []
    wrong = []
    for mention in annotations.mentions:
        known = label_of(mention.text)
        if known == mention.label:
            continue
        is_excluded = harmoniser.dictionary.phrases.number_of(mention.text) == hidden
        if known or is_excluded or mention.score < _SURE:
            wrong.append(mention)
        # An analyte such as potassium may be a drug here.
        if (known, mention.label) == ("TEST", "DRUG") or (
            not known and not is_excluded and _UNSURE <= mention.score < _SURE
        ):
            doubts.append(mention)
    places = [
        (mention.start, mention.label == "DRUG" and label_of(mention.text)) for mention in doubts
    ]
    annotations.remove_mentions(wrong)
    harmoniser.nlp.get_pipe("clinical_lookup")(doc)
    text = doc.text
    for mention in [m for m in annotations.mentions if m.label in ("DRUG", "TEST")]:
        pattern, label = {"DRUG": (_DOSE, "DOSAGE"), "TEST": (_RESULT, "VALUE")}.get(
            mention.label, (None, "")
        )
        if pattern and (match := pattern.match(text, mention.end)):
            start, end = match.span(1)
            rivals = [m for m in annotations.mentions if m.start < end and start < m.end]
            if all(rival.label != label or rival.end <= end for rival in rivals):
                annotations.remove_mentions(rivals)
                annotations.add_mention(label, [(start, end)])
    mentions = [m for m in annotations.mentions if not _is_heading(text, m)]
    covered = {at for mention in mentions for at in range(mention.start, mention.end)}
    return mentions, [start for start, is_clash in places if is_clash or start not in covered]


def _is_heading(text: str, mention: Mention) -> bool:
    """ABDOMEN: or ALLERGIES: opens a part of the note, and states no finding."""
    is_title = re.match(r"[A-Z /&]*:(?! *\d)", text[mention.end : mention.end + 40])
    return bool(is_title) and (
        mention.text.isupper() and len(mention.text) > 4 or mention.label == "ANATOMY"
    )


def _silver_sentences(harmoniser: Harmoniser) -> list[GoldDocument]:
    teacher = spacy.load(Path("training", "teacher", "model-best"), enable=_TEACHER)
    sentences = {}
    for doc in teacher.pipe(corpora.mtsamples()[:TRAINING_NOTES]):
        mentions, doubts = _corrected(doc, harmoniser)
        text = doc.text
        for start, end in _sentence_ranges(doc):
            if not any(start <= at < end for at in doubts):
                sentences[text[start:end]] = _cut(text, start, end, mentions, {})
    # Sentences with a name not yet met come first; the rest is a random sample.
    shuffled = list(sentences.values())
    random.Random(0).shuffle(shuffled)
    met: set[str] = set()
    novel: list[GoldDocument] = []
    others: list[GoldDocument] = []
    for one in shuffled:
        names = {
            one.text[slice(*m.fragments[0])].lower() for m in one.mentions if m.label != "VALUE"
        }
        (others if names <= met else novel).append(one)
        met |= names
    chosen, words = [], 0
    for one in novel + others:
        words += len(one.text.split())
        if words <= SILVER_WORDS:
            chosen.append(one)
    return chosen


def _with_capitals(sentences: list[GoldDocument], share: float) -> list[GoldDocument]:
    chooser = random.Random(0)
    return sentences + [
        GoldDocument(
            "", one.text.upper(), [GoldMention("", m.label, m.fragments) for m in one.mentions]
        )
        for one in sentences
        if one.text.isascii() and not one.meta and chooser.random() < share
    ]


def main(stage: str) -> None:
    harmoniser = Harmoniser()

    def docs(sentences: Iterable[GoldDocument]) -> list[Doc]:
        return [to_doc(one, harmoniser.nlp.tokenizer, lambda fault: None) for one in sentences]

    if stage == "teacher":
        labelled = _with_capitals(labelled_lines("train"), 0.5) * _LABELLED_COPIES
        save(docs([*_annotated_sentences(harmoniser), *labelled]), FOLDER / "teacher.spacy")
        save(docs(labelled_lines("check")), FOLDER / "dev.spacy")
        test = corpora.maccrobat("test")
        for gold in test:
            gold.relabel(corpora.EVENTS | corpora.DETAILS)
        save(docs(test), FOLDER / "test.spacy")
    else:
        annotated = DocBin().from_disk(FOLDER / "teacher.spacy").get_docs(harmoniser.nlp.vocab)
        silver = _with_capitals(_silver_sentences(harmoniser), _CAPITALS_SHARE)
        save([*annotated, *docs(silver)], FOLDER / "train.spacy")


if __name__ == "__main__":
    run(main, *sys.argv[1:])
