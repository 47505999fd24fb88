"""Kills, dead workers and full disks, on a small pipeline with a component that misbehaves."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses POSIX signals and limits")

SCRIPT = """
import os, resource, signal, sys
from pathlib import Path
import spacy
from spacy_clinical.cli import main

@spacy.Language.component("trap")
def trap(doc):
    with open("seen", "a") as seen:
        seen.write(".")
    action = os.environ.get("TRAP") if "trap" in doc.text else None
    if action == "raise":
        raise KeyError(doc.text)
    if action == "kill" or (action == "kill once" and not Path("killed").exists()):
        Path("killed").touch()
        os.kill(os.getpid(), signal.SIGKILL)
    return doc

if __name__ == "__main__":
    if not Path("model").exists():
        nlp = spacy.blank("en")
        nlp.add_pipe("trap")
        nlp.add_pipe("clinical_lookup", config={"terminologies": ["names.txt"]})
        nlp.to_disk("model")
    if os.environ.get("TRAP") == "full":
        resource.setrlimit(resource.RLIMIT_FSIZE, (40_000, 40_000))
    sys.exit(main(["extract", "notes.csv", "-q", "-m", "model", "-o", "out.csv", *sys.argv[1:]]))
"""
COUNT = 400
IDS = [str(number) for number in range(COUNT)]


@pytest.fixture
def run(tmp_path):
    lines = [f"{number},gout{' trap' * (number == '300')}\n" for number in IDS]
    (tmp_path / "notes.csv").write_text("id,text\n" + "".join(lines))
    (tmp_path / "names.txt").write_text("gout\n")
    (tmp_path / "run.py").write_text(SCRIPT)
    (tmp_path / "out.csv").write_text("earlier")

    def run(trap, *options):
        (tmp_path / "seen").write_text("")
        command, env = [sys.executable, "run.py", *options], {**os.environ, "TRAP": trap}
        return subprocess.run(
            command, cwd=tmp_path, env=env, capture_output=True, text=True, timeout=200
        )

    return run


def written(folder):
    return [line.partition(",")[0] for line in (folder / "out.csv").read_text().splitlines()[1:]]


@pytest.mark.parametrize("trap", ["kill", "full"])
def test_resume_loses_and_doubles_nothing(run, tmp_path, trap):
    result = run(trap)
    assert result.returncode != 0 and "Traceback" not in result.stderr
    assert (tmp_path / "out.csv").read_text() == "earlier"
    with (tmp_path / "out.csv.unfinished").open("ab") as journal:
        journal.write(b"0000 half a line")
    assert run("", "--resume").returncode == 0
    assert written(tmp_path) == IDS
    assert len((tmp_path / "seen").read_text()) < COUNT
    assert not (tmp_path / "out.csv.unfinished").exists()


def test_resume_notices_changed_input(run, tmp_path):
    run("kill")
    notes = tmp_path / "notes.csv"
    notes.write_text(notes.read_text().replace("\n5,gout", "\n5,well"))
    assert run("", "--resume").returncode == 0
    assert written(tmp_path) == [one for one in IDS if one != "5"]


@pytest.mark.parametrize(("trap", "processes"), [("raise", "1"), ("kill", "2")])
def test_a_note_that_breaks_the_pipeline_is_listed(run, tmp_path, trap, processes):
    result = run(trap, "--processes", processes)
    assert result.returncode == 1
    assert written(tmp_path) == [one for one in IDS if one != "300"]
    assert "notes.csv, line 302" in result.stderr and "trap" not in result.stderr
    assert "300,failed" in (tmp_path / "out.csv.notes.csv").read_text()


def test_a_dead_worker_is_replaced(run, tmp_path):
    assert run("kill once", "--processes", "2").returncode == 0
    assert (tmp_path / "killed").exists() and written(tmp_path) == IDS
