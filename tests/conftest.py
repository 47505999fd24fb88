import os
from pathlib import Path

import pytest
import spacy
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        if "SPACY_CLINICAL_CACHE" not in os.environ:
            patch.setenv("SPACY_CLINICAL_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def default(private_cache):
    return spacy.load("spacy_clinical")


@pytest.fixture
def corpora(monkeypatch):
    folder = Path(os.environ.get("CLINICAL_DATA") or Path(__file__).parent.parent / "assets")
    if not (folder / "mtsamples").is_dir():
        pytest.skip("the corpora are absent; set CLINICAL_DATA")
    monkeypatch.setenv("CLINICAL_DATA", str(folder))
    from scripts import corpora

    return corpora
