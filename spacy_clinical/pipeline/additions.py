"""Extends a loaded pipeline with what one site needs."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

from spacy.language import Language

from ..annotations.assertion import BUILT_IN
from ..errors import ClinicalError
from ..files import parse_yaml, read_text
from ..terminology.entries import Entry, Source
from ..terminology.index import OWN_LABELS, Terminology
from .lookup import Lookup
from .modality import Modality
from .normalizer import Normalizer
from .sections import Sections

_KEYS = ("terms", "abbreviations", "cues", "sections", "suppress")
# A cue may also be listed under the assertion that it gives.
_CLASSES = {
    "absent": "negation",
    "other_person": "family",
    "past": "historical",
    "planned": "purpose",
}
_Component = TypeVar("_Component")


def _find(nlp: Language, kind: type[_Component], where: str) -> tuple[str, _Component]:
    for name, component in nlp.pipeline:
        if isinstance(component, kind):
            return name, component
    raise ClinicalError(
        f"{where}: the pipeline has no clinical_{kind.__name__.lower()} to add it to"
    )


def _add_lookup(nlp: Language, before: str | None, **config: Any) -> Lookup:
    name = f"clinical_lookup_{len(nlp.component_names)}"
    lookup = nlp.add_pipe("clinical_lookup", name, before=before, config=config)
    assert isinstance(lookup, Lookup)
    return lookup


def _add_codes(nlp: Language, source: str, opened: Terminology | None = None) -> Terminology:
    name, normalizer = _find(nlp, Normalizer, source)
    terminology = normalizer.add_terminology(source, opened)
    nlp.get_pipe_config(name)["terminologies"] = normalizer.terminologies.sources
    return terminology


def add_terminology(nlp: Language, source: str) -> None:
    """Its codes follow the pipeline's own, and its names are found where nothing else was."""
    terminology = _add_codes(nlp, source)
    own = [label for label in OWN_LABELS if label in terminology.groups]
    # Of a terminology that says which concepts are problems or drugs, only those are sought.
    labels = {**{label: label for label in own}, "*": None if own else "TERM"}
    before, merge = _find(nlp, Normalizer, source)[0], "longest" if own else "fill"
    _add_lookup(nlp, before, terminologies=[source], labels=labels, merge=merge)


def _words(value: Any, where: str) -> list[str]:
    """One text, or a list of them. YAML reads a bare no or 5 as something else."""
    own = value if isinstance(value, list) else [value]
    if not all(isinstance(words, str) and re.search(r"\w|\?", words) for words in own):
        raise ClinicalError(
            f"{where}: expected words, or a list of them; quote numbers, no and yes"
        )
    return own


def _table(value: Any, where: str) -> dict[str, list[str]]:
    if not isinstance(value, Mapping):
        raise ClinicalError(f"{where}: expected lines of 'name: words'")
    return {
        _words(key, f"{where}, entry {at}")[0]: _words(own, f"{where}, entry {at}")
        for at, (key, own) in enumerate(value.items(), 1)
    }


def _terms(value: Any, where: str) -> Iterator[Entry]:
    for at, term in enumerate(value if isinstance(value, list) else [None], 1):
        place = f"{where}, entry {at}"
        if not isinstance(term, Mapping) or not {"text", "label"} <= set(term) <= {
            "text",
            "label",
            "code",
            "name",
        }:
            raise ClinicalError(f"{place}: expected text and label, and optionally code and name")
        own = {key: _words(words, f"{place}, {key}") for key, words in term.items()}
        if len(own["label"]) > 1 or not all(
            re.fullmatch(r"\w+:\S+", code) for code in own.get("code", ())
        ):
            raise ClinicalError(f"{place}: expected one label, and codes such as ICD10CM:I10")
        title = own.get("name", own["text"])[0]
        yield Entry(
            f"term {at}",
            title,
            own["text"],
            own["label"],
            other_ids=own.get("code", []),
            is_name_searchable=False,
        )


def _cue_rules(cues: Mapping[str, list[str]], where: str) -> list[dict[str, Any]]:
    if unknown := set(cues) - BUILT_IN - set(_CLASSES):
        known = ", ".join(sorted(BUILT_IN | set(_CLASSES)))
        raise ClinicalError(f"{where}: {min(unknown)} is not one of {known}")
    return [
        {"modality": _CLASSES.get(name, name), "direction": "either", "phrases": phrases}
        for name, phrases in cues.items()
    ]


def _with_cues(table: dict[str, Any], rules: list[dict[str, Any]]) -> dict[str, Any]:
    if "context_rules" in table:
        own = [
            {"literal": phrase, "category": rule["modality"], "direction": "bidirectional"}
            for rule in rules
            for phrase in rule["phrases"]
        ]
        return {**table, "context_rules": [*table["context_rules"], *own]}
    earlier = table.get("decisive") or []
    decisive = [
        *([earlier] if isinstance(earlier, str) else earlier),
        *(p for rule in rules for p in rule["phrases"]),
    ]
    return {**table, "cues": [*(table.get("cues") or ()), *rules], "decisive": decisive}


def _with_titles(table: dict[str, Any], sections: Mapping[str, list[str]]) -> dict[str, Any]:
    """The extended sections come last, so that their titles win."""
    extended = {}
    for name, titles in sections.items():
        known = table.get(name, {}).get("titles", [])
        known = known.split("|") if isinstance(known, str) else known
        extended[name] = {**table.get(name, {}), "titles": [*known, *titles]}
    return {name: own for name, own in table.items() if name not in extended} | extended


def _add_terms(nlp: Language, terms: list[Entry], where: str) -> None:
    source = f"additions {len(nlp.component_names)}"
    if coded := [term for term in terms if term.other_ids]:
        normalizer = _find(nlp, Normalizer, where)[1]
        locate = normalizer.linker.linker.locate
        own = [
            Entry(code, term.name, groups=term.groups)
            for term in coded
            for code in term.other_ids
            if not locate(code)
        ]
        if own:
            _add_codes(nlp, source, Terminology.build(Source("additions", "", own)))
        normalizer.teach(
            [
                (text, term.groups[0], tuple(term.other_ids))
                for term in coded
                for text in term.synonyms
            ]
        )
    finders = ("clinical_tagger", "clinical_skip_chain", "clinical_lookup", "ner", "entity_ruler")
    last = max(
        (
            at
            for at, name in enumerate(nlp.component_names)
            if nlp.get_pipe_meta(name).factory in finders
        ),
        default=-1,
    )
    before = next(iter(nlp.component_names[last + 1 :]), None)
    lookup = _add_lookup(nlp, before, terminologies=[source], merge="replace", coordination=False)
    lookup.use(Terminology.build(Source("additions", "", terms)))


def _short_forms(nlp: Language, meanings: Mapping[str, list[str]], where: str) -> Iterator[Entry]:
    """Each is also found as a mention, if what it stands for is a known name."""
    if any(len(own) > 1 for own in meanings.values()):
        raise ClinicalError(f"{where}: give each abbreviation one meaning")
    added = {short: own[0] for short, own in meanings.items()}
    normalizer = _find(nlp, Normalizer, where)[1]
    normalizer.short_forms.extend(lambda table: table | added, where)
    for short, meaning in added.items():
        linked = (
            label for label in OWN_LABELS if normalizer.linker.linker.link(meaning, label).links
        )
        if label := next(linked, None):
            yield Entry(f"short {short}", short, groups=[label])


def extend(nlp: Language, additions: str | Path | Mapping[str, Any]) -> Language:
    """Add a site's terms, abbreviations, cues and section titles, and suppress terms.

    `additions` is a YAML file or its content as a dict. The pipeline is changed in place, and keeps
    the additions when it is saved.
    """
    where = "additions" if isinstance(additions, Mapping) else str(additions)
    table = (
        additions if isinstance(additions, Mapping) else parse_yaml(read_text(Path(where)), where)
    )
    if not isinstance(table, Mapping) or not set(table) <= set(_KEYS):
        raise ClinicalError(f"{where}: expected some of the keys {', '.join(_KEYS)}")
    meanings, cues, sections = (
        _table(table.get(key) or {}, f"{where}, {key}") for key in _KEYS[1:4]
    )
    rules = _cue_rules(cues, f"{where}, cues")
    terms = list(_terms(table.get("terms") or [], f"{where}, terms"))
    suppressed = _words(table.get("suppress") or [], f"{where}, suppress")
    if rules:
        _find(nlp, Modality, where)[1].rules.extend(lambda own: _with_cues(own, rules), where)
    if sections:
        _find(nlp, Sections, where)[1].titles.extend(lambda own: _with_titles(own, sections), where)
    terms += _short_forms(nlp, meanings, f"{where}, abbreviations") if meanings else ()
    terms += [Entry(f"suppressed {words}", words, groups=["-"]) for words in suppressed]
    if terms:
        _add_terms(nlp, terms, where)
    return nlp
