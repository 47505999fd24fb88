import json
import re
from pathlib import Path

import pytest
import spacy
from spacy.tokens import Doc, Span
from support import blank, examples, marked_doc

from spacy_clinical import ClinicalError

CASES = Path(__file__).with_name("cases.jsonl").read_text().splitlines()
SCOPES = Path(__file__).with_name("scopes.txt").read_text("utf-8").splitlines()[1:]
LABELS = {"P": "PROBLEM", "D": "DRUG", "T": "TEST", "R": "TREATMENT"}


@pytest.fixture(scope="module")
def nlp():
    nlp = blank()
    nlp.add_pipe("clinical_sections")
    nlp.add_pipe("clinical_modality")
    return nlp


@pytest.fixture(scope="module")
def app():
    app = spacy.blank("en")
    app.add_pipe("sentencizer")
    app.add_pipe("clinical_modality")
    return app


@pytest.mark.parametrize("case", [*map(json.loads, CASES)], ids=lambda case: case["kind"])
def test_reported_cases_on_entities(nlp, app, case):
    start = case["text"].index(case["target"])
    for pipeline in (nlp, app):
        doc = pipeline.make_doc(case["text"])
        end = start + len(case["target"])
        doc.ents = [doc.char_span(start, end, "PROBLEM", alignment_mode="expand")]
        (entity,) = pipeline(doc).ents
        assert {flag: entity._.get(f"is_{flag}") for flag in case["expect"]} == case["expect"]


@pytest.mark.parametrize("line", SCOPES)
def test_scopes(nlp, line):
    marks = re.compile(r"\|([PDTR])=?([\w+]*)\]")
    marked = marks.sub(lambda mark: f"|{LABELS[mark[1]]}]", line.replace("\\n", "\n"))
    mentions = nlp(marked_doc(nlp, marked))._.clinical.mentions
    assert ["+".join(sorted(m.modality)) for m in mentions] == [m[2] for m in marks.finditer(line)]
    assert all({cue.modality for cue in m.cues} == m.modality for m in mentions)


def test_a_negative_test_was_done(nlp):
    doc = nlp(marked_doc(nlp, "[CT|TEST] was negative. No [MRI|TEST] was done."))
    assert [m.modality for m in doc._.clinical.mentions] == [set(), {"negation"}]


def test_shows_its_cue(nlp):
    doc = nlp(marked_doc(nlp, "FH: No [gout|PROBLEM]."))
    assert doc.ents[0]._.clinical.cues == [("No", "negation", 4, 6), ("FH", "family", 0, 2)]


def with_rules(path, text):
    path.write_text(text)
    nlp = blank()
    nlp.add_pipe("clinical_modality", config={"rules": str(path)})
    return nlp


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("cues:\n- {modality: x, direction: up, phrases: y}\n", "cannot read entry 1 of cues"),
        ('{"context_rules": [{"literal": "no"}]}', "entry 1 of context_rules: it lacks 'category'"),
        ('{"context_rules": [\n}', "line 2: not valid JSON"),
    ],
)
def test_bad_rules(tmp_path, text, message):
    nlp = with_rules(tmp_path / "rules", text)
    with pytest.raises(ClinicalError, match=message):
        nlp(marked_doc(nlp, "[gout|P]"))


def test_reads_and_saves_medspacy_rules(tmp_path):
    rules = [
        {
            "literal": "nix",
            "category": "NEGATED_EXISTENCE",
            "direction": "FORWARD",
            "max_targets": 2,
        },
        {"literal": "nix doubt", "category": "X", "direction": "PSEUDO"},
        {"literal": "stop", "category": "CONJ", "direction": "TERMINATE"},
        {"literal": "kin", "category": "FAMILY", "direction": "BACKWARD", "pattern": r"kin\w*"},
        {
            "literal": "long ago",
            "category": "HISTORICAL",
            "pattern": [{"LIKE_NUM": True}, {"LOWER": "moons"}],
            "allowed_types": ["D"],
        },
    ]
    with_rules(tmp_path / "r.json", json.dumps({"context_rules": rules})).to_disk(tmp_path / "p")
    (tmp_path / "r.json").unlink()
    nlp = spacy.load(tmp_path / "p")
    text = (
        "Nix [a|P], [b|P], [c|P]. Nix doubt [d|P]. Nix stop [e|P]. No [f|P] kinfolk. "
        "Had [g|D] and [h|P] 3 moons back."
    )
    found = {m.text: set(m.modality) for m in nlp(marked_doc(nlp, text))._.clinical.mentions}
    assert {text: own for text, own in found.items() if own} == {
        "a": {"negation"},
        "b": {"negation"},
        "f": {"family"},
        "g": {"historical"},
    }


def test_span_groups_and_other_entities():
    nlp = spacy.blank("en")
    nlp.add_pipe("clinical_modality", config={"spans_key": "mine"})
    doc = nlp.make_doc("No chest pain or cough")
    doc.spans["mine"] = [Span(doc, 1, 3, "A"), Span(doc, 2, 3, "B")]
    assert [span._.is_negated for span in nlp(doc).spans["mine"]] == [True, True]
    assert not doc.ents
    doc = marked_doc(nlp, "No [pain|PROBLEM] or cough")
    doc.ents = [*doc.ents, Span(doc, 3, 4, "OTHER")]
    assert [entity._.negex for entity in nlp(doc).ents] == [True, True]


def test_flags_that_others_raised_stay(nlp):
    doc = marked_doc(nlp, "No [gout|P]. Has [flu|P].")
    for entity in doc.ents:
        entity._.is_family = True
    assert [(e._.is_family, e._.is_negated) for e in nlp(doc).ents] == [(True, True), (True, False)]


def trained(pairs, **config):
    nlp = blank()
    nlp.add_pipe("clinical_modality", config=config)
    data = examples(nlp, [f"{text} {number}" for number in range(12) for text, _ in pairs])
    for example, (_, modality) in zip(data, pairs * 12, strict=True):
        example.reference._.clinical.mentions[0].modality = modality
    nlp.initialize(lambda: data)
    return nlp


def decided(nlp, marked):
    return nlp(marked_doc(nlp, marked))._.clinical.mentions[0]


def test_learns_any_class_and_leaves_the_rest_to_rules(tmp_path):
    trained([("rumour of [flu|P]", {"hearsay"}), ("bout of [flu|P]", set())]).to_disk(tmp_path)
    nlp = spacy.load(tmp_path)
    assert decided(nlp, "A rumour of [gout|P]").cues == [("rumour", "hearsay", 2, 8)]
    assert decided(nlp, "No bout of [gout|P]").modality == {"negation"}


def test_the_classifier_overrules_a_cue():
    nlp = trained([("no [flu|P] worries", set()), ("no [flu|P] today", {"negation"})])
    assert decided(nlp, "no [flu|P] worries").cues == []
    assert decided(nlp, "no [flu|P] today").cues[0].text == "no"


@pytest.mark.parametrize("features", ["sentence", "window"])
def test_pairs_of_features(features):
    """No weights on single words can tell these apart."""
    pairs = [
        ("a [x|P] c", {"odd"}),
        ("b [x|P] d", {"odd"}),
        ("a [x|P] d", set()),
        ("b [x|P] c", set()),
    ]
    nlp = trained(pairs, features=features)
    assert [decided(nlp, text).modality for text, _ in pairs] == [own for _, own in pairs]


def test_only_combinations_seen_in_training():
    nlp = trained([("aa [x|P] z", {"one"}), ("z [x|P] bb", {"two"}), ("z [x|P] z", set())])
    assert len(decided(nlp, "aa [x|P] bb").modality) == 1


def test_uses_a_parse_and_says_when_it_is_missing():
    from spacy.training import Example

    def parsed(head):
        doc = Doc(nlp.vocab, ["x", "y", "z"], heads=[head, 1, 1], deps=["dep", "ROOT", "dep"])
        doc._.clinical.add_mention("P", [(0, 1)])
        return doc

    nlp = blank()
    data = [Example(parsed(head), parsed(head)) for head in (1, 2) * 10]
    for example in data[::2]:
        example.reference._.clinical.mentions[0].modality = {"odd"}
    nlp.add_pipe("clinical_modality").initialize(lambda: data)
    assert [nlp(parsed(h))._.clinical.mentions[0].modality for h in (1, 2)] == [{"odd"}, set()]
    with pytest.raises(ClinicalError, match="trained with a parse"):
        decided(nlp, "[x|P] y z")
