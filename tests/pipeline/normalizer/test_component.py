import json
import os
import random
import subprocess
import sys

import pytest
import spacy
from spacy.tokens import Span
from support import blank, examples, marked_doc

from spacy_clinical import Concept

TABLE = """id,name,synonyms,group,parents
1,Hypertension,High blood pressure,PROBLEM,
2,Type 1 diabetes,,PROBLEM,
3,Right heart failure,,PROBLEM,
4,Breast cancer,,PROBLEM,
5,Ovarian cancer,,PROBLEM,
6,Esophageal hemorrhage,,PROBLEM,
7,Hydroxyzine,,DRUG,
8,Prednisone,,DRUG,
9,Left to right shunt,,PROBLEM,
10,Common cold,Coryza,PROBLEM,
11,Cold intolerance,Coryza,PROBLEM,10
12,Ureteral obstruction,,PROBLEM,
13,Dysphagia,,PROBLEM,
14,Hyperkalemia,,PROBLEM,
15,Small cell lung cancer,,PROBLEM,
16,Hepatitis B,,PROBLEM,
17,Quinine,,DRUG,
"""


@pytest.fixture
def own(tmp_path):
    (tmp_path / "own.csv").write_text(TABLE)
    nlp = blank()
    nlp.add_pipe("clinical_normalizer", config={"terminologies": [str(tmp_path / "own.csv")]})
    return nlp


@pytest.fixture(scope="module")
def packaged():
    nlp = blank()
    nlp.add_pipe("clinical_normalizer")
    return nlp


def last(nlp, marked):
    return nlp(marked_doc(nlp, marked))._.clinical.mentions[-1]


@pytest.mark.parametrize(
    ("marked", "ids", "step"),
    [
        ("[HIGH BLOOD PRESSURES|PROBLEM]", ["1"], "exact"),
        ("[cancer of the breast|PROBLEM]", ["4"], "exact"),
        ("[oesophageal haemorrhage|PROBLEM]", ["6"], "exact"),
        ("[diabetes, type I|PROBLEM]", ["2"], "exact"),
        ("[hypertenison|PROBLEM]", ["1"], "spelling"),
        ("[predisone|DRUG]", ["8"], "spelling"),
        ("[severe hypertension|PROBLEM]", ["1"], "broader"),
        ("[ureteric obstruction|PROBLEM]", ["12"], "similarity"),
        ("[breast and ovarian cancer|PROBLEM]", ["4", "5"], "composite"),
        ("[HTN|PROBLEM]", ["1"], "abbreviation"),
        ("Has ovarian cancer (OC). [OC|PROBLEM]", ["5"], "abbreviation"),
        ("[coryza|PROBLEM]", ["10"], "exact"),
        ("[cold intolerance|PROBLEM], [coryza|PROBLEM]", ["11"], "coherence"),
        ("[prednisone|Medication]", ["8"], "exact"),
    ],
)
def test_steps(own, marked, ids, step):
    mention = last(own, marked)
    assert [(concept.id, concept.step) for concept in mention.concepts] == [(i, step) for i in ids]
    assert set(ids) <= {candidate.id for candidate in mention.candidates}


@pytest.mark.parametrize(
    "text",
    "hypotension; type 2 diabetes; left heart failure; right to left shunt; urethral obstruction; "
    "dysphasia; hypokalemia; hypercalcemia; non-small cell lung cancer; hepatitis C; hepatitis; "
    "pulmonary hypertension; cancer; hydralazine; prednisolone; quinidine; table".split("; "),
)
@pytest.mark.parametrize("label", ["PROBLEM", "DRUG"])
def test_near_spellings_do_not_link(own, text, label):
    assert last(own, f"[{text}|{label}]").concept is None


def test_the_wrong_group_gives_no_code(own):
    assert last(own, "[prednisone|PROBLEM]").concept is None
    assert last(own, "[prednisone|TEST]").concept is None


def test_discontinuous_and_plain_entities(own):
    doc = own.make_doc("breast or skin cancer")
    mention = doc._.clinical.add_mention("PROBLEM", [(0, 6), (15, 21)])
    assert own(doc) and mention.concept.id == "4"
    doc = own.make_doc("Has hypertension")
    doc.ents = [Span(doc, 1, 2, "DISEASE")]
    assert own(doc).ents[0].kb_id_ == "1"


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("[hypertension|PROBLEM]", "ICD10CM:I10"),
        ("[asthma|PROBLEM]", "ICD10CM:J45.909"),
        ("[pain in the left knee|PROBLEM]", "ICD10CM:M25.562"),
        ("[knee pain|PROBLEM]", "ICD10CM:M25.569"),
        ("[otalgia|PROBLEM]", "ICD10CM:H92.09"),
        ("[abrasions|PROBLEM]", "ICD10CM:T14.8"),
        ("[left knee|ANATOMY] [pain|PROBLEM]", "ICD10CM:M25.562"),
        ("[iris|PROBLEM]", None),
        ("[caffeine|PROBLEM]", None),
        ("[long philtrum|PROBLEM]", "HP:0000343"),
        ("[Glucophage|DRUG]", "DRUGBANK:DB00331"),
        ("[Percocet|DRUG]", "DRUGBANK:DB00497"),
        ("Relapsing [MS|PROBLEM] on interferon.", "ICD10CM:G35.D"),
        ("Echo: valve with severe [MS|PROBLEM].", "ICD10CM:I05.0"),
        ("Has [MS|PROBLEM].", None),
        ("On heparin for [PE|PROBLEM].", "ICD10CM:I26.99"),
        ("[PE|PROBLEM]: vitals normal.", None),
    ],
)
def test_packaged(packaged, marked, expected):
    concept = last(packaged, marked).concept
    assert (concept and concept.id) == expected


def test_one_concept_a_terminology(packaged):
    concepts = last(packaged, "[dyspnea|PROBLEM]").concepts
    assert [concept.id for concept in concepts] == ["ICD10CM:R06.00", "HP:0002094"]


def test_a_saved_pipeline_carries_its_terminology(own, tmp_path):
    own.to_disk(tmp_path / "saved")
    (tmp_path / "own.csv").unlink()
    loaded = spacy.load(tmp_path / "saved")
    (entry,) = json.loads((tmp_path / "saved/clinical_normalizer/terminologies.json").read_text())
    assert loaded.get_pipe("clinical_normalizer").versions == {"own": entry["version"]}
    assert last(loaded, "[hypertension|PROBLEM]").concept.id == "1"


def coded(nlp, pairs):
    data = examples(nlp, [f"[{text}|PROBLEM]" for text, _ in pairs])
    for example, (_, code) in zip(data, pairs, strict=True):
        example.reference._.clinical.mentions[0].concepts = [Concept(code)]
    return data


def test_training_mentions_come_first(own):
    own.initialize(lambda: coded(own, [("coryza", "11"), ("the pressure", "1"), ("odd", "X:9")]))
    assert last(own, "[coryza|PROBLEM]").concept == ("11", "Cold intolerance", 1.0, "training")
    assert last(own, "[odd|PROBLEM]").concept.id == "X:9"
    scores = own.get_pipe("clinical_normalizer").score(
        coded(own, [("coryza", "11"), ("hypertension", "1"), ("dysphagia", "1"), ("zzz", "1")])
    )
    assert (scores["concept_acc"], scores["concept_acc_answered"]) == (0.5, pytest.approx(2 / 3))
    assert scores["concept_acc_unseen"] == pytest.approx(1 / 3)


@pytest.mark.parametrize("taught", ["failure", "injury"])
def test_the_reranker_learns_what_the_annotators_prefer(tmp_path, taught):
    choose = random.Random(0).choices
    organs = ["".join(choose("bcdfgklmnprstv", k=8)) for _ in range(61)]
    rows = [f"{organ} {kind}" for organ in organs for kind in ("failure", "injury")]
    (tmp_path / "t.csv").write_text("id,name\n" + "".join(f"{row},{row}\n" for row in rows))
    nlp = blank()
    nlp.add_pipe("clinical_normalizer", config={"terminologies": [str(tmp_path / "t.csv")]})
    nlp.initialize(lambda: coded(nlp, [(f"{o} trouble", f"{o} {taught}") for o in organs[1:]]))
    nlp.to_disk(tmp_path / "saved")
    mention = last(spacy.load(tmp_path / "saved"), f"[{organs[0]} trouble|PROBLEM]")
    assert (mention.concept.id, mention.concept.step) == (f"{organs[0]} {taught}", "reranker")
    assert mention.candidates[0].score > mention.candidates[1].score


def test_codes_do_not_depend_on_the_hash_seed(default):
    default("Builds the cached indexes: fever.")
    code = (
        "import spacy; doc = spacy.load('spacy_clinical')('Has ureteric stones, n/v/d, wheezy "
        "bronchitis and liver lesions.');"
        "print([(m.concepts, m.candidates, m.rank) for m in doc._.clinical.mentions])"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", code], env={**os.environ, "PYTHONHASHSEED": seed}
        )
        for seed in "12"
    }
    assert len(outputs) == 1 and b"ICD10CM" in outputs.pop()
