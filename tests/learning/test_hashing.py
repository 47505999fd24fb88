import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_clinical.learning.hashing import KeyIndex, find

LARGEST = 2**64 - 1
hashes = st.lists(st.integers(0, LARGEST) | st.sampled_from([0, 1, 2, LARGEST - 1, LARGEST]))


@settings(derandomize=True, max_examples=100, deadline=None)
@given(hashes, hashes)
def test_the_index_finds_what_a_binary_search_finds(known, others):
    keys = np.unique(np.array(known, dtype=np.uint64))
    queries = np.array([*others, *known], dtype=np.uint64)
    assert KeyIndex(keys).find(queries).tolist() == find(keys, queries).tolist()
