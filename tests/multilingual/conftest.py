from itertools import permutations

import pytest

from spacy_clinical.multilingual.transliteration import Transliterator

SYLLABLES = {"ka": "カ", "mi": "ミ", "no": "ノ", "ri": "リ", "li": "リ", "ta": "タ", "su": "ス"}


@pytest.fixture(scope="session")
def name_pairs():
    words = [*permutations(SYLLABLES, 2), *permutations(SYLLABLES, 3)]
    return [("".join(word), "".join(map(SYLLABLES.get, word))) for word in words]


@pytest.fixture(scope="session")
def transliterator(name_pairs):
    return Transliterator.train(name_pairs)
