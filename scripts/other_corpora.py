"""Trial criteria, drug labels and patients' reviews, as lines for the default tagger."""

import re
import tarfile
from collections.abc import Iterator, Mapping
from xml.etree import ElementTree

from spacy_clinical.formats.corpora.gold import GoldDocument, GoldMention

from . import corpora

Span = tuple[int, int, str]


def _files(name: str) -> dict[str, bytes]:
    with tarfile.open(corpora.data_path(name)) as archive:
        streams = ((member.name, archive.extractfile(member)) for member in archive)
        return {name: stream.read() for name, stream in streams if stream}


def _lines(text: str, spans: list[Span], labels: list[str]) -> Iterator[GoldDocument]:
    """The lines that have a mention."""
    for line in re.finditer(r"\S[^\r\n]*", text):
        low, high = line.span()
        mentions = [
            GoldMention("", label, ((start - low, end - low),))
            for start, end, label in spans
            if low <= start < end <= high
        ]
        if mentions:
            yield GoldDocument("", line[0], mentions, meta={"labels": labels})


def _criteria(name: str, labels: Mapping[str, str]) -> Iterator[GoldDocument]:
    """Their procedures mix tests with treatments, so only problems and drugs are taken."""
    files = _files(name)
    for file in sorted(file for file in files if file.endswith(".ann")):
        found = re.findall(r"(?m)^T\d+\t(\S+) (\d+) (\d+)\t", files[file].decode())
        spans = [
            (int(start), int(end), labels[kind]) for kind, start, end in found if kind in labels
        ]
        yield from _lines(files[f"{file[:-4]}.txt"].decode(), spans, sorted(labels.values()))


def chia() -> Iterator[GoldDocument]:
    return _criteria("chia/chia_without_scope.tar.gz", {"Condition": "PROBLEM", "Drug": "DRUG"})


def leaf() -> Iterator[GoldDocument]:
    labels = {"Condition-Name": "PROBLEM", "Drug-Name": "DRUG"}
    return _criteria("leaf-lct/leaf_clinical_trials.tar.gz", labels)


def drug_labels() -> Iterator[GoldDocument]:
    for name, data in sorted(_files("tac2017-adr/tac2017-adr.tar.gz").items()):
        if name.startswith("train_xml"):
            label = ElementTree.fromstring(data)
            reactions = [
                m.attrib for m in label.iter("Mention") if m.get("type") == "AdverseReaction"
            ]
            for section in label.iter("Section"):
                spans = [
                    (int(own["start"]), int(own["start"]) + int(own["len"]), "PROBLEM")
                    for own in reactions
                    if own["section"] == section.get("id") and own["start"].isdigit()
                ]
                yield from _lines(section.text or "", spans, ["PROBLEM"])


def reviews() -> Iterator[GoldDocument]:
    """PsyTAR gives the words of each mention. Long ones are descriptions, and no terms."""
    import openpyxl

    book = openpyxl.load_workbook(corpora.data_path("psytar/PsyTAR_dataset.xlsx"), read_only=True)
    wordings: dict[str, list[str]] = {}
    for sheet in (sheet for sheet in book.worksheets if sheet.title.endswith("_Identified")):
        for _, _, _, sentence, *cells in sheet.iter_rows(min_row=2, values_only=True):
            wordings.setdefault(str(sentence), []).extend(str(c).strip() for c in cells if c)
    for sentence, own in wordings.items():
        starts = [sentence.lower().find(words.lower()) for words in own]
        if own and min(starts) >= 0 and all(words.count(" ") < 3 for words in own):
            spans = [
                (at, at + len(words), "PROBLEM") for at, words in zip(starts, own, strict=True)
            ]
            yield from _lines(sentence, spans, ["PROBLEM"])
