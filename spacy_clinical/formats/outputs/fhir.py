"""FHIR R4 resources. What a note denies, doubts or says of a relative is never confirmed."""

import json
import uuid
from collections.abc import Iterable, Iterator
from typing import IO, Any

from .results import Record, details, one_line

_HL7 = "http://terminology.hl7.org/CodeSystem/"
_SYSTEMS = {
    "ICD10CM": "http://hl7.org/fhir/sid/icd-10-cm",
    "HP": "http://purl.obolibrary.org/obo/hp.owl",
    "DRUGBANK": "https://www.drugbank.ca",
    "MESH": "https://www.nlm.nih.gov/mesh",
    "OMIM": "http://www.omim.org",
    "RXNORM": "http://www.nlm.nih.gov/research/umls/rxnorm",
    "SNOMED": "http://snomed.info/sct",
    "UMLS": "http://www.nlm.nih.gov/research/umls",
}
# By label and assertion. Without an assertion nothing is confirmed; an unlisted one is left out.
_STATUSES: dict[str, dict[str | None, str]] = {
    "PROBLEM": {
        "present": "confirmed",
        "past": "confirmed",
        "absent": "refuted",
        "possible": "provisional",
        None: "unconfirmed",
    },
    "DRUG": {
        "present": "unknown",
        "past": "stopped",
        "absent": "not-taken",
        "planned": "intended",
        None: "unknown",
    },
    "TREATMENT": {
        "present": "completed",
        "past": "completed",
        "absent": "not-done",
        None: "unknown",
    },
    "TEST": {"present": "unknown", "past": "unknown", None: "unknown"},
}

Resource = dict[str, Any]


def _coded(mention: Record) -> Resource:
    codings = []
    for concept in mention["concepts"]:
        prefix, _, code = concept["id"].partition(":")
        is_bare = prefix in _SYSTEMS and prefix != "HP"
        system, name = _SYSTEMS.get(prefix), concept["name"]
        codings.append(
            _filled(system=system, code=code if is_bare else concept["id"], display=name)
        )
    return _filled(coding=codings, text=one_line(mention["text"]))


def _filled(**fields: Any) -> Resource:
    """FHIR allows no empty values."""
    return {name: value for name, value in fields.items() if value}


def _hl7(system: str, code: str) -> Resource:
    return {"coding": [{"system": _HL7 + system, "code": code}]}


def _date(record: Record) -> str | None:
    date = record["date"]
    return date if date and date[:4].isdigit() else None


def _event(
    mention: Record, detail: dict[str, str], subject: Resource, source: Resource
) -> Resource | None:
    """None for what FHIR has no safe place for, such as a warning of what might happen."""
    label, assertion, code = mention["label"], mention["assertion"], _coded(mention)
    if mention["modality"] and not assertion:  # a class of the user's own
        return None
    if assertion == "other_person":
        if label != "PROBLEM" or not {"family", "historical"}.issuperset(mention["modality"]):
            return None
        return _filled(
            resourceType="FamilyMemberHistory",
            status="partial",
            patient=subject,
            relationship=_hl7("v3-RoleCode", "FAMMEMB"),
            condition=[{"code": code}],
            reasonReference=[source],
        )
    status, date = _STATUSES.get(label, {}).get(assertion), _date(mention)
    if not status:
        return None
    site = detail.get("SITE_OF") and [{"text": detail["SITE_OF"]}]
    if label == "PROBLEM":
        is_over = assertion == "past"
        return _filled(
            resourceType="Condition",
            clinicalStatus=is_over and _hl7("condition-clinical", "resolved"),
            verificationStatus=_hl7("condition-ver-status", status),
            code=code,
            bodySite=site,
            subject=subject,
            onsetDateTime=mention["time"] and assertion != "absent" and date,
            evidence=[{"detail": [source]}],
        )
    if label == "DRUG":
        return _filled(
            resourceType="MedicationStatement",
            status=status,
            medicationCodeableConcept=code,
            subject=subject,
            effectiveDateTime=date,
            dosage=detail.get("DOSAGE_OF") and [{"text": detail["DOSAGE_OF"]}],
            derivedFrom=[source],
        )
    if label == "TREATMENT":
        return _filled(
            resourceType="Procedure",
            status=status,
            code=code,
            subject=subject,
            performedDateTime=date,
            bodySite=site,
            report=[source],
        )
    return _filled(
        resourceType="Observation",
        status=status,
        code=code,
        subject=subject,
        effectiveDateTime=date,
        valueString=detail.get("VALUE_OF"),
        derivedFrom=[source],
    )


def resources(note: Record, number: int, is_bundled: bool) -> Iterator[Resource]:
    """The note's DocumentReference, then its events. Ids are the same in every run."""

    def id_of(part: object) -> str:
        return str(uuid.uuid5(uuid.NAMESPACE_OID, ascii((note["id"], number, part))))

    def reference(kind: str, part: object) -> Resource:
        return {"reference": f"urn:uuid:{id_of(part)}" if is_bundled else f"{kind}/{id_of(part)}"}

    patient = note.get("patient")
    subject = (
        {"identifier": {"value": patient}}
        if patient
        else {"display": f"Patient of note {note['id']}"}
    )
    yield {
        "resourceType": "DocumentReference",
        "id": id_of("note"),
        "identifier": [{"value": note["id"]}],
        "status": "current",
        "subject": subject,
        "content": [
            {
                "attachment": _filled(
                    contentType="text/plain", title=note["id"], creation=_date(note)
                )
            }
        ],
    }
    attached, source, kinds = details(note), reference("DocumentReference", "note"), {}
    for at, mention in enumerate(note["mentions"]):
        labels = ("DOSAGE_OF", "VALUE_OF", "SITE_OF")
        detail = {label: "; ".join(attached.get((at, label), ())) for label in labels}
        if resource := _event(mention, detail, subject, source):
            kinds[at] = resource["resourceType"]
            yield {**resource, "id": id_of(at)}
    for at, relation in enumerate(note["relations"]):
        drug, effect = (note["mentions"][relation[end]] for end in ("head", "tail"))
        if relation["label"] == "ADVERSE_EFFECT":
            instance = {"display": one_line(drug["text"])}
            if relation["head"] in kinds:
                instance |= reference(kinds[relation["head"]], relation["head"])
            doubt = relation["modality"] and [{"assessment": {"text": "suspected"}}]
            yield {
                "resourceType": "AdverseEvent",
                "id": id_of(f"effect {at}"),
                "actuality": "actual",
                "event": _coded(effect),
                "subject": subject,
                "suspectEntity": [_filled(instance=instance, causality=doubt)],
                "referenceDocument": [source],
            }


def write_ndjson(notes: Iterable[Record], stream: IO[str]) -> None:
    for number, note in enumerate(notes):
        stream.writelines(json.dumps(one) + "\n" for one in resources(note, number, False))


def write_bundle(notes: Iterable[Record], stream: IO[str]) -> None:
    stream.write('{"resourceType": "Bundle", "type": "collection"')
    lead = ', "entry": [\n'
    for number, note in enumerate(notes):
        for one in resources(note, number, True):
            stream.write(lead + json.dumps({"fullUrl": f"urn:uuid:{one['id']}", "resource": one}))
            lead = ",\n"
    stream.write("\n]}\n" if lead == ",\n" else "}\n")
