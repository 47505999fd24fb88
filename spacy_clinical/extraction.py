"""Notes in, plain records out: the step that the command line and Spark share."""

import copy
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import spacy
from spacy.language import Language
from spacy.util import load_model_from_path

from .annotations import Annotations, Concept
from .errors import ClinicalError
from .files import DATA
from .formats.notes import Note
from .formats.outputs.results import Record, note_record
from .pipeline.additions import add_terminology, extend
from .pipeline.normalizer import Normalizer
from .pipeline.sentences import sentence_bounds
from .pipeline.timeline.component import Timeline

_CHUNK_NOTES = 64
_CHUNK_CHARACTERS = 100_000
# spaCy keeps every word that it has met. Past this many, the pipeline is loaded afresh.
_MAX_WORDS = 100_000


@dataclass(frozen=True)
class Recipe:
    """How each process makes its pipeline. Without a `model`, it is the default one."""

    model: str | None = None
    terminologies: tuple[str, ...] = ()
    # Of dates in the text. None leaves the pipeline's own setting.
    day_first: bool | None = None
    additions: str | None = None


def _open(name: str | None) -> Language:
    if name is None:
        return load_model_from_path(DATA / "default")
    if not (spacy.util.is_package(name) or Path(name).is_dir() or name.startswith("blank:")):
        raise ClinicalError(f"{name}: is neither a pipeline's folder nor an installed package")
    try:
        return spacy.load(name)
    except ClinicalError:
        raise
    except Exception as error:  # spaCy and its parsers raise many kinds for a broken folder
        cause = next(iter(str(error).strip().splitlines()), type(error).__name__)
        raise ClinicalError(f"{name}: cannot be loaded as a pipeline: {cause}") from None


def with_date_order(nlp: Language, day_first: bool | None) -> Language:
    """A pipeline that shares all but its timeline with `nlp`, which may be a caller's own."""
    if day_first is None:
        return nlp
    twin = copy.copy(nlp)
    twin._components = list(nlp.components)
    for place, (name, component) in enumerate(nlp.components):
        if isinstance(component, Timeline):
            timeline = copy.copy(component)
            timeline.day_first = day_first
            twin._components[place] = name, timeline
    return twin


@lru_cache(maxsize=1)
def load_pipeline(name: Recipe | str | None) -> Language:
    """Once for each process."""
    recipe = name if isinstance(name, Recipe) else Recipe(name)
    nlp = _open(recipe.model)
    for source in recipe.terminologies:
        add_terminology(nlp, source)
    if recipe.additions:
        extend(nlp, recipe.additions)
    return with_date_order(nlp, recipe.day_first)


def ancestors(recipe: Recipe, concept_id: str) -> list[Concept]:
    normalizers = (own for _, own in load_pipeline(recipe).pipeline if isinstance(own, Normalizer))
    return next(filter(None, (own.ancestors(concept_id) for own in normalizers)), [])


def chunked(notes: Iterable[Note]) -> Iterator[list[Note]]:
    chunk: list[Note] = []
    size = 0
    for note in notes:
        chunk.append(note)
        size += len(note.text)
        if len(chunk) >= _CHUNK_NOTES or size >= _CHUNK_CHARACTERS:
            yield chunk
            chunk, size = [], 0
    if chunk:
        yield chunk


def failed(note: Note, cause: str) -> Record:
    return {"id": note.id, "where": note.where, "fault": cause}


def _analysed(nlp: Language, notes: Sequence[Note], with_text: bool) -> list[Record]:
    docs = [nlp.make_doc(note.text) for note in notes]
    for doc, note in zip(docs, notes, strict=True):
        if note.date:
            Annotations(doc).date = note.date
    records = []
    for doc, note in zip(nlp.pipe(docs), notes, strict=True):
        record = note_record(note.id, doc) | {"patient": note.patient, "columns": note.kept}
        if note.converted_from:
            record["converted_from"] = list(note.converted_from)
        records.append(
            record | {"text": note.text, "sentences": sentence_bounds(doc)} if with_text else record
        )
    return records


def analyse(
    notes: Sequence[Note], model: Language | Recipe | str | None, with_text: bool = False
) -> list[Record]:
    """A record for each note; one that fails has a `fault`, and the others are unharmed."""
    nlp = model if isinstance(model, Language) else load_pipeline(model)
    good = [note for note in notes if not note.fault]
    try:
        done = iter(_analysed(nlp, good, with_text))
    except ClinicalError:
        raise  # the pipeline is at fault, and would be for every note
    except Exception as error:
        if len(good) > 1:
            return [analyse([note], model, with_text)[0] for note in notes]
        # The error's own message may quote the note.
        cause = f"the pipeline raised {type(error).__name__}"
        return [failed(note, note.fault or cause) for note in notes]
    if len(nlp.vocab) > _MAX_WORDS:
        load_pipeline.cache_clear()
    return [failed(note, note.fault) if note.fault else next(done) for note in notes]
