"""CoNLL columns: a word a line with its tag last, and a blank line after each sentence."""

import re
from collections.abc import Iterator
from pathlib import Path

from ...errors import ClinicalError
from ...files import read_lines
from ...learning.encodings import decode
from .gold import GoldDocument, GoldMention, Report

_TAG = re.compile(r"O|([BIESLU])(?:-(.+))?")
_KINDS = {"L": "E", "U": "S"}
_DOCUMENT = "-DOCSTART-"

# (line number, word, tag)
_Sentence = list[tuple[int, str, str]]


def _document(path: Path, sentences: list[_Sentence]) -> GoldDocument:
    """The format keeps no spacing: words are joined by a space, sentences by a blank line."""
    text = "\n\n".join(" ".join(word for _, word, _ in sentence) for sentence in sentences)
    gold = GoldDocument(f"{path.stem}:{sentences[0][0][0]}", text)
    offset = 0
    for sentence in sentences:
        starts = []
        for _, word, _ in sentence:
            starts.append(offset)
            offset += len(word) + 1
        offset += 1
        tagged = [(at, tag, False) for at, (_, _, tag) in enumerate(sentence) if tag != "O"]
        for label, words in decode(tagged):
            first, last = words[0], words[-1]
            part = (starts[first], starts[last] + len(sentence[last][1]))
            gold.mentions.append(GoldMention(f"{path}, line {sentence[first][0]}", label, (part,)))
    return gold


def read_conll(path: Path, report: Report, encoding: str | None = None) -> Iterator[GoldDocument]:
    """A document for each -DOCSTART-, or for each sentence where the file has none."""
    documents: list[list[_Sentence]] = [[[]]]
    for number, line in read_lines(path, encoding):
        fields = line.split()
        if not fields:
            documents[-1].append([])
        elif fields[0] == _DOCUMENT:
            documents.append([[]])
        elif len(fields) > 1 and (match := _TAG.fullmatch(fields[-1])):
            kind = _KINDS.get(match[1], match[1])
            tag = f"{kind}-{match[2] or 'ENTITY'}" if kind else "O"
            documents[-1][-1].append((number, fields[0], tag))
        elif not line.startswith("# "):
            raise ClinicalError(
                f"{path}, line {number}: expected a word, then a tag like B-Disease"
            )
    if len(documents) == 1:
        documents = [[sentence] for sentence in documents[0]]
    for document in documents:
        if any(document):
            yield _document(path, [sentence for sentence in document if sentence])
