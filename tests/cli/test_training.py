"""From a corpus to an installed pipeline, as a user runs it."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT, TRAINING, unmark

from spacy_clinical.cli import main


def python(*arguments, cwd, path=None, check=True):
    env = {**os.environ, "PYTHONPATH": str(path or "")}
    command = [sys.executable, *map(str, arguments)]
    result = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True)
    assert not check or result.returncode == 0, result.stdout + result.stderr
    return result


def install(package, folder):
    python("-m", "pip", "install", "--no-deps", "--no-index", "--target", folder, package, cwd=ROOT)


@pytest.fixture
def corpus(tmp_path):
    (tmp_path / "corpus").mkdir()
    for number, marked in enumerate(TRAINING):
        text, spans = unmark(marked)
        lines = [f"T{n}\t{label} {a} {b}\t{text[a:b]}\n" for n, (a, b, label) in enumerate(spans)]
        (tmp_path / "corpus" / f"{number}.txt").write_text(text)
        (tmp_path / "corpus" / f"{number}.ann").write_text("".join(lines))
    return tmp_path / "corpus"


def train(folder, *more, check=True):
    paths = ["--paths.train", "train.spacy", "--paths.dev", "train.spacy"]
    config = ROOT / "configs" / "tagger.cfg"
    return python(
        "-m", "spacy", "train", config, "-o", "out", *paths, *more, cwd=folder, check=check
    )


def test_convert_train_evaluate_package(corpus, tmp_path):
    assert main(["convert", str(corpus), str(tmp_path / "train.spacy"), "--label", "DRUG=MED"]) == 0
    assert main(["clusters", str(corpus), "-o", str(tmp_path / "words.tsv"), "--size", "8"]) == 0
    train(tmp_path, "--initialize.components.clinical_tagger.clusters", '{"own": "words.tsv"}')
    (tmp_path / "words.tsv").unlink()
    python("-m", "spacy", "evaluate", "out/model-best", "train.spacy", "-o", "f.json", cwd=tmp_path)
    assert json.loads((tmp_path / "f.json").read_text())["spans_clinical_f"] == 1

    packaging = ["out/model-best", ".", "--name", "mine", "--build", "wheel"]
    python("-m", "spacy", "package", *packaging, cwd=tmp_path)
    install(next(tmp_path.glob("en_mine*/dist/*.whl")), tmp_path / "site")
    code = (
        "import spacy; print(spacy.load('en_mine')('We gave insulin for the rash.').ents[0].label_)"
    )
    assert python("-c", code, cwd=corpus, path=tmp_path / "site").stdout == "MED\n"


def test_no_annotations_give_no_traceback(corpus, tmp_path):
    for file in corpus.glob("*.ann"):
        file.write_text("")
    assert main(["convert", str(corpus), str(tmp_path / "train.spacy")]) == 0
    result = train(tmp_path, check=False)
    assert result.returncode == 1
    assert "hold no mentions" in result.stdout and "Traceback" not in result.stderr


def test_the_wheel_works_outside_the_checkout(tmp_path):
    source = tmp_path / "source"
    shutil.copytree(ROOT / "spacy_clinical", source / "spacy_clinical")
    for name in ("setup.cfg", "pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    python("-m", "build", "--wheel", "--outdir", tmp_path, source, cwd=tmp_path)
    install(next(tmp_path.glob("*.whl")), tmp_path / "site")
    code = (
        "import spacy, spacy_clinical; assert 'site' in spacy_clinical.__file__.split('/');"
        "print(spacy.load('spacy_clinical')('Has gout.').ents[0].kb_id_)"
    )
    assert python("-c", code, cwd=tmp_path, path=tmp_path / "site").stdout == "ICD10CM:M10.9\n"
