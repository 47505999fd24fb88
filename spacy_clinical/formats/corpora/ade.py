"""The ADE corpus: its .rel files, and the JSON of its published folds."""

import json
from collections.abc import Iterator
from pathlib import Path

from ...errors import ClinicalError
from ...files import read_lines, read_text
from .gold import GoldDocument, GoldMention, GoldRelation, Report


def _occurrences(sentence: str, words: str) -> list[int]:
    return [at for at in range(len(sentence)) if sentence.startswith(words, at)]


def _read_rel(path: Path, report: Report, encoding: str | None) -> Iterator[GoldDocument]:
    """Offsets count from the start of an absent document, so only their differences help."""
    is_dose = "dose" in path.name.lower()
    rows: dict[tuple[str, str], list] = {}
    for number, line in read_lines(path, encoding):
        fields = line.strip().split("|")
        if len(fields) == 8 and all(fields[at].isdecimal() for at in (3, 6)):
            ends = (fields[5], int(fields[6])), (fields[2], int(fields[3]))
            rows.setdefault((fields[0], fields[1]), []).append((f"{path}, line {number}", ends))
        elif line.strip():
            report(
                f"{path}, line {number}: left out, as it does not have the 8 fields of a relation"
            )
    for (identifier, sentence), own in rows.items():
        gold = GoldDocument(identifier, sentence)
        named = [end for _, ends in own for end in ends]
        shifts = [start - at for words, start in named for at in _occurrences(sentence, words)]
        shift = max(shifts, key=shifts.count, default=0)
        for where, ends in own:
            mentions = []
            for label, (words, start) in zip(
                ("DRUG", "DOSAGE" if is_dose else "PROBLEM"), ends, strict=True
            ):
                at = min(
                    _occurrences(sentence, words), key=lambda a: abs(a - start + shift), default=0
                )
                mentions.append(GoldMention(where, label, ((at, at + len(words)),), words))
            gold.mentions += mentions
            drug, other = mentions
            link = ("DOSAGE_OF", other, drug) if is_dose else ("ADVERSE_EFFECT", drug, other)
            gold.relations.append(GoldRelation(where, *link))
        yield gold


def _read_json(path: Path, encoding: str | None) -> Iterator[GoldDocument]:
    """Our relation runs from the drug to its effect; the file's runs the other way."""
    number = 0
    labels = {"Drug": "DRUG", "Adverse-Effect": "PROBLEM"}
    try:
        for number, record in enumerate(json.loads(read_text(path, encoding)), 1):
            where, tokens = f"{path}, sentence {number}", record["tokens"]
            gold = GoldDocument(str(record.get("orig_id", number)), " ".join(tokens))
            for entity in record["entities"]:
                start = sum(len(token) + 1 for token in tokens[: entity["start"]])
                end = start + len(" ".join(tokens[entity["start"] : entity["end"]]))
                label = labels.get(entity["type"], entity["type"])
                gold.mentions.append(GoldMention(where, label, ((start, end),)))
            for relation in record["relations"]:
                effect, drug = (gold.mentions[relation[end]] for end in ("head", "tail"))
                gold.relations.append(GoldRelation(where, "ADVERSE_EFFECT", drug, effect))
            yield gold
    except json.JSONDecodeError as error:
        raise ClinicalError(f"{path}, line {error.lineno}: not valid JSON") from None
    except (KeyError, IndexError, TypeError, AttributeError):
        raise ClinicalError(
            f"{path}, sentence {number}: expected tokens, entities and relations"
        ) from None


def read_ade(path: Path, report: Report, encoding: str | None = None) -> Iterator[GoldDocument]:
    is_json = path.suffix.lower() == ".json"
    return _read_json(path, encoding) if is_json else _read_rel(path, report, encoding)
