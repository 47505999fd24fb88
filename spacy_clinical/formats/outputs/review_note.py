"""One note of the review page as HTML. Every piece of text passes through `escape` here."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from html import escape

from ...annotations.mention import DETAIL_LABELS
from .results import Record, attribute_words, cue_words, is_judged, one_line

_RANKED = 10


def _state(mention: Record) -> str:
    assertion = mention["assertion"]
    is_actual = (
        assertion == "present" or not (assertion or mention["modality"]) and is_judged(mention)
    )
    return "negated" if assertion == "absent" else "actual" if is_actual else "other"


def _attributes(number: int, mention: Record) -> str:
    code = mention["concept"]["id"] if mention["concept"] else ""
    words = f"{mention['text']} {code} {mention['concept']['name'] if code else ''}".lower()
    return (
        f'data-n="{number}" data-label="{escape(mention["label"])}" '
        f'data-state="{_state(mention)}" data-words="{escape(words)}"'
    )


def _summary(mention: Record) -> str:
    lines = [f"{mention['label']}: {one_line(mention['text'])}"]
    lines += [f"{concept['id']} {concept['name']}" for concept in mention["concepts"]]
    lines += [f"{cue['modality']}: {cue['text']}" for cue in mention["cues"]]
    lines += [f"{mention['date']} ({mention['date_source']})"] if mention["date_source"] else []
    return "\n".join(filter(None, [*lines, attribute_words(mention)]))


def _marked_text(note: Record) -> Iterator[str]:
    """The text is cut at every edge, so that overlapping mentions need no overlapping tags."""
    text, mentions = note["text"], note["mentions"]
    opening, closing = defaultdict(list), defaultdict(list)
    for number, mention in enumerate(mentions):
        for start, end in mention["fragments"]:
            opening[start].append(("mention", number))
            closing[end].append(("mention", number))
        for cue in mention["cues"]:
            opening[cue["start"]].append(("cue", number))
            closing[cue["end"]].append(("cue", number))
    edges = sorted({0, len(text), *opening, *closing})
    active: list[tuple[str, int]] = []
    for start, end in zip(edges, edges[1:], strict=False):
        closed = set(closing[start])
        active = [mark for mark in active if mark not in closed] + opening[start]
        piece = escape(text[start:end])
        if cued := [str(number) for kind, number in active if kind == "cue"]:
            piece = f'<span class="cue" data-for="{" ".join(cued)}">{piece}</span>'
        for number in reversed([number for kind, number in active if kind == "mention"]):
            title = escape(_summary(mentions[number]))
            piece = f'<mark {_attributes(number, mentions[number])} title="{title}">{piece}</mark>'
        yield piece


def _table(title: str, header: Sequence[str], rows: Iterable[tuple[str, Sequence[str]]]) -> str:
    """Rows are (attributes, cells), both already HTML."""
    body = "".join(f"<tr {own}><td>{'</td><td>'.join(cells)}</td></tr>" for own, cells in rows)
    head = "".join(f"<th>{escape(name)}</th>" for name in header)
    table = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    return f"<h3>{title}</h3>" + (table if body else '<p class="none">None</p>')


def _chip(number: int, mention: Record) -> str:
    state = mention["assertion"] or ", ".join(mention["modality"])
    words = escape(mention["text"])
    words += f" <small>{escape(state)}</small>" if state not in ("", "present") else ""
    return f'<span class="chip" {_attributes(number, mention)}>{words}</span>'


def _attribute_list(mention: Record) -> str:
    """Each shows the words that it came from when the pointer rests on it."""
    lines = []
    for key, value in mention["attributes"].items():
        words = escape(cue_words(mention["evidence"].get(key, ())))
        lines.append(f'<span title="{words}">{escape(key)} {escape(str(value))}</span>')
    return "<br>".join(lines)


def _timeline(mentions: Sequence[Record]) -> str:
    cells: dict[tuple[int, str], dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for number, mention in enumerate(mentions):
        if mention["label"] not in DETAIL_LABELS:
            date, time = mention["date"], mention["time"]
            when = (0, date) if date else (1, one_line(time)) if time else (2, "undated")
            cells[when][mention["label"]].append(_chip(number, mention))
    labels = list(dict.fromkeys(label for row in cells.values() for label in row))
    rows = (
        ("", [escape(when[1]), *(" ".join(cells[when][label]) for label in labels)])
        for when in sorted(cells)
    )
    return _table("Events by date", ["Date", *labels], rows)


def note_html(note: Record) -> str:
    mentions = note["mentions"]
    ranking = (
        ("", [str(rank), escape(entry["name"]), escape(entry["id"] or ""), f"{entry['score']:.2f}"])
        for rank, entry in enumerate(note["ranking"][:_RANKED], 1)
    )
    relations = (
        (
            f'title="{escape(relation["evidence"][:500])}"',
            [
                _chip(relation["head"], mentions[relation["head"]]),
                escape(
                    " ".join([relation["label"], *(f"({name})" for name in relation["modality"])])
                ),
                _chip(relation["tail"], mentions[relation["tail"]]),
                f"{relation['score']:.2f}",
            ],
        )
        for relation in note["relations"]
    )
    findings = (
        (
            _attributes(number, mention),
            [
                escape(mention["text"]),
                escape(mention["label"]),
                "<br>".join(escape(f"{c['id']} {c['name']}") for c in mention["concepts"]),
                escape(mention["assertion"] or ""),
                escape(", ".join(mention["modality"])),
                escape(cue_words(mention["cues"])),
                _attribute_list(mention),
            ],
        )
        for number, mention in enumerate(mentions)
    )
    errors = [
        ("", [escape(error[key]) for key in ("error", "found", "expected", "context")])
        for error in note.get("errors", ())
    ]
    listed = _table("Errors", ["Error", "Found", "Expected", "Context"], errors)
    return (f'<section class="wide" id="errors">{listed}</section>' if "errors" in note else "") + (
        f'<section><h3>Note</h3><div class="text">{"".join(_marked_text(note))}</div>'
        "</section><section>"
        + _table("Mainly about", ["#", "Concept", "Code", "Score"], ranking)
        + _table("Relations", ["From", "Relation", "To", "Score"], relations)
        + f'</section><section class="wide">{_timeline(mentions)}'
        + _table(
            "Mentions",
            ["Text", "Label", "Codes", "Assertion", "Modality", "Cue", "Attributes"],
            findings,
        )
        + "</section>"
    )
