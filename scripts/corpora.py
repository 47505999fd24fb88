"""The public corpora, read from the folder in CLINICAL_DATA."""

import csv
import json
import os
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from spacy_clinical.errors import ClinicalError
from spacy_clinical.formats.corpora.biocreative import read_biocreative
from spacy_clinical.formats.corpora.brat import read_brat
from spacy_clinical.formats.corpora.gold import GoldDocument, GoldMention
from spacy_clinical.formats.corpora.pubtator import read_pubtator

EVENTS = {
    "Disease_disorder": "PROBLEM",
    "Sign_symptom": "PROBLEM",
    "Medication": "DRUG",
    "Diagnostic_procedure": "TEST",
    "Therapeutic_procedure": "TREATMENT",
}
DETAILS = {
    "Clinical_event": "ACTION",
    "Activity": "ACTION",
    "Biological_structure": "ANATOMY",
    "Dosage": "DOSAGE",
    "Lab_value": "VALUE",
}


def data_root() -> Path:
    return Path(os.environ.get("CLINICAL_DATA") or "assets")


def data_path(name: str) -> Path:
    path = data_root() / name
    if not path.exists():
        raise ClinicalError(
            f"{path}: not found; run `spacy project assets` and `spacy project run unpack`, "
            "or set CLINICAL_DATA to the folder that holds the corpora"
        )
    return path


def report(line: str) -> None:
    print(line, file=sys.stderr)


def maccrobat(split: str) -> list[GoldDocument]:
    return list(read_brat(data_path(f"maccrobat/{split}"), report))


def ncbi(split: str) -> list[GoldDocument]:
    part = {"train": "train", "dev": "develop", "test": "test"}[split]
    documents = list(read_pubtator(data_path(f"ncbi-disease/NCBI{part}set_corpus.txt"), report))
    for document in documents:
        for mention in document.mentions:
            mention.label = "Disease"
    return documents


def bc5cdr(split: str) -> list[GoldDocument]:
    part = {"train": "Training", "dev": "Development", "test": "Test"}[split]
    return list(read_pubtator(data_path(f"bc5cdr/CDR_{part}Set.PubTator.txt"), report))


def bc2gm(split: str) -> list[GoldDocument]:
    """The corpus has no dev set, so a sixth of its training sentences serves as one."""
    if split == "test":
        return list(read_biocreative(data_path("bc2gm/test"), report))
    return [
        document
        for document in read_biocreative(data_path("bc2gm/train"), report)
        if (zlib.crc32(document.id.encode()) % 6 == 0) == (split == "dev")
    ]


def craft_cells(split: str) -> list[GoldDocument]:
    return list(read_brat(data_path(f"craft-cells/{split}"), report))


def phee_arguments(node: dict[str, Any]) -> Iterator[tuple[str, int, str]]:
    for role, argument in node.items():
        if isinstance(argument, dict):
            for starts, texts in zip(
                argument.get("start", ()), argument.get("text", ()), strict=False
            ):
                if len(starts) == 1:
                    yield role, starts[0], texts[0]
            yield from phee_arguments(argument)


def phee_records(split: str) -> Iterator[tuple[str, list[dict[str, Any]]]]:
    """Each sentence with its events."""
    for line in data_path(f"phee/{split}.json").read_text(encoding="utf-8").splitlines():
        record = json.loads(line)
        yield record["context"], [e for group in record["annotations"] for e in group["events"]]


def phee(split: str) -> list[GoldDocument]:
    """Sentences with the arguments of their events as mentions, labelled by role."""
    return [
        GoldDocument(
            "",
            text,
            [
                GoldMention("phee", role, ((start, start + len(words)),), words)
                for role, start, words in sorted({a for e in events for a in phee_arguments(e)})
            ],
        )
        for text, events in phee_records(split)
    ]


def mtsamples_summaries() -> dict[str, str]:
    """The distinct notes, each with its title and one-line description."""
    with data_path("mtsamples/mtsamples.csv").open(encoding="utf-8", newline="") as stream:
        rows = list(csv.DictReader(stream))
    return {
        row["transcription"]: f"{row['sample_name'].strip()}. {row['description'].strip()}"
        for row in rows
        if row["transcription"].strip() not in ("", "NA")
    }


def mtsamples() -> list[str]:
    return list(mtsamples_summaries())


def biored_genes(split: str) -> list[GoldDocument]:
    """Gene mentions; the genes that matter are those related to another gene."""
    documents = list(read_pubtator(data_path(f"biored/{split.title()}.PubTator"), report))
    for document in documents:
        document.relabel({"GeneOrGeneProduct": "GENE"})
        genes = {concept for mention in document.mentions for concept in mention.concepts}
        pairs = [ends for _, *ends in document.meta.get("concept_relations", ())]
        document.meta = {
            "relevant": sorted({g for ends in pairs if genes.issuperset(ends) for g in ends})
        }
    return documents
