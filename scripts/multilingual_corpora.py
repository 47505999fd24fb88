"""The Chinese and Japanese corpora."""

import csv
import re
import zlib
from collections import defaultdict

from spacy_clinical.files import read_text

from .corpora import data_path

_AMTTL = "amttl-medical-cws/forum_{}.txt"
_GSD = {
    "train": "hankcs-udc-train.conll",
    "dev": "zh_gsdsimp-ud-dev.conllu",
    "test": "zh_gsdsimp-ud-test.conllu",
}
_KATAKANA = {"train": "64", "dev": "16", "test": "20"}


def _blocks(name: str) -> list[list[list[str]]]:
    blocks = re.split(r"\n\s*\n", read_text(data_path(name)).replace("\r", "").strip("\n"))
    return [[line.split("\t") for line in block.split("\n")] for block in blocks]


def amttl(split: str) -> list[list[str]]:
    return [
        "".join(character + " " * (tag in "ES") for character, tag in block).split()
        for block in _blocks(_AMTTL.format(split))
    ]


def gsdsimp(split: str) -> list[list[str]]:
    blocks = _blocks(f"ud-zh-gsdsimp/{_GSD[split]}")
    return [
        [word for row in block if row[0].isdigit() for word in row[1].split()] for block in blocks
    ]


def dermatology() -> tuple[list[list[str]], list[str]]:
    """The test sentences, and the raw text without them."""
    gold = [
        line.split()
        for line in read_text(data_path("dermatology-cws/dm_test_gold.txt")).splitlines()
        if line.split()
    ]
    raw = "\n".join(
        "".join(line.split())
        for line in read_text(data_path("dermatology-cws/dm_full.txt")).splitlines()
    )
    for sentence in sorted({"".join(words) for words in gold}, key=len, reverse=True):
        raw = raw.replace(sentence, "\n")
    return gold, raw.split()


def katakana_names(split: str) -> list[tuple[str, str]]:
    lines = read_text(data_path(f"netranslit/wd_katakana_{_KATAKANA[split]}")).splitlines()
    return [(row[0], row[1].replace(" ", "")) for row in (line.split("\t") for line in lines)]


def _split_groups(groups: dict[str, list[list[str]]]) -> dict[str, list[list[str]]]:
    """A fifth each for dev and test, by entry. A term that two parts would share is in neither."""
    parts: dict[str, list[list[str]]] = defaultdict(list)
    for key, own in groups.items():
        parts[("test", "dev", "train", "train", "train")[zlib.crc32(key.encode()) % 5]] += own
    places = defaultdict(set)
    for split, own in parts.items():
        for term in (term for group in own for term in group):
            places[term.lower()].add(split)
    return {
        split: [[term for term in group if len(places[term.lower()]) == 1] for group in own]
        for split, own in parts.items()
    }


def sudachi_spellings() -> dict[str, list[list[str]]]:
    entries: dict[str, dict[tuple, list[str]]] = defaultdict(lambda: defaultdict(list))
    lines = read_text(data_path("sudachi-synonyms/synonyms.txt")).splitlines()
    for row in csv.reader(filter(str.strip, lines)):
        entries[row[0]][tuple(row[3:6])].append(row[8])
    return _split_groups({key: list(own.values()) for key, own in entries.items()})


def british_spellings() -> dict[str, list[list[str]]]:
    lines = read_text(data_path("us-gb-medical/us-to-gb-terms-map.txt")).splitlines()[1:]
    return _split_groups({line: [line.split()] for line in lines})
