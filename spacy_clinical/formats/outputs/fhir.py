"""FHIR R4 resources. What a note denies, doubts or says of a relative is never confirmed."""

import json
import re
import uuid
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import IO

from .fhir_types import Resource, codes, date_of, dosage, filled, hl7, result, words
from .results import Record, details, one_line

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

_RELATIVES = {
    "mother": "MTH",
    "father": "FTH",
    "parent": "PRN",
    "sister": "SIS",
    "brother": "BRO",
    "sibling": "SIB",
    "son": "SONC",
    "daughter": "DAUC",
    "child": "CHILD",
    "grandmother": "GRMTH",
    "grandfather": "GRFTH",
    "grandparent": "GRPRN",
    "aunt": "AUNT",
    "uncle": "UNCLE",
    "cousin": "COUSN",
    "niece": "NIECE",
    "nephew": "NEPHEW",
}
_KIN = re.compile(r"famil|\bf[am]*hx?\b|relative", re.IGNORECASE)
# The words just before a date that make it a visit's.
_VISIT = re.compile(
    r"\b(?:seen|saw|visit\w*|review\w*|attend\w*|appointment|clinic|consult\w*|follow\w*[- ]up"
    r"|checked|assessed|admitted|discharged|present(?:ed|s))\b(?:\W+\w+){0,4}\W*$",
    re.IGNORECASE,
)
_ONSET = re.compile(r"since|onset|start|began|develop|diagnos", re.IGNORECASE)
_REACH = 300
_DETAILS = ("DOSAGE_OF", "VALUE_OF", "SITE_OF", "ADVERSE_EFFECT")


def _family_history(
    mention: Record, code: Resource, subject: Resource, source: Resource
) -> Resource:
    """Nothing for what is denied or doubted, or is said of someone who is no relative."""
    relative = _RELATIVES.get(mention["attributes"].get("relative"))
    cues = " ".join(cue["text"] for cue in mention["cues"])
    is_kin = relative or mention["section"] == "family_history" or _KIN.search(cues)
    if (
        mention["label"] != "PROBLEM"
        or not is_kin
        or set(mention["modality"]) - {"family", "historical"}
    ):
        return {}
    return filled(
        resourceType="FamilyMemberHistory",
        status="partial",
        patient=subject,
        relationship=hl7("v3-RoleCode", relative or "FAMMEMB"),
        condition=[{"code": code}],
        reasonReference=[source],
    )


def _is_onset(mention: Record, note: Record) -> bool:
    """A date that is only a visit's, or is carried from another sentence, is no onset."""
    if mention["date_source"] != "stated":
        return False
    text, start = note.get("text", ""), mention["start"]
    low = max(0, start - _REACH)
    places = [
        m.start()
        for m in re.finditer(re.escape(mention["time"]), text[low : mention["end"] + _REACH])
    ]
    at = low + min(places, key=lambda place: abs(low + place - start), default=start - low)
    visit = _VISIT.search(text, max(0, at - 60), at)
    if _ONSET.search(text, visit.start() if visit else max(0, at - 30), at):
        return True
    return not visit and mention["date"] != note["date"]


def _condition(mention: Record, note: Record) -> Resource:
    """The fields that say whether, and when, the patient has it."""
    assertion = mention["assertion"]
    date = date_of(mention) if mention["time"] and assertion != "absent" else None
    has_resolved = assertion == "past" and "negation" in mention["modality"]
    is_onset = date and not has_resolved and _is_onset(mention, note)
    # "History of pneumonia" says that it happened, and not whether it goes on.
    is_active = assertion == "present" and "historical" not in mention["modality"]
    status = "resolved" if assertion == "past" else "active" if is_active else None
    return filled(
        clinicalStatus=status and hl7("condition-clinical", status),
        severity=words(mention["attributes"].get("severity")),
        stage=(stage := mention["attributes"].get("stage")) and [{"summary": words(stage)}],
        onsetDateTime=is_onset and date,
        abatementDateTime=has_resolved and date,
        recordedDate=date_of(note),
    )


def _medication(mention: Record, note: Record, dose: str) -> Resource:
    attributes, date = mention["attributes"], date_of(mention)
    is_on = mention["assertion"] == "present"
    change = attributes.get("status")
    return filled(
        status="on-hold" if change == "held" else "active" if is_on and change else None,
        effectiveDateTime=(is_on or mention["time"] and not change) and date,
        effectivePeriod=not is_on and change and mention["time"] and filled(end=date),
        dateAsserted=date_of(note),
        dosage=(own := dosage(attributes, dose, len(codes(mention)) == 1)) and [own],
    )


def _event(
    mention: Record,
    code: Resource,
    note: Record,
    detail: dict[str, list[str]],
    subject: Resource,
    source: Resource,
) -> Resource:
    """Empty for what FHIR has no safe place for, such as a warning of what might happen."""
    label, assertion = mention["label"], mention["assertion"]
    if mention["modality"] and not assertion:  # a class of the user's own
        return {}
    if assertion == "other_person":
        return _family_history(mention, code, subject, source)
    if assertion == "allergy":
        reactions = [words(text) for text in detail["ADVERSE_EFFECT"]]
        return filled(
            resourceType="AllergyIntolerance",
            clinicalStatus=hl7("allergyintolerance-clinical", "active"),
            verificationStatus=hl7("allergyintolerance-verification", "unconfirmed"),
            code=code,
            patient=subject,
            recordedDate=date_of(note),
            reaction=reactions and [{"manifestation": reactions}],
            note=[{"text": f"From note {note['id']}"}],
        )
    status = _STATUSES.get(label, {}).get(assertion)
    if not status:
        return {}
    site = "; ".join(detail["SITE_OF"]) or mention["attributes"].get("side")
    if label == "PROBLEM":
        return filled(
            resourceType="Condition",
            verificationStatus=hl7("condition-ver-status", status),
            code=code,
            bodySite=site and [words(site)],
            subject=subject,
            evidence=[{"detail": [source]}],
        ) | _condition(mention, note)
    if label == "DRUG":
        return filled(
            resourceType="MedicationStatement",
            status=status,
            medicationCodeableConcept=code,
            subject=subject,
            derivedFrom=[source],
        ) | _medication(mention, note, "; ".join(detail["DOSAGE_OF"]))
    if label == "TREATMENT":
        return filled(
            resourceType="Procedure",
            status=status,
            code=code,
            subject=subject,
            performedDateTime=assertion != "absent" and date_of(mention),
            bodySite=site and [words(site)],
            report=[source],
        )
    measured = result(mention["attributes"], "; ".join(detail["VALUE_OF"]))
    return filled(
        resourceType="Observation",
        status="final" if measured and assertion else status,
        code=code,
        subject=subject,
        effectiveDateTime=date_of(mention),
        derivedFrom=[source],
    ) | (measured if len(codes(mention)) == 1 else {})


def resources(note: Record, is_bundled: bool, repeat: int = 0) -> Iterator[Resource]:
    """The note's DocumentReference, then its events.

    An id comes from the patient, the note and the place in it, so no other note changes it.
    """
    patient, mentions = note.get("patient"), note["mentions"]
    # Without a patient, only its findings tell this note from another file's with the same id.
    owner = patient or zlib.crc32(ascii([(m["text"], m["start"]) for m in mentions]).encode())

    def id_of(*part: object) -> str:
        return str(uuid.uuid5(uuid.NAMESPACE_OID, ascii((owner, note["id"], repeat, *part))))

    def reference(kind: str, own: str) -> Resource:
        return {"reference": f"urn:uuid:{own}" if is_bundled else f"{kind}/{own}"}

    subject = (
        {"identifier": {"value": patient}}
        if patient
        else {"display": f"Patient of note {note['id']}"}
    )
    attachment = filled(contentType="text/plain", title=note["id"], creation=date_of(note))
    yield {
        "resourceType": "DocumentReference",
        "id": id_of("note"),
        "identifier": [{"value": note["id"]}],
        "status": "current",
        "subject": subject,
        "content": [{"attachment": attachment}],
    }
    attached, source = details(note), reference("DocumentReference", id_of("note"))
    places = [(mention["label"], mention["fragments"]) for mention in mentions]
    written: dict[int, Resource] = {}
    for at, mention in enumerate(mentions):
        detail = {label: attached.get((at, label), []) for label in _DETAILS}
        for part, code in enumerate(codes(mention)):
            if resource := _event(mention, code, note, detail, subject, source):
                own = id_of(places[at], part)
                written.setdefault(at, reference(resource["resourceType"], own))
                yield {**resource, "id": own}
    for relation in note["relations"]:
        head, tail = relation["head"], relation["tail"]
        # An allergen's reaction is part of its AllergyIntolerance.
        if relation["label"] == "ADVERSE_EFFECT" and mentions[head]["assertion"] != "allergy":
            instance = {"display": one_line(mentions[head]["text"]), **written.get(head, {})}
            doubt = relation["modality"] and [{"assessment": {"text": "suspected"}}]
            for part, code in enumerate(codes(mentions[tail])):
                yield {
                    "resourceType": "AdverseEvent",
                    "id": id_of("effect", places[head], places[tail], part),
                    "actuality": "actual",
                    "event": code,
                    "subject": subject,
                    "suspectEntity": [filled(instance=instance, causality=doubt)],
                    "referenceDocument": [source],
                }


def _all_resources(notes: Iterable[Record], is_bundled: bool) -> Iterator[Resource]:
    seen: Counter[int] = Counter()
    for note in notes:
        key = hash((note.get("patient"), note["id"]))
        yield from resources(note, is_bundled, seen[key])
        seen[key] += 1


def write_ndjson(notes: Iterable[Record], stream: IO[str]) -> None:
    stream.writelines(json.dumps(resource) + "\n" for resource in _all_resources(notes, False))


def write_bundle(notes: Iterable[Record], stream: IO[str]) -> None:
    stream.write('{"resourceType": "Bundle", "type": "collection"')
    lead = ', "entry": [\n'
    for resource in _all_resources(notes, True):
        entry = {"fullUrl": f"urn:uuid:{resource['id']}", "resource": resource}
        stream.write(lead + json.dumps(entry))
        lead = ",\n"
    stream.write("\n]}\n" if lead == ",\n" else "}\n")
