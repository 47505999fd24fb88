"""When two spellings are one word, and when near spellings mean different things."""

import re
from collections.abc import Sequence
from functools import lru_cache

# Words that qualify a problem without making it another one, in the order in which to give them up.
PROBLEM_MODIFIERS = """
    mild mildly moderate moderately severe slight significant marked minimal trace large small tiny
    massive extensive diffuse focal generalized localized persistent intermittent occasional
    progressive new onset worsening ongoing longstanding stable uncontrolled controlled poorly well
    known early advanced sudden frequent constant episode symptomatic underlying possible probable
    suspected recurrent sided unilateral bilateral left right subacute chronic acute metastatic
    """.split()
# The same for a drug. With a problem these would name its site or kind: "oral cancer".
DRUG_MODIFIERS = """
    oral intravenous topical inhaled nasal ophthalmic tablet capsule cream ointment injection
    solution suspension spray inhaler drip infusion patch drop gel therapy treatment high low dose
    extended release er xr xl sr cr la ds hfa hcl hydrochloride sodium sulfate succinate tartrate
    """.split()

# Within a line, swapping one part for another changes the meaning of a word.
_CONTRASTS = [
    line.split()
    for line in """
    hyper hypo
    micro macro
    brady tachy
    inter intra extra infra supra
    pre post peri para
    endo exo ecto
    abduct adduct
    left right bilateral
    upper lower
    increas decreas
    high low
    anterior posterior
    acute chronic
    benign malignant
    systol diastol
    primary secondary
    dominant recessive
    ureter urethr uter
    ileu iliu
    ilea ilia
    phagi phasi plasi praxi
    kalemi calcemi natremi
    myelo melano myo myco
    perine perone
    hemat hepat
    nephr neur
    arthr arter ather
    thym thyr
    itis osis
    ectomy ostomy otomy
    """.strip().splitlines()
]
_NEGATING = ("non", "a", "an", "un", "in", "anti", "dys")
_NEGATIONS = frozenset({"non", "without", "no", "not"})
_VOWEL = re.compile("[aeiou]+")
_SOUNDS = [
    (re.compile(pattern), sound)
    for pattern, sound in (("ph", "f"), ("[ck]+", "k"), ("h", ""), ("y", "i"), (r"(.)\1", r"\1"))
]


@lru_cache(maxsize=50_000)
def _contrasting_parts(word: str) -> frozenset[tuple[int, str]]:
    return frozenset(
        (group, part) for group, parts in enumerate(_CONTRASTS) for part in parts if part in word
    )


def _contrast(one: str, other: str) -> bool:
    own, theirs = _contrasting_parts(one), _contrasting_parts(other)
    if own and theirs and {g for g, _ in own - theirs} & {g for g, _ in theirs - own}:
        return True
    short, long = sorted((one, other), key=len)
    return long.endswith(short) and long.removesuffix(short) in _NEGATING


def _sound(word: str) -> str:
    for pattern, sound in _SOUNDS:
        word = pattern.sub(sound, word)
    return word


def most_edits(word: str) -> int:
    return 2 if len(word) >= 9 else 1


def is_misspelling(word: str, known: str, distance: int) -> bool:
    """Whether `word`, `distance` edits away, can safely be read as `known`.

    Look-alike drugs (prednisone, prednisolone) are two edits apart or differ in a consonant, so
    a replaced letter must be a vowel, and two edits must leave the sound unchanged.
    """
    if min(len(word), len(known)) < 5 or word[0] != known[0] or _contrast(word, known):
        return False
    if distance > 1:
        return distance <= most_edits(word) and _sound(word) == _sound(known)
    sounds_alike = _VOWEL.sub("a", _sound(word)) == _VOWEL.sub("a", _sound(known))
    if len(word) == len(known) and sorted(word) != sorted(known):
        return sounds_alike and len(word) >= 7
    return len(known) >= 7 or sounds_alike


def _negated(words: Sequence[str]) -> set[str]:
    return {word for before, word in zip(words, words[1:], strict=False) if before in _NEGATIONS}


def conflict(words: Sequence[str], others: Sequence[str]) -> bool:
    """Whether a mention and a name disagree in a number, letter, negation or opposite."""
    own = [word for word in words if word not in others]
    theirs = [word for word in others if word not in words]
    if not own and not theirs:
        return list(words) != list(others) and order_matters(words)
    negated, they_negate = _negated(words), _negated(others)
    if they_negate - negated or not (negated - they_negate).isdisjoint(others):
        return True
    if all(any(word.isdigit() or len(word) == 1 for word in side) for side in (own, theirs)):
        return True
    return any(_contrast(one, other) for one in own for other in theirs)


def order_matters(words: Sequence[str]) -> bool:
    """As in "left to right shunt", or "type 1 stage 2"."""
    return "to" in words or "without" in words or sum(word.isdigit() for word in words) > 1


# Endings that turn a word into another part of speech and leave its sense alone.
_ENDINGS = frozenset(
    ["", *"e a y ic al ia ive ion ed ing ous us um is tic sis ar ary ness ity ical atic".split()]
)


def is_derivative(word: str, other: str, root: int = 5) -> bool:
    """As "ureteric" is of "ureteral"."""
    return any(
        word[:size] == other[:size] and word[size:] in _ENDINGS and other[size:] in _ENDINGS
        for size in range(root, min(len(word), len(other)) + 1)
    )


def supports(words: Sequence[str], others: Sequence[str]) -> bool:
    """Whether a mention's words say all that a name's words say."""
    return all(
        other in words or any(is_derivative(word, other) for word in words) for other in others
    )
