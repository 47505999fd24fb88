"""What every component shares: batching, saving and pickling."""

import json
import warnings
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import srsly
from spacy.pipeline import Pipe
from spacy.tokens import Doc
from spacy.training import Example

from ...archive import check_format
from ...errors import ClinicalError, TrainingError

FORMAT = 1
_MANIFEST = "manifest.json"
# Users may edit these in a saved pipeline, so they carry no checksum.
_EDITABLE = ".yml"
# Bounds a batch's arrays. Larger batches are slower, as the garbage collector visits them often.
_BATCH_TOKENS = 5000


def batched(
    docs: Iterable[Doc], size: int = 1000, max_tokens: int = _BATCH_TOKENS
) -> Iterator[list[Doc]]:
    batch: list[Doc] = []
    tokens = 0
    for doc in docs:
        batch.append(doc)
        tokens += len(doc)
        if len(batch) >= size or tokens >= max_tokens:
            yield batch
            batch, tokens = [], 0
    if batch:
        yield batch


def _restore(cls: type["Component"], attributes: dict[str, Any]) -> "Component":
    component = cls.__new__(cls)
    component.__dict__.update(attributes)
    return component


class Component(Pipe):
    """Subclasses write `annotate`, and `to_files` and `from_files` if they hold data."""

    name: str
    scorer: Callable[..., dict[str, Any]] | None = None

    def annotate(self, docs: Sequence[Doc]) -> None:
        raise NotImplementedError

    def to_files(self) -> dict[str, bytes]:
        return {}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        pass

    def untrained(self) -> ClinicalError:
        return ClinicalError(
            f"{self.name} is not trained: train it with `spacy train`, or take the trained one "
            'with add_pipe(..., source=spacy.load("spacy_clinical"))'
        )

    def no_data(self, examples: Sequence[Example], wanted: str, is_trained: bool) -> None:
        """Say why there is nothing to learn from: an error, or a warning where weights exist."""
        if len(examples) == 1 and examples[0].reference.text.split() == ["x", "y", "z"]:
            message = (
                f"{self.name}: got only spaCy's dummy example, as from `spacy assemble` or a bare "
                "nlp.initialize(); use `spacy train`, or pass get_examples"
            )
        else:
            message = (
                f"{self.name}: the {len(examples)} training documents hold no {wanted}; make them "
                "with `spacy-clinical convert`, or save the DocBin with store_user_data=True"
            )
        if not is_trained:
            raise TrainingError(message)
        warnings.warn(f"{message}. It keeps its trained weights.", stacklevel=3)

    def __call__(self, doc: Doc) -> Doc:
        self.annotate([doc])
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        for docs in batched(stream, batch_size):
            try:
                self.annotate(docs)
            except Exception as error:
                self.get_error_handler()(self.name, self, docs, error)
            else:
                yield from docs

    def __reduce__(self) -> tuple[Any, ...]:
        # Pipe is a Cython class, whose own __reduce__ ignores __getstate__.
        return _restore, (type(self), self.__dict__)

    def _with_manifest(self) -> dict[str, bytes]:
        files = self.to_files()
        sums = {n: None if n.endswith(_EDITABLE) else zlib.crc32(d) for n, d in files.items()}
        return {**files, _MANIFEST: json.dumps({"format": FORMAT, "files": sums}).encode()}

    def _load(self, read: Callable[[str], bytes], where: str) -> None:
        name = _MANIFEST
        files = {}
        try:
            manifest = json.loads(read(name))
            check_format(manifest["format"], FORMAT, where)
            for name, checksum in manifest["files"].items():
                files[name] = read(Path(name).name)
                if checksum not in (None, zlib.crc32(files[name])):
                    raise ClinicalError(f"{where}: {name} is damaged or was altered")
        except ClinicalError:
            raise
        except (OSError, KeyError, ValueError, TypeError, AttributeError):
            raise ClinicalError(f"{where}: {name} is missing or damaged") from None
        # No files: an untrained component, or one of the default pipeline that reads the package's.
        if files:
            try:
                self.from_files(files, where)
            except KeyError as error:
                raise ClinicalError(f"{where}: is incomplete; it lacks {error}") from None

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(parents=True, exist_ok=True)
        for name, data in self._with_manifest().items():
            (Path(path) / name).write_bytes(data)

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "Component":
        self._load(lambda name: (Path(path) / name).read_bytes(), str(path))
        return self

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return srsly.msgpack_dumps(self._with_manifest())

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "Component":
        where = f"the bytes of {self.name}"
        try:
            files = dict(srsly.msgpack_loads(data))
        except (ValueError, TypeError):
            raise ClinicalError(f"{where}: are damaged") from None
        self._load(files.__getitem__, where)
        return self
