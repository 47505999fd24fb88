"""Inference against brute force on small graphs."""

import re
from collections import Counter
from itertools import product

import numpy as np
import pytest

from spacy_clinical.learning.chain import Chains, Posterior
from spacy_clinical.learning.decoding import Decoder
from spacy_clinical.learning.skip_chain import RELATIONS, SkipChain, relation_table

TAGS = ["O", "S-X", "B-X", "S-Y"]
LENGTHS = np.array([2, 3, 1])
STEPS = [(0, 1), (2, 3), (3, 4)]
PATHS = np.array(list(product(range(len(TAGS)), repeat=LENGTHS.sum())))


def problem(seed):
    random = np.random.default_rng(seed)
    return [random.normal(size=shape).astype(np.float32) for shape in ((6, 4), (4, 4), (3, 8))]


def probabilities(emissions, transitions, edges=(), weights=()):
    scores = emissions[np.arange(6), PATHS].sum(axis=1, dtype=np.float64)
    for one, other in STEPS:
        scores += transitions[PATHS[:, one], PATHS[:, other]]
    for (one, other), own in zip(edges, weights, strict=False):
        scores += own[relation_table(TAGS)[PATHS[:, one], PATHS[:, other]]]
    return np.exp(scores) / np.exp(scores).sum()


def marginals(weights):
    return np.array([np.bincount(PATHS[:, row], weights) for row in range(6)])


@pytest.mark.parametrize("seed", range(5))
def test_chain(seed):
    emissions, transitions, _ = problem(seed)
    exact = probabilities(emissions, transitions)
    chains = Chains(LENGTHS)
    path = chains.viterbi(emissions, transitions)
    posterior = Posterior(chains, emissions, transitions)
    assert path.tolist() == PATHS[exact.argmax()].tolist()
    assert posterior.marginals == pytest.approx(marginals(exact), abs=1e-5)
    segments = posterior.segment_probabilities(path, np.array([0, 3]), np.array([1, 4]))
    expected = [exact[(PATHS[:, s] == path[s]).all(axis=1)].sum() for s in ([0, 1], [3, 4])]
    assert segments == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(
    ("edges", "tolerance"), [([(0, 3), (5, 4)], 1e-3), ([(0, 2), (1, 4), (5, 0)], 0.03)]
)
def test_skip_chain_is_exact_on_a_tree_and_close_on_a_loop(seed, edges, tolerance):
    emissions, transitions, weights = problem(seed)
    weights = weights[: len(edges)]
    exact = probabilities(emissions, transitions, edges, weights)
    graph = SkipChain(LENGTHS, emissions, transitions, TAGS, np.array(edges))
    scores, relations = graph.infer(weights, rounds=25)
    beliefs = Posterior(Chains(LENGTHS), scores, transitions).marginals
    assert beliefs == pytest.approx(marginals(exact), abs=tolerance)
    assert beliefs != pytest.approx(marginals(probabilities(emissions, transitions)), abs=0.03)
    for (one, other), own in zip(edges, relations, strict=True):
        kinds = relation_table(TAGS)[PATHS[:, one], PATHS[:, other]]
        assert own == pytest.approx(np.bincount(kinds, exact, RELATIONS), abs=2 * tolerance)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(
    ("tags", "pattern"),
    [(["O", "B-X", "I-X"], "BI*"), (["O", "S-X", "B-X", "I-X", "E-X"], "S|BI*E")],
)
def test_mention_probabilities(seed, tags, pattern):
    random = np.random.default_rng(seed)
    emissions, transitions = (2 * random.normal(size=(n, len(tags))) for n in (5, len(tags)))
    exact = Counter()
    for path in product(range(len(tags)), repeat=5):
        weight = np.exp(emissions[range(5), path].sum() + transitions[path[:-1], path[1:]].sum())
        exact[None] += weight
        for match in re.finditer(pattern, "".join(tags[state][0] for state in path)):
            exact[tuple(range(*match.span()))] += weight
    total = exact.pop(None)
    chosen = Decoder(Chains(np.array([5])), emissions, transitions, tags).probable(0.01, 1)
    assert chosen[0][0].positions == exact.most_common(1)[0][0]
    assert [p for _, p in chosen] == pytest.approx([exact[c.positions] / total for c, _ in chosen])
