"""The format of assets/labelled, which its README describes.

python -m scripts.note_labels check FILE...
python -m scripts.note_labels show CORPUS ID...
python -m scripts.note_labels place CORPUS DRAFT > FILE

A draft labels public notes: under each header it has one `[words|marks]` a line, in the order of
the text. Words of context may stand round the brackets. `place` turns it into offsets.
"""

import csv
import json
import os
import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

LABELS = {
    "P": "PROBLEM",
    "D": "DRUG",
    "T": "TEST",
    "R": "TREATMENT",
    "S": "DOSAGE",
    "V": "VALUE",
    "A": "ANATOMY",
}
_ASSERTIONS = "other_person allergy hypothetical absent possible planned past present".split()
_STATUSES = "started continued stopped held increased decreased".split()
# The labels that each link may join, from the marked mention to the one that it names.
_LINKS = {"causes": ("D", "P"), "for": ("DR", "P"), "of": ("SV", "DT")}
# A mark may not cut a word, but may part letters from digits, as in "HR86".
_WORD_EDGE = r"(?!(?<=[A-Za-z])[A-Za-z])"
_MARK = re.compile(r"\[([^][|\n]+)\|([A-Z](?: [^][|\n]*)?)\]")


@dataclass
class Mark:
    start: int
    end: int
    letter: str
    assertion: str = "present"
    code: str | None = None
    status: str | None = None
    date: str | None = None
    number: str | None = None
    links: dict[str, list[str]] = field(default_factory=dict)


@dataclass
class LabelledNote:
    name: str
    header: dict[str, str]
    text: str
    marks: list[Mark]


def _mark(start: int, end: int, written: str, where: str) -> Mark:
    letter, *words = written.split()
    if letter not in LABELS:
        raise ValueError(f"{where}: unknown label {letter}")
    mark = Mark(start, end, letter)
    for word in words:
        link, _, numbers = word.partition("=")
        if word in _ASSERTIONS and letter in "PDTR":
            mark.assertion = word
        elif word in _STATUSES and letter == "D":
            mark.status = word
        elif re.fullmatch(r"[A-Z]\d\w(\.\w{1,4})?", word) and letter == "P":
            mark.code = word
        elif re.fullmatch(r"@\d{4}(-\d\d){0,2}", word):
            mark.date = word[1:]
        elif re.fullmatch(r"#\d+", word):
            mark.number = word[1:]
        elif numbers and link in _LINKS and letter in _LINKS[link][0]:
            mark.links[link] = numbers.split(",")
        else:
            raise ValueError(f"{where}: {word!r} is no mark of a {LABELS[letter]}")
    return mark


def _checked(note: LabelledNote, where: str) -> LabelledNote:
    numbered = [mark for mark in note.marks if mark.number]
    letters = {mark.number: mark.letter for mark in numbered}
    if len(letters) < len(numbered):
        raise ValueError(f"{where}: two mentions have the same number")
    for mark in note.marks:
        for link, numbers in mark.links.items():
            for number in numbers:
                if letters.get(number, "?") not in _LINKS[link][1]:
                    raise ValueError(f"{where}: {link}={number} names no fitting mention")
    return note


def _blocks(path: Path) -> Iterator[tuple[str, dict[str, str], str]]:
    content = re.sub(r"(?m)^%.*\n", "", path.read_text(encoding="utf-8"))
    for block in re.split(r"(?m)^=== (?=\S+ kind=)", content)[1:]:
        header, _, body = block.partition("\n")
        name, *settings = header.split()
        yield name, dict(setting.split("=", 1) for setting in settings), body.strip("\n")


def parse_inline(name: str, header: dict[str, str], body: str, where: str = "") -> LabelledNote:
    marks, removed = [], 0
    for match in _MARK.finditer(body):
        start = match.start() - removed
        marks.append(_mark(start, start + len(match[1]), match[2], where))
        removed += len(match[0]) - len(match[1])
    text = _MARK.sub(r"\1", body)
    if broken := re.search(r".{0,30}\|[A-Z](?: [^][|\n]*)?\]", text):
        raise ValueError(f"{where}: a broken or nested mark in {broken[0]!r}")
    return _checked(LabelledNote(name, header, text, marks), where)


def read_inline(path: Path) -> Iterator[LabelledNote]:
    return (parse_inline(*block, f"{path}, note {block[0]}") for block in _blocks(path))


@cache
def public_notes(corpus: str) -> dict[str, str]:
    folder = Path(os.environ.get("CLINICAL_DATA") or "assets", corpus)
    if corpus == "mtsamples":
        with (folder / "mtsamples.csv").open(encoding="utf-8", newline="") as stream:
            return {row["note_id"]: row["transcription"] for row in csv.DictReader(stream)}
    with (folder / "notes.jsonl").open(encoding="utf-8") as stream:
        return {record["id"]: record["text"] for record in map(json.loads, stream)}


def read_offsets(path: Path) -> Iterator[LabelledNote]:
    for name, header, body in _blocks(path):
        where = f"{path}, note {name}"
        rows = (line.split(" ", 2) for line in body.splitlines())
        marks = [_mark(int(start), int(end), written, where) for start, end, written in rows]
        text = public_notes(header["corpus"])[name]
        yield _checked(LabelledNote(name, header, text, marks), where)


def read_labelled(path: Path) -> Iterator[LabelledNote]:
    return (read_offsets if path.parent.name in ("offsets", "measuring") else read_inline)(path)


def _place(corpus: str, draft: Path) -> None:
    faults = []
    for name, header, body in _blocks(draft):
        text, after = public_notes(corpus)[name], 0
        print("===", name, *(f"{k}={v}" for k, v in {**header, "corpus": corpus}.items()))
        for line in filter(str.strip, body.splitlines()):
            before, words, written, behind = _MARK.split(line)
            parts = [r"\s+".join(map(re.escape, part.split())) for part in (before, words, behind)]
            pattern = rf"{parts[0]}\s*{_WORD_EDGE}({parts[1]}){_WORD_EDGE}\s*{parts[2]}"
            found = (match for match in re.finditer(pattern, text) if match.start(1) >= after)
            if match := next(found, None):
                start, after = match.span(1)
                print(start, after, written)
            else:
                faults.append(f"{name}: not found after offset {after}: {line}")
    if faults:
        sys.exit("\n".join(faults))


def _show(note: LabelledNote) -> None:
    text = note.text
    for mark in reversed(note.marks):
        assertion = "" if mark.assertion == "present" else f" {mark.assertion}"
        words = text[mark.start : mark.end]
        text = f"{text[: mark.start]}[{words}|{mark.letter}{assertion}]{text[mark.end :]}"
    print(f"=== {note.name}\n{text}")


def _check(path: Path) -> None:
    import simple_icd_10_cm as icd

    notes = list(read_labelled(path))
    wordings: dict[str, set[str]] = {}
    for note in notes:
        if "corpus" in note.header:
            _show(note)
        for mark in note.marks:
            if mark.code:
                wordings.setdefault(mark.code, set()).add(note.text[mark.start : mark.end].lower())
    for code, words in sorted(wordings.items()):
        title = icd.get_description(code) if icd.is_valid_item(code) else "UNKNOWN CODE"
        print(code, title[:60], "<-", "; ".join(sorted(words)[:4]))
    marks = [mark for note in notes for mark in note.marks]
    print(f"{len(notes)} notes, {sum(len(note.text.split()) for note in notes)} words")
    print(dict(Counter(mark.letter for mark in marks)))
    print(dict(Counter(mark.assertion for mark in marks if mark.letter in "PDTR")))


def main(action: str, *arguments: str) -> None:
    if action == "check":
        for name in arguments:
            _check(Path(name))
    elif action == "show":
        for name in arguments[1:]:
            print(f"=== {name}\n{public_notes(arguments[0])[name]}")
    else:
        _place(arguments[0], Path(arguments[1]))


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except ValueError as error:
        sys.exit(f"error: {error}")
