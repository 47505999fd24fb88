"""Learns the tagger's word clusters from raw text."""

import inspect
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

import spacy

from ...errors import ClinicalError
from ...learning import clusters
from ...writing import replacing
from ..shared.batch import Batch
from ..shared.component import batched
from ..tokenizer import ClinicalTokenizer
from .features import cluster_form


def _sentences(texts: Iterable[str]) -> Iterator[list[str]]:
    for docs in batched(map(ClinicalTokenizer(spacy.blank("en").vocab), texts)):
        batch = Batch(docs)
        forms = [cluster_form(word) for word in batch.words]
        words = [forms[number] for number in batch.types.tolist()]
        bounds = batch.sentence_bounds.tolist()
        yield from (words[start:stop] for start, stop in zip(bounds, bounds[1:], strict=False))


def clustering_stamp(texts: Iterable[str]) -> str:
    """A checksum of all that decides the clusters: the sentences' words, and the algorithm."""
    stamp = zlib.crc32(inspect.getsource(clusters).encode())
    for sentence in _sentences(texts):
        stamp = zlib.crc32(repr(sentence).encode(), stamp)
    return f"{stamp:08x}"


def write_clusters(texts: Iterable[str], path: Path, size: int, min_count: int = 2) -> int:
    """Write lines of bit path, word and count, and return the number of words."""
    rows = clusters.brown_clusters(_sentences(texts), size, min_count)
    if not rows:
        raise ClinicalError(f"too little text: fewer than two words occur {min_count} times")
    with replacing(path) as scratch:
        scratch.write_text("".join(f"{p}\t{w}\t{n}\n" for p, w, n in rows), encoding="utf-8")
    return len(rows)
