import numpy as np

from spacy_clinical.terminology.lexicon import BEGIN, END, INSIDE, SINGLE, Lexicon, MergedNames
from spacy_clinical.terminology.phrases import WordSequence


def test_each_lexicon_keeps_its_own_matches_in_the_merged_table():
    # More than eight lexicons, whose bits need a second byte.
    names = [["left hip pain"], ["hip", "left hip fracture"], *[[]] * 7, ["pain", "AF"]]
    words = "left hip pain AF af".split()
    sequence = WordSequence(words, np.arange(5), np.arange(5)[::-1])
    places = MergedNames(list(map(Lexicon.build, names))).positions(sequence).tolist()
    assert places[0] == [BEGIN, INSIDE, END, 0, 0]
    assert places[1] == [0, SINGLE, 0, 0, 0]
    assert places[2:9] == [[0] * 5] * 7
    assert places[9] == [0, 0, SINGLE, SINGLE, 0]
