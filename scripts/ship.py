"""Copy the trained default pipeline into the package: `python -m scripts.ship`."""

import json
import shutil
from pathlib import Path

import spacy

from spacy_clinical import __version__
from spacy_clinical.pipeline.shared.component import FORMAT

from .running import run

TARGET = Path("spacy_clinical", "data", "default")
_FROM_THE_PACKAGE = (
    "clinical_sections",
    "clinical_lookup",
    "clinical_normalizer",
    "clinical_modality",
)


def main() -> None:
    nlp = spacy.load(Path("training", "default", "model-best"))
    nlp.meta.update(
        name="clinical",
        version=__version__,
        description="Problems, drugs, tests and treatments in English clinical notes",
        license="MIT",
        spacy_version=">=3.7.5,<3.9.0",
        performance={},
    )
    shutil.rmtree(TARGET, ignore_errors=True)
    nlp.to_disk(TARGET)
    # The string store holds the words of the training corpora, which are not ours to ship.
    (TARGET / "vocab" / "strings.json").write_text("[]\n", encoding="utf-8")
    # Rules and terminologies are read from the package and its dependencies, not copied.
    for name in _FROM_THE_PACKAGE:
        shutil.rmtree(TARGET / name)
        (TARGET / name).mkdir()
        manifest = json.dumps({"format": FORMAT, "files": {}})
        (TARGET / name / "manifest.json").write_text(manifest, encoding="utf-8")
    size = sum(path.stat().st_size for path in TARGET.rglob("*"))
    print(f"{TARGET}: {size / 1e6:.1f} MB")


if __name__ == "__main__":
    run(main)
