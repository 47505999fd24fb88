"""Each format, on a tiny invented terminology: gout, below joint disease."""

import gzip

import pytest

from spacy_clinical import ClinicalError
from spacy_clinical.cli import main
from spacy_clinical.terminology.sources import open_terminology
from spacy_clinical.terminology.words import content_words


def tabs(*rows):
    return "".join(row.replace(";", "\t") + "\n" for row in rows)


def atom(cui, text, preferred="P", language="ENG", suppress="N", source="X", kind="PT"):
    return f"{cui}|{language}|{preferred}|L|PF|S|Y|A||||{source}|{kind}|1|{text}|0|{suppress}||\n"


def descriptor(code, name, tree, term):
    return (
        f"<DescriptorRecord>\n<DescriptorUI>{code}</DescriptorUI>"
        f"<DescriptorName><String>{name}</String></DescriptorName><SeeRelatedList>"
        "<DescriptorName><String>Unwanted</String></DescriptorName></SeeRelatedList>"
        f"<TreeNumberList><TreeNumber>{tree}</TreeNumber></TreeNumberList><ConceptList><Concept>"
        f"<TermList><Term><String>{term}</String></Term></TermList></Concept></ConceptList>"
        "</DescriptorRecord>\n"
    )


OBO = """format-version: 1.2
data-version: x/releases/2024-01-02
default-namespace: PROBLEM

[Term]
id: X:1
name: Joint disease

[Term]
id: X:2
name: Gout ! a comment
synonym: "Podagra" EXACT []
synonym: "Unwanted" BROAD []
is_a: X:1 {source="y"} ! Joint disease

[Term]
id: X:3
name: Unwanted
is_obsolete: true

[Typedef]
id: part_of
name: Unwanted
"""
ICD = """<ICD10CM.tabular><version>2030</version><chapter><section>
<diag><name>M1</name><desc>Joint disease</desc>
<diag><name>M1.9</name><desc>Gout, unspecified</desc>
<inclusionTerm><note>Podagra (chronic) NOS</note></inclusionTerm>
<excludes1><note>Unwanted</note></excludes1></diag></diag>
</section></chapter></ICD10CM.tabular>"""
MESH = (
    "<DescriptorRecordSet>\n"
    + descriptor("D2", "Gout", "C05.1", "Podagra")
    + descriptor("D1", "Joint disease", "C05", "Arthropathy")
    + "</DescriptorRecordSet>"
)
CTD = tabs(
    "# Report created: Tue Jun 06 11:31:46 EDT 2017",
    "# DiseaseName;DiseaseID;AltDiseaseIDs;Definition;ParentIDs;TreeNumbers;ParentTreeNumbers;"
    "Synonyms;SlimMappings",
    "Joint disease;MESH:D1;;;;;;;",
    "Gout;MESH:D2;OMIM:9;Unwanted;MESH:D1;;;Podagra|Gouts;",
)
RF2 = {
    "sct2_Concept_Full_INT_20240131.txt": tabs(
        "id;effectiveTime;active", "1;2020;1", "2;2020;1", "3;2021;0", "3;2020;1"
    ),
    "sct2_Description_Full-en_INT_20240131.txt": tabs(
        "id;effectiveTime;active;conceptId;typeId;term",
        "11;2020;1;1;900000000000003001;Joint disease (disorder)",
        "12;2020;1;2;900000000000013009;Podagra",
        "13;2020;1;2;900000000000003001;Gout (disorder)",
        "14;2020;1;2;900000000000013009;Unwanted",
        "14;2021;0;2;900000000000013009;Unwanted",
        "15;2020;1;3;900000000000003001;Unwanted (disorder)",
    ),
    "sct2_Relationship_Full_INT_20240131.txt": tabs(
        "id;effectiveTime;active;sourceId;destinationId;typeId",
        "21;2020;1;2;1;116680003",
        "22;2020;1;1;2;363698007",
    ),
}
OMOP = {
    "CONCEPT.csv": tabs(
        "concept_id;concept_name;domain_id;standard_concept;invalid_reason",
        "1;Joint disease;Condition;S;",
        "2;Gout;Condition;S;",
        "3;Podagra;Condition;;",
        "4;Unwanted;Condition;;D",
        '5;"Half quoted;Device;S;',
    ),
    "CONCEPT_RELATIONSHIP.csv": tabs(
        "concept_id_1;concept_id_2;relationship_id;invalid_reason", "2;1;Is a;", "3;2;Maps to;"
    ),
    "VOCABULARY.csv": tabs("vocabulary_id;vocabulary_version", "None;v5.0 29-FEB-24"),
}
UMLS = {
    "MRCONSO.RRF": atom("C1", "Joint disease")
    + atom("C2", "Podagra", "S")
    + atom("C2", "Gout")
    + atom("C2", "Unwanted", language="FRE")
    + atom("C2", "Unwanted", suppress="O"),
    "MRSTY.RRF": "C2|T047|B2|Disease or Syndrome|AT||\n",
    "MRREL.RRF": "C2|A|AUI|PAR|C1|A|AUI||R||X|X|||N||\nC1|A|AUI|CHD|C2|A|AUI||R||X|X|||N||\n",
}
TABLE = """Our list
Code;Name;Synonyms;Group;Parents
001;Joint disease
002;"Gout";Podagra;PROBLEM;001
"""

FORMATS = {
    "obo": ({"x.obo": OBO}, "X:2", "2024-01-02"),
    "icd": ({"x.xml": ICD}, "ICD10CM:M1.9", "2030"),
    "mesh": ({"desc2024.xml": MESH}, "MESH:D2", "2024"),
    "ctd": ({"x.tsv": CTD}, "MESH:D2", "Jun 06 2017"),
    "rf2": (RF2, "SNOMED:2", "20240131"),
    "omop": (OMOP, "OMOP:2", "v5.0 29-FEB-24"),
    "umls": (UMLS, "UMLS:C2", "2024AB"),
    "table": ({"x.csv": TABLE}, "002", "crc-"),
}


def write(folder, files, **how):
    folder = folder / "2024AB"
    folder.mkdir()
    for name, text in files.items():
        (folder / name).write_text(text, **how)
    return folder / next(iter(files)) if len(files) == 1 else folder


def lookup(terminology, name):
    return terminology.name_concepts[terminology.exact(content_words(name))].tolist()


@pytest.mark.parametrize("how", [{}, {"encoding": "utf-16", "newline": "\r\n"}])
@pytest.mark.parametrize(("files", "gout", "version"), FORMATS.values(), ids=FORMATS)
def test_formats(tmp_path, files, gout, version, how):
    terminology = open_terminology(write(tmp_path, files, **how))
    (concept,) = set(lookup(terminology, "podagra") + lookup(terminology, "gout"))
    assert (terminology.ids[concept], terminology.titles[concept][:4]) == (gout, "Gout")
    assert lookup(terminology, "podagra") and terminology.groups_of(concept)[0] == "PROBLEM"
    (parent,) = terminology.parents[concept]
    assert terminology.titles[parent] == "Joint disease"
    assert terminology.information[parent] < terminology.information[concept]
    assert not lookup(terminology, "unwanted")
    assert terminology.version.startswith(version)


def test_rxnorm(tmp_path):
    rows = atom("7", "Apap", "", source="RXNORM", kind="SY") + atom(
        "7", "acetaminophen", "", source="RXNORM", kind="IN"
    )
    terminology = open_terminology(write(tmp_path, {"RXNCONSO.RRF": rows}))
    assert (terminology.ids[0], terminology.titles[0]) == ("RXNORM:7", "acetaminophen")
    assert terminology.groups == {"DRUG"}


def test_medic_2012_gzipped(tmp_path):
    (tmp_path / "t.txt.gz").write_bytes(gzip.compress(b"D2|9||Gout|Podagra\n"))
    terminology = open_terminology(tmp_path / "t.txt.gz")
    assert terminology.ids[terminology.concept_of("OMIM:9")] == "MESH:D2"


def test_mesh_supplement(tmp_path):
    supplement = (
        '<SupplementalRecordSet><SupplementalRecord SCRClass="3">'
        "<SupplementalRecordUI>C9</SupplementalRecordUI>"
        "<SupplementalRecordName><String>Rare gout</String></SupplementalRecordName>"
        "<HeadingMappedToList><HeadingMappedTo><DescriptorReferredTo><DescriptorUI>*D2"
        "</DescriptorUI></DescriptorReferredTo></HeadingMappedTo></HeadingMappedToList>"
        "</SupplementalRecord></SupplementalRecordSet>"
    )
    terminology = open_terminology(write(tmp_path, {"desc.xml": MESH, "supp.xml": supplement}))
    (concept,) = lookup(terminology, "rare gout")
    assert terminology.ids[terminology.parents[concept][0]] == "MESH:D2"


@pytest.mark.parametrize(
    ("files", "place"),
    [
        ({"x.obo": OBO.replace('"Podagra"', "Podagra")}, "x.obo, line 12"),
        ({"x.obo": OBO.replace("id: X:2\n", "")}, "x.obo, line 9"),
        ({"x.xml": ICD.replace("</excludes1>", "")}, "x.xml, line 5"),
        ({"x.xml": ICD.replace("<name>M1.9</name>", "")}, "x.xml, line 3"),
        ({"x.xml": MESH.replace("D1", "")}, "x.xml, line 4"),
        ({"x.tsv": CTD + "no tabs\n"}, "x.tsv, line 5"),
        ({**UMLS, "MRSTY.RRF": "\nC2|T047\n"}, "MRSTY.RRF, line 2"),
        ({**OMOP, "CONCEPT.csv": OMOP["CONCEPT.csv"] + "6\tx\n"}, "CONCEPT.csv, line 7"),
        ({**RF2, "sct2_Concept_Full_INT_20240131.txt": "id\n"}, "txt, line 1"),
        ({"x.csv": "id,name\n1,Gout\n2,\n"}, "x.csv, line 3"),
        ({"x.csv": "id,name\n1,Gout, acute\n"}, "x.csv, line 2"),
        ({"x.csv": 'id,name\n1,"Gout\n2,Flu\n'}, "x.csv, line 2"),
        ({"x.csv": "a,b\n1,Gout\n"}, "x.csv, line 1"),
        ({"x.csv": "id,name\n"}, "x.csv: holds no concepts"),
    ],
)
def test_malformed(tmp_path, files, place):
    with pytest.raises(ClinicalError, match=place):
        open_terminology(write(tmp_path, files))


def test_build_and_search(tmp_path, capsys):
    source, index = str(write(tmp_path, {"x.csv": TABLE})), str(tmp_path / "built")
    assert main(["terminology", "build", source, index, "--version", "7"]) == 0
    assert main(["terminology", "search", index, "Podagras", "fever"]) == 0
    assert capsys.readouterr().out.splitlines() == [
        f"{index}: x 7, 2 concepts, 3 names",
        "Podagras",
        "* 002  1.00  exact  Gout",
        "fever (no code)",
    ]


@pytest.mark.parametrize("delimiter", "\t,;")
@pytest.mark.parametrize("is_folder", [False, True])
def test_omop_prefers_standard_concepts(tmp_path, delimiter, is_folder):
    rows = tabs(
        "concept_id;concept_name;domain_id;standard_concept;invalid_reason",
        "1;Gout;Condition;C;",
        "2;gout NOS;Condition;;",
        "3;Gout;Condition;S;",
        "4;Podagra;Condition;;",
        "5;Unwanted;Condition;;U",
        "6;Arthroscopy;Procedure;S;",
    )
    path = write(tmp_path, {"CONCEPT.csv": rows.replace("\t", delimiter)})
    terminology = open_terminology(path.parent if is_folder else path)
    assert [terminology.ids[concept] for concept in lookup(terminology, "gout")] == ["OMOP:3"]
    assert lookup(terminology, "podagra") and not lookup(terminology, "unwanted")
    assert {"TEST", "TREATMENT"} < set(terminology.groups_of(terminology.concept_of("OMOP:6")))


def test_rrf_parts_cut_at_any_byte(tmp_path):
    data = (atom("C1", "Gout") + atom("C2", "Ménière")).replace("\n", "\r\n").encode()
    for cut in range(1, len(data)):
        (tmp_path / "MRCONSO.RRF.aa.gz").write_bytes(gzip.compress(data[:cut]))
        (tmp_path / "MRCONSO.RRF.ab").write_bytes(data[cut:])
        for source in (tmp_path, tmp_path / "MRCONSO.RRF.aa.gz"):
            assert list(open_terminology(source).titles) == ["Gout", "Ménière"]
    (tmp_path / "MRCONSO.RRF.ab").rename(tmp_path / "MRCONSO.RRF.ac")
    with pytest.raises(ClinicalError, match="MRCONSO.RRF.ab: this part is missing"):
        open_terminology(tmp_path)
