"""The files of an ICD-10-CM release, with invented content."""

import pytest

from spacy_clinical import ClinicalError
from spacy_clinical.terminology.sources import detect_format, open_terminology
from spacy_clinical.terminology.words import content_words


def diag(code, title, *below):
    return f"<diag><name>{code}</name><desc>{title}</desc>{''.join(below)}</diag>\n"


def section(span, title, *categories):
    return f'<section id="{span}"><desc>{title} ({span})</desc>{"".join(categories)}</section>\n'


TABULAR = (
    "<ICD10CM.tabular><version>2030</version><chapter><desc>Bone troubles (M00-M99)</desc>"
    + section("M00-M25", "Joint troubles")
    + section("M04", "Fevers", diag("M04", "Periodic fever"))
    + section(
        "M05-M14",
        "Sore joints",
        diag("M1A", "Chronic gout"),
        diag("M10", "Gout", diag("M10.0", "Idiopathic gout"), diag("M10.9", "Gout, unspecified")),
    )
    + section("M30-M36", "Tissue troubles", diag("M32", "Lupus"))
    + "</chapter><chapter><desc>Special codes (U00-U85)</desc>"
    + section("U00-U85", "Spare codes", diag("U07", "New fever"))
    + "</chapter></ICD10CM.tabular>"
)


def opened(folder, **files):
    for name, text in files.items():
        (folder / name).write_text(text)
    return open_terminology(folder if len(files) > 1 else folder / name)


def codes(terminology, name):
    concepts = terminology.name_concepts[terminology.exact(content_words(name))].tolist()
    return sorted({terminology.ids[concept].partition(":")[2] for concept in concepts})


def above(terminology, code):
    lineage = [terminology.concept_of(f"ICD10CM:{code}")]
    while parents := terminology.parents[lineage[-1]].tolist():
        (parent,) = parents
        assert parent not in lineage
        lineage.append(parent)
    return [terminology.ids[concept].partition(":")[2] for concept in lineage[1:]]


def title(terminology, code):
    return terminology.titles[terminology.concept_of(f"ICD10CM:{code}")]


def test_blocks_and_chapters(tmp_path):
    terminology = opened(tmp_path, tabular=TABULAR)
    assert above(terminology, "M10.9") == ["M10", "M05-M14", "M00-M25", "M00-M99"]
    assert above(terminology, "M1A") == ["M05-M14", "M00-M25", "M00-M99"]
    assert above(terminology, "M04") == ["M00-M25", "M00-M99"]
    assert above(terminology, "M32") == ["M30-M36", "M00-M99"]
    assert above(terminology, "U07") == ["U00-U85"]
    assert [title(terminology, code) for code in ("M05-M14", "M04", "U00-U85")] == [
        "Sore joints",
        "Periodic fever",
        "Special codes",
    ]
    assert terminology.groups_of(terminology.concept_of("ICD10CM:M05-M14")) == ["HEADING"]
    assert not codes(terminology, "sore joints") + codes(terminology, "bone troubles")


def order_file(*rows):
    return "".join(
        f"{number:05} {code:7} 1 {text[:12]:60} {text}\r\n"
        for number, (code, text) in enumerate(rows, 1)
    )


def term(text, *inside, tag="term", **fields):
    text = text.replace(" (", "<nemod>(", 1) + "</nemod>" * (" (" in text)
    children = "".join(f"<{name}>{value}</{name}>" for name, value in fields.items())
    return f"<{tag}><title>{text}</title>{children}{''.join(inside)}</{tag}>\n"


def main_term(text, *inside, **fields):
    return term(text, *inside, tag="mainTerm", **fields)


ROWS = [
    ("M10", "Gout"),
    ("M109", "Gout, unspecified"),
    ("M109XXA", "Gout, unspecified, first visit"),
]
ORDER = order_file(*ROWS)
INDEX = (
    "<ICD10CM.index><version>2030</version><title>Index</title><letter><title>G</title>\n"
    + main_term(
        "Gout, gouty (chronic) (acute) (of)",
        term("chronic", code="M1A.-"),
        term("with", term("nodules", code="M10.0")),
        term("Note: ask first", term("toe, toes", term("great", code="M10.0"))),
        term("lunar", code="M10.7"),
        code="M10.9",
    )
    + main_term("Podagra", see="Gout (of), toe, great")
    + main_term("Miller's toe, disease or syndrome", see="Podagra")
    + main_term("Swelling", see="Gout, by site")
    + main_term("Redness", seeAlso="Gout")
    + main_term("Hen", see="Egg")
    + main_term("Egg", see="Hen")
    + main_term("Fever, periodic", code="M32")
    + main_term("Rash, wolfish", code="M32", manif="M04")
    + "</letter></ICD10CM.index>"
)


def test_order_file(tmp_path):
    terminology = opened(tmp_path, **{"icd10cm_order_2030.txt": ORDER})
    assert (terminology.name, terminology.version) == ("ICD10CM", "2030")
    assert codes(terminology, "gout") == ["M10.9"]
    assert title(terminology, "M10.9XXA") == "Gout, unspecified, first visit"
    assert above(terminology, "M10.9XXA") == ["M10.9", "M10", "M05-M14", "M00-M25", "M00-M99"]


def test_codes_file_borrows_parents_that_never_match(tmp_path):
    terminology = opened(tmp_path, **{"x.txt": "M109    Sore toe\nM1000   Sore heel\n"})
    assert codes(terminology, "sore heel") == ["M10.00"]
    assert above(terminology, "M10.00")[:3] == ["M10.0", "M10", "M05-M14"]
    assert not codes(terminology, "gout")


def test_word_lists_and_tables_are_not_code_files(tmp_path):
    (tmp_path / "x.txt").write_text("B12 deficiency\nB12\tDRUG\nT10 fracture\n")
    (tmp_path / "y.txt").write_text("id\tcode\tactive\tname\n10001\tM109\t1\tGout\n")
    assert [detect_format(tmp_path / name) for name in ("x.txt", "y.txt")] == ["list", "table"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("gout", ["M10.9"]),
        ("gouty", []),
        ("acute gout", ["M10.9"]),
        ("chronic gout", ["M1A"]),
        ("gout with nodules", ["M10.0"]),
        ("gouty nodules", ["M10.0"]),
        ("acute gout of the great toe", ["M10.0"]),
        ("podagra", ["M10.0"]),
        ("Miller's syndrome", ["M10.0"]),
        ("lunar gout", ["M10.7"]),
        ("periodic fever", ["M32"]),
        ("wolfish rash", ["M32"]),
        ("rash", []),
        ("swelling", []),
        ("redness", []),
        ("hen", []),
    ],
)
def test_index_beside_tabular_list(tmp_path, name, expected):
    terminology = opened(tmp_path, **{"a.xml": TABULAR, "b.xml": INDEX})
    assert codes(terminology, name) == expected


def test_release_folder(tmp_path):
    files = {
        "tabular.xml": TABULAR,
        "index.xml": INDEX,
        "drug.xml": "<ICD10CM.index><mainTerm><title>Zinc</title><cell>M32</cell></mainTerm>",
        "order.txt": ORDER,
        "order_addenda.txt": "Add:      1 M109    Gout\n",
    }
    terminology = opened(tmp_path, **files)
    assert terminology.version == "2030"
    assert title(terminology, "M10.0") == "Idiopathic gout"
    assert above(terminology, "M10.7")[0] == above(terminology, "M10.9XXA")[1] == "M10"
    assert "great toe Gout" in list(terminology.names)


def test_index_alone(tmp_path, caplog):
    terminology = opened(tmp_path, index=INDEX.replace("M10.7", "see above"))
    assert codes(terminology, "podagra") == ["M10.0"]
    assert above(terminology, "M10.0")[:2] == ["M10", "M05-M14"]
    assert title(terminology, "M10.0") == "Idiopathic gout"
    assert not codes(terminology, "idiopathic gout")
    assert "index, line 8: left out" in caplog.text


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"x.txt": ORDER + "00004 M32     1 Lupus"}, "x.txt, line 4: expected the long"),
        ({"x.txt": ORDER + order_file(("M10", "Flu"))}, "line 4: M10 has a second"),
        ({"x.txt": order_file(("0016070", "Bypass"))}, "line 1: expected an order number"),
        ({"x.txt": "M109    Gout\nM32\n"}, "x.txt, line 2"),
        ({"icd10pcs_codes_2030.txt": "0016070 Bypass\n"}, "line 1: expected an ICD-10-CM code"),
        ({"x.xml": INDEX.replace("<title>Hen</title>", "")}, "x.xml, line 14"),
        ({"x.xml": INDEX.replace("code>", "cell>")}, "table of drugs or neoplasms"),
        ({"a.xml": TABULAR, "b.xml": TABULAR}, "keep one release"),
        ({"a.xml": TABULAR, "b.xml": INDEX.replace("2030", "2029")}, "of release 2029"),
    ],
)
def test_refused(tmp_path, files, message):
    with pytest.raises(ClinicalError, match=message):
        opened(tmp_path, **files)
