"""The files of an ICD-10-CM release, with invented content."""

from spacy_clinical.terminology.sources import open_terminology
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
