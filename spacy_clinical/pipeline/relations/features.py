"""Feature functions for a pair of mentions. Each is registered, so that a config can name it."""

import re
from collections.abc import Callable, Iterable, Iterator

from spacy.tokens import Token
from spacy.util import registry

from ...annotations import Argument, Frame
from .scene import Pair, Scene

# Gives feature names, or (name, value).
PairFeatures = Callable[[Scene, Pair], Iterable[str | tuple[str, float]]]

# Bounds the work for a far pair: this many words are read at each end of the gap.
_ENDS = 15
_MAX_PATH = 12
_LIST_WORDS = frozenset(", / and or the a an his her some mild severe".split())
_NEW_TOPIC = re.compile(r"\n\s*(?:\n|#|\d+[.)])")


def _step(count: int) -> int:
    return count if count < 5 else 2 + count.bit_length()


def gap_words(scene: Scene, pair: Pair, words: list[str]) -> list[str]:
    left, right = sorted(pair)
    start, stop = scene.extents[left][1], scene.extents[right][0]
    if stop - start > 2 * _ENDS:
        return [*filter(None, words[start : start + _ENDS] + words[stop - _ENDS : stop])]
    return [*filter(None, words[start:stop])]


def _surface(scene: Scene, pair: Pair) -> Iterator[str]:
    """After Miura et al. (2010): distances, order, types, and the words between."""
    head, tail = pair
    left, right = sorted(pair)
    side = ">" if head == left else "<"
    kind = f"{scene.labels[head]}{side}{scene.labels[tail]}"
    masked, mentions = scene.masked, scene.mentions
    first, last = scene.extents[left][0], scene.extents[right][1]
    gap = gap_words(scene, pair, masked)
    rivals = [min(gap.count(f"<{scene.labels[at]}>"), 2) for at in pair]
    marks = "".join(word for word in gap if word in ",;:()")[:4]
    before, after = masked[max(0, first - 3) : first], masked[last : last + 3]
    before, after = (
        [word for word in before if word] or ["^"],
        [word for word in after if word] or ["$"],
    )
    yield kind
    yield f"{kind} words {_step(len(gap))}"
    yield f"{side} characters {_step(max(0, mentions[right].start - mentions[left].end) // 6)}"
    yield f"{side} sentences {abs(scene.sentences[head] - scene.sentences[tail])}"
    yield f"{kind} rivals {rivals}"
    yield f"{side} rivals {rivals} marks {marks}"
    yield f"{side} before {before[-1]}"
    yield f"{side} after {after[0]}"
    yield f"{side} before two {before[-2:]}"
    yield f"{side} after two {after[:2]}"
    yield f"{side} around {before[-1]} {min(len(gap), 2)} {after[0]}"
    # Whether each end has another partner on its far side.
    partners = f"<{scene.labels[right]}>" in before, f"<{scene.labels[left]}>" in after
    yield f"{kind} other partners {partners} {min(len(gap), 3)} {marks[:1]}"
    if len(gap) <= 5:
        yield f"{side} gap {gap}"
        yield f"{kind} gap {gap}"
    if gap:
        yield f"{side} opens {gap[0]}"
        yield f"{side} closes {gap[-1]}"
        yield f"{side} opens and closes {gap[0]} {gap[-1]}"
        yield from [f"{side} between {word[:7]}" for word in gap]
        yield from [f"{side} between {a} {b}" for a, b in zip(gap, gap[1:], strict=False)]
    for role, at in (("head", head), ("tail", tail)):
        word = scene.words[min(scene.extents[at][1], len(scene.words)) - 1]
        yield f"{role} {word}"
        yield f"{role} {word[-3:]} {side}"
        yield from [f"{role} is {name}" for name in mentions[at].modality]
    yield f"section {mentions[head].section}"


@registry.misc("spacy_clinical.pair_surface.v1")
def pair_surface() -> PairFeatures:
    return _surface


def _context(scene: Scene, pair: Pair) -> Iterator[tuple[str, float]]:
    left, right = sorted(pair)
    first, last = scene.extents[left][0], scene.extents[right][1]
    near = scene.masked[max(0, first - 8) : first] + scene.masked[last : last + 8]
    return ((f"near {word[:7]}", 0.6) for word in near if word)


@registry.misc("spacy_clinical.pair_context.v1")
def pair_context() -> PairFeatures:
    return _context


def _assertions(scene: Scene, pair: Pair) -> Iterator[str]:
    """What notes add: each end's assertion, and the gap without its lists, doses and sites."""
    head, tail = (scene.mentions[at] for at in pair)
    if head.label not in ("DRUG", "TREATMENT"):
        return
    side = ">" if pair.head < pair.tail else "<"
    states = f"{head.assertion} {tail.assertion}"
    gap = gap_words(scene, pair, scene.masked)
    core = [
        word[:6]
        for word in gap
        if word[0] != "<" and word not in _LIST_WORDS and not word[0].isdigit()
    ]
    apart = abs(scene.sentences[pair.head] - scene.sentences[pair.tail])
    yield f"{side} assertions {states} {bool(apart)}"
    yield f"{side} assertions {states} core {core[:1]}"
    yield f"{side} core {core if len(core) < 4 else 'long'} {bool(apart)}"
    yield f"{side} core opens {core[:2]}"
    yield f"{side} core closes {core[-2:]}"
    yield from (f"{side} {head.assertion} core {word}" for word in core[:6])
    drug, problem = (
        scene.words[scene.extents[pair.head][0]],
        scene.words[scene.extents[pair.tail][1] - 1],
    )
    yield f"ends {drug[-5:]} {problem[:6]}"
    for role, at in (("head", pair.head), ("tail", pair.tail)):
        first, stop = scene.extents[at]
        earlier = [word for word in scene.masked[max(0, first - 2) : first] if word]
        yield f"{side} {role} after {earlier[-1:]}"
        yield f"{side} {role} before {scene.masked[stop : stop + 1]}"
    if apart:
        start = scene.bounds[scene.sentences[pair.tail]]
        lead = scene.text[start : min(tail.start, start + 4)].strip()[:1]
        yield f"{side} tail's line opens {lead!r} {tail.start - start < 5}"
        between = scene.text[min(head.end, tail.end) : max(head.start, tail.start)][:400]
        yield f"{side} new paragraph {bool(_NEW_TOPIC.search(between))}"


@registry.misc("spacy_clinical.pair_assertions.v1")
def pair_assertions() -> PairFeatures:
    return _assertions


def _spelling(scene: Scene, pair: Pair) -> Iterator[str]:
    side = ">" if pair.head < pair.tail else "<"
    gap = gap_words(scene, pair, scene.words)
    heads = [scene.words[scene.extents[at][1] - 1] for at in pair]
    yield f"both {heads}"
    for role, at, word in zip(("head", "tail"), pair, heads, strict=True):
        yield from (f"{role} has {own}" for own in scene.words[slice(*scene.extents[at])][:6])
        yield from (f"{role} {part}" for part in (f"{word[:4]}-", f"{word[:5]}-", f"-{word[-4:]}"))
        yield f"{role} {word[:5]} {side} {gap[-1:]}"
        yield f"either {word[:5]}"
    yield from (f"{side} stem {word[:5]}" for word in gap)
    yield from (f"stem {word[:5]}" for word in gap)


@registry.misc("spacy_clinical.pair_spelling.v1")
def pair_spelling() -> PairFeatures:
    return _spelling


def lemma_of(token: Token) -> str:
    return token.lemma_.lower() or token.lower_


def tree_path(one: Token, other: Token) -> tuple[list[Token], list[Token]] | None:
    """Up from `one` to the common ancestor, which ends the first list, then down to `other`."""
    up, down = ([token, *token.ancestors][:_MAX_PATH] for token in (one, other))
    below = [token.i for token in down]
    for height, token in enumerate(up):
        if token.i in below:
            return up[: height + 1], down[: below.index(token.i)][::-1]
    return None


def _triples(token: Token) -> Iterator[str]:
    """Verb, preposition and object, in Stanford or in Universal Dependencies."""
    if token.dep_ == "pobj":
        yield f"{lemma_of(token.head.head)} {token.head.lower_}"
        yield f"{lemma_of(token.head.head)} {token.head.lower_} {lemma_of(token)}"
    for case in (child for child in token.lefts if child.dep_ == "case"):
        yield f"{lemma_of(token.head)} {case.lower_}"
        yield f"{lemma_of(token.head)} {case.lower_} {lemma_of(token)}"


class _Dependencies:
    attribute = "DEP"

    def __call__(self, scene: Scene, pair: Pair) -> Iterator[str]:
        if not scene.has_parse:
            return
        head, tail = scene.root(pair.head), scene.root(pair.tail)
        first, last = sorted((head.i, tail.i))
        for token in scene.doc[first : min(last + 1, first + 2 * _ENDS)]:
            yield from (f"triple between {triple}" for triple in _triples(token))
        yield f"functions {head.dep_} {tail.dep_}"
        yield f"head under {lemma_of(head.head)[:6]} {head.dep_}"
        yield f"tail under {lemma_of(tail.head)[:6]} {tail.dep_}"
        path = tree_path(head, tail)
        if path is None:
            yield "no path"
            return
        up, down = path
        inner = [*up[1:], *down][:-1]
        steps = [f"{t.dep_}^" for t in up[:-1]] + [f"v{t.dep_}" for t in down]
        yield f"path length {len(steps)}"
        yield f"path {[step for step in steps if 'conj' not in step and 'appos' not in step]}"
        yield f"path words {[lemma_of(token)[:6] for token in inner]}"
        yield f"path top {lemma_of(up[-1])[:6]} {steps[:1]}"
        yield from (f"on path {lemma_of(token)[:6]}" for token in inner)
        yield from (f"path steps {a} {b}" for a, b in zip(steps, steps[1:], strict=False))
        yield from (
            f"triple on path {triple}" for token in (*up, *down) for triple in _triples(token)
        )


@registry.misc("spacy_clinical.pair_dependencies.v1")
def pair_dependencies() -> PairFeatures:
    return _Dependencies()


def shared_frames(scene: Scene, pair: Pair) -> Iterator[tuple[Frame, Argument, Argument]]:
    """The frames with the head in one argument and the tail in another."""
    for frame in scene.frames.get(scene.sentences[pair.head], [])[: 2 * _ENDS]:
        head, tail = (
            next((a for a in frame.arguments if a.start < m.end <= a.end), None)
            for m in (scene.mentions[pair.head], scene.mentions[pair.tail])
        )
        if head and tail and head != tail:
            yield frame, head, tail


class _Roles:
    attribute = "ROLES"

    def __call__(self, scene: Scene, pair: Pair) -> Iterator[str]:
        for frame, head, tail in shared_frames(scene, pair):
            yield f"roles {head.role} {tail.role}"
            yield f"roles {frame.predicate.lower()[:5]} {head.role} {tail.role}"
            yield from (f"frame has {argument.role}" for argument in frame.arguments)


@registry.misc("spacy_clinical.pair_roles.v1")
def pair_roles() -> PairFeatures:
    return _Roles()
