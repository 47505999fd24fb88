"""Speed and memory: `python -m benchmarks.speed STUDY`.

STUDY is peers, uses, formats, components, crfsuite, processes, memory, start or growth. Times are
CPU seconds, except for `processes` and `formats`. `peers` installs the peers into corpus/peers.
"""

import compileall
import json
import os
import subprocess
import sys
import tempfile
import time
import venv
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pycrfsuite
import spacy
from spacy.util import minibatch

import spacy_clinical
from scripts import corpora
from scripts.note_labels import public_notes
from spacy_clinical.cli.outputs import FORMATS
from spacy_clinical.learning.crf import attributes, train_crfsuite
from spacy_clinical.pipeline.shared.batch import Batch
from spacy_clinical.pipeline.shared.training import Annotated
from spacy_clinical.terminology.sources import open_terminology

from .common import print_row

_PEERS = Path("corpus", "peers")
_TERMS = 1881


def _timed(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def _run(python: str | Path, system: str, notes: list[str], **env: str) -> dict[str, float]:
    terms = [*open_terminology("terms").names, *open_terminology("hpo").names][:_TERMS]
    with tempfile.TemporaryDirectory() as folder:
        job = Path(folder, "job.json")
        job.write_text(json.dumps({"terms": terms, "notes": notes}), encoding="utf-8")
        command = [python, Path(__file__).with_name("peers.py"), system, job]
        one_core = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        output = subprocess.check_output(command, env={**os.environ, **one_core, **env})
    return json.loads(output.splitlines()[-1])


def _peers_python() -> Path:
    python = _PEERS / "bin" / "python"
    if not python.exists():
        venv.create(_PEERS, with_pip=True)
        subprocess.run([python, "-m", "pip", "install", "medspacy==1.3.1", "negspacy"], check=True)
    return python


def uses() -> None:
    """Against medspaCy on dense shorthand, and with one note a call as in a web service."""
    spacy.load("spacy_clinical")("No fever.")
    shorthand, prose = list(public_notes("syngp500").values()), corpora.mtsamples()[::4]
    for name, notes, env in (
        ("syngp500", shorthand, {}),
        ("one a call", prose, {"ONE_A_CALL": "1"}),
    ):
        ours = _run(sys.executable, "ours", notes, **env)["seconds"]
        theirs = _run(_peers_python(), "medspacy", notes, **env)["seconds"]
        print_row(name, f"ours is faster by {theirs / ours:.1f}")


def formats() -> None:
    """The time of `extract` for each output format, over that for JSON lines."""
    notes = corpora.mtsamples()[::8]
    seconds = {kind: _extract(notes, 1, kind)[0] for kind in FORMATS}
    for kind, own in seconds.items():
        print_row(kind, f"{own / seconds['jsonl']:.2f}")


def peers() -> None:
    python, notes = _peers_python(), corpora.mtsamples()
    words = sum(len(note.split()) for note in notes)
    spacy.load("spacy_clinical")("No fever.")  # the index on disk is built once, at first use
    results = {system: _run(sys.executable, system, notes) for system in ("ours", "lean")}
    print_row("system", "words a second", "ours is faster by", "start-up, s", "peak MB")
    for system in (*results, "medspacy", "negspacy", "ner"):
        result = results.get(system) or _run(python, system, notes)
        ratio = result["seconds"] / results["ours"]["seconds"]
        rate = round(words / result["seconds"])
        print_row(system, rate, f"{ratio:.1f}", f"{result['start']:.1f}", result["megabytes"])


def components() -> None:
    nlp = spacy.load("spacy_clinical")
    nlp("No fever after aspirin.")
    seconds: dict[str, float] = Counter()  # type: ignore[assignment]
    for notes in minibatch(corpora.mtsamples(), 64):
        start = time.process_time()
        docs = [nlp.make_doc(note) for note in notes]
        seconds["tokenizer"] += time.process_time() - start
        for name, component in nlp.pipeline:
            start = time.process_time()
            docs = list(component.pipe(docs))
            seconds[name] += time.process_time() - start
    for name, own in seconds.items():
        print_row(name, own / sum(seconds.values()))


def crfsuite() -> None:
    """The default tagger's features and labels, in a small model that both sides apply."""
    nlp = spacy.load("spacy_clinical")
    notes, tagger = corpora.mtsamples(), nlp.get_pipe("clinical_tagger")
    data = [Annotated(doc, doc._.clinical.mentions) for doc in nlp.pipe(notes[::20])]
    recipe = tagger.recipe()
    recipe.crf_settings = {**recipe.crf_settings, "iterations": 15}
    tagger.fitted = model = recipe.fit(data)
    peer = pycrfsuite.Tagger()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.crfsuite")
        train_crfsuite(recipe.sequences(data, tagger.labels), path, **recipe.crf_settings)
        peer.open(str(path))
    sentences = nlp.get_pipe("clinical_sentences")
    batches = [
        [sentences(nlp.make_doc(note)) for note in part] for part in minibatch(notes[::3], 32)
    ]

    def theirs() -> None:
        for batch in map(Batch, batches):
            items, bounds = attributes(model.extractor.items(batch)), batch.sentence_bounds.tolist()
            for start, stop in zip(bounds, bounds[1:], strict=False):
                peer.tag(items[start:stop])

    slow, fast = _timed(theirs), _timed(lambda: [tagger.annotate(docs) for docs in batches])
    print_row("the tagger is faster than CRFsuite by", f"{slow / fast:.1f}")


def _extract(notes: list[str], processes: int, kind: str = "jsonl") -> tuple[float, int]:
    """The wall-clock seconds and peak megabytes of the command."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "notes.jsonl")
        path.write_text("".join(f"{json.dumps({'text': note})}\n" for note in notes))
        command = [str(Path(sys.executable).with_name("spacy-clinical")), "extract", str(path)]
        command += ["-q", "-o", f"{folder}/out", "--format", kind, "--processes", str(processes)]
        start = time.perf_counter()
        _, status, usage = os.wait4(os.spawnv(os.P_NOWAIT, command[0], command), 0)
        if status:
            sys.exit("extract failed")
        return time.perf_counter() - start, usage.ru_maxrss // 1024


def processes() -> None:
    one, two = (_extract(corpora.mtsamples(), count)[0] for count in (1, 2))
    print_row("two processes are faster than one by", f"{one / two:.2f}")


def memory() -> None:
    """On distinct pieces of the notes."""
    pieces = [
        note[at : at + 350] for note in corpora.mtsamples() for at in range(0, len(note), 350)
    ]
    for count in (2000, 20_000):
        print_row(f"{count} notes", f"{_extract(pieces[:count], 1)[1]} MB")


def start() -> None:
    with tempfile.TemporaryDirectory() as cache:
        for name in ("first start", "later starts"):
            result = _run(sys.executable, "ours", [], SPACY_CLINICAL_CACHE=cache)
            print_row(name, f"{result['start']:.1f} s", f"{result['megabytes']} MB")
    # What spacy.blank spends on our entry points, once their bytecode is cached as after pip.
    compileall.compile_dir(Path(spacy_clinical.__file__).parent, quiet=1)
    code = (
        "import spacy, spacy.lang.en, time; start = time.process_time();"
        "spacy.registry._entry_point_factories.get_all(); print(time.process_time() - start)"
    )
    seconds = min(float(subprocess.check_output([sys.executable, "-c", code])) for _ in range(3))
    print_row("plugin import", f"{seconds:.3f} s")


def growth() -> None:
    """Time at ten times the length, over time at one; linear is 10."""
    nlp = spacy.load("spacy_clinical")
    note = "\n\n".join(corpora.mtsamples()[:30])
    texts = {
        "notes": note,
        "no punctuation": "".join(c for c in note.lower() if c.isalnum() or c == " "),
        "one sentence, 300 to 3,000 mentions": "no fever, aspirin 81 mg, " * 100,
    }
    for name, text in texts.items():
        nlp(text)
        short, long = (min(_timed(partial(nlp, t)) for _ in range(2)) for t in (text, text * 10))
        print_row(name, f"{long / short:.1f}")


if __name__ == "__main__":
    studies = (peers, uses, formats, components, crfsuite, processes, memory, start, growth)
    {study.__name__: study for study in studies}[sys.argv[1]]()
