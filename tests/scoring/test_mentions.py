import pytest
from spacy.training import Example
from support import blank, marked_doc

from spacy_clinical.scoring.biocreative import score_biocreative
from spacy_clinical.scoring.mentions import make_mention_scorer

NLP = blank()


def example(predicted, gold, **meta):
    reference = marked_doc(NLP, gold)
    reference._.clinical.meta.update(meta)
    return Example(marked_doc(NLP, predicted), reference)


def test_strict_relaxed_per_label_and_consistency():
    one = example(
        "[gout|P], gout, back [pain|P], [iron|P], [gout|P]",
        "[gout|P], [gout|P], [back pain|P], [iron|D], gout",
    )
    scores = make_mention_scorer()([one])
    assert (scores["ents_f"], scores["relaxed_f"]) == (0.25, 0.5)
    assert scores["ents_per_type"]["P"]["r"] == pytest.approx(1 / 3)
    assert (scores["inconsistent_misses"], scores["inconsistent_false_alarms"]) == (1, 1)
    assert make_mention_scorer(["P"])([one])["ents_r"] == pytest.approx(1 / 3)


def test_fragments_count():
    one = example("[arm and leg pain|P]", "arm and leg pain")
    one.reference._.clinical.add_mention("P", [(0, 3), (12, 16)])
    assert make_mention_scorer()([one])["ents_f"] == 0
    one.predicted._.clinical.add_mention("P", [(0, 3), (12, 16)])
    assert make_mention_scorer()([one])["discontinuous_f"] == 1


def test_labels_that_nobody_looked_for_are_no_false_alarms():
    one = example("[gout|P] [iron|D]", "[gout|P] iron", labels=["P"])
    assert make_mention_scorer()([one])["ents_p"] == 1


def test_biocreative_alternatives():
    one = example("[IL2|G] gene, [x|G], p53", "[IL2 gene|G], x, [p53|G]", alternatives=[[0, 3]])
    scores = score_biocreative([one])
    assert (scores["biocreative_p"], scores["biocreative_r"], scores["ents_f"]) == (0.5, 0.5, 0)
