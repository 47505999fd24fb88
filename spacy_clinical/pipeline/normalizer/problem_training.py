"""Trains the re-ranker of problem codes."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from ...errors import ClinicalError
from ...files import read_lines
from ...learning.linear import Features, LinearClassifier, RowScorer
from ...terminology.coder import TAUGHT, Coder, Statement
from ...terminology.index import CLAIMED, Terminology
from ...terminology.name_table import NameTable
from ...terminology.refinement import Refiner
from ...terminology.short_forms import ShortForms
from ...terminology.stems import Stemmer
from ..sentences import sentence_bounds
from ..shared.passage import Passage, targets_of
from ..shared.training import Annotated
from .note_linking import NoteLinker, readings
from .problem_coding import HPO, ICD, ProblemCoder
from .statements import Sentences, is_far

_FOLDS = 10
_MIN_CODED = 200
_C = 0.3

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
    sentences, lessons = Sentences(passage, coder.stemmer), []
    read = readings(note.mentions, short_forms, lambda label: label == "PROBLEM")
    for number, (mention, reading) in enumerate(zip(note.mentions, read, strict=True)):
        links = linker.outcome(reading, mention.label).links
        if reading.wordings and (said := coder.said(sentences, number, reading.plainest, links)):
            codes = [concept.id for concept in mention.concepts if concept.id.startswith(ICD)]
            lessons.append((said.statement, codes[0] if codes else ""))
    return lessons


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


def learn_problem_codes(
    data: Sequence[Annotated],
    linker: NoteLinker,
    short_forms: ShortForms,
    names: str | None,
    use_counts: str | None,
) -> dict[str, Any]:
    """The state of a ProblemCoder."""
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
        for statement, code in (one for own in notes[fold::_FOLDS] for one in dict.fromkeys(own)):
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
