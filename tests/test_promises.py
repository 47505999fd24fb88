"""What a release stored still opens, and what it offered is still there.

The files in releases/ were written by the releases themselves. Never write them again.
"""

import json
from importlib import import_module

import pytest
import spacy
from spacy.tokens import Doc, DocBin
from support import ROOT

from scripts.release_fixtures import SENTENCES, annotations_of, command, parsed, public_surface
from spacy_clinical.multilingual.transliteration import Transliterator
from spacy_clinical.multilingual.variants import Variants


@pytest.fixture(params=sorted((ROOT / "tests" / "releases").iterdir()), ids=lambda path: path.name)
def release(request):
    return request.param


def recorded(release, name):
    return json.loads((release / f"{name}.json").read_text())


def test_annotated_docs(release):
    vocab = spacy.blank("en").vocab
    (packed,) = DocBin().from_disk(release / "docs.spacy").get_docs(vocab)
    for doc in (packed, Doc(vocab).from_disk(release / "doc.bin")):
        assert annotations_of(doc) == recorded(release, "docs")


def test_a_pipeline_of_every_component(release, tmp_path):
    nlp = spacy.load(release / "pipeline")
    nlp.to_disk(tmp_path)
    for loaded in (nlp, spacy.load(tmp_path)):
        found = [annotations_of(loaded(parsed(loaded, sentence))) for sentence in SENTENCES]
        assert found == recorded(release, "pipeline")


def test_a_terminology_index(release, monkeypatch):
    monkeypatch.chdir(release)
    assert "* T:gout  1.00  exact" in command("terminology search terms.index gout")


def test_a_translation_memory(release, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "terms.csv").write_text("id,name\nT:1,Pain of chest\n")
    (tmp_path / "memory.zip").write_bytes((release / "memory.zip").read_bytes())
    command("multilingual synonyms terms.csv memory.zip -o new.csv")
    assert "胸の痛み" in (tmp_path / "new.csv").read_text("utf-8")


def test_models_of_other_languages(release):
    assert (
        Transliterator.load(release / "transliterator.zip").candidates("kamino")[0][0] == "カミノ"
    )
    pairs = [("ミカノ", "ミカノー"), ("ミカノ", "ミノノ")]
    same, different = Variants.load(release / "variants.zip").probabilities(pairs)
    assert same > different
    words = [token.text for token in spacy.load(release / "chinese")("患者否认高血压。")]
    assert words == ["患者", "否认", "高血压", "。"]


def broken(promised, present, place=""):
    """The promises that no longer hold. A new parameter of a function needs a default."""
    if isinstance(promised, dict) and isinstance(present, dict):
        return [
            fault
            for key, value in promised.items()
            for fault in (
                broken(value, present[key], f"{place}/{key}")
                if key in present
                else [f"{place}/{key}"]
            )
        ]
    if isinstance(promised, list) and isinstance(present, list):
        added = present[len(promised) :]
        may_grow = place.startswith("/outputs") or all(name.endswith("=") for name in added)
        return [] if present[: len(promised)] == promised and may_grow else [place]
    return [] if promised in (None, present) else [place]


def test_the_public_surface(release):
    promised = recorded(release, "surface")
    assert broken(promised, public_surface()) == []
    for factory in promised["factories"].values():
        module, _, function = factory["path"].partition(":")
        assert callable(getattr(import_module(module), function))


@pytest.mark.parametrize(
    "present",
    [{}, {"f": ["b", "a"]}, {"f": ["a"]}, {"f": ["a", "b", "required"]}, {"f": None}],
)
def test_a_break_is_noticed(present):
    assert broken({"f": ["a", "b"]}, present) == ["/f"]
