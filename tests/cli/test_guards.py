"""No command replaces its input, another output or an earlier run's progress."""

import os
import re
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from spacy_clinical.cli import extract, main

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses links, pipes and modes")

FILES = {
    "notes.csv": "id,ward,date,text\n" + "".join(f"{n},4B,2024-05-03,gout\n" for n in range(200)),
    "more.csv": "id,text\n1,flu\n",
    "o.csv.notes.csv": "id,text\n1,flu\n",
    "series.csv": "week,cases\n2024-05-05,3\n2024-05-12,4\n",
    "series.svg": "week,cases\n2024-05-05,3\n2024-05-12,4\n",
    "brat/a.txt": "gout",
    "brat/a.ann": "T1\tP 0 4\tgout\n",
    "umls/MRCONSO.RRF": "C1|ENG|P|L1|PF|S1|Y|A1||||MSH|MH|D1|Gout|0|N||\n",
    "model/config.cfg": "[nlp]",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text)
    Path("link.csv").symlink_to("notes.csv")
    os.link("notes.csv", "hard.csv")


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "command",
    [
        "extract notes.csv -o link.csv",
        "extract notes.csv -o hard.csv",
        "extract notes.csv -o new.csv --effects ./new.csv",
        "extract notes.csv -o new.csv --effects new.csv.notes.csv",
        "extract notes.csv -o new.csv --effects new.csv.unfinished",
        "extract notes.csv -o new --format brat --effects new/effects.csv",
        "extract o.csv.notes.csv -o o.csv",
        "extract notes.csv -m model -o model/config.cfg --format csv",
        "trend --counts series.csv --plot series.csv",
        "trend --counts series.csv --official series.svg:cases -o series.tsv",
        "trend --counts series.csv -o new.svg",
        "trend notes.csv -k gout --plot notes.csv",
        "convert brat brat/a.ann",
        "convert brat/a.txt brat/a.ann",
        "clusters brat -o brat/a.txt",
        "terminology build umls umls/MRCONSO.RRF",
        "multilingual variants umls -o umls/MRCONSO.RRF",
    ],
)
def test_refused(command, capsys):
    before = contents()
    assert main(command.split()) == 2
    assert re.search("also an input|two outputs|inside the output", capsys.readouterr().err)
    assert contents() == before


def test_redirected_streams():
    command = [sys.executable, "-m", "spacy_clinical", "extract"]
    with open("notes.csv") as given, open("notes.csv", "a") as appended:
        assert subprocess.run([*command, "-", "-o", "notes.csv"], stdin=given).returncode == 2
        assert subprocess.run([*command, "notes.csv"], stdout=appended).returncode == 2
    assert Path("notes.csv").read_text() == FILES["notes.csv"]


def test_an_output_inside_its_source_folder_can_be_made_again():
    for command in ("convert brat brat/a.spacy", "terminology build umls umls/mine") * 2:
        assert main(command.split()) == 0


def test_private_outputs_stay_private():
    Path("page.html").touch(0o600)
    Path("draft").mkdir(0o700)
    assert main("extract more.csv -q -o page.html --effects effects.csv".split()) == 0
    assert main("extract more.csv -q -o draft --format brat".split()) == 0
    names = ("page.html", "page.html.notes.csv", "effects.csv", "draft")
    assert [stat.S_IMODE(os.stat(name).st_mode) for name in names] == [0o600] * 3 + [0o700]


def test_a_link_is_written_through():
    Path("out.csv").symlink_to("brat/kept.csv")
    assert main("extract more.csv -q -o out.csv".split()) == 0
    assert Path("out.csv").is_symlink() and "flu" in Path("brat/kept.csv").read_text()


def test_a_pipe_is_written_through():
    os.mkfifo("pipe.csv")
    with ThreadPoolExecutor(1) as pool:
        status = pool.submit(main, "extract more.csv -q -o pipe.csv".split())
        assert "flu" in Path("pipe.csv").read_text() and status.result() == 0
    assert Path("pipe.csv").is_fifo()


@pytest.mark.parametrize(
    "slip",
    [
        "notes.csv more.csv --resume --format omop",
        "notes.csv more.csv --resume --keep wrad",
        "notes.csv more.csv --resume --keep ward",
        "notes.csv more.csv --resume --text-column ward",
        "notes.csv --resume",
        "more.csv --resume",
        "notes.csv more.csv --keep wrad",
    ],
)
def test_a_refused_run_keeps_the_progress(slip, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    right = "extract notes.csv more.csv -q -o out.csv".split()
    with monkeypatch.context() as patch:
        patch.setattr(extract, "write_output", interrupt)
        assert main(right) == 130
    before = contents()
    assert main(f"extract {slip} -q -o out.csv".split()) == 2
    assert contents() == before
    assert main([*right, "--resume"]) == 0
    assert len(Path("out.csv").read_text().splitlines()) == 202
