"""How names are compared: case, accents, plurals, British spelling and numerals are folded."""

import re
import unicodedata
from functools import lru_cache

_GREEK = {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "κ": "kappa"}
_TRANSLATION = str.maketrans(
    {**{letter: f" {name} " for letter, name in _GREEK.items()}, "’": "'", "–": "-", "‐": "-"}
)
# Scripts without spaces are compared a character at a time, whatever the tokenizer.
_UNSPACED = "\u3040-\u30ff\u3400-\u9fff"
_WORD = re.compile(rf"'s\b|\d+|[{_UNSPACED}]|[^\W\d_{_UNSPACED}]+|[^\s_-]")
_ACCENTS = re.compile("[\u0300-\u036f]")
_BRITISH = [
    (re.compile(pattern), american)
    for pattern, american in (
        (r"(?<!^)ae(?=[mdsc])|^ae(?=t)", "e"),
        (r"oe(?=dem|soph|str|a$|al$|ic$|liac|t(?:al|us))", "e"),
        (r"(?<=[a-z]{3})our(?=s?$|al|ed|igen)", "or"),
        (r"(?<=[a-z]{3})is(?=ation|ed$|ing$)", "iz"),
        (r"(?<=[a-z]{2}[bt])re(?=s?$)", "er"),
        (r"sulph", "sulf"),
        (r"leuc(?=[oe])", "leuk"),
    )
]
_ANY_BRITISH = re.compile("ae|oe|our|is[aei]|[bt]re|sulph|leuc")
_IRREGULAR = dict(
    pair.split(":")
    for pair in """
    i:1 ii:2 iii:3 iv:4 vi:6 vii:7 viii:8 ix:9 feet:foot teeth:tooth emboli:embolus thrombi:thrombus
    calculi:calculus nevi:nevus bronchi:bronchus metastases:metastasis stenoses:stenosis
    thromboses:thrombosis psychoses:psychosis ecchymoses:ecchymosis keratoses:keratosis
    dermatoses:dermatosis neuroses:neurosis varices:varix testes:testis diverticula:diverticulum
    sinuses:sinus viruses:virus calves:calf diabetes:diabetes herpes:herpes rabies:rabies
    scabies:scabies caries:caries aids:aids bends:bends shingles:shingles hives:hives piles:piles
    mumps:mumps measles:measles
    """.split()
)
# They change nothing in a name: "fracture of the femur" is "femur fracture".
_EMPTY = frozenset({"of", "the", "in", "nos", "unspecified"})


@lru_cache(maxsize=60_000)
def fold(word: str) -> str:
    """The comparable form of one lower-case word."""
    if _ANY_BRITISH.search(word):
        for pattern, american in _BRITISH:
            word = pattern.sub(american, word)
    if word in _IRREGULAR:
        return _IRREGULAR[word]
    if len(word) < 4:
        return word
    if word.endswith("ae"):
        return word[:-1]
    if not word.endswith("s") or word.endswith(("ss", "us", "is")):
        return word
    if word.endswith("ies") and len(word) > 4:
        return word[:-3] + "y"
    if word.endswith(("sses", "xes", "shes", "ches")) and not word.endswith("aches"):
        return word[:-2]
    return word[:-1]


def split_words(text: str) -> list[str]:
    """Folded words and punctuation. Hyphens and possessives leave no trace."""
    text = text.lower()
    if not text.isascii():
        text = _ACCENTS.sub("", unicodedata.normalize("NFKD", text.translate(_TRANSLATION)))
    return [fold(word) for word in _WORD.findall(text) if word != "'s"]


def content_words(text: str) -> list[str]:
    """The words that carry a name's meaning."""
    return list(_content_words(text))


@lru_cache(maxsize=4096)
def _content_words(text: str) -> tuple[str, ...]:
    return tuple([w for w in split_words(text) if (w.isalnum() or w == "+") and w not in _EMPTY])


def is_acronym(name: str) -> bool:
    """Whether a name only means something as written: ALL is not "all"."""
    return len(name) <= 5 and name.isalnum() and sum(map(str.isupper, name)) > len(name) // 3
