"""The corpora with modality labels. `meta["modalities"]` says which classes each one marks."""

import csv
import json
import re
from collections.abc import Iterator
from xml.etree import ElementTree

from spacy_clinical.formats.corpora.gold import GoldDocument, GoldMention

from . import corpora

_NEGEX_CLASSES = {"negated": "negation", "historical": "historical", "hypothetical": "hypothetical"}
FLU = "インフルエンザ|インフル"


def negex_kit() -> list[GoldDocument]:
    documents = []
    for line in corpora.data_path("negex-kit/sentences.jsonl").read_text("utf-8").splitlines():
        record = json.loads(line)
        (given,) = record["mentions"]
        mention = GoldMention("", "PROBLEM", ((given["start"], given["end"]),))
        mention.modality = {name for flag, name in _NEGEX_CLASSES.items() if given[flag]}
        meta = {"modalities": ["negation", "historical"]}
        documents.append(GoldDocument("", record["text"], [mention], meta=meta))
    return documents


def maccrobat(split: str) -> list[GoldDocument]:
    """Problems only: on a test, the corpus's polarity means that its result was negative."""
    documents = corpora.maccrobat(split)
    for document in documents:
        document.relabel({old: new for old, new in corpora.EVENTS.items() if new == "PROBLEM"})
        document.meta["modalities"] = ["negation"]
        for mention in document.mentions:
            mention.modality &= {"negation"}
    return documents


def chia() -> list[GoldDocument]:
    path = corpora.data_path("chia-negation/chia_without_scope_balanced.csv")
    with path.open(encoding="utf-8", newline="") as stream:
        rows = [row for row in csv.DictReader(stream) if row["concept_start"]]
    documents = []
    for row in rows:
        part = (int(float(row["concept_start"])), int(float(row["concept_end"])))
        mention = GoldMention("", "PROBLEM", (part,), row["concept"])
        mention.modality = {"negation"} if row["label"] == "N" else set()
        meta = {"modalities": ["negation"]}
        documents.append(GoldDocument("", row["sentence"], [mention], meta=meta))
    return documents


def _scoped(element: ElementTree.Element, kinds: dict[str, str], above: frozenset[str]) -> Iterator:
    """Each piece of text with the classes of the scopes around it; None for a cue's own words."""
    own = above | {kinds[element.attrib["id"]]} if element.get("id") in kinds else above
    yield element.text or "", None if element.tag == "cue" else own
    for child in element:
        yield from _scoped(child, kinds, own)
        yield child.tail or "", own


def bioscope(part: str) -> list[GoldDocument]:
    """BioScope marks scopes, not events. Each word of 7 or more letters stands for a mention."""
    names = {"negation": "negation", "speculation": "suspected"}
    documents = []
    for sentence in ElementTree.parse(corpora.data_path(f"bioscope/{part}.xml")).iter("sentence"):
        kinds = {cue.attrib["ref"]: names[cue.attrib["type"]] for cue in sentence.iter("cue")}
        document = GoldDocument("", "", meta={"modalities": list(names.values())})
        for text, classes in _scoped(sentence, kinds, frozenset()):
            at = len(document.text)
            for word in re.finditer(r"\b[A-Za-z]{7,}\b", text if classes is not None else ""):
                place = ((at + word.start(), at + word.end()),)
                document.mentions.append(GoldMention("", "PROBLEM", place, modality=set(classes)))
            document.text += text
        documents.append(document)
    return documents


def medweb() -> list[GoldDocument]:
    """Posts with the word for influenza; `not_a_case` where nobody near the writer has it."""
    with corpora.data_path("medweb-ja/SMDIS.csv").open(encoding="utf-8", newline="") as stream:
        rows = [row for row in csv.DictReader(stream) if row["tag"] == "influenza"]
    documents = []
    for row in rows:
        text = row["question"].partition("\n")[2].strip()[1:-1]
        if keyword := re.search(FLU, text):
            mention = GoldMention("", "PROBLEM", (keyword.span(),))
            mention.modality = set() if row["answer"] == "A" else {"not_a_case"}
            documents.append(GoldDocument("", text, [mention]))
    return documents
