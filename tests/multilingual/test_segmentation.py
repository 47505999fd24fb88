import pickle

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc
from spacy.training import Example

from spacy_clinical import ClinicalError
from spacy_clinical.errors import TrainingError
from spacy_clinical.multilingual.character_classes import candidate_classes
from spacy_clinical.multilingual.segmentation import Segmenter
from spacy_clinical.multilingual.word_lists import WordList
from spacy_clinical.multilingual.word_templates import Templates

SENTENCES = [
    [who, verb, problem, "。"]
    for who in ("患者", "他", "母亲")
    for verb in ("有", "否认", "没有")
    for problem in ("高血压", "发热", "咳嗽", "糖尿病")
]


def chinese(sentences=None, **settings):
    tokenizer = {"@tokenizers": "spacy_clinical.ChineseTokenizer.v1"}
    nlp = spacy.blank("zh", config={"nlp": {"tokenizer": tokenizer}})
    if sentences:
        docs = [Doc(nlp.vocab, words, [False] * len(words)) for words in sentences]
        nlp.tokenizer.initialize(lambda: [Example(doc, doc) for doc in docs], **settings)
    return nlp


@pytest.fixture(scope="module")
def nlp():
    return chinese(SENTENCES[1:])


def words(nlp, text="患者有高血压。"):
    return [token.text for token in nlp(text)]


def test_cuts_a_new_sentence(nlp):
    assert words(nlp) == SENTENCES[0]
    assert "HbA" in "|".join(words(nlp, "患者有HbA1c"))


@given(st.text(st.one_of(st.sampled_from("患者有。 \n１"), st.characters(codec="utf-8"))))
def test_the_text_is_kept(nlp, text):
    assert nlp(text).text == text


def test_round_trips(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    copies = [
        spacy.load(tmp_path),
        chinese().from_bytes(nlp.to_bytes()),
        pickle.loads(pickle.dumps(nlp)),
        chinese([["x"]], source=str(tmp_path)),
    ]
    assert [words(copy) for copy in copies] == [SENTENCES[0]] * 4
    (tmp_path / "tokenizer").write_bytes((tmp_path / "tokenizer").read_bytes()[:200])
    with pytest.raises(ClinicalError, match="damaged"):
        spacy.load(tmp_path)


def test_uncut_training_data_is_refused():
    with pytest.raises(TrainingError, match="not cut into words"):
        chinese([list("患者有高血压")])


def test_every_refinement_together(tmp_path):
    (tmp_path / "raw.txt").write_text("他有发热\n母亲有发热\n", encoding="utf-8")
    (tmp_path / "words.txt").write_text("高血压 9\n\n发热\n", encoding="utf-8")
    files = {"raw_text": str(tmp_path / "raw.txt"), "dictionaries": [str(tmp_path / "words.txt")]}
    nlp = chinese(SENTENCES[1:], character_classes=True, templates=True, **files)
    assert words(nlp) == SENTENCES[0]


def test_a_string_inside_a_longer_repeat_contributes_nothing():
    mined = WordList.mined(["有高血压", "无高血压", "测血压", "量血压"])
    expected = WordList.from_counts({"高血压": 2, "血压": 2})
    assert mined.keys.tolist() == expected.keys.tolist() and mined.counts.tolist() == [2, 2]


def test_numerals_form_a_class():
    numbers = [a + b for a in "一二三" for b in "一二三"]
    classes = candidate_classes([*numbers, "患者", "高血压", "发热", "母亲", "三天"])
    assert any(set(one) <= set("一二三") for one in classes)


def test_the_second_tagger_cuts_runs():
    sentences = [
        ["他", "有", *run, "天"] for run in (["甲乙", "丙"], ["丙", "甲乙"], ["甲乙", "甲乙"])
    ]
    model = Segmenter._fit(sentences * 5, {}, False, ["甲乙丙"])
    assert model.segment(["他有丙甲乙天", "他有甲乙丙天"]) == [sentences[1], sentences[0]]


def test_only_accurate_templates_join():
    known = ["急性胃炎", "急性肝炎", "他有病", "他无病"]
    templates = Templates.learn(known, [["急性肾炎"], ["他", "生", "病"]], [])
    assert templates.join(["他", "看", "病", "急性", "肠炎"]) == ["他", "看", "病", "急性肠炎"]
