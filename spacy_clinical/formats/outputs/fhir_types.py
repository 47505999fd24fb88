"""FHIR data types from mentions: codes, quantities and dosages."""

from typing import Any

from .patient_lists import is_calendar_date
from .results import Record, one_line

_HL7 = "http://terminology.hl7.org/CodeSystem/"
_UCUM = "http://unitsofmeasure.org"
_SYSTEMS = {
    "ICD10CM": "http://hl7.org/fhir/sid/icd-10-cm",
    "ICD10PCS": "http://www.cms.gov/Medicare/Coding/ICD10",
    "HP": "http://human-phenotype-ontology.org",
    "DRUGBANK": "https://www.drugbank.ca",
    "LOINC": "http://loinc.org",
    "MESH": "https://www.nlm.nih.gov/mesh",
    "OMIM": "http://www.omim.org",
    "RXNORM": "http://www.nlm.nih.gov/research/umls/rxnorm",
    "SNOMED": "http://snomed.info/sct",
    "UBERON": "http://purl.obolibrary.org/obo/uberon.owl",
    "UMLS": "http://www.nlm.nih.gov/research/umls",
}
# The codes of OBO ontologies keep their prefix.
_PREFIXED = ("HP", "UBERON")
_INTERPRETATIONS = {
    "high": "H",
    "low": "L",
    "normal": "N",
    "abnormal": "A",
    "positive": "POS",
    "negative": "NEG",
}
_PRESSURES = {"systolic": "8480-6", "diastolic": "8462-4"}

Resource = dict[str, Any]


def filled(**fields: Any) -> Resource:
    """FHIR allows no empty values."""
    return {
        name: value
        for name, value in fields.items()
        if value or value == 0 and not isinstance(value, bool)
    }


def hl7(system: str, code: str) -> Resource:
    return {"coding": [{"system": _HL7 + system, "code": code}]}


def words(text: str | None) -> Resource:
    return filled(text=text)


def date_of(record: Record) -> str | None:
    return record["date"] if is_calendar_date(record["date"]) else None


def _coding(concept: Record) -> Resource:
    prefix, _, code = concept["id"].partition(":")
    is_bare = prefix in _SYSTEMS and prefix not in _PREFIXED
    return filled(
        system=_SYSTEMS.get(prefix),
        code=code if is_bare else concept["id"],
        display=concept["name"],
    )


def codes(mention: Record) -> list[Resource]:
    """A CodeableConcept holds one concept, so a combination or a composite gives several."""
    by_system: dict[str, list[Record]] = {}
    for concept in mention["concepts"]:
        by_system.setdefault(concept["id"].partition(":")[0], []).append(concept)
    count = max(map(len, by_system.values()), default=1)
    # The systems list the parts in one order; one that lacks a part cannot be lined up.
    whole = [own for own in by_system.values() if len(own) == count]
    text = one_line(mention["text"])
    return [filled(coding=[_coding(own[at]) for own in whole], text=text) for at in range(count)]


def quantity(value: float | None, unit: str | None, comparator: str | None = None) -> Resource:
    if value is None:
        return {}
    return filled(value=value, comparator=comparator, unit=unit, system=unit and _UCUM, code=unit)


def _dose(attributes: Record, is_one_drug: bool) -> Resource:
    """The amount taken at one time. A combination's strength belongs to no single ingredient."""
    count, unit = attributes.get("quantity"), attributes.get("unit")
    if "strength" in attributes and unit and is_one_drug and not (count and "/" in unit):
        low = attributes["strength"] * (count or 1)
        high = attributes.get("strength_max") or attributes["strength"]
        high *= attributes.get("quantity_max") or count or 1
        ends = [quantity(round(end, 6), unit) for end in (low, high)]
        if unit.endswith(("/h", "/min", "/d")):
            return (
                {"rateQuantity": ends[0]}
                if low == high
                else {"rateRange": {"low": ends[0], "high": ends[1]}}
            )
        if "/" in unit and not unit.endswith(("/kg", "/m2")) or unit == "%":
            return {}  # a concentration
    elif count:
        low, high = count, attributes.get("quantity_max", count)
        ends = [filled(value=end, unit=attributes.get("form")) for end in (low, high)]
    else:
        return {}
    return (
        {"doseQuantity": ends[0]}
        if low == high
        else {"doseRange": {"low": ends[0], "high": ends[1]}}
    )


def dosage(attributes: Record, text: str, is_one_drug: bool) -> Resource:
    repeat: Resource = {}
    if per_day := attributes.get("per_day"):
        is_whole = float(per_day).is_integer()
        period = 1 if is_whole else round(1 / per_day, 2 if per_day > 1 else None)
        repeat = {"frequency": int(per_day) if is_whole else 1, "period": period, "periodUnit": "d"}
    if days := attributes.get("duration_days"):
        repeat["boundsDuration"] = quantity(days, "d")
    dose = _dose(attributes, is_one_drug)
    return filled(
        text=text,
        timing=filled(repeat=repeat),
        asNeededBoolean=attributes.get("as_needed"),
        route=words(attributes.get("route")),
        doseAndRate=dose and [dose],
    )


def result(attributes: Record, text: str) -> Resource:
    """The fields of an Observation that hold what was measured."""
    measured = quantity(
        attributes.get("value"), attributes.get("unit"), attributes.get("comparator")
    )
    parts = [
        {
            "code": {"coding": [{"system": _SYSTEMS["LOINC"], "code": code}], "text": key},
            "valueQuantity": quantity(attributes[key], "mm[Hg]"),
        }
        for key, code in _PRESSURES.items()
        if key in attributes
    ]
    code = _INTERPRETATIONS.get(attributes.get("interpretation", ""))
    return filled(
        valueQuantity=measured,
        valueString=not (measured or parts) and text,
        component=parts,
        interpretation=code and [hl7("v3-ObservationInterpretation", code)],
    )
