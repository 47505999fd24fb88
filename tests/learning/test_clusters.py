import random
from os.path import commonprefix

from spacy_clinical.learning.clusters import brown_clusters


def test_words_in_like_contexts_share_a_path():
    choose = random.Random(0).choice
    drugs, doses, pains = ["asa", "apap", "lasix"], ["5", "10", "20"], ["ache", "pain", "cramp"]
    sentences = [["gave", choose(drugs), choose(doses)] for _ in range(200)]
    sentences += [["has", choose(pains), "today"] for _ in range(200)] + [["rare"]]
    paths = {word: path for path, word, _ in brown_clusters(sentences, size=6)}
    groups = [{paths[word] for word in group} for group in (drugs, doses, pains)]
    assert [len(group) for group in groups] == [1, 1, 1]
    assert len(set.union(*groups)) == 3
    assert "rare" not in paths
    distinct = set(paths.values())
    assert all(commonprefix([a, b]) != a for a in distinct for b in distinct if a != b)
