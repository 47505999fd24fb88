"""Our lists of names agree with the vocabularies whose codes they give."""

import csv
import gzip
from collections import Counter

import pytest

from spacy_clinical.terminology.packaged import open_packaged
from spacy_clinical.terminology.wordings import FOLDER, read_coded, read_wordings
from spacy_clinical.terminology.words import content_words


def table(corpora, name, **options):
    path = corpora.data_path(name)
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as stream:
        return list(csv.reader(stream, **options))


def disagreements(name, official, until=None):
    """`until` is the comment after which come codes that the file lacks."""
    unchecked = (FOLDER / f"{name}.txt").read_text("utf-8").partition(until or "\0")[2]
    rows = [row for row in read_coded(name) if f"\n{row[0]} {row[1]} =" not in unchecked]
    assert len(rows) > 100
    return [code for code, title, _ in rows if official.get(code, "").lower() != title.lower()]


def test_rxnorm(corpora):
    official = dict(table(corpora, "rxterms/ingredients.tsv", delimiter="\t"))
    assert disagreements("rxnorm", official, "# Not among") == []


def test_loinc(corpora):
    official = {row[0]: row[1].strip() for row in table(corpora, "loinc-common/top2000-us.csv")}
    assert disagreements("loinc", official, "# Not among") == []


def test_mesh(corpora):
    rows = table(corpora, "mesh/mesh_id_label_mappings.tsv", delimiter="\t", quoting=csv.QUOTE_NONE)
    assert disagreements("procedures", {row[0]: row[1] for row in rows}) == []


def test_uberon(corpora):
    rows = table(corpora, "uberon/uberon.tsv.gz", delimiter="\t")
    assert disagreements("anatomy", {row[0]: row[1] for row in rows}) == []


def test_every_ingredient_of_a_combination_is_listed():
    known = {title for _, title, _ in read_coded("rxnorm")}
    wanted = {part for title, _ in read_wordings("combinations") for part in title.split(" + ")}
    assert wanted - known == set()


@pytest.mark.parametrize(("name", "least"), [("rxnorm", 600), ("loinc", 300), ("procedures", 300)])
def test_no_name_has_two_codes(name, least):
    rows = list(read_coded(name))
    keys = Counter(key for *_, names in rows for key in {tuple(content_words(n)) for n in names})
    assert len(rows) >= least and [key for key, count in keys.items() if count > 1] == []


def test_a_wrong_drugbank_id_is_mended():
    drugbank = open_packaged("drugbank")
    (name, *_) = sorted(drugbank.exact(["levetiracetam"]), key=drugbank.name_ranks.__getitem__)
    assert drugbank.ids[drugbank.name_concepts[name]] == "DRUGBANK:DB01202"
