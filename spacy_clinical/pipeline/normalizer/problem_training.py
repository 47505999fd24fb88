"""Trains the re-ranker of problem codes."""

import json
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from pathlib import Path
from random import Random
from typing import Any

from ...errors import ClinicalError
from ...files import read_lines
from ...learning.linear import Features, LinearClassifier, RowScorer
from ...terminology.coder import TAUGHT, Coder, Statement
from ...terminology.index import CLAIMED, Terminology
from ...terminology.name_table import NameTable
from ...terminology.refinement import CATEGORY, Refiner
from ...terminology.short_forms import ShortForms
from ...terminology.stems import Stemmer
from ..sentences import sentence_bounds
from ..shared.passage import Passage, targets_of
from ..shared.training import Annotated
from .limits import Limits
from .note_linking import NoteLinker, readings
from .problem_coding import HPO, ICD, ProblemCoder
from .statements import Sentences, is_far

_FOLDS = 10
_MIN_CODED = 200
_C = 0.3
_SIX_CHARACTERS = len("ICD10CM:S52.501")
_NEAR = ("before", "after", "aside")
_JOINED = ("with", "with", "complicates")

# A statement with its gold code, or "" where none fits.
Lesson = tuple[Statement, str]


def _rows(path: str | None, columns: int) -> Iterator[list[str]]:
    for number, line in read_lines(Path(path)) if path else ():
        cells = line.split("\t")
        if len(cells) != columns or columns == 2 and not cells[1].isdigit():
            wanted = "a code and a count" if columns == 2 else "a name, an id and a kind of name"
            raise ClinicalError(f"{path}, line {number}: expected {wanted}, separated by tabs")
        yield cells


def _names(
    terminology: Terminology | None, stemmer: Stemmer, extra: Iterable[list[str]]
) -> NameTable:
    if terminology is None:
        return NameTable.build([])
    concepts = terminology.name_concepts
    is_problem = terminology.in_groups(concepts, ("PROBLEM",)).tolist()
    rows = zip(terminology.keys, concepts.tolist(), terminology.name_ranks, is_problem, strict=True)
    own = [
        (stemmer.of_words(key.split()), terminology.ids[n], "claim" if rank == CLAIMED else "name")
        for key, n, rank, wanted in rows
        if wanted
    ]
    own += [
        (stemmer.of_text(name), identifier, kind)
        for name, identifier, kind in extra
        if terminology.concept_of(identifier) is not None
    ]
    return NameTable.build(own)


def _lessons(
    note: Annotated, coder: ProblemCoder, linker: NoteLinker, short_forms: ShortForms
) -> list[Lesson]:
    passage = Passage(note.doc, targets_of(note.mentions), sentence_bounds(note.doc))
    sentences, lessons = Sentences(passage, coder.stemmer, coder.limits), []
    read = readings(note.mentions, short_forms, lambda label: label == "PROBLEM")
    for number, (mention, reading) in enumerate(zip(note.mentions, read, strict=True)):
        links = linker.outcome(reading, mention.label).links
        if reading.wordings and (said := coder.said(sentences, number, reading.plainest, links)):
            codes = [concept.id for concept in mention.concepts if concept.id.startswith(ICD)]
            lessons.append((said.statement, codes[0] if codes else ""))
    return lessons


def _guessed(lessons: Sequence[Lesson], codes: Collection[str], coder: Coder) -> list[Lesson]:
    """From the codes of a whole note, those of its mentions. What is in doubt teaches nothing."""
    wanted = {f"{ICD}:{code}"[:_SIX_CHARACTERS].rstrip("X.") for code in codes}
    categories = {code[:CATEGORY] for code in wanted}
    guessed = []
    for statement, _ in lessons:
        options = coder.options(statement)
        whole = [o.title.id for o in options if o.explained >> statement.head & 1]
        code = next((own for own in whole if own.rstrip("X.") in wanted), "")
        # Coders pass over many symptoms, and a near miss may be theirs.
        if code or not (statement.named or any(own[:CATEGORY] in categories for own in whole)):
            guessed.append((statement, code))
    return guessed


def read_cases(path: str) -> Iterator[tuple[str, list[str]]]:
    for number, line in read_lines(Path(path)):
        try:
            case = json.loads(line)
            yield case["text"] + "", [code.upper() for code in case["codes"] + []]
        except (ValueError, KeyError, TypeError, AttributeError):
            raise ClinicalError(f"{path}, line {number}: expected a text and its codes") from None


def _taught(notes: Iterable[Sequence[Lesson]]) -> tuple[NameTable, dict[str, int]]:
    """A wording counts once a note."""
    pairs = [
        pair
        for lessons in notes
        for pair in dict.fromkeys((s.stems[: s.own.bit_count()], code) for s, code in lessons)
        if pair[1]
    ]
    table = NameTable.build((stems, code, TAUGHT) for stems, code in pairs)
    return table, dict(Counter(code for _, code in pairs))


def _parted(
    lesson: Lesson, bare: Mapping[frozenset[str], Statement], chooser: Random
) -> list[Lesson]:
    """The same statement as a shorter mention, with the other words round it.

    Notes are labelled with whole terms, so they seldom show "pain" with "in the left knee" apart.
    """
    (stems, places, head, _), code = lesson
    own = stems[: places.count("own")]
    parts = [
        bare[key]
        for size in range(1, len(own))
        for key in map(frozenset, combinations(own, size))
        if own[head] in key and key in bare
    ]
    if not (parts and code):
        return []
    part = chooser.choice(parts)
    rest = tuple(stem for stem in stems if stem not in part.stems)
    place = chooser.choice(_NEAR + _JOINED * (frozenset(rest) & frozenset(own) in bare))
    own_places = tuple(place if stem in own else places[stems.index(stem)] for stem in rest)
    return [(part._replace(stems=part.stems + rest, places=part.places + own_places), code)]


def learn_problem_codes(
    data: Sequence[Annotated],
    linker: NoteLinker,
    short_forms: ShortForms,
    names: str | None,
    use_counts: str | None,
    cases: Iterable[tuple[Annotated, list[str]]],
) -> dict[str, Any]:
    """The state of a ProblemCoder. `cases` have found mentions, and codes only for the whole."""
    opened = {search.terminology.name: search.terminology for search in linker.linker.searches}
    if ICD not in opened:
        raise ClinicalError("statements = true needs ICD-10-CM among the terminologies")
    stemmer, extra = Stemmer.build(), list(_rows(names, 3))
    title_stems = {stem for key in opened[ICD].keys for stem in stemmer.of_words(key.split())}
    state: dict[str, Any] = {
        "stemmer": stemmer.state,
        "names": _names(opened[ICD], stemmer, extra).state,
        "phenotypes": _names(opened.get(HPO), stemmer, extra).state,
        "taught": NameTable.build([]).state,
        "titles": Refiner.build(opened[ICD], stemmer).state,
        "limits": Limits.packaged(),
        "reranker": None,
        "local": None,
        "counts": {},
        "use_counts": {code: int(count) for code, count in _rows(use_counts, 2)},
        "title_stems": sorted(title_stems | stemmer.sites | stemmer.implied.keys()),
    }
    untrained = ProblemCoder(state, linker.linker)
    assert untrained.coder is not None
    coded = [note for note in data if any(mention.concepts for mention in note.mentions)]
    notes = [_lessons(note, untrained, linker, short_forms) for note in coded]
    if (count := sum(bool(code) for lessons in notes for _, code in lessons)) < _MIN_CODED:
        raise ClinicalError(
            f"statements = true needs {_MIN_CODED} problems with ICD-10-CM codes, and got {count}"
        )
    notes += [
        _guessed(_lessons(case, untrained, linker, short_forms), codes, untrained.coder)
        for case, codes in cases
    ]
    chooser = Random(0)
    bare = {frozenset(s.stems): s for own in notes for s, _ in own if set(s.places) == {"own"}}
    rows: list[Features] = []
    crossed: list[tuple[str, ...]] = []
    local: set[str] = set()
    answers: list[bool] = []
    # The re-ranker must learn how far to trust wordings that were taught by other notes.
    for fold in range(_FOLDS):
        taught, counts = _taught(own for at, own in enumerate(notes) if at % _FOLDS != fold)
        coder = Coder(
            untrained.coder.refiner,
            [untrained.coder.tables[0], taught],
            counts,
            state["use_counts"],
        )
        held = [lesson for own in notes[fold::_FOLDS] for lesson in dict.fromkeys(own)]
        held += [parted for lesson in held for parted in _parted(lesson, bare, chooser)]
        for statement, code in held:
            if options := coder.options(statement):
                features, atoms = coder.describe(statement, options)
                rows += features
                crossed += atoms
                far = sum(1 << at for at, place in enumerate(statement.places) if is_far(place))
                if any(option.title.id == code and option.explained & far for option in options):
                    local.add(statement.stems[statement.head])
                answers += [option.title.id == code for option in options]
    reranker = LinearClassifier.fit(RowScorer.table(rows, crossed), answers, c=_C, min_count=3)
    taught, counts = _taught(notes)
    return state | {
        "taught": taught.state,
        "counts": counts,
        "reranker": reranker.to_state(),
        "local": sorted(local),
    }
