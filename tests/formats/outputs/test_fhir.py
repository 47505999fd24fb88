import io
import json

import pytest
from fhir.resources.R4B.bundle import Bundle
from fhirclient.models.bundle import Bundle as ClientBundle

from spacy_clinical.extraction import analyse
from spacy_clinical.formats.notes import Note
from spacy_clinical.formats.outputs import fhir


def bundle_of(default, *notes):
    """Two libraries that share no code with ours, or with each other, must accept it."""
    stream = io.StringIO()
    fhir.write_bundle(analyse(notes, default, with_text=True), stream)
    Bundle.model_validate_json(stream.getvalue())
    ClientBundle(json.loads(stream.getvalue()), strict=True)
    return [entry["resource"] for entry in json.loads(stream.getvalue())["entry"]]


@pytest.fixture
def resources(default):
    return lambda text: bundle_of(default, Note("1", "", text, "2024-05-03", "P1"))[1:]


def code(concept):
    return concept["coding"][0]["code"]


@pytest.mark.parametrize(
    "text",
    [
        "No family history of stroke.",
        "Her flatmate has scabies.",
        "Screening for breast cancer.",
        "Return if fever develops.",
    ],
)
def test_nothing_is_claimed(resources, text):
    kinds = {resource["resourceType"] for resource in resources(text)}
    assert kinds.isdisjoint({"Condition", "FamilyMemberHistory", "AdverseEvent"})


def test_a_resolved_problem(resources):
    (rash,) = resources("The rash resolved on 1 May 2024.")
    assert (code(rash["verificationStatus"]), code(rash["clinicalStatus"])) == (
        "confirmed",
        "resolved",
    )
    assert rash["abatementDateTime"] == "2024-05-01" and "onsetDateTime" not in rash


def test_only_an_onset_is_an_onset(resources):
    assert "onsetDateTime" not in resources("Gout, reviewed in clinic on 2 April 2024.")[0]
    assert resources("Gout since 2 April 2024.")[0]["onsetDateTime"] == "2024-04-02"


def test_an_allergy(resources):
    allergy, *rest = resources("Allergic to codeine (hives).")
    assert allergy["resourceType"] == "AllergyIntolerance"
    assert allergy["reaction"] == [{"manifestation": [{"text": "hives"}]}]
    assert "AdverseEvent" not in [resource["resourceType"] for resource in rest]


def test_a_stopped_drug(resources):
    (statement,) = resources("Stop ramipril.")
    assert statement["status"] == "stopped" and "effectiveDateTime" not in statement


def test_dosage(resources):
    (statement,) = resources("Start naproxen 250 mg, 2 tablets by mouth twice daily for 7 days.")
    (dosage,) = statement["dosage"]
    repeat, dose = dosage["timing"]["repeat"], dosage["doseAndRate"][0]["doseQuantity"]
    assert (repeat["frequency"], repeat["period"], repeat["boundsDuration"]["value"]) == (2, 1, 7)
    assert (dose["value"], dose["code"], dosage["route"]["text"]) == (500, "mg", "oral")


def test_a_combination_gives_one_concept_each(resources):
    codings = [own["medicationCodeableConcept"]["coding"] for own in resources("Takes Janumet.")]
    assert len(codings) == 2
    for drugbank, rxnorm in codings:
        assert drugbank["display"].lower() == rxnorm["display"]


def test_observations(resources):
    potassium, pressure = resources("Potassium 5.9 mmol/L (high). BP 150/90.")
    assert potassium["code"]["coding"][0]["system"] == "http://loinc.org"
    assert (potassium["valueQuantity"]["value"], potassium["valueQuantity"]["code"]) == (
        5.9,
        "mmol/L",
    )
    assert code(potassium["interpretation"][0]) == "H"
    assert [part["valueQuantity"]["value"] for part in pressure["component"]] == [150, 90]


def test_ids_are_stable_and_never_shared(default):
    def ids(*notes):
        found = bundle_of(default, *(Note("1", "", "Has gout.", None, own) for own in notes))
        return [resource["id"] for resource in found]

    assert ids("A") == ids("B", "A")[2:]
    assert len({*ids("A", "B", "A")}) == 6
