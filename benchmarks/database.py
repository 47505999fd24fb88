"""Many short notes into SQLite, with a kill on the way: `python -m benchmarks.database [NOTES]`."""

import csv
import os
import random
import signal
import sqlite3
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

from spacy_clinical.terminology.wordings import read_coded, read_wordings

from .common import print_row

_COHORT = """
    SELECT count(DISTINCT patient) FROM problem_list JOIN ancestors USING (concept_id)
    WHERE ancestor_id = 'ICD10CM:E08-E13'
    AND patient IN (SELECT patient FROM medication_list WHERE concept_id = 'RXNORM:6809')
"""


def _write_notes(path: Path, count: int) -> None:
    chooser = random.Random(0)
    problems = [names[0] for code, names in read_wordings("icd10cm") if code != "-"][::10]
    drugs = [title for _, title, _ in read_coded("rxnorm")][::5]
    problems += ["type 2 diabetes"] * 40
    drugs += ["metformin"] * 40
    with path.open("w", newline="", encoding="utf-8") as stream:
        writer = csv.writer(stream)
        writer.writerow(["id", "patient", "date", "text"])
        for number in range(count):
            verb, result = chooser.choice(["Takes", "Takes", "Stop"]), chooser.randint(30, 60) / 10
            text = f"Has {chooser.choice(problems)}. {verb} {chooser.choice(drugs)}. K {result}."
            date = f"2024-{chooser.randint(1, 12):02}-{chooser.randint(1, 28):02}"
            writer.writerow([number, chooser.randrange(count // 5), date, text])


def main(count: str = "100000") -> None:
    with tempfile.TemporaryDirectory() as folder:
        notes, output = Path(folder, "notes.csv"), Path(folder, "facts.sqlite")
        _write_notes(notes, int(count))
        program = str(Path(sys.executable).with_name("spacy-clinical"))
        command = [program, "extract", str(notes), "-qo", str(output)]
        process, journal = os.spawnv(os.P_NOWAIT, program, command), Path(f"{output}.unfinished")
        while not (journal.exists() and journal.stat().st_size > 300 * int(count)):
            time.sleep(0.1)
        os.kill(process, signal.SIGKILL)
        print_row("killed at", f"{os.wait4(process, 0)[2].ru_maxrss // 1024} MB")
        _, status, usage = os.wait4(os.spawnv(os.P_NOWAIT, program, [*command, "--resume"]), 0)
        print_row("resumed to the end", f"status {status}", f"{usage.ru_maxrss // 1024} MB")
        with closing(sqlite3.connect(output)) as database:
            stored = database.execute("SELECT count(*), count(DISTINCT note_id) FROM notes")
            print_row(
                "notes, and distinct ones", *stored.fetchone(), f"{output.stat().st_size >> 20} MB"
            )
            start = time.perf_counter()
            (patients,) = database.execute(_COHORT).fetchone()
            print_row("cohort", f"{patients} patients", f"{time.perf_counter() - start:.2f} s")


if __name__ == "__main__":
    main(*sys.argv[1:])
