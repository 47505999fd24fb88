"""Notes in FHIR JSON: DocumentReference and DiagnosticReport, from DSTU2 to R5."""

import json
import re
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any
from urllib.parse import unquote

from .bodies.body import Body, Convert
from .bodies.encodings import from_base64
from .limits import Unreadable
from .rows import Row

Resource = dict[str, Any]

SCHEMA = """
    CREATE TABLE linked (reference TEXT PRIMARY KEY, resource TEXT);
    CREATE TABLE waiting (file TEXT, place TEXT, resource TEXT);
"""
_NOTES = ("DocumentReference", "DiagnosticReport")
# Attachments are one document in several formats. The nearer to plain text, the better.
_FORMATS = ("text/plain", "html", "rtf", "xml", "word", "pdf")
_ONLY_A_LINK = "has no text but a link, and links are never followed; export its Binary with it"


class _Linked(Unreadable):
    """Its text may be in a Binary resource that has not been met yet."""


def _objects(value: Any) -> list[Resource]:
    return [own for own in (value if isinstance(value, list) else [value]) if isinstance(own, dict)]


def _text_at(resource: Resource, *paths: str) -> str | None:
    """The first string on any of the paths. What does not have the expected shape is absent."""
    for path in paths:
        values: list[Any] = [resource]
        for key in path.split("."):
            values = [own.get(key) for value in values for own in _objects(value)]
        if text := next((own for own in values if own and isinstance(own, str)), None):
            return text
    return None


def _relative(reference: str) -> str:
    return ascii("/".join(reference.partition("/_history/")[0].split("/")[-2:]))


def _resources(resource: Resource, address: str | None) -> Iterator[tuple[Resource, str | None]]:
    pending = [(resource, address)]
    while pending:
        resource, address = pending.pop()
        if resource.get("resourceType") != "Bundle":
            yield resource, address
            continue
        for entry in reversed(_objects(resource.get("entry"))):
            pending += [
                (own, _text_at(entry, "fullUrl")) for own in _objects(entry.get("resource"))
            ]


def _rank(attachment: Resource) -> int:
    kind = (_text_at(attachment, "contentType") or "").lower()
    return next((rank for rank, name in enumerate(_FORMATS) if name in kind), len(_FORMATS))


def _content(attachment: Resource) -> str | bytes:
    data = from_base64(_text_at(attachment, "data", "content") or "")
    charset = re.search(r'charset="?([\w-]+)', _text_at(attachment, "contentType") or "", re.I)
    if charset and not charset[1].lower().startswith("utf") and _rank(attachment) < 3:
        with suppress(LookupError, UnicodeError):
            return data.decode(charset[1])
    return data


class FhirReader:
    """Serves all the files of a run, since a bulk export keeps its Binary resources apart."""

    def __init__(self, scratch: sqlite3.Connection, convert: Convert) -> None:
        self._scratch = scratch
        self._convert = convert
        self.files_waiting: set[str] = set()

    def _remember(self, resource: Resource, address: str | None) -> None:
        kind, own_id = resource["resourceType"], _text_at(resource, "id")
        kept = json.dumps(resource if kind == "Binary" else {"id": own_id})
        names = {_relative(name) for name in (address, own_id and f"{kind}/{own_id}") if name}
        self._scratch.executemany("REPLACE INTO linked VALUES (?, ?)", [(n, kept) for n in names])

    def _target(self, resource: Resource, reference: str) -> Resource:
        for contained in _objects(resource.get("contained")):
            if reference == f"#{contained.get('id')}":
                return contained
        query = "SELECT resource FROM linked WHERE reference = ?"
        found = self._scratch.execute(query, [_relative(reference)]).fetchone()
        return json.loads(found[0]) if found else {}

    def _patient(self, resource: Resource) -> str | None:
        reference = _text_at(resource, "subject.reference")
        if not reference:
            return _text_at(resource, "subject.identifier.value")
        if reference.startswith("#"):  # its id means nothing outside this resource
            return _text_at(self._target(resource, reference), "identifier.value")
        if "?" in reference:
            return re.split("[=|]", unquote(reference))[-1]
        if reference.startswith("urn:"):
            return self._target(resource, reference).get("id") or reference.rpartition(":")[2]
        *before, own_id = reference.partition("/_history/")[0].split("/")
        return own_id if before[-1:] in ([], ["Patient"]) else None

    def _attached(self, resource: Resource) -> Body | None:
        listed = [own.get("attachment") for own in _objects(resource.get("content"))]
        attachments = []
        for attachment in _objects(listed) + _objects(resource.get("presentedForm")):
            if not attachment.get("data") and (url := _text_at(attachment, "url")):
                attachment = attachment | self._target(resource, url)
            attachments.append(attachment)
        filled = [own for own in attachments if _text_at(own, "data", "content")]
        if not filled and any(own.get("url") for own in attachments):
            raise _Linked(_ONLY_A_LINK)
        fault = None
        for rank in sorted(set(map(_rank, filled))):
            try:
                # Several in one format are its pages or parts.
                parts = [self._convert(_content(own)) for own in filled if _rank(own) == rank]
            except Unreadable as error:
                fault = fault or error
                continue
            body = parts[0]
            body.text = "\n\n".join(dict.fromkeys(part.text for part in parts))
            body.cautions = [caution for part in parts for caution in part.cautions]
            if body.text.strip():
                return body
        if fault:
            raise fault
        return None

    def _narrative(self, report: Resource) -> Body | None:
        if report["resourceType"] != "DiagnosticReport":
            return None
        conclusion = self._convert(_text_at(report, "conclusion") or "")
        status = _text_at(report, "text.status")
        # A generated narrative only restates the fields, with their technical names.
        if status == "empty" or status == "generated" and conclusion.text:
            return conclusion if conclusion.text else None
        body = self._convert(_text_at(report, "text.div") or "")
        if " ".join(conclusion.text.split()) not in " ".join(body.text.split()):
            body.text = f"{body.text}\n\n{conclusion.text}".lstrip()
        return body if body.text else None

    def _body(self, resource: Resource, is_last_try: bool) -> Body | None:
        try:
            return self._attached(resource) or self._narrative(resource)
        except Unreadable as error:
            is_final = is_last_try or not isinstance(error, _Linked)
            if not is_final or not (body := self._narrative(resource)):
                raise
            body.cautions.append(f"only its conclusion or narrative is read; the report {error}")
            return body

    def _row(self, place: str, resource: Resource, is_last_try: bool) -> Row | None:
        dates = "content.attachment.creation date created indexed context.period.start "
        dates += "period.start effectiveDateTime effectivePeriod.start issued"
        cells: dict[str, Any] = {
            "id": _text_at(resource, "id", "masterIdentifier.value", "identifier.value"),
            "patient": self._patient(resource),
            "date": _text_at(resource, *dates.split()),
        }
        try:
            body = self._body(resource, is_last_try)
        except Unreadable as error:
            if isinstance(error, _Linked) and not is_last_try:
                raise
            return Row(place, cells, str(error))
        return Row(place, cells | {"text": body}) if body else None

    def rows(self, file: str, records: Iterable[Row], left_out: Counter[str]) -> Iterator[Row]:
        """Resources that are no notes are counted in `left_out`."""
        for place, cells, fault in records:
            if fault or not _text_at(cells, "resourceType"):
                yield Row(place, {}, fault or "is not a FHIR resource")
                continue
            for resource, address in _resources(cells, None):
                kind = resource.get("resourceType")
                if kind in ("Binary", "Patient"):
                    self._remember(resource, address)
                if kind not in _NOTES:
                    left_out["FHIR resources of other types"] += 1
                elif "entered-in-error" in (resource.get("status"), resource.get("docStatus")):
                    left_out["FHIR documents entered in error"] += 1
                else:
                    try:
                        row = self._row(place, resource, is_last_try=False)
                    except _Linked:
                        stored = [json.dumps(own) for own in (file, place, resource)]
                        self._scratch.execute("INSERT INTO waiting VALUES (?, ?, ?)", stored)
                        self.files_waiting.add(file)
                        continue
                    left_out["FHIR documents without text"] += not row
                    yield from [row] if row else []

    def waiting(self) -> Iterator[tuple[str, Row]]:
        """The file and row of each note that links to its text, once all files are read."""
        for stored in self._scratch.execute("SELECT * FROM waiting ORDER BY rowid"):
            file, place, resource = map(json.loads, stored)
            yield file, self._row(place, resource, True) or Row(place, {}, "has an empty Binary")
