"""brat standoff: NAME.txt beside NAME.ann."""

import re
from collections.abc import Iterator
from pathlib import Path

from ...annotations.assertion import ASSERTIONS, modality_for
from ...errors import ClinicalError
from ...files import files_in, read_lines, read_text
from .gold import GoldDocument, GoldMention, GoldRelation, Report

_SPAN = re.compile(r"(\S+)\s+(\d+\s\d+(?:;\s?\d+\s\d+)*)(?:\s(.*))?")
_MODALITY_NAMES = {
    "negated": "negation",
    "speculation": "suspected",
    "uncertain": "suspected",
    "polarity=neg": "negation",
    "polarity=uncertain": "suspected",
    "polarity=maybe_pos": "suspected",
    "polarity=maybe_neg": "suspected",
}


def _read_annotations(path: Path, gold: GoldDocument, report: Report, encoding: str | None) -> None:
    mentions: dict[str, GoldMention] = {}
    links: list[tuple[str, str, list[str]]] = []
    for number, line in read_lines(path, encoding):
        where = f"{path}, line {number}"
        key, rest = (*line.split(None, 1), "", "")[:2]
        if not key or key[0] == "#":
            continue
        if key[0] == "T" and (match := _SPAN.fullmatch(rest)):
            pairs = [part.split() for part in match[2].split(";")]
            fragments = tuple((int(start), int(end)) for start, end in pairs)
            mentions[key] = GoldMention(where, match[1], fragments, match[3] or None)
            gold.mentions.append(mentions[key])
        elif key[0] in "ERAMN*" and (fields := rest.partition("\t")[0].split()):
            links.append((where, key, fields))
        else:
            report(f"{where}: left out, as it is not a brat annotation")
    # Other lines may name an event, which stands for its trigger.
    events: dict[str, GoldMention] = {}
    events_of_trigger: dict[str, list[GoldMention]] = {}
    for where, key, fields in links:
        trigger_key = fields[0].rpartition(":")[2]
        if key[0] == "E" and (trigger := mentions.get(trigger_key)):
            mentions[key] = trigger
            events[key] = GoldMention(where, trigger.label, trigger.fragments)
            events_of_trigger.setdefault(trigger_key, []).append(events[key])
    # Attributes wait on their event, since several events may share one trigger.
    attribute_holders = mentions | events
    for where, key, fields in links:
        try:
            _add_link(
                gold, attribute_holders if key[0] in "AM" else mentions, where, key[0], fields
            )
        except (KeyError, IndexError, ValueError):
            report(f"{where}: left out, as it is incomplete or names an unknown annotation")
    for trigger_key, own_events in events_of_trigger.items():
        _take_shared_attributes(mentions[trigger_key], own_events, report)


def _take_shared_attributes(
    trigger: GoldMention, events: list[GoldMention], report: Report
) -> None:
    """The trigger is one mention, so it takes only what holds for all of its events."""
    trigger.modality |= set.intersection(*(event.modality for event in events))
    if len({event.assertion for event in events}) == 1:
        trigger.assertion = events[0].assertion or trigger.assertion
    for event in events:
        lost = sorted(event.modality - trigger.modality)
        lost += ["Assertion"] if event.assertion not in (None, trigger.assertion) else []
        if lost:
            report(
                f"{event.where}: kept without {', '.join(lost)}, as another event with the same "
                "trigger differs"
            )


def _drop_contradictions(gold: GoldDocument, report: Report) -> None:
    """In a file with both kinds of attribute, a correction may have changed only one."""
    if not any(mention.modality for mention in gold.mentions):
        return
    for mention in gold.mentions:
        cues = [("", name) for name in mention.modality]
        if mention.assertion and mention.modality != modality_for(
            mention.assertion, mention.label, mention.modality, cues
        ):
            report(
                f"{mention.where}: its Assertion is left out, as its other attributes contradict it"
            )
            mention.assertion = None


def _add_link(
    gold: GoldDocument, mentions: dict[str, GoldMention], where: str, kind: str, fields: list[str]
) -> None:
    label, *arguments = fields
    if kind == "R":
        head, tail = (mentions[argument.rpartition(":")[2]] for argument in arguments)
        gold.relations.append(GoldRelation(where, label, head, tail))
    elif kind == "E":
        trigger = mentions[label.rpartition(":")[2]]
        for role, _, target in (argument.rpartition(":") for argument in arguments):
            gold.relations.append(GoldRelation(where, role, trigger, mentions[target]))
    elif kind == "*":
        head, *others = (mentions[argument] for argument in arguments)
        gold.relations += [GoldRelation(where, label, head, other) for other in others]
    elif kind == "N":
        mentions[arguments[0]].concepts.append(arguments[1])
    elif label.lower() == "assertion" and arguments[1].lower() in ASSERTIONS:
        mentions[arguments[0]].assertion = arguments[1].lower()
    else:
        value = [argument for argument in arguments[1:] if argument.lower() not in ("true", "yes")]
        name = "=".join([label, *value]).lower()
        if not name.endswith(("=false", "=no")):
            mentions[arguments[0]].modality.add(_MODALITY_NAMES.get(name, name))


def _readings(text: str) -> list[str]:
    """Tools differ on whether a byte-order mark and carriage returns count in offsets."""
    unix = text.replace("\r\n", "\n")
    return [text, unix, f"\ufeff{text}", unix.replace("\n", "\r\n")]


def read_brat(path: Path, report: Report, encoding: str | None = None) -> Iterator[GoldDocument]:
    files = files_in(path, ".ann") if path.is_dir() else [path.with_suffix(".ann")]
    if not files:
        raise ClinicalError(f"{path}: holds no .ann files")
    for file in files:
        name = file.relative_to(path) if path.is_dir() else Path(file.name)
        gold = GoldDocument(name.with_suffix("").as_posix(), "")
        _read_annotations(file, gold, report, encoding)
        _drop_contradictions(gold, report)
        gold.choose_text(_readings(read_text(file.with_suffix(".txt"), encoding)))
        yield gold
    if path.is_dir():
        annotated = {file.with_suffix("") for file in files}
        for file in files_in(path, ".txt"):
            if file.with_suffix("") not in annotated:
                report(f"{file}: left out, as it has no .ann file")
