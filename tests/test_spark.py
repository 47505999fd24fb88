"""Real Spark, with two executor processes on loopback. Skipped without pyspark and Java."""

import datetime
import os
import shutil
import subprocess
import sys

import pytest

from spacy_clinical import ClinicalError
from spacy_clinical.extraction import analyse
from spacy_clinical.formats.notes import Note
from spacy_clinical.formats.outputs.tables import COLUMNS, LATER_COLUMNS, rows
from spacy_clinical.spark import extract

pyspark = pytest.importorskip("pyspark")
TEXTS = ["No fever. Rash after amoxicillin 500 mg yesterday.", "PMH: gout", "Hello.", None] * 3


@pytest.fixture(scope="module")
def spark(default):
    if not shutil.which("java"):
        pytest.skip("Java is not installed")
    default("Builds the cached indexes: fever.")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("SPARK_LOCAL_HOSTNAME", "localhost")
        patch.setenv("SPARK_HOME", os.path.dirname(pyspark.__file__))
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        session = (
            pyspark.sql.SparkSession.builder.master("local-cluster[2,1,1024]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", "false")
            .getOrCreate()
        )
        yield session
        session.stop()


def test_equals_one_process(spark):
    day = datetime.date(2024, 5, 3)
    given = [*((n, text, day) for n, text in enumerate(TEXTS)), (99, "x" * 1_000_001, day)]
    notes = spark.createDataFrame(given, "id long, body string, day date").repartition(6)
    found = extract(notes, text_column="body", date_column="day").collect()
    alone = analyse([Note(n, "", text or "", str(day)) for n, text in enumerate(TEXTS)], None)
    expected = [
        (*map(row.get, COLUMNS), None, *map(row.get, LATER_COLUMNS))
        for note in alone
        for row in rows(note)
    ]
    assert {tuple(row) for row in found if not row.error} == set(expected)
    assert [(row.id, "limit" in row.error) for row in found if row.error] == [(99, True)]
    assert extract(notes, text_column="body", keep_empty=True).select("id").distinct().count() == 13

    def loads(batches):
        import pyarrow

        from spacy_clinical.extraction import load_pipeline

        list(batches)
        yield pyarrow.record_batch({"loads": [load_pipeline.cache_info().misses]})

    assert max(row.loads for row in notes.mapInArrow(loads, "loads long").collect()) == 1
    assert spark.sparkContext._jsc.sc().getExecutorMemoryStatus().size() == 3  # with the driver


def test_a_missing_column(spark):
    with pytest.raises(ClinicalError, match="no column text"):
        extract(spark.createDataFrame([(1,)], "id long"))


CONNECT = """
from pyspark.sql import SparkSession
from spacy_clinical.spark import extract

builder = SparkSession.builder.config("spark.ui.enabled", "false")
builder = builder.config("spark.connect.grpc.binding.address", "127.0.0.1")
spark = builder.remote("local[1]").getOrCreate()
notes = spark.createDataFrame([(1, "No fever."), (2, None)], "id long, text string")
print([(row.id, row.assertion) for row in extract(notes, keep_empty=True).collect()])
spark.stop()
"""


def test_spark_connect(spark):
    """In a process of its own, since one process cannot hold both kinds of session."""
    done = subprocess.run([sys.executable, "-c", CONNECT], capture_output=True, text=True)
    assert "[(1, 'absent'), (2, None)]" in done.stdout, done.stderr[-2000:]
