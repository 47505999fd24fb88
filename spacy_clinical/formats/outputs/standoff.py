"""Results as brat and PubTator, for users to correct and then train on."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

from ...annotations.assertion import ASSERTIONS
from .results import Record, one_line

_LINE = re.compile(r"\S(?:[^\r\n]*\S)?")
_BREAK = re.compile(r"[\r\n\t]")
_UNSAFE = re.compile(r"[^\w.-]+|^\.")


def _brat_lines(note: Record) -> Iterator[str]:
    text = note["text"]
    attributes = references = 0
    for number, mention in enumerate(note["mentions"], 1):
        # brat allows no line break inside a fragment.
        parts = [m for start, end in mention["fragments"] for m in _LINE.finditer(text, start, end)]
        offsets = ";".join(f"{part.start()} {part.end()}" for part in parts)
        yield f"T{number}\t{mention['label']} {offsets}\t{' '.join(part[0] for part in parts)}\n"
        for name in mention["modality"]:
            attributes += 1
            yield f"A{attributes}\t{name} T{number}\n"
        if mention["assertion"]:
            attributes += 1
            yield f"A{attributes}\tAssertion T{number} {mention['assertion']}\n"
        for concept in mention["concepts"]:
            references += 1
            code = re.sub(r"\s", "_", concept["id"])
            yield f"N{references}\tReference T{number} {code}\t{concept['name']}\n"
    for number, relation in enumerate(note["relations"], 1):
        ends = f"Arg1:T{relation['head'] + 1} Arg2:T{relation['tail'] + 1}"
        yield f"R{number}\t{relation['label']} {ends}\n"


def write_brat(notes: Iterable[Record], folder: Path) -> None:
    """An id becomes a plain file name, so that it can lead nowhere outside the folder."""
    folder.mkdir(exist_ok=True)
    known: dict[str, set[str]] = defaultdict(set)
    for number, note in enumerate(notes, 1):
        name = _UNSAFE.sub("_", note["id"])[:60]
        while (folder / f"{name}.txt").exists():
            name = f"{name}-{number}"
        (folder / f"{name}.txt").write_text(note["text"], "utf-8", newline="")
        (folder / f"{name}.ann").write_text("".join(_brat_lines(note)), "utf-8", newline="")
        for mention in note["mentions"]:
            known["entities"].add(mention["label"])
            known["attributes"].update(f"{name} Arg:<ENTITY>" for name in mention["modality"])
        known["relations"].update(
            f"{r['label']} Arg1:<ENTITY>, Arg2:<ENTITY>" for r in note["relations"]
        )
    known["attributes"].add(f"Assertion Arg:<ENTITY>, Value:{'|'.join(ASSERTIONS)}")
    known["relations"].add("<OVERLAP> Arg1:<ENTITY>, Arg2:<ENTITY>, <OVL-TYPE>:<ANY>")
    parts = ("entities", "relations", "events", "attributes")
    lines = [line for part in parts for line in (f"[{part}]", *sorted(known[part]), "")]
    (folder / "annotation.conf").write_text("\n".join(lines), "utf-8")


def write_pubtator(notes: Iterable[Record], stream: IO[str]) -> None:
    """The format has no line breaks, fragments or modality. The first line becomes the title."""
    for note in notes:
        name = re.sub(r"[|\s]", "_", note["id"])
        title, _, rest = (_BREAK.sub(" ", part) for part in note["text"].partition("\n"))
        stream.write(f"{name}|t|{title}\n{name}|a|{rest}\n")
        codes = []
        for mention in note["mentions"]:
            start, end = mention["start"], mention["end"]
            codes.append([one_line(concept["id"]) for concept in mention["concepts"]])
            words = _BREAK.sub(" ", note["text"][start:end])
            fields = (name, start, end, words, mention["label"], "|".join(codes[-1]) or "-1")
            stream.write("\t".join(map(str, fields)) + "\n")
        stream.writelines(
            dict.fromkeys(
                f"{name}\t{r['label']}\t{codes[r['head']][0]}\t{codes[r['tail']][0]}\n"
                for r in note["relations"]
                if codes[r["head"]] and codes[r["tail"]]
            )
        )
        stream.write("\n")
