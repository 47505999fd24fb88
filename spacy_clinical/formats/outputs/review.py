"""The review page: one offline HTML file for a note or a batch."""

import base64
import hashlib
import io
import json
from collections import defaultdict
from collections.abc import Iterable
from html import escape
from typing import IO, Any

from spacy.tokens import Doc

from ...annotations import text_of
from ...annotations.assertion import ASSERTIONS
from ...annotations.mention import DETAIL_LABELS, EVENT_LABELS
from ...files import DATA, read_text
from ..corpora.corrections import FORMAT
from .results import Record, name_of, note_record
from .review_note import note_html
from .review_summary import Digest, digest, summary_html

_CONTROLS = """
<nav hidden><input id="find" type="search" placeholder="Find a note or concept" aria-label="Find">
<h3 id="patients-title"></h3><ul id="patients"></ul>
<h3 id="notes-title"></h3>
<select id="order" aria-label="Order of notes"><option value="">As read</option>
<option value="3">Least sure first</option><option value="4">Most errors first</option></select>
<ul id="notes"></ul>
<h3>Concepts that happened</h3><ul id="concepts"></ul></nav>
<div id="body"><header><span id="labels"></span>
<select id="state" aria-label="Modality"><option value="">Any modality</option>
<option value="actual">Happened</option><option value="negated">Negated</option>
<option value="other">Other modality</option></select>
<input id="words" type="search" placeholder="Filter by text or code" aria-label="Filter">
<label><input id="correct" type="checkbox"> Correct</label>
<button id="save" hidden>Save corrections</button><span id="kept" role="status"></span></header>
"""


def _inert(value: Any) -> str:
    """JSON that nothing in it can break out of."""
    text = json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json">{text}</script>\n'


def _draft(note: Record) -> Record:
    """The note as a line of a file of corrections, before any is made."""
    return {
        "format": FORMAT,
        **{key: note[key] for key in ("id", "date", "text")},
        "done": False,
        "mentions": [
            {key: mention[key] for key in ("label", "fragments", "assertion", "attributes")}
            | {"concepts": [concept["id"] for concept in mention["concepts"]]}
            for mention in note["mentions"]
        ],
        "relations": [
            {key: own[key] for key in ("label", "head", "tail")} for own in note["relations"]
        ],
    }


def _doubt(note: Record) -> float:
    """How many of a hundred mentions the pipeline expects to have a wrong span or code."""
    scores = [m["score"] * (m["concept"]["score"] if m["concept"] else 1) for m in note["mentions"]]
    return round(100 * (1 - sum(scores) / len(scores)), 1) if scores else 0.0


def write_review(notes: Iterable[Record], stream: IO[str]) -> None:
    """Only the note on show is part of the page, so a thousand notes open as fast as one."""
    style, *scripts = (
        read_text(DATA / "review" / name) for name in ("page.css", "editor.js", "page.js")
    )
    script = "".join(scripts).replace("\r\n", "\n")
    checksum = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{checksum}'"
    stream.write(
        f'<!doctype html>\n<html lang="en"><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        f'<meta name="viewport" content="width=device-width"><title>Review of notes</title>'
        f"<style>{style}</style>{_CONTROLS}"
    )
    index, seal = [], hashlib.sha256()
    concepts = defaultdict(list)
    labels: dict[str, None] = {}
    patients: dict[str, list[Digest]] = defaultdict(list)
    for number, note in enumerate(notes):
        own, patient = digest(note, number), note.get("patient")
        heading = " · ".join(
            filter(None, (note["id"], patient and f"patient {patient}", note["date"]))
        )
        html = summary_html(heading, [own]) + note_html(note)
        if patient:
            patients[patient].append(own)
        stream.write("" if number else f"<main>{html}</main>\n")
        stream.write(_inert({"html": html if number else None, "draft": _draft(note)}))
        seal.update(ascii((note["id"], note["text"])).encode())
        about = note["ranking"][0]["name"] if note["ranking"] else ""
        index.append(
            [note["id"], len(note["mentions"]), about, _doubt(note), len(note.get("errors", ()))]
        )
        labels |= dict.fromkeys(mention["label"] for mention in note["mentions"])
        for key in dict.fromkeys(
            name_of(mention)
            for mention in note["mentions"]
            if mention["assertion"] in ("present", "past")
        ):
            concepts[key].append(number)
    ranked = sorted(([*key, own] for key, own in concepts.items()), key=lambda row: -len(row[2]))
    stream.write("" if index else "<main>No notes.</main>")
    charts = [
        [patient, [mention.number for mention in own], summary_html(f"Patient {patient}", own)]
        for patient, own in patients.items()
    ]
    stream.write(
        _inert(
            {
                "notes": index,
                "concepts": ranked,
                "labels": list(labels),
                "patients": charts,
                "seal": seal.hexdigest(),
                "assertions": ASSERTIONS,
                "ownLabels": [*EVENT_LABELS, *DETAIL_LABELS],
            }
        )
    )
    stream.write(f"</div><script>{script}</script></html>\n")


class Page(str):
    """HTML that also shows itself in Jupyter, inside a frame that keeps its styles to itself."""

    def _repr_html_(self) -> str:
        size = 'style="width:100%;height:640px;border:1px solid #ccc"'
        return f'<iframe sandbox="allow-scripts" {size} srcdoc="{escape(self)}"></iframe>'


def review(docs: Doc | Iterable[Doc]) -> Page:
    """The review page for one Doc or several."""
    stream = io.StringIO()
    numbered = enumerate([docs] if isinstance(docs, Doc) else docs, 1)
    write_review(
        (
            note_record(str(doc._.clinical.meta.get("id", f"Note {n}")), doc)
            | {"text": text_of(doc)}
            for n, doc in numbered
        ),
        stream,
    )
    return Page(stream.getvalue())
